//! The names and labels that elaboration makes up, and the text of names.

use signet_common::{Symbol, Symbols};
use signet_kernel::syntax::Label;

/// The names of things that the source does not name.
pub(crate) struct Words {
    pub anonymous: Symbol,
    /// The component that holds the rest of a curried functor. No identifier can spell it.
    pub curried: Symbol,
    /// The type and the value that a specified functor's result holds its evidence in.
    pub evidence: Symbol,
    pub argument: Symbol,
    pub result: Symbol,
    pub this: Symbol,
    pub instance: Symbol,
    pub t: Symbol,
    pub eq: Symbol,
    pub x: Symbol,
    pub y: Symbol,
}

impl Words {
    pub fn new(symbols: &mut Symbols) -> Self {
        let mut word = |text| symbols.intern(text);
        Self {
            anonymous: word("_"),
            curried: word("<functor>"),
            evidence: word("<evidence>"),
            argument: word("Arg"),
            result: word("Result"),
            this: word("Self"),
            instance: word("Instance"),
            t: word("t"),
            eq: word("eq"),
            x: word("x"),
            y: word("y"),
        }
    }

    /// The component of a functor's result that holds what the source calls its result.
    pub fn result_label(&self) -> Label {
        Label::Structure(self.result)
    }
}

/// The component of a signature that holds the equality function of the type `tycon`.
pub(crate) fn equality_slot(symbols: &mut Symbols, tycon: Symbol) -> Label {
    Label::Value(symbols.intern(&format!("{}.=", symbols.text(tycon))))
}

/// The component of a signature that holds the coercions of the datatype `tycon`.
pub(crate) fn coercions_slot(symbols: &mut Symbols, tycon: Symbol) -> Label {
    Label::Value(symbols.intern(&format!("{}.datatype", symbols.text(tycon))))
}

/// A long identifier.
pub(crate) fn dotted(symbols: &Symbols, path: impl IntoIterator<Item = Symbol>) -> String {
    path.into_iter().map(|symbol| symbols.text(symbol)).collect::<Vec<_>>().join(".")
}
