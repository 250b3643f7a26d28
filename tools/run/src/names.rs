//! The one numbering of names, datatypes and constructors that a program shares with the library.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::{Label, Symbol};

/// Which datatype a constructor belongs to. It serves only to check shapes, so a number may come round again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Family(u16);

/// The label of a constructor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Summand(u32);

/// The constructors that primitives use, numbered by their places here.
const SUMMANDS: [&str; 27] = [
    "false",
    "true",
    "nil",
    "::",
    "NONE",
    "SOME",
    "LESS",
    "EQUAL",
    "GREATER",
    "UNORDERED",
    "BIN",
    "OCT",
    "DEC",
    "HEX",
    "SCI",
    "FIX",
    "GEN",
    "EXACT",
    "NAN",
    "INF",
    "ZERO",
    "NORMAL",
    "SUBNORMAL",
    "TO_NEAREST",
    "TO_NEGINF",
    "TO_POSINF",
    "TO_ZERO",
];

/// The datatypes that primitives use, each with the place of its first constructor in [`SUMMANDS`].
const DATATYPES: [(&str, u32); 9] = [
    ("bool", 0),
    ("list", 2),
    ("option", 4),
    ("order", 6),
    ("real_order", 6),
    ("radix", 10),
    ("realfmt", 14),
    ("float_class", 18),
    ("rounding_mode", 23),
];

impl Family {
    pub(crate) const BOOL: Self = Self(0);
    pub(crate) const LIST: Self = Self(1);
    pub(crate) const OPTION: Self = Self(2);
    pub(crate) const ORDER: Self = Self(3);
    pub(crate) const REAL_ORDER: Self = Self(4);
    pub(crate) const RADIX: Self = Self(5);
    pub(crate) const REAL_FORMAT: Self = Self(6);
    pub(crate) const FLOAT_CLASS: Self = Self(7);
    pub(crate) const ROUNDING: Self = Self(8);

    /// A constructor of one of the datatypes above, counted from its first.
    #[inline]
    pub(crate) const fn summand(self, index: u32) -> Summand {
        Summand(DATATYPES[self.0 as usize].1 + index)
    }

    /// The inverse of [`Self::summand`].
    #[inline]
    pub(crate) fn index(self, summand: Summand) -> u32 {
        summand.0.wrapping_sub(self.summand(0).0)
    }
}

/// The program's symbols keep their numbers, and the library's follow.
pub(crate) struct Names<'a> {
    texts: Vec<&'a str>,
    symbols: FxHashMap<&'a str, Symbol>,
    summands: FxHashMap<Label, Summand>,
    /// The assumed datatypes, by their short names, since the library gives some of them two paths.
    assumed: FxHashMap<&'a str, Family>,
    families: usize,
}

impl<'a> Names<'a> {
    pub(crate) fn new(program: &[&'a str]) -> Self {
        let mut names = Self {
            texts: program.to_vec(),
            symbols: program.iter().copied().zip((0..).map(Symbol)).collect(),
            summands: FxHashMap::default(),
            assumed: DATATYPES.iter().map(|datatype| datatype.0).zip((0..).map(Family)).collect(),
            families: 0,
        };
        for name in SUMMANDS {
            let label = names.label(name);
            names.summand(label);
        }
        names
    }

    pub(crate) fn text(&self, symbol: Symbol) -> &'a str {
        self.texts.get(symbol.0 as usize).copied().unwrap_or_default()
    }

    pub(crate) fn intern(&mut self, text: &'a str) -> Symbol {
        *self.symbols.entry(text).or_insert_with(|| {
            self.texts.push(text);
            Symbol(self.texts.len() as u32 - 1)
        })
    }

    /// The label of a value, a field or a constructor.
    pub(crate) fn label(&mut self, text: &'a str) -> Label {
        Label::Value(self.intern(text))
    }

    pub(crate) fn summand(&mut self, label: Label) -> Summand {
        let next = Summand(self.summands.len() as u32);
        *self.summands.entry(label).or_insert(next)
    }

    pub(crate) fn new_family(&mut self) -> Family {
        self.families += 1;
        Family((DATATYPES.len() + self.families % (usize::from(u16::MAX) - DATATYPES.len())) as u16)
    }

    pub(crate) fn assumed_family(&mut self, short_name: &'a str) -> Family {
        let new = self.new_family();
        *self.assumed.entry(short_name).or_insert(new)
    }

    /// Orders labels as a source does: numbers first, then names by their text.
    pub(crate) fn sort(&self, labels: &mut [Label]) {
        labels
            .sort_by_key(|&label| (if let Label::Value(name) = label { self.text(name) } else { "" }, label));
    }
}
