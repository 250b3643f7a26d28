//! The table of built-in libraries: their files, and the paths by which projects import them.

use crate::statics::env::Space;

/// The library of assumptions that holds the Basis Library and every compiler's additions to its structures.
pub(crate) const SML_BASIS: &str = "sml-basis";
const CML: &str = "cml";
const MLTON_INTERNALS: &str = "mlton-internals";
const SMLNJ_LIB: &str = "smlnj-lib";
const SMLNJ_TOOLS: &str = "smlnj-tools";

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
        assumed_from: MLTON_INTERNALS,
        files: files!("libraries/mlton/c-types": "c-types"),
        mentions: &[Mlton],
        mlb: &["basis/c-types.mlb"],
    }
    /// MLton's Basis Library before it is sealed, whose sequences have more operations.
    MltonInner {
        assumed_from: MLTON_INTERNALS,
        files: files!("libraries/mlton/build": "sequences"),
        passes_on: &[MltonPrompt],
        mlb: &["basis/build/sources.mlb"],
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
    /// The same, with the standard's structures and signatures as they were published.
    Basis2004 {
        passes_on: &[Basis, SmlNjBasis],
        shows: |_, name| !matches!(name, "Either" | "EITHER" | "Fn" | "FN" | "Ref" | "REF"),
        cm: &["$/basis-2004.cm"],
    }
    /// What SML/NJ gives a source at its prompt, much of it on demand.
    SmlNjPrompt {
        passes_on: &[SmlNjBasis, Mlton, Util, Cm, MinimalCompiler, Switches],
    }
    /// What Poly/ML gives every source.
    PolyMlPrompt {
        assumed_from: "polyml-lib",
        files: files!("libraries/polyml": "foreign", "polyml", "threads", "utilities"),
        passes_on: &[Basis],
    }

    /// The utilities of the SML/NJ Library.
    Util {
        assumed_from: SMLNJ_LIB,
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
    /// Its `Fn`, likewise.
    Functions {
        passes_on: &[SmlNjBasis],
        shows: |_, name| matches!(name, "Fn" | "FN"),
        mlb: &["smlnj-lib/Compat/fn/sources.mlb"],
    }
    /// Its buffers, likewise.
    Buffers {
        passes_on: &[SmlNjBasis],
        shows: |_, name| matches!(name, "CharBuffer" | "Word8Buffer" | "MONO_BUFFER"),
        mlb: &["smlnj-lib/Compat/mono-buffer/sources.mlb"],
    }
    /// Registries of settings.
    Controls {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/controls": "controls"),
        mentions: &[Util],
        cm: &["$/controls-lib.cm", "$SMLNJ-LIB/Controls/controls-lib.cm",
            "$smlnj/smlnj-lib/controls-lib.cm"],
        mlb: &["smlnj-lib/Controls/controls-lib.mlb"],
    }
    /// Hash-consing.
    HashCons {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/hash-cons": "hash-cons"),
        mentions: &[Util],
        cm: &["$/hash-cons-lib.cm", "$SMLNJ-LIB/HashCons/hash-cons-lib.cm"],
        mlb: &["smlnj-lib/HashCons/hash-cons-lib.mlb"],
    }
    /// HTML 3.2.
    Html {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/html": "html"),
        cm: &["$/html-lib.cm", "$SMLNJ-LIB/HTML/html-lib.cm", "$smlnj/smlnj-lib/html-lib.cm"],
        mlb: &["smlnj-lib/HTML/html-lib.mlb"],
    }
    /// HTML 4.
    Html4 {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/html4": "document", "parser"),
        mentions: &[Util, Buffers],
        cm: &["$/html4-lib.cm", "$SMLNJ-LIB/HTML4/html4-lib.cm"],
        mlb: &["smlnj-lib/HTML4/html4-lib.mlb"],
    }
    /// Utilities for sockets.
    INet {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/inet": "inet"),
        cm: &["$/inet-lib.cm", "$SMLNJ-LIB/INet/inet-lib.cm"],
        mlb: &["smlnj-lib/INet/inet-lib.mlb"],
    }
    /// JSON.
    Json {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/json": "access", "text"),
        mentions: &[Util, Buffers],
        cm: &["$/json-lib.cm", "$SMLNJ-LIB/JSON/json-lib.cm"],
        mlb: &["smlnj-lib/JSON/json-lib.mlb"],
    }
    /// Pretty-printing.
    Pp {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/pp": "core", "devices"),
        mentions: &[Util, Buffers],
        cm: &["$/pp-lib.cm", "$SMLNJ-LIB/PP/pp-lib.cm", "$smlnj/smlnj-lib/pp-lib.cm"],
        mlb: &["smlnj-lib/PP/pp-lib.mlb"],
    }
    /// Pretty-printing, with a device for HTML.
    PpExtras {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/pp-extras": "html-device"),
        mentions: &[Html],
        passes_on: &[Pp],
        cm: &["$/pp-extras-lib.cm"],
    }
    /// Reactive scripts.
    Reactive {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/reactive": "reactive"),
        mentions: &[Util],
        cm: &["$/reactive-lib.cm", "$SMLNJ-LIB/Reactive/reactive-lib.cm"],
        mlb: &["smlnj-lib/Reactive/reactive-lib.mlb"],
    }
    /// Regular expressions.
    RegExp {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/regexp": "regexp"),
        mentions: &[Util],
        cm: &["$/regexp-lib.cm", "$SMLNJ-LIB/RegExp/regexp-lib.cm"],
        mlb: &["smlnj-lib/RegExp/regexp-lib.mlb"],
    }
    /// S-expressions.
    SExp {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/sexp": "sexp"),
        mentions: &[Util, Pp],
        cm: &["$/sexp-lib.cm", "$SMLNJ-LIB/SExp/sexp-lib.cm"],
        mlb: &["smlnj-lib/SExp/sexp-lib.mlb"],
    }
    /// Environments and search paths.
    UnixLib {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/unix": "unix"),
        cm: &["$/unix-lib.cm", "$SMLNJ-LIB/Unix/unix-lib.cm"],
        mlb: &["smlnj-lib/Unix/unix-lib.mlb"],
    }
    /// Unique identifiers.
    Uuid {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/uuid": "uuid"),
        cm: &["$/uuid-lib.cm", "$SMLNJ-LIB/UUID/uuid-lib.cm"],
        mlb: &["smlnj-lib/UUID/uuid-lib.mlb"],
    }
    /// XML.
    Xml {
        assumed_from: SMLNJ_LIB,
        files: files!("libraries/smlnj-lib/xml": "xml"),
        mentions: &[Util],
        cm: &["$/xml-lib.cm", "$SMLNJ-LIB/XML/xml-lib.cm"],
        mlb: &["smlnj-lib/XML/xml-lib.mlb"],
    }

    /// What ML-Yacc's parsers need.
    MlYacc {
        assumed_from: "ml-yacc-lib",
        files: files!("libraries/ml-yacc-lib": "ml-yacc-lib"),
        cm: &["$/ml-yacc-lib.cm", "$smlnj/ml-yacc/ml-yacc-lib.cm", "$SMLNJ-ML-YACC-LIB/ml-yacc-lib.cm"],
        mlb: &["mlyacc-lib/mlyacc-lib.mlb", "ml-yacc-lib/ml-yacc-lib.mlb"],
    }
    /// What the output of ml-ulex and ml-antlr needs.
    MlLpt {
        assumed_from: "ml-lpt-lib",
        files: files!("libraries/ml-lpt-lib": "ml-lpt-lib"),
        passes_on: &[Utf8],
        cm: &["$/ml-lpt-lib.cm"],
        mlb: &["mllpt-lib/mllpt-lib.mlb", "mllpt-lib/ml-lpt-lib.mlb"],
    }
    /// The one structure that it shares with the SML/NJ Library.
    Utf8 {
        passes_on: &[Util],
        shows: |space, name| (space, name) == (Space::Structure, "UTF8"),
    }

    /// The Compilation Manager.
    Cm {
        assumed_from: SMLNJ_TOOLS,
        files: files!("libraries/smlnj-cm": "cm"),
        cm: &["$smlnj/cm.cm", "$smlnj/cm/cm.cm"],
    }
    /// The lowest layer of SML/NJ's compiler.
    CompilerBasics {
        assumed_from: SMLNJ_TOOLS,
        files: files!("libraries/smlnj-compiler": "basics"),
        mentions: &[Pp],
        cm: &["$smlnj/viscomp/basics.cm"],
    }
    /// The parts of that compiler that programs use.
    Visible {
        assumed_from: SMLNJ_TOOLS,
        files: files!("libraries/smlnj-compiler": "control"),
        mentions: &[CompilerBasics],
        passes_on: &[CompilerBasics],
        shows: |_, name| !matches!(name, "Control_Print" | "PRINTCONTROL"),
        cm: &["$smlnj/compiler.cm", "$smlnj/compiler/current.cm"],
    }
    /// Its version and its architecture.
    MinimalCompiler {
        assumed_from: SMLNJ_TOOLS,
        files: files!("libraries/smlnj-compiler": "minimal"),
        cm: &["$smlnj/compiler/minimal.cm"],
    }
    /// Its switches. At the prompt, a name such as `Symbol` more likely means a file that the user left out.
    Switches {
        passes_on: &[Visible],
        shows: |_, name| matches!(name, "Control" | "Backend" | "SMLNJVersion"),
    }
    /// Back traces and test coverage.
    Tdp {
        assumed_from: SMLNJ_TOOLS,
        files: files!("libraries/smlnj-tdp": "tdp"),
        cm: &["$smlnj-tdp/back-trace.cm", "$smlnj-tdp/coverage.cm", "$smlnj-tdp/plugins.cm"],
    }

    /// What the two versions of Concurrent ML share.
    CmlCore {
        assumed_from: CML,
        files: files!("libraries/cml/core": "core"),
    }
    /// Multicast channels and remote calls.
    Multicast {
        assumed_from: CML,
        files: files!("libraries/cml/multicast": "multicast"),
        mentions: &[CmlCore],
    }
    /// MLton's Concurrent ML.
    MltonCml {
        assumed_from: CML,
        files: files!("libraries/cml/mlton": "mlton"),
        passes_on: &[CmlCore, Multicast],
        mlb: &["cml/cml.mlb"],
    }
    /// SML/NJ's Basis Library, with input and output that block only one thread.
    CmlBasis {
        assumed_from: CML,
        files: files!("libraries/cml/basis": "io", "sockets", "system"),
        mentions: &[CmlCore],
        passes_on: &[SmlNjBasis],
        cm: &["$cml/basis.cm"],
    }
    /// SML/NJ's Concurrent ML.
    Cml {
        assumed_from: CML,
        files: files!("libraries/cml/smlnj": "smlnj"),
        mentions: &[CmlBasis],
        passes_on: &[CmlCore],
        cm: &["$cml/cml.cm", "$/cml.cm"],
    }
    /// Tracing of threads.
    TraceCml {
        assumed_from: CML,
        files: files!("libraries/cml/trace": "trace"),
        mentions: &[CmlCore, CmlBasis],
        cm: &["$cml/trace-cml.cm", "$cml-lib/trace-cml.cm"],
    }
    /// The utilities of Concurrent ML.
    CmlLib {
        passes_on: &[Multicast, TraceCml],
        cm: &["$cml/cml-lib.cm"],
    }
    /// Those, with the SML/NJ Library over Concurrent ML's input and output.
    CmlUtil {
        assumed_from: CML,
        files: files!("libraries/cml/util": "util"),
        mentions: &[CmlBasis],
        passes_on: &[CmlLib, Util, UnixLib],
        cm: &["$cml-lib/smlnj-lib.cm", "$cml/smlnj-lib.cm", "$cml/inet-lib.cm", "$cml/unix-lib.cm"],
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
