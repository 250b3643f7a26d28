//! Types and signatures in source syntax, for messages and for `signet types`.

mod clash;
pub(crate) mod hints;
mod signature;
mod types;

use std::fmt;

use signet_kernel::syntax::Label;

pub(crate) use self::types::Printer;
use crate::elaborator::Elaborator;
use crate::statics::types::{TyFun, Type};
use crate::syntax::ast::{Literal, Magnitude};

impl<'a> Elaborator<'a, '_> {
    pub fn label_text(&self, label: Label) -> String {
        match label {
            Label::Index(index) => index.to_string(),
            Label::Value(name)
            | Label::Type(name)
            | Label::Structure(name)
            | Label::Functor(name)
            | Label::Signature(name) => self.text(name).to_owned(),
        }
    }

    /// Types for one message, whose variables are named alike in all of them.
    pub fn show_types<const N: usize>(&mut self, types: [Type<'a>; N]) -> [String; N] {
        let mut printer = Printer::default();
        types.map(|ty| printer.ty(self, ty))
    }

    pub fn show_tyfun(&mut self, tyfun: TyFun<'a>) -> String {
        Printer::default().tyfun(self, tyfun)
    }
}

/// In decimal.
impl fmt::Display for Magnitude<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(number) => number.fmt(f),
            Self::Big(digits) => f.write_str(digits),
        }
    }
}

/// A constant as it could be written in a pattern.
pub(crate) fn literal(literal: &Literal<'_>) -> String {
    let escaped = |code: u32| match char::from_u32(code) {
        Some(quote @ ('"' | '\\')) => format!("\\{quote}"),
        Some(plain @ ' '..='~') => plain.to_string(),
        _ if code < 256 => format!("\\{code:03}"),
        _ => format!("\\u{code:04x}"),
    };
    match literal {
        Literal::Int { negative, magnitude } => format!("{}{magnitude}", if *negative { "~" } else { "" }),
        Literal::Word(magnitude) => format!("0w{magnitude}"),
        Literal::Real(text) => text.replace('-', "~"),
        Literal::Char(code) => format!("#\"{}\"", escaped(*code)),
        Literal::String(bytes) => {
            format!("\"{}\"", bytes.iter().map(|&byte| escaped(byte.into())).collect::<String>())
        }
        Literal::WideString(codes) => {
            format!("\"{}\"", codes.iter().copied().map(escaped).collect::<String>())
        }
    }
}
