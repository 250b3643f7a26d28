//! Finds a module's declaration in a text without parsing it.

use super::extensions::Extensions;
use super::lexer::{Kind, Lexer};
use crate::project::Dialect;

/// A top-level declaration of a module, by offsets in its file.
pub struct ModuleDeclaration {
    pub name: usize,
    /// The `local` that has it in its hidden part.
    pub local: Option<usize>,
}

/// The declaration `KEYWORD NAME` at the top level of `text`: one that no `local` hides, if there is one.
pub fn find_module(text: &str, keyword: &str, name: &str) -> Option<ModuleDeclaration> {
    if !text.contains(name) {
        return None;
    }
    let lexer = Lexer { text, extensions: Extensions::of(Dialect::Sml97) };
    // The open blocks and brackets, each with whether its `in` is still to come.
    let (mut open, mut hidden) = (Vec::new(), None);
    let (mut current, mut previous) = ("", "");
    for token in lexer.tokens(0) {
        let word = &text[token.start..token.end];
        let is_top = open.iter().all(|&(kind, _, _)| kind == Kind::Local);
        match token.kind {
            kind if kind.opens_block() || kind == Kind::LeftParen => open.push((kind, token.start, true)),
            Kind::In => open.last_mut().into_iter().for_each(|block| block.2 = false),
            Kind::End | Kind::RightParen => _ = open.pop(),
            kind if is_top && (kind.starts_dec() || word == "funsig") => current = word,
            _ if is_top && word == name && current == keyword && [keyword, "and"].contains(&previous) => {
                match open.iter().find(|block| block.2) {
                    Some(block) => {
                        hidden = Some(ModuleDeclaration { name: token.start, local: Some(block.1) })
                    }
                    None => return Some(ModuleDeclaration { name: token.start, local: None }),
                }
            }
            _ => {}
        }
        previous = word;
    }
    hidden
}
