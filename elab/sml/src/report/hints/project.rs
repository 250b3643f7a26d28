//! Where a project defines a module that is unbound, and why it is out of scope.
//!
//! It goes by the text of the files, since the one that is wanted may not have been elaborated, or even listed.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use signet_common::{Edit, SourceFile, Sources, Span};

use super::listing::{Listing, has_extension, normal};
use super::{Advice, Cause};
use crate::statics::env::Space;
use crate::syntax::{ModuleDeclaration, find_module};

/// How many files that the project does not list may be read for one name, and how large each may be.
const UNLISTED_FILES: usize = 500;
const UNLISTED_SIZE: u64 = 1 << 20;

pub(super) enum Absence {
    Explained {
        advice: Advice,
        note: Option<String>,
        /// What other modules are unbound for as well.
        shared: Option<Cause>,
    },
    /// It is in the same `.cm` file, where order does not matter, so a syntax error must have lost it.
    Broken,
}

/// The place in a project file that leads to a use: the member that has it, or the use itself.
struct Site<'l, 's> {
    listing: &'l Listing<'s>,
    at: usize,
    is_member: bool,
}

impl<'l, 's> Site<'l, 's> {
    fn of(listings: &'l [Listing<'s>], file: &SourceFile, used: Span) -> Option<Self> {
        let own = listings.iter().find(|listing| listing.file.base == file.base).and_then(|listing| {
            let at = listing.words.iter().position(|word| word.span.end >= used.end)?;
            Some(Self { listing, at, is_member: false })
        });
        let member = |listing: &'l Listing<'s>| {
            Some(Self { listing, at: listing.position(&file.path)?, is_member: true })
        };
        own.or_else(|| listings.iter().find_map(member))
    }

    /// Adds a member where this site sees it.
    fn add(&self, member: &str) -> Option<Edit> {
        let listing = self.listing;
        if let Some(is) = listing.export_list_end() {
            return Some(listing.insert_after(is, if self.is_member { self.at } else { is + 1 }, member));
        }
        if self.is_member {
            return Some(listing.insert_before(self.at, member));
        }
        let last_hidden =
            listing.words[..self.at].iter().rposition(|word| word.text == "in")?.checked_sub(1)?;
        Some(listing.insert_after(last_hidden, last_hidden, member))
    }
}

fn show(path: &Path) -> String {
    format!("`{}`", path.display())
}

fn explained(advice: Advice, shared: Option<Cause>) -> Option<Absence> {
    Some(Absence::Explained { advice, note: None, shared })
}

pub(super) fn absence(sources: &Sources, (space, name): (Space, &str), used: Span) -> Option<Absence> {
    let (user, keyword) = (sources.file(sources.file_at(used.start)?), space.keyword());
    let listings: Vec<_> = sources.files().iter().filter_map(Listing::of).collect();
    let others = sources
        .files()
        .iter()
        .filter(|file| file.base != user.base && !has_extension(&file.path, &["mlb", "cm"]));
    let mut definitions: Vec<_> =
        others.filter_map(|file| Some((file, find_module(&file.text, keyword, name)?))).collect();
    definitions.sort_by_key(|definition| definition.1.local.is_some());
    let module = format!("{keyword} {name}");
    let Some(site) = Site::of(&listings, user, used) else {
        let (file, declaration) = definitions
            .iter()
            .find(|definition| definition.0.base > user.base || definition.1.local.is_some())?;
        let advice = in_local(file, declaration).unwrap_or_else(|| {
            Advice::new(
                format!("files are read in order; name {} before {}", show(&file.path), show(&user.path)),
                [],
            )
        });
        let order = declaration.local.is_none().then(|| Cause::Demand(span_in(file, 0, 0), String::new()));
        return explained(defined(advice, file, declaration, name), order);
    };
    let is_sibling = |definition: &&(&SourceFile, _)| site.listing.position(&definition.0.path).is_some();
    let is_public = |definition: &&(&SourceFile, ModuleDeclaration)| definition.1.local.is_none();
    let search = |is_near| {
        unlisted(
            sources,
            &listings,
            &site,
            is_near,
            &|text| find_module(text, keyword, name).filter(|declaration| declaration.local.is_none()),
            name,
        )
    };
    let sibling = definitions.iter().filter(is_public).find(is_sibling);
    if let Some(absence) = sibling.is_none().then(|| search(true)).flatten() {
        return Some(absence);
    }
    // Of several libraries that define it, one that is imported here is the likeliest.
    let owner = |file: &SourceFile| listings.iter().find(|listing| listing.position(&file.path).is_some());
    let is_imported = |definition: &&(&SourceFile, _)| {
        owner(definition.0).is_some_and(|owner| site.listing.position(&owner.file.path).is_some())
    };
    let chosen =
        sibling.or_else(|| definitions.iter().filter(is_public).find(is_imported)).or(definitions.first());
    let Some((file, declaration)) = chosen else { return search(false) };
    let (advice, shared) = match in_local(file, declaration) {
        Some(advice) => (advice, None),
        None if sibling.is_some() && !site.listing.is_mlb() => return Some(Absence::Broken),
        None if sibling.is_some() => listed(&site, site.listing.position(&file.path)?, &module)?,
        None => imported(&site, owner(file)?, file, &module)?,
    };
    explained(defined(advice, file, declaration, name), shared)
}

/// A file that the project does not list, and that declares a `structure` which has `component`, unlike the one in scope.
pub(super) fn shadower(sources: &Sources, structure: &str, component: &str, used: Span) -> Option<Absence> {
    let listings: Vec<_> = sources.files().iter().filter_map(Listing::of).collect();
    let site = Site::of(&listings, sources.file(sources.file_at(used.start)?), used)?;
    let has_component = |text: &str| {
        text.split(|next: char| !next.is_alphanumeric() && next != '_').any(|word| word == component)
    };
    let find = |text: &str| {
        find_module(text, "structure", structure).filter(|found| found.local.is_none() && has_component(text))
    };
    unlisted(sources, &listings, &site, true, &find, structure)
}

fn span_in(file: &SourceFile, start: usize, length: usize) -> Span {
    Span { start: file.base + start as u32, end: file.base + (start + length) as u32 }
}

fn defined(mut advice: Advice, file: &SourceFile, declaration: &ModuleDeclaration, name: &str) -> Advice {
    let caption = format!("`{name}` is defined here, in {}", show(&file.path));
    advice.labels.insert(0, (span_in(file, declaration.name, name.len()), caption));
    advice
}

fn in_local(file: &SourceFile, declaration: &ModuleDeclaration) -> Option<Advice> {
    let advice = Advice::new("to use it in another file, declare it after the `in`", []);
    Some(advice.label(span_in(file, declaration.local?, "local".len()), "this `local` hides it"))
}

/// The member or import at `at` of the user's own `.mlb` file has the module, and is out of sight.
fn listed(site: &Site<'_, '_>, at: usize, module: &str) -> Option<(Advice, Option<Cause>)> {
    let (listing, word) = (site.listing, site.listing.words[at]);
    let mut hiding = listing.hiding(at);
    hiding.retain(|local| !(local.start..local.end).contains(&site.at));
    if at > site.at {
        let between = &listing.words[site.at..at];
        let is_plain = between.iter().all(|word| !["local", "in", "end", "bas", "ann"].contains(&word.text));
        let edits = site.add(word.text).filter(|_| is_plain).map(|added| [added, listing.remove(at)]);
        let message = format!("a file sees only those listed before it; move `{}` up", word.text);
        let advice =
            Advice::new(message, edits.into_iter().flatten()).label(word.span, "it is listed here, too late");
        let advice = advice.label(listing.words[site.at].span, "the use comes first");
        return Some((advice, Some(Cause::Demand(word.span, String::new()))));
    }
    Some((export(listing, &hiding, module)?, None))
}

/// Adds a module to what these `local`s let out.
fn export(listing: &Listing<'_>, hiding: &[super::listing::Local], module: &str) -> Option<Advice> {
    let innermost = hiding.first()?;
    let edits = hiding.iter().map(|local| listing.insert_after(local.middle, local.middle + 1, module));
    let advice = Advice::new(format!("to export it, add `{module}` after the `in`"), edits);
    let caption = format!("this `local` of {} hides it", show(&listing.file.path));
    Some(
        advice
            .label(listing.words[innermost.start].span, caption)
            .label(listing.words[innermost.middle].span, "only what follows is exported"),
    )
}

/// The module is in `file`, a member of the project file `owner`, which is not the user's.
fn imported(
    site: &Site<'_, '_>,
    owner: &Listing<'_>,
    file: &SourceFile,
    module: &str,
) -> Option<(Advice, Option<Cause>)> {
    let (name, path) = (show(&owner.file.path), &owner.file.path);
    let exports = |from: usize, to: usize| {
        owner.words[from..to].windows(2).any(|pair| module.split(' ').eq(pair.iter().map(|word| word.text)))
    };
    let withheld = match owner.export_list_end() {
        Some(is)
            if is > 1
                && !exports(0, is)
                && owner.words[..is].iter().all(|word| !word.text.starts_with("source")) =>
        {
            let advice = Advice::new(
                format!("add `{module}` to the exports of {name}"),
                [owner.insert_after(is - 1, is.saturating_sub(2), module)],
            );
            Some(advice.label(owner.words[is].span, "the export list that ends here does not have it"))
        }
        Some(_) => None,
        None => {
            let mut hiding = owner.hiding(owner.position(&file.path)?);
            hiding.retain(|local| !exports(local.middle, local.end));
            export(owner, &hiding, module)
        }
    };
    match (site.listing.position(path), withheld) {
        (Some(_), Some(advice)) => Some((advice, None)),
        (Some(at), None) => listed(site, at, module).filter(|_| site.listing.is_mlb()),
        (None, Some(mut advice)) => {
            advice.message += &format!(", and import {name}");
            advice.edits.clear();
            Some((advice, None))
        }
        // An import of the project file that imports this one would be a cycle.
        (None, None) if owner.position(&site.listing.file.path).is_some() => {
            let message = format!(
                "{} is checked alone, and sees nothing of {name}, which imports it",
                show(&site.listing.file.path)
            );
            Some((Advice::new(message, []), None))
        }
        (None, None) => {
            let message = format!("{} does not import {name}; add it", show(&site.listing.file.path));
            let edit = site.listing.path_to(path).and_then(|member| site.add(&member));
            let whole = span_in(site.listing.file, 0, 0);
            Some((Advice::new(message, edit), Some(Cause::Demand(whole, name))))
        }
    }
}

/// Searches the folders of the members, those of the user's project file or else all, for a file that is not one.
fn unlisted(
    sources: &Sources,
    listings: &[Listing<'_>],
    site: &Site<'_, '_>,
    is_near: bool,
    find: &dyn Fn(&str) -> Option<ModuleDeclaration>,
    name: &str,
) -> Option<Absence> {
    let known: FxHashSet<_> = sources.files().iter().map(|file| normal(&file.path)).collect();
    let is_searched = |file: &&SourceFile| {
        !is_near
            || file.base == site.listing.file.base
            || site.listing.position(&file.path).is_some() && !has_extension(&file.path, &["mlb", "cm"])
    };
    let mut folders: Vec<_> = sources
        .files()
        .iter()
        .filter(is_searched)
        .filter_map(|file| file.path.parent())
        .map(normal)
        .collect();
    folders.sort();
    folders.dedup();
    let mut paths: Vec<PathBuf> = Vec::new();
    for folder in &folders {
        let entries = std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        let is_small = |entry: &std::fs::DirEntry| {
            entry.metadata().is_ok_and(|file| file.is_file() && file.len() <= UNLISTED_SIZE)
        };
        paths.extend(entries.filter(is_small).map(|entry| folder.join(entry.file_name())));
    }
    paths.retain(|path| has_extension(path, &["sml", "sig", "fun", "mtc"]) && !known.contains(path));
    paths.sort();
    let (path, line) = paths.into_iter().take(UNLISTED_FILES).find_map(|path| {
        let text = String::from_utf8_lossy(&std::fs::read(&path).ok()?).into_owned();
        let line = text[..find(&text)?.name].matches('\n').count() + 1;
        Some((path, line))
    })?;
    let has_neighbour = |listing: &&Listing<'_>| path.parent() == Some(&normal(listing.folder()));
    let owner = listings.iter().find(has_neighbour).filter(|_| !is_near).unwrap_or(site.listing);
    let edit = owner.path_to(&path).filter(|_| is_near).and_then(|member| site.add(&member));
    Some(Absence::Explained {
        advice: Advice::new(format!("add {} to {}", show(&path), show(&owner.file.path)), edit),
        note: Some(format!(
            "`{name}` is defined at {}:{line}, a file that the project does not list",
            path.display()
        )),
        shared: Some(Cause::Demand(Span::NONE, show(&path))),
    })
}
