//! The syntax beyond the Definition, and what switches each form on.

use super::lexer::Kind;
use crate::project::Dialect;

macro_rules! extensions {
    (unnamed { $($(#[$doc:meta])* $unnamed:ident)* }
     successor_ml { $($successor:ident $successor_name:literal)* }
     others { $($other:ident $other_name:literal)* }) => {
        /// A form that the Definition lacks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Extension {
            $($(#[$doc])* $unnamed,)* $($successor,)* $($other,)*
        }

        /// The ML Basis annotations that switch extensions. The first entry for an extension is its own.
        const ANNOTATIONS: &[(&str, &[Extension])] = &[
            $(($successor_name, &[$successor]),)*
            $(($other_name, &[$other]),)*
            ("allowExtendedConsts", &[ExtendedNumConsts, ExtendedTextConsts]),
            ("allowVectorExpsAndPats", &[VectorExps, VectorPats]),
            ("allowSuccessorML", &[$($successor),*]),
        ];
    };
}

extensions! {
    unnamed {
        HigherOrderFunctors
        OpInSpecs
        Classes
        /// `fun + (a, b) = …` or `foldl (+)` with no `op`, which Poly/ML takes with a warning.
        BareInfixName
        /// The small liberties of SML/NJ's grammar.
        Smlnj
    }
    successor_ml {
        OrPats "allowOrPats"
        VectorExps "allowVectorExps"
        VectorPats "allowVectorPats"
        SigWithtype "allowSigWithtype"
        DoDecls "allowDoDecls"
        ExtendedNumConsts "allowExtendedNumConsts"
        ExtendedTextConsts "allowExtendedTextConsts"
        LineComments "allowLineComments"
        OptBar "allowOptBar"
        OptSemicolon "allowOptSemicolon"
        RecordPunExps "allowRecordPunExps"
    }
    others {
        Ffi "allowFFI"
        Prim "allowPrim"
        Constant "allowConstant"
        RedefineSpecialIds "allowRedefineSpecialIds"
        SpecifySpecialIds "allowSpecifySpecialIds"
    }
}

use Extension::*;

impl Extension {
    /// The extensions that an annotation switches, if it is of that kind.
    pub fn annotated(name: &str) -> Option<&'static [Extension]> {
        ANNOTATIONS.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// The names of the annotations that switch extensions.
    pub fn annotations() -> impl Iterator<Item = &'static str> {
        ANNOTATIONS.iter().map(|entry| entry.0)
    }

    /// What to say of a word that would begin a form of type classes, had its file reserved it.
    pub fn class_hint(word: &str) -> Option<&'static str> {
        let kind = Kind::of_word(word, true);
        (kind != Kind::of_word(word, false) && kind != Kind::From)
            .then_some("type classes need a file with the extension .mtc")
    }

    /// How a user switches it on.
    pub fn help(self) -> String {
        let annotation = ANNOTATIONS.iter().find(|entry| entry.1.contains(&self));
        let annotation = annotation.map(|(name, _)| format!("`ann \"{name} true\"` in an .mlb file"));
        match annotation {
            _ if Extensions::of(Dialect::Mlton).has(self) => match annotation {
                Some(annotation) => format!("use {annotation}"),
                None => "leave out `--dialect sml97`, which is the Definition alone".to_owned(),
            },
            Some(annotation) if Extensions::of(Dialect::Smlnj).has(self) => {
                format!("use `--dialect smlnj`, or {annotation}")
            }
            Some(annotation) => format!("use {annotation}"),
            None if self == Classes => "name the file with the extension .mtc".to_owned(),
            None => "use `--dialect smlnj`".to_owned(),
        }
    }
}

/// A set of extensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extensions(u32);

impl Extensions {
    pub fn of(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Sml97 => Self(0),
            Dialect::Mlton => Self(0).set(&[HigherOrderFunctors, OpInSpecs, Ffi, Prim, Constant], true),
            Dialect::HigherOrder => Self::of(Dialect::Mlton).set(&[SigWithtype], true),
            Dialect::Polyml => Self::of(Dialect::HigherOrder).set(&[BareInfixName], true),
            Dialect::Smlnj => Self::of(Dialect::HigherOrder)
                .set(&[Smlnj, OrPats, VectorExps, VectorPats, RedefineSpecialIds, SpecifySpecialIds], true),
        }
    }

    pub fn has(self, extension: Extension) -> bool {
        self.0 & 1 << extension as u32 != 0
    }

    pub fn set(self, extensions: &[Extension], on: bool) -> Self {
        let bits = extensions.iter().fold(0, |bits, &extension| bits | 1 << extension as u32);
        Self(if on { self.0 | bits } else { self.0 & !bits })
    }
}
