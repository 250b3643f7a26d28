//! What the printers of all sorts of phrase share: tokens, variables, parentheses and abbreviations.

use std::borrow::Cow;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use signet_certs::Certificate;
use signet_kernel::semantic::{Class, Env};
use signet_kernel::syntax::{Label, Pat, Sig, Spec, Step, StepId, Term, VarId};

use crate::Extent;
use crate::layout::{Stream, Token};
use crate::lexicon::{self, Role};
use crate::names::{Sort, Variable};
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
        let (variables, named, extras, env) = Default::default();
        let stream = Stream { is_excerpt: places.is_empty(), ..Stream::default() };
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
        (role, sign): (Role, &'static str),
        fields: &[(Label, T)],
        id: impl Fn(T) -> StepId,
    ) -> &mut Self {
        self.bracketed(brackets, fields, |p, (label, each)| p.label(label, role).text(sign).any(id(each)))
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

    fn spelt(&mut self, label: Label, role: Role, after_dot: bool) -> &mut Self {
        let certificate = self.certificate;
        self.token(Token::Label(lexicon::label(label, role, after_dot, |name| certificate.name(name))))
    }

    pub fn label(&mut self, label: Label, role: Role) -> &mut Self {
        self.spelt(label, role, false)
    }

    /// `.label`.
    pub fn dot(&mut self, label: Label, role: Role) -> &mut Self {
        self.text(".").spelt(label, role, true)
    }

    pub fn path(&mut self, path: &[Label]) -> &mut Self {
        let Some((&first, rest)) = path.split_first() else { return self.text("itself") };
        self.label(first, Role::Static).separated(rest, |p| p, |p, label| p.dot(label, Role::Static))
    }

    /// A new variable of the stream, which stands for `id` from here on.
    fn introduce(&mut self, id: StepId, name: Cow<'c, str>, sort: Sort) -> usize {
        let index = self.stream.variables.len();
        self.variables.insert(id, index);
        self.stream.variables.push(Variable { name, sort, last: 0 });
        index
    }

    /// Takes the name of a member of a recursive group, which is in scope before its binder is printed.
    pub fn reserve(&mut self, var: VarId, sort: Sort) {
        let index = self.introduce(var.0, self.variable_name(var.0), sort);
        self.token(Token::Reserve(index));
    }

    /// A whole pattern. Its variables keep their names to its end, so that no two share one.
    pub fn pattern(&mut self, id: StepId) -> &mut Self {
        let first = self.stream.variables.len();
        self.show(id, Level::Infix, Sort::Pattern);
        let end = self.stream.tokens.len();
        self.stream.variables[first..].iter_mut().for_each(|variable| variable.last = end);
        self
    }

    fn mention(&mut self, index: usize) -> &mut Self {
        self.stream.variables[index].last = self.stream.tokens.len();
        self.token(Token::Variable(index))
    }

    fn variable_name(&self, id: StepId) -> Cow<'c, str> {
        Cow::Borrowed(match self.step(id) {
            Some(Step::Assume(assumption)) => self.certificate.name(assumption.name),
            Some(Step::Var(name)) if !self.certificate.name(name).is_empty() => self.certificate.name(name),
            _ => "_",
        })
    }

    /// A parameter. It is a new variable each time that its binder is printed.
    pub fn parameter(&mut self, var: VarId, sort: Sort) -> &mut Self {
        let index = self.introduce(var.0, self.variable_name(var.0), sort);
        self.mention(index)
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

    /// `NAME = PHRASE`, which names a shared step.
    fn definition(&mut self, id: StepId, step: Step<'c>) -> &mut Self {
        let index = if let Step::Sig(Sig::Named(name, _)) = step {
            self.introduce(id, self.certificate.name(name).into(), Sort::Signature)
        } else {
            self.abbreviations += 1;
            self.introduce(id, format!("%{}", self.abbreviations).into(), Sort::Abbreviation)
        };
        self.mention(index).text(" = ").contents(step);
        // The name comes into scope at the end, where it must not hide one that was defined inside.
        self.stream.variables[index].last = self.stream.tokens.len() - 1;
        self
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
            let name = Sort::Signature.spell(self.certificate.name(name));
            return self.text(name);
        }
        if self.depth == 0 || self.parts == 0 {
            return self.text("…");
        }
        (self.depth, self.parts) = (self.depth - 1, self.parts - 1);
        self.token(Token::Enter(id));
        match (self.inline(id), self.variables.get(&id)) {
            (Some(_), _) if self.level_of(step) >= level => self.contents(step),
            (Some(_), _) => self.text("(").contents(step).text(")"),
            (None, Some(&index)) => self.mention(index),
            (None, None) if matches!(step, Step::Sig(Sig::Named(..))) => {
                self.text("(signature ").definition(id, step).text(")")
            }
            (None, None) => self.text("(").definition(id, step).text(")"),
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
            Step::Kind(kind) => self.kind(kind),
            Step::Con(con) => self.con(con),
            Step::Sig(sig) => self.sig(sig),
            Step::Term(term) => self.term(term),
            Step::Pat(pat) => self.pat(pat),
            Step::Mod(module) => self.module(module),
            Step::Dec(dec) => self.dec(dec),
            Step::Declare(dec) => self.any(dec.0),
            Step::Claim(exports, sig) => self.group(0, |p| {
                p.text("claim ").module_at(exports, Level::Applied).space().text(": ").any(sig.0)
            }),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    /// Prints the top-level definitions and the steps that are `wanted`, in order.
    pub fn items(&mut self, wanted: impl Fn(&Step) -> bool) {
        for (step, id) in self.certificate.steps.iter().zip((0..).map(StepId)) {
            let definition = self.places[id.index()] == Place::TopLevel;
            if !definition && !wanted(step) {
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
                    let library = lexicon::library(self.certificate.name(assumption.library));
                    self.text("assume ").text(library);
                    self.text(" ").spec(|p, _| p.parameter(VarId(id), sort), assumption.spec)
                }
                Step::Sig(_) => self.text("signature ").definition(id, *step),
                Step::Kind(_) => self.text("kind ").definition(id, *step),
                Step::Con(_) => self.text("abbreviation ").definition(id, *step),
                _ => self.contents(*step),
            };
            self.token(Token::Leave).token(Token::Line);
        }
    }

    fn level_of(&self, step: Step) -> Level {
        match step {
            Step::Term(Term::Construct(tag, None)) | Step::Pat(Pat::Construct(tag, None))
                if self.as_constructor(tag).is_some() =>
            {
                Level::Atom
            }
            Step::Kind(kind) => crate::types::kind_level(kind),
            Step::Con(con) => crate::types::con_level(con),
            Step::Term(term) => crate::terms::term_level(term),
            Step::Pat(pat) => crate::terms::pat_level(pat),
            Step::Sig(sig) => crate::modules::sig_level(sig),
            Step::Mod(module) => crate::modules::module_level(module),
            _ => Level::Atom,
        }
    }
}

/// Whether the labels are 1, 2, and so on, and there are at least two.
pub(crate) fn is_tuple<T>(fields: &[(Label, T)]) -> bool {
    fields.len() > 1 && fields.iter().zip(1..).all(|(field, index)| field.0 == Label::Index(index))
}
