//! What depends on the compiler that a program is written for: which types of the Basis are the same, and
//! which of its entries differ.

use super::catalog::Library;
use crate::project::{DefaultType, Dialect, Options};

/// The compiler that a whole run assumes.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub dialect: Dialect,
    /// MLton's `-default-type`. A later entry wins.
    pub default_types: Vec<DefaultType>,
    /// Whether the user has named the dialect.
    pub is_named: bool,
}

/// A type of the Basis, and what it is under some compiler.
pub(crate) struct Identity {
    pub name: &'static str,
    pub definition: &'static str,
}

const fn same(name: &'static str, definition: &'static str) -> Identity {
    Identity { name, definition }
}

const SMLNJ: &[Identity] = &[
    same("OS.syserror", "int"),
    same("OS.Process.status", "int"),
    same("StringCvt.cs", "int"),
    same("RealVector.vector", "real vector"),
];

const POLYML: &[Identity] = &[
    // The Basis's entries count a file's bytes in `Int64.int`, which Poly/ML otherwise lacks.
    same("Int64.int", "IntInf'int"),
    same("Posix.Signal.signal", "int"),
    same("IntVector.vector", "int vector"),
    same("IntArray.array", "int array"),
    same("RealVector.vector", "real vector"),
    same("RealArray.array", "real array"),
];

/// The constants that SML/NJ's changes add, or whose types they alter.
const SMLNJ_CONSTANTS: &[&str] = &[
    "BinPrimIO.reader.datatype",
    "TextPrimIO.reader.datatype",
    "WideTextPrimIO.reader.datatype",
    "PrimIO",
    "StreamIO",
    "IO.TerminatedStream",
    "Posix.FileSys.O.dsync",
    "Posix.FileSys.O.rsync",
    "Posix.IO.O.dsync",
    "Posix.IO.O.rsync",
    "Posix.TTY.getWindowSz",
    "Real.Math.tau",
    "Real32.Math.tau",
];

const POLYML_CONSTANTS: &[&str] = &["BoolVector.vector.=", "Posix.TTY.getpgrp", "Posix.TTY.setpgrp"];

/// The structures that `sml97` keeps apart from the sized ones, though certificates do not.
const STAND_INS: [(&str, &str); 2] = [("Position.", "Int64."), ("SysWord.", "Word64.")];

impl Target {
    /// The one that the user has named, or else `implied`.
    pub fn chosen(options: &Options, implied: Dialect) -> Self {
        let (dialect, is_named) = (options.dialect.unwrap_or(implied), options.dialect.is_some());
        Self { dialect, default_types: options.default_types.clone(), is_named }
    }

    /// The library of assumptions that names the compiler, and holds its identities.
    pub(crate) fn library(&self) -> Option<&'static str> {
        match self.dialect {
            Dialect::HigherOrder | Dialect::Sml97 => None,
            Dialect::Mlton => Some("mlton"),
            Dialect::Smlnj => Some("smlnj"),
            Dialect::Polyml => Some("polyml"),
        }
    }

    pub(crate) fn changes(&self) -> Option<Library> {
        match self.dialect {
            Dialect::HigherOrder | Dialect::Mlton => None,
            Dialect::Sml97 => Some(Library::Sml97Changes),
            Dialect::Smlnj => Some(Library::SmlNjChanges),
            Dialect::Polyml => Some(Library::PolyMlChanges),
        }
    }

    /// Whether this constant of the Basis is the compiler's own, or has another type there.
    pub(crate) fn alters(&self, constant: &str) -> bool {
        match self.dialect {
            Dialect::Smlnj => SMLNJ_CONSTANTS.contains(&constant),
            Dialect::Polyml => POLYML_CONSTANTS.contains(&constant),
            Dialect::Mlton => constant == "int.literal",
            _ => false,
        }
    }

    /// The name under which a certificate assumes a constant of the Basis.
    pub(crate) fn assumed_name(&self, constant: &str) -> String {
        let sized = |&(own, sized): &(&str, &str)| Some(format!("{sized}{}", constant.strip_prefix(own)?));
        STAND_INS.iter().find_map(sized).unwrap_or_else(|| constant.to_owned())
    }

    /// What MLton makes `int`, `word`, `real` or `char`, and whether the user has said so.
    pub(crate) fn default_type(&self, base: &str) -> Option<(DefaultType, bool)> {
        let given = self.default_types.iter().rev().map(|&choice| (choice, true));
        let usual = DefaultType::USUAL.into_iter().map(|choice| (choice, self.is_named));
        given.chain(usual).find(|(choice, _)| choice.base() == base && self.dialect == Dialect::Mlton)
    }

    /// The identity of the type of the Basis that has this name, if it has one.
    pub(crate) fn identity(&self, name: &str) -> Option<Identity> {
        let known = match self.dialect {
            Dialect::HigherOrder | Dialect::Sml97 => return None,
            Dialect::Smlnj => SMLNJ,
            Dialect::Polyml => POLYML,
            Dialect::Mlton => {
                let (choice, _) = self.default_type(name.rsplit('.').next()?)?;
                return choice.sized().filter(|&sized| sized == name).map(|sized| same(sized, choice.base()));
            }
        };
        known
            .iter()
            .find(|identity| identity.name == name)
            .map(|identity| same(identity.name, identity.definition))
    }
}
