//! The small changes that are made to a project, each chosen by a seed.

use std::ops::{Range, RangeInclusive};

use clap::ValueEnum;
use fastrand::Rng;

use crate::tokens;

const RESERVED: &str = "abstype and andalso as case datatype do else end eqtype exception fn fun functor handle if in include \
                        infix infixr let local nonfix of op open orelse raise rec sharing sig signature struct structure then \
                        type val where while with withtype";

const MEMBER_ENDINGS: [&str; 8] = [".sml", ".sig", ".fun", ".mtc", ".mlb", ".cm", ".lex", ".grm"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    /// Drop a token of a source
    Token,
    /// Drop a line of a source
    Line,
    /// Drop a member of a project file
    Member,
    /// Misspell one occurrence of a name
    Name,
    /// Change the type in a value specification
    Specification,
}

pub struct File {
    /// From the project's root.
    pub path: String,
    pub text: String,
}

impl File {
    fn is_project(&self) -> bool {
        self.path.ends_with(".mlb") || self.path.ends_with(".cm")
    }

    /// Nobody edits what ML-Lex and ML-Yacc write.
    fn is_generated(&self) -> bool {
        self.path.contains(".lex.") || self.path.contains(".grm.")
    }

    fn line_at(&self, offset: usize) -> usize {
        self.text[..offset].matches('\n').count() + 1
    }

    /// The whole line that holds an offset, with its end.
    fn line_around(&self, offset: usize) -> Range<usize> {
        let start = self.text[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        start..self.text[offset..].find('\n').map_or(self.text.len(), |newline| offset + newline + 1)
    }

    /// Where a change of this kind can be made.
    fn sites(&self, kind: Kind) -> Vec<Range<usize>> {
        if self.is_generated() || self.is_project() != (kind == Kind::Member) {
            return Vec::new();
        }
        let mut sites =
            if self.is_project() { tokens::of_project(&self.text) } else { tokens::of_source(&self.text) };
        let word = |range: &Range<usize>| &self.text[range.clone()];
        let is_name = |range: &Range<usize>| {
            word(range).starts_with(|first: char| first.is_ascii_alphabetic())
                && !RESERVED.split_whitespace().any(|reserved| reserved == word(range))
        };
        match kind {
            Kind::Token => {}
            Kind::Line => {
                sites.iter_mut().for_each(|site| *site = self.line_around(site.start));
                sites.dedup();
            }
            Kind::Member => {
                sites.retain(|site| MEMBER_ENDINGS.iter().any(|ending| word(site).ends_with(ending)))
            }
            Kind::Name => sites.retain(|site| is_name(site) && site.len() > 1),
            Kind::Specification => {
                let (mut signatures, mut in_value, mut types) = (0, false, Vec::new());
                for (index, site) in sites.iter().enumerate() {
                    let next = sites.get(index + 1).map_or("", word);
                    match word(site) {
                        "sig" => signatures += 1,
                        "end" if signatures > 0 => (signatures, in_value) = (signatures - 1, false),
                        _ if is_name(site) => types.extend((in_value && next != ":").then(|| site.clone())),
                        keyword if keyword.starts_with(char::is_alphabetic) => {
                            in_value = signatures > 0 && keyword == "val"
                        }
                        _ => {}
                    }
                }
                sites = types;
            }
        }
        sites
    }
}

pub struct Change<'p> {
    pub kind: Kind,
    pub file: &'p File,
    /// The file's text after the change.
    pub text: String,
    /// The changed line, in that text. Where a whole line is gone, the nearest ones on each side that are not blank.
    pub lines: RangeInclusive<usize>,
    pub old: &'p str,
    pub new: String,
}

type Site<'p> = (&'p File, Range<usize>);

/// Every place of a project where a change can be made, by kind.
pub struct Sites<'p>(Vec<(Kind, Vec<Site<'p>>)>);

impl<'p> Sites<'p> {
    pub fn of(files: &'p [File], kinds: &[Kind]) -> Self {
        let all = |kind| {
            files.iter().flat_map(|file| file.sites(kind).into_iter().map(move |site| (file, site))).collect()
        };
        let mut sites: Vec<(Kind, Vec<_>)> = kinds.iter().map(|&kind| (kind, all(kind))).collect();
        sites.retain(|sites| !sites.1.is_empty());
        Self(sites)
    }

    /// The kinds take turns, and each place of a kind is as likely as any other. None if there is no place at all.
    pub fn change(&self, seed: u64) -> Option<Change<'p>> {
        let (kind, sites) = &self.0[seed.checked_rem(self.0.len() as u64)? as usize];
        let mut rng = Rng::with_seed(seed);
        let (file, mut range) = sites[rng.u64(..sites.len() as u64) as usize].clone();
        let (old, line) = (&file.text[range.clone()], file.line_around(range.start));
        let new = match kind {
            Kind::Name => misspell(old, &mut rng),
            Kind::Specification if rng.bool() => {
                format!("{old} {}", if rng.bool() { "list" } else { "option" })
            }
            Kind::Specification => if old == "int" { "string" } else { "int" }.to_owned(),
            _ if file.text[line.clone()].trim() == old.trim() => {
                range = line.clone();
                String::new()
            }
            _ => {
                // No gap is left to give the place away, and the tokens on each side stay apart.
                let (before, after) = (&file.text[line.start..range.start], &file.text[range.end..]);
                range.end += if before.is_empty() || before.ends_with([' ', '\t', '(']) {
                    after.len() - after.trim_start_matches(' ').len()
                } else {
                    0
                };
                let joins = !before.ends_with([' ', '\t', '('])
                    && !before.is_empty()
                    && !after.starts_with([' ', '\n', ')', ',']);
                if joins { " " } else { "" }.to_owned()
            }
        };
        let text = [&file.text[..range.start], &new, &file.text[range.end..]].concat();
        let number = file.line_at(range.start);
        let lines = if range == line {
            let blank = |text: &str| text.matches('\n').count();
            let (before, after) = text.split_at(range.start);
            number - blank(&before[before.trim_end().len()..]).min(number - 1)
                ..=number + blank(&after[..after.len() - after.trim_start().len()])
        } else {
            number..=number
        };
        Some(Change { kind: *kind, file, text, lines, old, new })
    }
}

/// Drops, doubles or replaces one letter of a name, or exchanges two.
fn misspell(name: &str, rng: &mut Rng) -> String {
    let letters: Vec<_> = (0..name.len()).filter(|&at| name.as_bytes()[at].is_ascii_alphabetic()).collect();
    loop {
        let (mut bytes, at) = (name.as_bytes().to_vec(), letters[rng.u64(..letters.len() as u64) as usize]);
        match rng.u8(..4) {
            0 => _ = bytes.remove(at),
            1 => bytes.insert(at, bytes[at]),
            2 if letters.contains(&(at + 1)) => bytes.swap(at, at + 1),
            _ => bytes[at] = rng.u8(b'a'..=b'z'),
        }
        if bytes != name.as_bytes() {
            return String::from_utf8_lossy(&bytes).into_owned();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changes(path: &str, text: &str, kind: Kind) -> Vec<(String, RangeInclusive<usize>)> {
        let files = [File { path: path.to_owned(), text: text.to_owned() }];
        let sites = Sites::of(&files, &[kind]);
        let mut all: Vec<_> = (0..200)
            .filter_map(|seed| sites.change(seed))
            .map(|change| (change.text, change.lines))
            .collect();
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all.dedup();
        all
    }

    #[test]
    fn a_dropped_token_leaves_no_trace() {
        let texts: Vec<_> =
            changes("a.sml", "  f (a,b)\n", Kind::Token).into_iter().map(|change| change.0).collect();
        assert_eq!(
            texts,
            ["  (a,b)\n", "  f (,b)\n", "  f (a b)\n", "  f (a,)\n", "  f (a,b\n", "  f a,b)\n"]
        );
    }

    #[test]
    fn a_dropped_line_is_found_by_its_neighbours() {
        let all = changes("a.mlb", "local\n\n  a.sml\n\n\nin end (* b.sml *)\n", Kind::Member);
        assert_eq!(all, [("local\n\n\n\nin end (* b.sml *)\n".to_owned(), 1..=5)]);
    }

    #[test]
    fn only_the_types_of_value_specifications_are_changed() {
        let all = changes(
            "a.sig",
            "signature S = sig type t val f : {a : t} end val x : u = 1",
            Kind::Specification,
        );
        let types: Vec<_> = all.iter().map(|change| change.0.split(['{', '}']).nth(1).unwrap()).collect();
        assert_eq!(types, ["a : int", "a : t list", "a : t option"]);
    }
}
