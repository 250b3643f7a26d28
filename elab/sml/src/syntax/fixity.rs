//! The infix status of identifiers (section 2.6).

use signet_common::Symbols;

use super::scoped::{Entry, Scoped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Infix {
    pub precedence: u8,
    pub right: bool,
}

/// The infix identifiers in scope.
pub type Fixities = Scoped<Infix>;

/// The directives of the Basis Library's top level.
pub fn basis_fixities(symbols: &mut Symbols) -> Vec<Entry<Infix>> {
    let levels = [
        (7, false, "* / div mod"),
        (6, false, "+ - ^"),
        (5, true, ":: @"),
        (4, false, "= <> > >= < <="),
        (3, false, ":= o"),
        (0, false, "before"),
    ];
    let mut directives = Vec::new();
    for (precedence, right, names) in levels {
        let status = Some(Infix { precedence, right });
        directives.extend(names.split(' ').map(|name| (symbols.intern(name), status)));
    }
    directives
}
