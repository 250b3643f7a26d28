//! What the printers of all sorts of phrase share: tokens, variables, parentheses and abbreviations.

use std::borrow::Cow;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_certs::Certificate;
use signet_certs::text::printable;
use signet_kernel::semantic::{Class, Env};
use signet_kernel::syntax::{Label, Sig, Spec, Step, StepId, Symbol, VarId};

use crate::Extent;
use crate::layout::{Sort, Stream, Token, Variable};
use crate::sharing::Place;
use crate::values::Extra;

/// How tightly a phrase binds, or must bind to stand somewhere without parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    /// It reaches as far right as it can, and would take in a following arm.
    Open,
    Infix,
    Applied,
    Atom,
}

pub(crate) struct Printer<'c> {
    pub certificate: &'c Certificate<'c>,
    pub arena: &'c Bump,
    pub stream: Stream<'c>,
    /// Empty when one phrase is printed alone.
    places: Vec<Place>,
    /// The variable of the stream that stands for a variable's latest binder, or for an abbreviation.
    variables: FxHashMap<StepId, usize>,
    abbreviations: usize,
    /// The signatures to show by name, if they are met as semantic values.
    pub named: Option<&'c FxHashMap<Class<'c>, StepId>>,
    extras: Vec<Extra<'c>>,
    /// The arguments of the variables in the closure that is being printed.
    env: Env<'c>,
    depth: u32,
    pub parts: usize,
}

impl<'c> Printer<'c> {
    pub fn new(certificate: &'c Certificate<'c>, arena: &'c Bump, places: Vec<Place>, depth: u32) -> Self {
        let (stream, variables, named, extras, env) = Default::default();
        Self {
            certificate,
            arena,
            stream,
            places,
            variables,
            abbreviations: 0,
            named,
            extras,
            env,
            depth,
            parts: usize::MAX,
        }
    }

    /// A group with limits of its own.
    pub fn within(&mut self, extent: Extent, contents: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        (self.depth, self.parts) = (extent.depth, extent.parts);
        self.group(0, contents)
    }

    pub fn extra(&mut self, extra: Extra<'c>) -> StepId {
        self.extras.push(extra);
        StepId((self.certificate.steps.len() + self.extras.len() - 1) as u32)
    }

    fn entry(&self, id: StepId) -> Extra<'c> {
        let steps = &self.certificate.steps;
        steps.get(id.index()).map_or_else(|| self.extras[id.index() - steps.len()], |&step| Extra::Step(step))
    }

    /// The step, unless it is a semantic value that has not been read back.
    pub fn step(&self, id: StepId) -> Option<Step<'c>> {
        if let Extra::Step(step) = self.entry(id) { Some(step) } else { None }
    }

    /// The step, if it is written out where it is used.
    pub fn inline(&self, id: StepId) -> Option<Step<'c>> {
        self.places.get(id.index()).is_none_or(|&place| place == Place::Inline).then(|| self.step(id))?
    }

    pub fn token(&mut self, token: Token<'c>) -> &mut Self {
        self.stream.tokens.push(token);
        self
    }

    pub fn text(&mut self, text: impl Into<Cow<'c, str>>) -> &mut Self {
        self.token(Token::Text(text.into()))
    }

    /// A space, or a new line if the group does not fit.
    pub fn space(&mut self) -> &mut Self {
        self.token(Token::Break(" "))
    }

    /// A space, or a new line if the next item does not fit.
    pub fn fill(&mut self) -> &mut Self {
        self.token(Token::Fill(" "))
    }

    pub fn group(&mut self, indent: usize, contents: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        contents(self.token(Token::Begin(indent))).token(Token::End)
    }

    /// Items with `between` after each but the last. They stop early if no parts are left to show.
    pub fn separated<T: Copy>(
        &mut self,
        items: &[T],
        between: impl Fn(&mut Self) -> &mut Self,
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (at, &each) in items.iter().enumerate() {
            if at > 0 {
                between(self);
            }
            if self.parts == 0 {
                return self.text("…");
            }
            self.parts -= 1;
            item(self, each);
        }
        self
    }

    /// Items between brackets, with commas.
    pub fn bracketed<T: Copy>(
        &mut self,
        [open, close]: [&'static str; 2],
        items: &[T],
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.group(2, |p| p.text(open).separated(items, |p| p.text(",").fill(), item).text(close))
    }

    /// `label SIGN item` for each field.
    pub fn fields<T: Copy>(
        &mut self,
        brackets: [&'static str; 2],
        sign: &'static str,
        fields: &[(Label, T)],
        id: impl Fn(T) -> StepId,
    ) -> &mut Self {
        self.bracketed(brackets, fields, |p, (label, each)| p.label(label).text(sign).any(id(each)))
    }

    /// Indented items, one under another. Up to `few` may stay on the line.
    pub fn block<T: Copy>(
        &mut self,
        few: usize,
        items: &[T],
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        let between = || if items.len() <= few { Token::Break(" ") } else { Token::Line };
        if !items.is_empty() {
            self.token(Token::Indent(2)).token(between()).separated(items, |p| p.token(between()), item);
            self.token(Token::Indent(-2));
        }
        self
    }

    pub fn name(&mut self, name: Symbol) -> &mut Self {
        self.text(printable(self.certificate.name(name)))
    }

    pub fn label(&mut self, label: Label) -> &mut Self {
        self.text(self.certificate.label(label))
    }

    pub fn path(&mut self, path: &[Label]) -> &mut Self {
        self.separated(path, |p| p.text("."), Self::label)
    }

    fn introduce(&mut self, id: StepId, name: Cow<'c, str>, sort: Sort) -> &mut Self {
        let index = self.stream.variables.len();
        self.variables.insert(id, index);
        self.stream.variables.push(Variable { name, sort, last: 0 });
        self.mention(index)
    }

    fn mention(&mut self, index: usize) -> &mut Self {
        self.stream.variables[index].last = self.stream.tokens.len();
        self.token(Token::Variable(index))
    }

    fn variable_name(&self, id: StepId) -> Cow<'c, str> {
        let name = match self.step(id) {
            Some(Step::Var(name)) => self.certificate.name(name),
            Some(Step::Assume(assumption)) => self.certificate.name(assumption.name),
            _ => "",
        };
        printable(if name.is_empty() { "_" } else { name })
    }

    /// A parameter. It is a new variable each time that its binder is printed.
    pub fn parameter(&mut self, var: VarId, sort: Sort) -> &mut Self {
        self.introduce(var.0, self.variable_name(var.0), sort)
    }

    /// A variable that is declared or used here.
    pub fn variable(&mut self, var: VarId, sort: Sort) -> &mut Self {
        self.token(Token::Enter(var.0));
        match self.variables.get(&var.0) {
            Some(&index) => self.mention(index),
            None => self.parameter(var, sort),
        };
        self.token(Token::Leave)
    }

    fn abbreviate(&mut self, id: StepId) -> &mut Self {
        if let Some(Step::Sig(Sig::Named(name, _))) = self.step(id) {
            return self.introduce(id, printable(self.certificate.name(name)), Sort::Static);
        }
        self.abbreviations += 1;
        self.introduce(id, format!("%{}", self.abbreviations).into(), Sort::Static)
    }

    /// A kind, constructor or signature that needs no parentheses.
    pub fn any(&mut self, id: StepId) -> &mut Self {
        self.show(id, Level::Open, Sort::Static)
    }

    /// A step, in parentheses unless it binds as tightly as `level`. `sort` is for a variable not seen before.
    pub fn show(&mut self, id: StepId, level: Level, sort: Sort) -> &mut Self {
        let step = match self.resolve(id) {
            Ok(Step::Var(_) | Step::Assume(_)) => return self.variable(VarId(id), sort),
            Ok(step) => step,
            Err((id, env)) => {
                let outer = std::mem::replace(&mut self.env, env);
                self.show(id, level, sort).env = outer;
                return self;
            }
        };
        if let (Step::Sig(Sig::Named(name, _)), true) = (step, self.places.is_empty()) {
            return self.name(name);
        }
        if self.depth == 0 || self.parts == 0 {
            return self.text("…");
        }
        (self.depth, self.parts) = (self.depth - 1, self.parts - 1);
        self.token(Token::Enter(id));
        match (self.inline(id), self.variables.get(&id)) {
            (Some(_), _) if level_of(step) >= level => self.contents(step),
            (Some(_), _) => self.text("(").contents(step).text(")"),
            (None, Some(&index)) => self.mention(index),
            (None, None) => self.text("(").abbreviate(id).text(" as ").contents(step).text(")"),
        };
        self.depth += 1;
        self.token(Token::Leave)
    }

    /// The step to print, or another to print in its place, with the environment for that.
    fn resolve(&mut self, id: StepId) -> Result<Step<'c>, (StepId, Env<'c>)> {
        match self.entry(id) {
            Extra::Step(step @ Step::Var(_)) => {
                let binding = std::iter::successors(self.env, |binding| binding.outer)
                    .find(|binding| binding.var.0 == id);
                binding.map_or(Ok(step), |binding| Err((self.read_value(binding.value), None)))
            }
            Extra::Step(step) => Ok(step),
            Extra::Value(value) => Err((self.read_value(value), None)),
            Extra::Class(class) => Err((self.read_class(class), None)),
            Extra::Under(id, env) => Err((id, env)),
        }
    }

    fn contents(&mut self, step: Step<'c>) -> &mut Self {
        match step {
            Step::Var(name) => self.name(name),
            Step::Kind(kind) => self.kind(kind),
            Step::Con(con) => self.con(con),
            Step::Sig(sig) => self.sig(sig),
            Step::Term(term) => self.term(term),
            Step::Pat(pat) => self.pat(pat),
            Step::Mod(module) => self.module(module),
            Step::Dec(dec) => self.dec(dec),
            Step::Assume(assumption) => self.name(assumption.name),
            Step::Declare(dec) => self.any(dec.0),
            Step::Claim(exports, sig) => self
                .group(0, |p| p.text("claim ").module_at(exports, Level::Open).space().text(": ").any(sig.0)),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    /// Prints the assumptions, definitions and declarations, in the order of their steps.
    pub fn program(&mut self) {
        for (step, id) in self.certificate.steps.iter().zip((0..).map(StepId)) {
            let definition = self.places[id.index()] == Place::TopLevel;
            if !definition && !matches!(step, Step::Assume(_) | Step::Declare(_) | Step::Claim(..)) {
                continue;
            }
            self.token(Token::Enter(id));
            match *step {
                Step::Assume(assumption) => {
                    let sort = match assumption.spec {
                        Spec::Con(_) => Sort::Static,
                        Spec::Val(_) => Sort::Value,
                        Spec::Mod(_) => Sort::Module,
                    };
                    self.text("assume ").name(assumption.library).text(" ");
                    self.spec(|p| p.parameter(VarId(id), sort), assumption.spec)
                }
                Step::Sig(_) => self.text("signature ").abbreviate(id).text(" = ").contents(*step),
                Step::Kind(_) => self.text("kind ").abbreviate(id).text(" = ").contents(*step),
                Step::Con(_) => self.text("abbreviation ").abbreviate(id).text(" = ").contents(*step),
                _ => self.contents(*step),
            };
            self.token(Token::Leave).token(Token::Line);
        }
    }
}

/// Whether the labels are 1, 2, and so on, and there are at least two.
pub(crate) fn is_tuple<T>(fields: &[(Label, T)]) -> bool {
    fields.len() > 1 && fields.iter().zip(1..).all(|(field, index)| field.0 == Label::Index(index))
}

fn level_of(step: Step) -> Level {
    match step {
        Step::Kind(kind) => crate::types::kind_level(kind),
        Step::Con(con) => crate::types::con_level(con),
        Step::Term(term) => crate::terms::term_level(term),
        Step::Pat(pat) => crate::terms::pat_level(pat),
        Step::Sig(sig) => crate::modules::sig_level(sig),
        Step::Mod(module) => crate::modules::module_level(module),
        Step::Var(_) | Step::Assume(_) | Step::Dec(_) | Step::Declare(_) | Step::Claim(..) => Level::Atom,
        _ => unreachable!("a form of a later kernel"),
    }
}
