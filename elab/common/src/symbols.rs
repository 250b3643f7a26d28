//! Interned names.

use lasso::{Key, Rodeo, Spur};
use rustc_hash::FxBuildHasher;
use signet_kernel::syntax::Symbol;

/// The table of names. Symbols are numbered from 0 in the order of their first use.
pub struct Symbols(Rodeo<Spur, FxBuildHasher>);

impl Default for Symbols {
    fn default() -> Self {
        Self(Rodeo::with_hasher(FxBuildHasher))
    }
}

impl Symbols {
    /// The symbol for a name, which is new if the name is.
    pub fn intern(&mut self, text: &str) -> Symbol {
        Symbol(self.0.get_or_intern(text).into_usize() as u32)
    }

    /// The name of a symbol. It panics if the symbol is of another table.
    pub fn text(&self, symbol: Symbol) -> &str {
        let key = Spur::try_from_usize(symbol.0 as usize).expect("a symbol of this table");
        self.0.resolve(&key)
    }

    /// Every name, indexed by symbol.
    pub fn table(&self) -> Vec<&str> {
        self.0.strings().collect()
    }
}
