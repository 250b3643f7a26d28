//! Sources that load others, as they would at the prompt of Poly/ML or SML/NJ.
//!
//! A compiler takes a script one group of declarations at a time, up to a `;`. It compiles the group and then runs
//! it, which loads the files. So parsing pauses after a group that may load, [`evaluate`] finds its files, and they
//! are read before parsing goes on, as they may declare fixities.

mod evaluate;
mod folders;
mod make;
mod mentions;
mod patterns;
mod primitives;
mod rewrite;
mod values;

use std::path::{Path, PathBuf};

use signet_common::{Diagnostic, FileId, Span, Symbols, similar_file};

use self::evaluate::{Effects, Evaluator, Load, LoadKind, Names, Reason};
use self::folders::Folders;
use self::make::{Made, Target};
use self::mentions::Phrase;
use self::values::{Env, Value};
use super::annotations::Settings;
use super::generators::Generator;
use super::loader::{Loader, Scope};
use super::paths::{self, FileKind};
use super::text::{Read, quote, quote_path};
use super::{BasDec, Dialect, Library, Loaded, Source, codes};
use crate::syntax::ast::{Dec, Program};
use crate::syntax::{Fixities, Pause};

/// The least that reading a file again counts for, in bytes.
const LEAST_COST: u64 = 1024;
/// The steps of evaluation that a declaration gets for each of its bytes, and those that all share beyond that.
const FUEL_PER_BYTE: usize = 4;
const SHARED_FUEL: usize = 2_000_000;
/// A declaration that may load gets half of what is left to share, and at least this.
const LEAST_SHARE: usize = 2_000;
/// Any other gets one part in this many, of what is left of the first half.
const SMALL_SHARE: usize = 64;

/// What the scripts of a run have done so far.
#[derive(Default)]
pub struct Scripts<'a> {
    env: Env<'a>,
    names: Names,
    /// Declarations that load nothing. They are evaluated only if a later one may.
    waiting: Vec<&'a Dec<'a>>,
    shared_fuel_spent: usize,
    folders: Folders,
    made: Made,
    /// How many bytes `use` has led to. Files that each use the next twice would otherwise take exponential time.
    bytes: u64,
}

struct Reader<'r, 'l, 's, 'd, 'a> {
    loader: &'l mut Loader<'s, 'd, 'a>,
    state: &'r mut Scripts<'a>,
    settings: Settings,
    fixities: &'r mut Fixities,
}

impl<'a> Loader<'_, '_, 'a> {
    /// Adds to `decs` a source that no project file lists, with the sources that it loads.
    pub fn script(
        &mut self,
        file: FileId,
        settings: Settings,
        fixities: &mut Fixities,
        decs: &mut Vec<BasDec<'a>>,
    ) {
        let path = self.path(file);
        let is_bind_file = path.file_stem().is_some_and(|stem| stem == make::BIND_FILE);
        let search =
            path.parent().filter(|_| is_bind_file).and_then(Target::named).map(|target| target.search);
        let mut state = std::mem::take(&mut self.scripts);
        Reader { loader: self, state: &mut state, settings, fixities }.read(
            file,
            &search.unwrap_or_default(),
            decs,
        );
        self.scripts = state;
    }
}

/// Whether a declaration names something that might be one of the library's ways to load.
fn names_loader(dec: &Dec<'_>, symbols: &Symbols) -> bool {
    mentions::search(Phrase::Dec(dec), &|id, _| primitives::is_loader(symbols.text(id.last.name))).0.is_some()
}

impl<'a> Reader<'_, '_, '_, '_, 'a> {
    /// `search` has the folders of `PolyML.make`, if that is what reads the file.
    fn read(&mut self, file: FileId, search: &[PathBuf], decs: &mut Vec<BasDec<'a>>) {
        let path = self.loader.path(file).to_owned();
        let real = path.canonicalize().ok();
        self.state.made.files.extend(real.clone());
        self.state.folders.open.push((path, real));
        let mut next = Some(0);
        while let Some(start) = next {
            // Once the script has a function that loads, any name may be that function's. Under
            // `PolyML.make`, any module may need a file.
            let is_plain = self.state.names.loading.is_empty() && search.is_empty();
            let pauses: Pause = if is_plain { names_loader } else { |_, _| true };
            let Some((source, rest)) =
                self.loader.source_from(file, start, pauses, self.settings, self.fixities)
            else {
                decs.push(BasDec::Error);
                break;
            };
            if !search.is_empty() {
                make::dependencies(self, source.program, search, decs);
            }
            self.part(Source { is_script: true, ..source }, pauses, decs);
            next = rest;
        }
        if self.state.folders.open.len() > 1 {
            self.catch_up();
        }
        self.state.folders.open.pop();
    }

    /// A part of a file, of which only the last group may load.
    fn part(&mut self, source: Source<'a>, pauses: Pause, decs: &mut Vec<BasDec<'a>>) {
        let (arena, groups) = (self.loader.arena, source.program.groups);
        let may_load = |group: &[Dec<'a>]| group.iter().any(|dec| pauses(dec, &self.loader.session.symbols));
        let (earlier, last) = match groups.split_last() {
            Some((last, earlier)) if may_load(last) => (earlier, *last),
            _ => (groups, &[][..]),
        };
        let with_groups = |groups| &*arena.alloc(Source { program: Program { groups }, ..source });
        decs.push(BasDec::Source(with_groups(earlier)));
        self.state.waiting.extend(earlier.iter().copied().flatten());
        if last.is_empty() {
            return;
        }
        self.catch_up();
        let (kept, loaded) = self.group(last);
        if kept.is_empty() {
            decs.extend(loaded.iter().flat_map(|loaded| loaded.decs));
        } else {
            let group = with_groups(arena.alloc([&*arena.alloc_slice_copy(&kept)]));
            decs.push(match loaded[..] {
                [] => BasDec::Source(group),
                _ => BasDec::Group(group, arena.alloc_slice_copy(&loaded)),
            });
        }
    }

    /// Gives the declarations that stay in a group, and what it loads.
    fn group(&mut self, group: &'a [Dec<'a>]) -> (Vec<Dec<'a>>, Vec<Loaded<'a>>) {
        let (arena, before) = (self.loader.arena, self.state.env);
        let (mut kept, mut calls) = (Vec::new(), Vec::new());
        for dec in group {
            let env = self.state.env;
            let (Effects { loads, missed, has_others }, value) = self.evaluate(dec);
            missed.inspect(|&(span, reason)| self.warn(span, reason));
            let symbols = &mut self.loader.session.symbols;
            let is_bound = |key| self.state.names.bound.contains(&key) && env.find(key).0.is_some();
            // A call that does more than load stays, so that a run stops at it and prints nothing out of order.
            if loads.is_empty() || has_others {
                kept.push(*dec);
            } else if !rewrite::is_plain(dec, is_bound, symbols) {
                kept.push(rewrite::suspended(arena, symbols, dec, value).unwrap_or(*dec));
            }
            calls.extend(loads.into_iter().map(|load| (kept.len(), load)));
        }
        // The files see nothing of the group, and its names hide theirs.
        let own = std::mem::replace(&mut self.state.env, before).since(before);
        let (last_folder, mut loaded) = (self.state.folders.current.clone(), Vec::new());
        let moves_on = calls.last().is_some_and(|call| call.1.folder != last_folder);
        for (position, load) in calls {
            let mut decs = Vec::new();
            self.state.folders.current.clone_from(&load.folder);
            let result = self.load(&load, &mut decs);
            decs.extend(self.loader.report(result).is_none().then_some(BasDec::Error));
            loaded.push(Loaded { position, decs: arena.alloc_slice_copy(&decs) });
        }
        if moves_on {
            self.state.folders.current = last_folder;
        }
        self.state.env =
            own.into_iter().fold(self.state.env, |env, (key, value)| env.with(arena, key, value));
        (kept, loaded)
    }

    fn catch_up(&mut self) {
        for dec in std::mem::take(&mut self.state.waiting) {
            self.evaluate(dec);
        }
    }

    fn evaluate(&mut self, dec: &'a Dec<'a>) -> (Effects<'a>, Value<'a>) {
        let Scripts { env, names, folders, shared_fuel_spent, .. } = self.state;
        let mut evaluator = Evaluator {
            arena: self.loader.arena,
            symbols: &mut self.loader.session.symbols,
            options: self.loader.options,
            folders,
            names,
            effects: Effects::default(),
            fuel: 0,
            depth: 0,
            handlers: 0,
            dec: dec.span,
            call: dec.span,
        };
        let share = match evaluator.loader_in(Phrase::Dec(dec), *env) {
            Some(_) => LEAST_SHARE.max(SHARED_FUEL.saturating_sub(*shared_fuel_spent) / 2),
            None => (SHARED_FUEL / 2).saturating_sub(*shared_fuel_spent) / SMALL_SHARE,
        };
        evaluator.fuel = share + FUEL_PER_BYTE * (dec.span.end - dec.span.start) as usize;
        let value;
        (*env, value) = evaluator.top_level(dec, *env);
        *shared_fuel_spent += share.saturating_sub(evaluator.fuel);
        (evaluator.effects, value)
    }

    fn warn(&mut self, span: Span, reason: Reason) {
        let note = match reason {
            Reason::UnknownName => "the name of the file is known only when the script runs",
            Reason::UnknownCondition => "whether it is called is known only when the script runs",
            Reason::UnknownCaller => "it goes to code that signet does not follow",
            Reason::TooLong => "the declaration takes too many steps to follow",
            Reason::Absent => "the file is not there, and the script may expect that",
        };
        let warning =
            Diagnostic::new(crate::codes::NOT_FOLLOWED, span, "what this loads is not checked").note(note);
        self.loader
            .session
            .diagnostics
            .push(warning.help("to check the files, name them on the command line, in order"));
    }

    fn load(&mut self, load: &Load<'a>, decs: &mut Vec<BasDec<'a>>) -> Read<()> {
        let &Load { kind, name, span, .. } = load;
        let candidates = self.state.folders.candidates(name);
        match kind {
            LoadKind::Use => {
                // Poly/ML also tries these extensions.
                let named = |end| self.state.folders.candidates(&format!("{name}{end}"));
                let all = ["", ".ML", ".sml", ".sig"].map(named);
                let mut paths =
                    (0..candidates.len()).flat_map(|index| all.iter().map(move |paths| &paths[index]));
                if let Some(path) = paths
                    .find(|path| path.is_file())
                    .or_else(|| candidates.iter().find(|path| has_generator(path)))
                {
                    return self.source(path, &[], span, decs);
                }
            }
            LoadKind::PolyMake => {
                if let Some(target) = candidates.iter().find_map(|path| Target::named(path)) {
                    self.make(&target, span, decs);
                    return Ok(());
                }
            }
            // Elsewhere `CM` is unbound, or this is the draft that finds the script's compiler.
            LoadKind::CmMake if self.settings.dialect != Dialect::Smlnj => return Ok(()),
            LoadKind::CmMake => {
                let path = anchored(self.loader, name)
                    .or_else(|| candidates.iter().find(|path| path.is_file()).cloned());
                if let Some(path) = path {
                    let file = self.loader.read_member(&path, FileKind::Cm, span)?;
                    decs.push(self.loader.include(
                        file,
                        FileKind::Cm,
                        span,
                        self.settings,
                        &mut Scope::default(),
                    ));
                    return Ok(());
                } else if let Some(library) = Library::of_cm(name) {
                    decs.push(BasDec::Library(library));
                    return Ok(());
                }
            }
        }
        if !load.may_be_absent {
            return Err(missing(name, &candidates, span));
        }
        self.warn(span, Reason::Absent);
        Ok(())
    }

    fn make(&mut self, target: &Target, span: Span, decs: &mut Vec<BasDec<'a>>) {
        if target.file.canonicalize().is_ok_and(|real| self.state.made.files.insert(real)) {
            let result = self.source(&target.file, &target.search, span, decs);
            decs.extend(self.loader.report(result).is_none().then_some(BasDec::Error));
        }
    }

    fn source(
        &mut self,
        path: &Path,
        search: &[PathBuf],
        span: Span,
        decs: &mut Vec<BasDec<'a>>,
    ) -> Read<()> {
        let real = path.canonicalize().ok();
        if real.is_some() && self.state.folders.open.iter().any(|open| open.1 == real) {
            let message = format!("{} uses itself, here or through other files", quote_path(path));
            return Err(Box::new(Diagnostic::new(codes::CYCLE, span, message)));
        }
        let Some(file) = self.loader.read_source(path, span)? else {
            decs.push(BasDec::Error);
            return Ok(());
        };
        let (sources, before) = (&self.loader.session.sources, self.state.bytes);
        self.state.bytes += LEAST_COST.max(sources.file(file).text.len() as u64);
        if before > sources.max_file_size {
            let limit = sources.max_file_size;
            let message = format!(
                "the files that `use` loads pass the limit of {limit} bytes, which --max-file-size raises"
            );
            return Err(Box::new(Diagnostic::new(codes::TOO_LARGE, span, message)));
        }
        self.loader.enter(span)?;
        self.read(file, search, decs);
        self.loader.leave();
        Ok(())
    }
}

/// Whether `path` is the output of a generator whose input is there.
fn has_generator(path: &Path) -> bool {
    let input = path.with_extension("");
    Generator::of(&input).is_some() && input.is_file()
}

/// The file that `$anchor/rest` or `$/file` names, if the user has defined the anchor.
fn anchored(loader: &Loader<'_, '_, '_>, name: &str) -> Option<PathBuf> {
    let (anchor, rest) = name.strip_prefix('$')?.split_once('/')?;
    let anchor = if anchor.is_empty() { rest.split('/').next()? } else { anchor };
    paths::given(loader.options, anchor).map(|folder| paths::resolve(folder, rest))
}

fn missing(name: &str, candidates: &[PathBuf], span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::new(
        codes::UNREADABLE,
        span,
        format!("cannot load {}: there is no such file", quote(name)),
    );
    let similar = candidates.iter().find_map(|path| similar_file(path)).map(|similar| similar.help());
    let help = "correct the name, or run signet in the folder that the script is meant to be run in";
    Box::new(error.help(similar.as_deref().unwrap_or(help).to_owned()))
}
