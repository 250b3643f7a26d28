//! Matches patterns against values that may be partly unknown.

use signet_common::{Symbol, Symbols};

use super::mentions::variables;
use super::values::{Kind, Value};
use crate::syntax::ast::{Lab, Literal, Pat, PatKind};

/// The outcome for several patterns is the least of theirs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Matches {
    No,
    Maybe,
    Yes,
}

pub struct Matcher<'m, 'a> {
    pub symbols: &'m Symbols,
    pub bound: Vec<(Symbol, Value<'a>)>,
    /// Whether a function that loads has gone into a pattern that could not be followed.
    pub lost_loader: bool,
}

impl<'a> Matcher<'_, 'a> {
    pub fn all<'p>(&mut self, pairs: impl Iterator<Item = (&'p Pat<'p>, Value<'a>)>) -> Matches {
        pairs.map(|(pat, value)| self.pattern(pat, value)).min().unwrap_or(Matches::Yes)
    }

    fn pattern(&mut self, pat: &Pat<'_>, value: Value<'a>) -> Matches {
        let known = |matches| if matches { Matches::Yes } else { Matches::No };
        match (pat.kind, value.kind) {
            (PatKind::Wildcard, _) => Matches::Yes,
            (PatKind::Typed(inner, _), _) => self.pattern(inner, value),
            (PatKind::Layered(name, _, inner), _) => {
                self.bound.push((name.name, value));
                self.pattern(inner, value)
            }
            (PatKind::Id(id), kind) => match (self.symbols.text(id.last.name), kind) {
                (name @ ("true" | "false"), Kind::Bool(truth)) => known(truth == (name == "true")),
                ("nil", Kind::List(items)) => known(items.is_empty()),
                ("NONE", Kind::Option(content)) => known(content.is_none()),
                ("true" | "false" | "nil" | "NONE", _) => Matches::Maybe,
                // Against a value of an unknown type, the name might be a constructor.
                (_, Kind::Unknown) => self.unknown(pat, value),
                _ => {
                    self.bound.push((id.last.name, value));
                    Matches::Yes
                }
            },
            (PatKind::Literal(Literal::String(bytes)), Kind::String(text)) => known(bytes == text.as_bytes()),
            (PatKind::Tuple(parts), _) => {
                self.all(parts.iter().zip((1..).map(|index| value.field(Lab::Index(index)))))
            }
            (PatKind::Record { rows, .. }, _) => {
                self.all(rows.iter().map(|row| (&row.value, value.field(row.label))))
            }
            (PatKind::List(parts), Kind::List(items)) if parts.len() == items.len() => {
                self.all(parts.iter().zip(items.iter().copied()))
            }
            (PatKind::List(_), Kind::List(_)) | (PatKind::Con(..), Kind::List([]) | Kind::Option(None)) => {
                Matches::No
            }
            (PatKind::Con(_, inner), Kind::Option(Some(content))) => self.pattern(inner, *content),
            (PatKind::Con(_, Pat { kind: PatKind::Tuple(parts), .. }), Kind::List([head, tail @ ..])) => {
                self.all(parts.iter().zip([*head, Value { kind: Kind::List(tail), ..value }]))
            }
            _ => self.unknown(pat, value),
        }
    }

    fn unknown(&mut self, pat: &Pat<'_>, value: Value<'a>) -> Matches {
        let mut names = Vec::new();
        variables(pat, &mut names);
        self.bound.extend(names.into_iter().map(|name| (name, Value::UNKNOWN)));
        self.lost_loader |= value.loads;
        Matches::Maybe
    }
}
