//! The table of built-in libraries: their files, and the paths by which projects import them.

use crate::statics::env::Space;

/// The library of assumptions that holds the Basis Library and every compiler's additions to its structures.
pub(crate) const SML_BASIS: &str = "sml-basis";

pub(crate) struct Description {
    /// The library that a certificate assumes its constants from, which is a file of `certs/library`. Two
    /// entries with one name there are one constant, so they must agree on its type.
    pub assumed_from: &'static str,
    pub files: &'static [&'static str],
    /// Where its entries find the names that it lacks, before the Basis.
    pub mentions: &'static [Library],
    /// The libraries whose names it exports too, unless it hides them.
    pub passes_on: &'static [Library],
    /// Which of all those names it exports.
    pub shows: fn(Space, &str) -> bool,
    /// Its paths in `.cm` files, where `$/a.cm` is also `$a.cm/a.cm`.
    pub cm: &'static [&'static str],
    /// Its paths in `.mlb` files, after `$(SML_LIB)/`.
    pub mlb: &'static [&'static str],
}

const EMPTY: Description = Description {
    assumed_from: SML_BASIS,
    files: &[],
    mentions: &[],
    passes_on: &[],
    shows: |_, _| true,
    cm: &[],
    mlb: &[],
};

macro_rules! files {
    ($folder:literal: $($name:literal),*) => {
        &[$(include_str!(concat!("../../", $folder, "/", $name, ".sig"))),*]
    };
}

macro_rules! catalog {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $value:expr,)* })*) => {
        /// A built-in library. Each is one basis, however often it is imported.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Library {
            $($(#[$doc])* $name,)*
        }

        pub(crate) const LIBRARIES: &[Library] = &[$(Library::$name),*];

        static DESCRIPTIONS: &[Description] = {
            use Library::*;
            &[$(Description { $($field: $value,)* ..EMPTY }),*]
        };
    };
}

catalog! {
    /// The Basis Library, with its top-level environment.
    Basis {
        files: files!("basis": "top-level", "general", "numbers", "odd-widths", "text", "sequences",
            "mono-sequences", "io", "io-functors", "system", "posix", "sockets", "originals"),
        mlb: &["basis/basis.mlb", "basis/basis-2002.mlb", "basis/basis-1997.mlb"],
    }
    /// Its top-level types, exceptions and values alone.
    Pervasive {
        passes_on: &[Basis],
        shows: |space, _| matches!(space, Space::Value | Space::Type),
        mlb: &["basis/pervasive.mlb", "basis/basis-none.mlb", "basis/pervasive-types.mlb",
            "basis/pervasive-exns.mlb", "basis/pervasive-vals.mlb", "basis/equal.mlb", "basis/overloads.mlb"],
    }
    /// The fixity of the Basis Library, which the loader declares.
    Infixes {
        mlb: &["basis/infixes.mlb"],
    }

    // A compiler's changes take the place of entries of the Basis, also where other entries mention them.
    Sml97Changes {
        files: files!("basis/changes": "sml97"),
    }
    SmlNjChanges {
        files: files!("basis/changes": "smlnj"),
    }
    PolyMlChanges {
        files: files!("basis/changes": "polyml"),
    }

    /// The structure `MLton` and its signatures.
    Mlton {
        files: files!("basis": "mlton"),
        mlb: &["basis/mlton.mlb"],
    }
    /// The structure `Unsafe`.
    Unsafe {
        files: files!("basis": "unsafe"),
        mlb: &["basis/unsafe.mlb"],
    }
    /// `C_Int` and the other names for C's number types.
    CTypes {
        files: files!("basis": "c-types"),
        mlb: &["basis/c-types.mlb"],
    }
    /// The structure `SMLofNJ`.
    SmlNj {
        passes_on: &[SmlNjBasis],
        shows: |_, name| matches!(name, "SMLofNJ" | "SML_OF_NJ"),
        mlb: &["basis/sml-nj.mlb"],
    }
    /// What MLton gives a source that no project file lists.
    MltonPrompt {
        passes_on: &[Basis, Mlton, Unsafe, SmlNj],
        mlb: &["basis/default.mlb"],
    }
    /// The Basis Library as SML/NJ extends it, with `SMLofNJ` and `Unsafe`.
    SmlNjBasis {
        files: files!("basis": "smlnj", "smlnj-additions"),
        passes_on: &[Unsafe, Basis],
        cm: &["$/basis.cm", "$basis.cm", "$smlnj/basis/basis.cm", "$SMLNJ-BASIS/basis.cm"],
    }
    /// What SML/NJ gives a source at its prompt, much of it on demand.
    SmlNjPrompt {
        passes_on: &[SmlNjBasis, Mlton, Util],
    }
    /// What Poly/ML gives every source.
    PolyMlPrompt {
        passes_on: &[Basis],
    }

    /// The utilities of the SML/NJ Library.
    Util {
        assumed_from: "smlnj-lib",
        files: files!("libraries/smlnj-lib/util": "atoms", "finite-maps", "hashing", "numbers", "queues",
            "sequences", "system", "text"),
        mentions: &[Either],
        cm: &["$/smlnj-lib.cm", "$smlnj/smlnj-lib/smlnj-lib.cm", "$SMLNJ-LIB/Util/smlnj-lib.cm"],
        mlb: &["smlnj-lib/Util/smlnj-lib.mlb"],
    }
    /// SML/NJ's `Either`, which MLton has as a library.
    Either {
        passes_on: &[SmlNjBasis],
        shows: |_, name| matches!(name, "Either" | "EITHER"),
        mlb: &["smlnj-lib/Compat/either/sources.mlb"],
    }
}

impl Library {
    pub(crate) fn description(self) -> &'static Description {
        &DESCRIPTIONS[self as usize]
    }

    /// Whether it is one that programs see, and not a compiler's changes.
    pub(crate) fn is_imported(self) -> bool {
        !matches!(self, Self::Sml97Changes | Self::SmlNjChanges | Self::PolyMlChanges)
    }

    /// The library that a `.cm` file means by this path.
    pub(crate) fn of_cm(path: &str) -> Option<Self> {
        let short = path.strip_prefix('$').and_then(|path| path.split_once('/'));
        let short = short.filter(|(anchor, file)| anchor == file).map(|(_, file)| format!("$/{file}"));
        let path = short.as_deref().unwrap_or(path);
        LIBRARIES.iter().copied().find(|library| library.description().cm.contains(&path))
    }

    /// The library that an `.mlb` file means by `$(SML_LIB)/` and this path.
    pub(crate) fn of_mlb(path: &str) -> Option<Self> {
        LIBRARIES.iter().copied().find(|library| library.description().mlb.contains(&path))
    }
}
