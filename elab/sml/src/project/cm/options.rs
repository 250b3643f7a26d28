//! The options of a member: words, and `name : value` or `name : (options)`.

use super::tokens::Token;
use crate::project::annotations::Settings;
use crate::syntax::Extension::{DoDecls, ExtendedNumConsts, LineComments, OptBar, RecordPunExps};

/// One option, with its value if it has one. A value in parentheses comes without them.
pub struct ToolOption<'t> {
    pub name: &'t Token,
    pub value: Option<&'t [Token]>,
}

/// The options among tokens whose parentheses are balanced.
pub fn parse(mut tokens: &[Token]) -> impl Iterator<Item = ToolOption<'_>> {
    std::iter::from_fn(move || {
        let name = tokens.split_off_first()?;
        let value = match tokens {
            [colon, open, rest @ ..] if colon.is(":") && open.is("(") => {
                let mut depth = 1;
                let length = rest.iter().position(|token| {
                    depth += i32::from(token.is("(")) - i32::from(token.is(")"));
                    depth == 0
                })?;
                tokens = &rest[length + 1..];
                Some(&rest[..length])
            }
            [colon, value, rest @ ..] if colon.is(":") => {
                tokens = rest;
                Some(std::slice::from_ref(value))
            }
            _ => None,
        };
        Some(ToolOption { name, value })
    })
}

/// The values of the options of this name.
pub fn values<'t>(options: &'t [Token], name: &str) -> impl Iterator<Item = &'t [Token]> {
    parse(options).filter(move |option| option.name.is(name)).filter_map(|option| option.value)
}

/// The word or the path after `name :`.
pub fn word<'t>(options: &'t [Token], name: &str) -> Option<&'t Token> {
    values(options, name).next()?.first()
}

/// What the options of an ML source say.
#[derive(Clone, Copy, Default)]
pub struct SourceOptions {
    /// Only an export list that names its modules, or the file itself, exports them.
    pub is_local: bool,
    pub is_successor_ml: bool,
}

impl SourceOptions {
    pub fn of(options: &[Token]) -> Self {
        let has = |name| parse(options).any(|option| option.value.is_none() && option.name.is(name));
        let switches_parser =
            |control: &Token| control.is("parser.succ-ml") || control.is("parser.succ-ml=true");
        let is_successor_ml = has("succ-ml") || values(options, "with").flatten().any(switches_parser);
        Self { is_local: has("local"), is_successor_ml }
    }

    /// SML/NJ's Successor ML has fewer forms than MLton's.
    pub fn apply(self, mut settings: Settings) -> Settings {
        if self.is_successor_ml {
            let forms = [DoDecls, ExtendedNumConsts, LineComments, OptBar, RecordPunExps];
            settings.extensions = settings.extensions.set(&forms, true);
        }
        settings
    }
}
