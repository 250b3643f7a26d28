//! Makes one random change to a program, so that two checkers can be compared on programs that are
//! nearly right. The translation alone would give them nothing to refuse.

use bumpalo::Bump;
use signet_kernel::syntax::{Base, Label, Literal, Totality};

use super::terms::{Arm, Dec, Pat, Program, Term};
use super::types::{Binder, KindNode, Labelled, Node, Type, Types};

/// A replacement is one of the last few phrases, whose variables are the likeliest to be in scope.
const RECENT: usize = 12;

/// `below(n)` must choose a number less than `n`.
pub fn forge<'a>(
    program: &mut Program<'a>,
    types: &mut Types<'a>,
    arena: &'a Bump,
    below: &mut dyn FnMut(usize) -> usize,
) {
    let mut forger = Forger { types, arena, below, sites: 0, target: None, seen: Seen::default() };
    forger.decs(&program.decs);
    forger.target = Some((forger.below)(forger.sites));
    (forger.sites, forger.seen) = (0, Seen::default());
    program.decs = forger.decs(&program.decs);
}

#[derive(Default)]
struct Seen<'a> {
    types: Vec<Type>,
    terms: Vec<Term<'a>>,
    patterns: Vec<Pat<'a>>,
    labels: Vec<Label>,
    type_binders: usize,
}

/// Copies a program. It counts the places that it could change, and changes the one that is its target.
struct Forger<'f, 'a> {
    types: &'f mut Types<'a>,
    arena: &'a Bump,
    below: &'f mut dyn FnMut(usize) -> usize,
    sites: usize,
    target: Option<usize>,
    seen: Seen<'a>,
}

fn recent<T: Copy>(seen: &[T], below: &mut dyn FnMut(usize) -> usize) -> Option<T> {
    seen.iter().nth_back(below(seen.len().clamp(1, RECENT))).copied()
}

fn opposite(totality: Totality) -> Totality {
    if totality == Totality::Total { Totality::Partial } else { Totality::Total }
}

impl<'a> Forger<'_, 'a> {
    fn is_target(&mut self) -> bool {
        self.sites += 1;
        self.target == Some(self.sites - 1)
    }

    fn each<T, U: Copy>(&mut self, items: &[T], copy: impl Fn(&mut Self, &T) -> U) -> &'a [U] {
        self.arena.alloc_slice_fill_iter(items.iter().map(|item| copy(self, item)))
    }

    fn label(&mut self, label: Label) -> Label {
        let label =
            if self.is_target() { recent(&self.seen.labels, self.below).unwrap_or(label) } else { label };
        self.seen.labels.push(label);
        label
    }

    fn ty(&mut self, ty: Type) -> Type {
        let ty = if self.is_target() { self.changed_type(ty) } else { ty };
        self.seen.types.push(ty);
        ty
    }

    /// Changes the type's own form, or replaces the type or one of its parts.
    fn changed_type(&mut self, ty: Type) -> Type {
        let star = self.types.kind(KindNode::Type);
        let node = match (self.types.node(ty), (self.below)(6)) {
            (Node::Arrow(totality, from, to), 0) => Node::Arrow(opposite(totality), from, to),
            (Node::Bind(Binder::Forall, kind, body), 0) => Node::Bind(Binder::Exists, kind, body),
            (Node::Bind(_, kind, body), 0) => Node::Bind(Binder::Forall, kind, body),
            (Node::Fields(_, fields), 0) => Node::Fields(Labelled::Sum, fields),
            (Node::Bind(binder, _, body), 1) => Node::Bind(binder, star, body),
            (Node::Fields(labelled, [_, rest @ ..]), 1) => Node::Fields(labelled, rest),
            // A redex, which changes nothing at a proper type.
            (_, 2) => {
                let variable = self.types.make(Node::Bound(0));
                Node::App(self.types.make(Node::Bind(Binder::Lam, star, variable)), ty)
            }
            (Node::Arrow(totality, from, to), 3) => Node::Arrow(totality, self.changed_type(from), to),
            (Node::Arrow(totality, from, to), 4) => Node::Arrow(totality, from, self.changed_type(to)),
            (Node::App(function, arg), 3) => Node::App(self.changed_type(function), arg),
            (Node::App(function, arg), 4) => Node::App(function, self.changed_type(arg)),
            (Node::Ref(contents), 3 | 4) => Node::Ref(self.changed_type(contents)),
            (Node::Dot(record, label), 3 | 4) => Node::Dot(self.changed_type(record), label),
            (Node::Bind(binder, kind, body), 3 | 4) => Node::Bind(binder, kind, self.changed_type(body)),
            (Node::Fields(labelled, fields @ [_, ..]), 3 | 4) => {
                let (fields, position) = (self.arena.alloc_slice_copy(fields), (self.below)(fields.len()));
                fields[position].1 = self.changed_type(fields[position].1);
                Node::Fields(labelled, fields)
            }
            _ => return recent(&self.seen.types, self.below).unwrap_or(ty),
        };
        self.types.make(node)
    }

    fn operand(&mut self, term: &Term<'a>) -> &'a Term<'a> {
        self.arena.alloc(self.term(term))
    }

    fn arms(&mut self, arms: &[Arm<'a>]) -> &'a [Arm<'a>] {
        self.each(arms, |this, (pattern, body)| (this.pattern(pattern), this.term(body)))
    }

    fn term(&mut self, term: &Term<'a>) -> Term<'a> {
        let binders = self.seen.type_binders;
        let term = match *term {
            Term::Var(_) | Term::Literal(_) => *term,
            Term::Fn(totality, domain, arms) => {
                let totality = if self.is_target() { opposite(totality) } else { totality };
                Term::Fn(totality, self.ty(domain), self.arms(arms))
            }
            Term::App(function, arg) => Term::App(self.operand(function), self.operand(arg)),
            Term::Case(subject, arms) => Term::Case(self.operand(subject), self.arms(arms)),
            Term::Let(decs, body) => {
                Term::Let(self.arena.alloc_slice_copy(&self.decs(decs)), self.operand(body))
            }
            Term::Annotated(term, ty) => Term::Annotated(self.operand(term), self.ty(ty)),
            Term::Raise(ty, exception) => Term::Raise(self.ty(ty), self.operand(exception)),
            Term::Handle(body, arms) => Term::Handle(self.operand(body), self.arms(arms)),
            Term::Gen(var, body) => {
                self.seen.type_binders += 1;
                Term::Gen(var, self.operand(body))
            }
            Term::Inst(term, arg) => Term::Inst(self.operand(term), self.ty(arg)),
            Term::Pack(witness, contents, ty) => {
                Term::Pack(self.ty(witness), self.operand(contents), self.ty(ty))
            }
            Term::Constructors(ty, labels) => Term::Constructors(self.ty(ty), labels),
            Term::Construct(tag, arg) => Term::Construct(self.operand(tag), self.operand(arg)),
            Term::Record(fields) => {
                Term::Record(self.each(fields, |this, (label, field)| (this.label(*label), this.term(field))))
            }
            Term::Select(record, label) => Term::Select(self.operand(record), self.label(label)),
        };
        let term =
            if self.is_target() { self.changed_term(term, binders == self.seen.type_binders) } else { term };
        self.seen.terms.push(term);
        term
    }

    fn changed_term(&mut self, term: Term<'a>, binds_no_type: bool) -> Term<'a> {
        // This is well typed just if the term is valuable. The new variable may enclose no older one.
        if binds_no_type && (self.below)(2) == 1 {
            let star = self.types.kind(KindNode::Type);
            let general = Term::Gen(self.types.variable("a", star), self.arena.alloc(term));
            return Term::Inst(self.arena.alloc(general), self.types.make(Node::Base(Base::Int)));
        }
        recent(&self.seen.terms, self.below).unwrap_or(Term::Literal(Literal::Int(0)))
    }

    fn subpattern(&mut self, pattern: &Pat<'a>) -> &'a Pat<'a> {
        self.arena.alloc(self.pattern(pattern))
    }

    fn pattern(&mut self, pattern: &Pat<'a>) -> Pat<'a> {
        let mut pattern = match *pattern {
            Pat::Wild | Pat::Var(_) | Pat::Literal(_) => *pattern,
            Pat::Record(fields) => Pat::Record(
                self.each(fields, |this, (label, field)| (this.label(*label), this.pattern(field))),
            ),
            Pat::Construct(tag, arg) => Pat::Construct(self.operand(tag), self.subpattern(arg)),
            Pat::Ref(contents) => Pat::Ref(self.subpattern(contents)),
            Pat::And(left, right) => Pat::And(self.subpattern(left), self.subpattern(right)),
            Pat::Or(left, right) => Pat::Or(self.subpattern(left), self.subpattern(right)),
        };
        if self.is_target() {
            let other = recent(&self.seen.patterns, self.below).unwrap_or(Pat::Wild);
            pattern = match (self.below)(3) {
                0 => other,
                1 => Pat::Or(self.arena.alloc(pattern), self.arena.alloc(other)),
                _ => Pat::Ref(self.arena.alloc(pattern)),
            };
        }
        self.seen.patterns.push(pattern);
        pattern
    }

    /// One of the changes is to drop a declaration.
    fn decs(&mut self, decs: &[Dec<'a>]) -> Vec<Dec<'a>> {
        decs.iter().filter_map(|dec| if self.is_target() { None } else { Some(self.dec(dec)) }).collect()
    }

    fn dec(&mut self, dec: &Dec<'a>) -> Dec<'a> {
        match *dec {
            Dec::Val(pattern, term) => Dec::Val(self.pattern(&pattern), self.term(&term)),
            Dec::Rec(group) => {
                Dec::Rec(self.each(group, |this, (var, ty, body)| (*var, this.ty(*ty), this.term(body))))
            }
            Dec::Unpack(hidden, var, package) => {
                self.seen.type_binders += 1;
                Dec::Unpack(hidden, var, self.term(&package))
            }
            Dec::Exception(var, arg) => Dec::Exception(var, self.ty(arg)),
            Dec::AssumeType(_) => *dec,
            Dec::AssumeValue(var, ty) => Dec::AssumeValue(var, self.ty(ty)),
        }
    }
}
