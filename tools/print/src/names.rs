//! Gives variables names under which they read back as themselves.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::layout::{Stream, Token};
use crate::lexicon::{self, CON_WORDS, KIND_WORDS, MAX_PARTS};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sort {
    Kind,
    /// A constructor.
    Static,
    Module,
    Value,
    /// A value that a pattern binds, where `ref` is reserved.
    Pattern,
    Signature,
    /// A shared phrase, whose name is `%` and a number.
    Abbreviation,
}

impl Sort {
    /// The sort that stands for all those whose names could be confused with this one's.
    fn namespace(self) -> Self {
        match self {
            Self::Kind | Self::Module => Self::Static,
            Self::Pattern => Self::Value,
            _ => self,
        }
    }

    pub fn spell(self, name: &str) -> Cow<'_, str> {
        match self {
            Self::Abbreviation => name.into(),
            Self::Signature if name.contains('.') => lexicon::quoted(name).into(),
            Self::Kind => lexicon::variable(name, &[&CON_WORDS, &KIND_WORDS]),
            Self::Static | Self::Module | Self::Signature => lexicon::variable(name, &[&CON_WORDS]),
            Self::Pattern => lexicon::variable(name, &[&["ref"]]),
            Self::Value => lexicon::variable(name, &[]),
        }
    }
}

pub(crate) struct Variable<'c> {
    pub name: Cow<'c, str>,
    pub sort: Sort,
    /// The token up to which its name is taken: at least the one that mentions it last.
    pub last: usize,
}

/// The numbers that tell apart the variables of one name.
#[derive(Default)]
struct Numbers {
    /// By the token at which each is free again.
    taken: BinaryHeap<Reverse<(usize, usize)>>,
    free: BinaryHeap<Reverse<usize>>,
}

impl Numbers {
    /// The least number, from 1, that is free at the token `first`.
    fn take(&mut self, first: usize, last: usize) -> usize {
        while let Some(&Reverse((_, number))) = self.taken.peek().filter(|next| next.0.0 < first) {
            self.taken.pop();
            self.free.push(Reverse(number));
        }
        let number = self.free.pop().map_or(self.taken.len() + 1, |number| number.0);
        self.taken.push(Reverse((last, number)));
        number
    }
}

impl Stream<'_> {
    /// A variable keeps its name unless one of that name is mentioned both before and after its first token.
    /// Then it is `x#2`, `x#3` and so on.
    pub fn names(&self) -> Vec<String> {
        let eclipsed = self.eclipsed();
        let mut numbers: FxHashMap<(&str, Sort), Numbers> = FxHashMap::default();
        let mut names = Vec::with_capacity(self.variables.len());
        for (at, token) in self.tokens.iter().enumerate() {
            if !matches!(token, Token::Variable(index) | Token::Reserve(index) if *index == names.len()) {
                continue;
            }
            let Variable { name, sort, last } = &self.variables[names.len()];
            if name == "_" && *last == at {
                names.push(name.to_string());
                continue;
            }
            let skipped = sort.namespace() == Sort::Static && eclipsed.contains(&**name);
            let number =
                numbers.entry((name, sort.namespace())).or_default().take(at, *last) + usize::from(skipped);
            let spelt = if name == "_" && self.is_excerpt { name.clone() } else { sort.spell(name) };
            names.push(if number == 1 { spelt.into_owned() } else { format!("{spelt}#{number}") });
        }
        names
    }

    /// The names from which a projection would read as another variable: that of a module `List`, if there is a
    /// variable `List.map`. These always have a number.
    fn eclipsed(&self) -> FxHashSet<&str> {
        let of_sort = |sort| self.variables.iter().filter(move |variable| variable.sort == sort);
        let modules: FxHashSet<&str> = of_sort(Sort::Module).map(|variable| &*variable.name).collect();
        let mut eclipsed = FxHashSet::default();
        for Variable { name, sort, .. } in &self.variables {
            let prefixes = name.match_indices('.').take(MAX_PARTS).map(|(dot, _)| &name[..dot]);
            eclipsed.extend(
                prefixes.filter(|prefix| sort.namespace() == Sort::Static || modules.contains(prefix)),
            );
        }
        eclipsed
    }
}
