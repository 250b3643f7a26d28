//! How names and labels are spelt. The printer and the reader of the IL both go by this.

use std::borrow::Cow;
use std::fmt::Write;

use signet_certs::text::printable;
use signet_kernel::syntax::{Label, Symbol};

/// The words that no name may be, unless it is quoted or follows a dot. They are sorted.
#[rustfmt::skip]
const KEYWORDS: [&str; 34] = [
    "abbreviation", "and", "applicative", "as", "assume", "case", "claim", "datatype", "end", "exception", "fn",
    "forall", "functor", "gen", "handle", "in", "kind", "let", "make", "module", "of", "prove", "raise", "rec",
    "shares", "sig", "signature", "struct", "tag", "total", "type", "val", "where", "with",
];

/// The words that are reserved where a constructor may stand.
pub const CON_WORDS: [&str; 8] = ["int", "word", "real", "char", "string", "exn", "ref", "map"];

/// The words that are reserved where a kind may stand.
pub const KIND_WORDS: [&str; 6] = ["Type", "Name", "S", "Pi", "Sigma", "Fst"];

/// The most parts that a name may have without quotes, as `OS.Path.file` has three.
pub const MAX_PARTS: usize = 8;

pub type Namespace = fn(Symbol) -> Label;

/// What may follow the `@` in a label.
pub const NAMESPACES: [(&str, Namespace); 5] = [
    ("value", Label::Value),
    ("type", Label::Type),
    ("structure", Label::Structure),
    ("functor", Label::Functor),
    ("signature", Label::Signature),
];

/// What a label names, which decides its namespace unless one is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A value, a field or a summand.
    Value,
    /// A constructor or a module.
    Static,
}

impl Role {
    /// The role that a label most likely has, where its place does not say.
    pub(crate) fn of(label: Label) -> Self {
        if matches!(label, Label::Value(_)) { Self::Value } else { Self::Static }
    }

    pub fn namespace(self, name: &str) -> Namespace {
        match self {
            Self::Value => Label::Value,
            Self::Static if name.starts_with(|c: char| c.is_ascii_uppercase()) => Label::Structure,
            Self::Static => Label::Type,
        }
    }
}

pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

pub fn starts_word(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || byte == b'\''
}

pub fn in_word(byte: u8) -> bool {
    starts_word(byte) || byte.is_ascii_digit()
}

pub fn in_library_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-'
}

/// Whether a byte may be in an operator's name, which needs no quotes after a dot.
pub fn is_symbolic(byte: u8) -> bool {
    b"!%&$+-/:<=>?@\\~^|*".contains(&byte)
}

fn is_word(name: &str) -> bool {
    name.bytes().next().is_some_and(starts_word) && name.bytes().all(in_word)
}

fn is_operator(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(is_symbolic)
}

/// Whether a name can start a phrase without quotes.
pub(crate) fn is_plain(name: &str) -> bool {
    is_word(name) && name != "_" && !is_keyword(name)
}

/// A name between backquotes, with nothing in it that could act on a terminal.
pub(crate) fn quoted(name: &str) -> String {
    let mut text = String::from('`');
    for c in name.chars() {
        match c {
            '`' | '\\' => text.extend(['\\', c]),
            _ if matches!(printable(c.encode_utf8(&mut [0; 4])), Cow::Borrowed(_)) => text.push(c),
            _ => drop(write!(text, "\\u{{{:x}}}", u32::from(c))),
        }
    }
    text + "`"
}

/// A variable's name, in quotes unless it is a word that is not `reserved`, with any more parts after dots.
pub(crate) fn variable<'n>(name: &'n str, reserved: &[&[&str]]) -> Cow<'n, str> {
    let mut parts = name.split('.');
    let starts_well = parts
        .next()
        .is_some_and(|head| is_plain(head) && !reserved.iter().any(|words| words.contains(&head)));
    let is_bare = starts_well
        && parts.clone().count() < MAX_PARTS
        && parts.all(|part| is_word(part) || is_operator(part));
    if is_bare { name.into() } else { quoted(name).into() }
}

pub(crate) fn library(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && name.bytes().all(in_library_name) { name.into() } else { quoted(name).into() }
}

/// A label, with its namespace unless its role implies that. `text` gives the names of symbols.
pub(crate) fn label<'n>(
    label: Label,
    role: Role,
    after_dot: bool,
    text: impl Fn(Symbol) -> &'n str,
) -> Cow<'n, str> {
    let symbol = match label {
        Label::Index(index) => return index.to_string().into(),
        Label::Value(name)
        | Label::Type(name)
        | Label::Structure(name)
        | Label::Functor(name)
        | Label::Signature(name) => name,
    };
    let name = text(symbol);
    let is_implied = role.namespace(name)(symbol) == label;
    let is_bare = is_plain(name) || after_dot && (is_word(name) || is_implied && is_operator(name));
    let spelt: Cow<str> = if is_bare { name.into() } else { quoted(name).into() };
    match NAMESPACES.iter().find(|(_, namespace)| !is_implied && namespace(symbol) == label) {
        Some((word, _)) => format!("{spelt}@{word}").into(),
        None => spelt,
    }
}

#[test]
fn the_keywords_are_sorted() {
    assert!(KEYWORDS.is_sorted());
}
