//! Nested lists of words.

#[derive(Debug)]
pub enum Tree<'t> {
    Word(&'t str),
    List(Vec<Tree<'t>>),
}

impl<'t> Tree<'t> {
    pub fn word(&self) -> &'t str {
        let Tree::Word(word) = self else { panic!("expected a word: {self:?}") };
        word
    }

    pub fn list(&self) -> &[Tree<'t>] {
        let Tree::List(items) = self else { panic!("expected a list: {self:?}") };
        items
    }

    /// The word that starts a list, and the rest of it. A word alone has no rest.
    pub fn form(&self) -> (&'t str, &[Tree<'t>]) {
        match self {
            Tree::Word(word) => (word, &[]),
            Tree::List(items) => (items[0].word(), &items[1..]),
        }
    }
}

pub fn parse(text: &str) -> Vec<Tree<'_>> {
    let (mut items, mut outer) = (Vec::new(), Vec::new());
    for piece in text.split_inclusive(['(', ')']) {
        items.extend(piece.trim_end_matches(['(', ')']).split_whitespace().map(Tree::Word));
        if piece.ends_with('(') {
            outer.push(std::mem::take(&mut items));
        } else if piece.ends_with(')') {
            let list = std::mem::replace(&mut items, outer.pop().expect("a `(` before each `)`"));
            items.push(Tree::List(list));
        }
    }
    assert!(outer.is_empty(), "a `(` is not closed: {text}");
    items
}
