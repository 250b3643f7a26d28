//! Expressions as terms of the IL.

use signet_common::Symbol;
use signet_kernel::syntax::{self as il, Con, Dec, Label, PatId, Recursive, Term, TermId};

use super::types::Evidence;
use crate::emit::Emitter;
use crate::statics::env::{Constructors, Status, Value};
use crate::statics::names::{Home, Place, PlaceKind};
use crate::statics::types::{Type, TypeKind, position};
use crate::syntax::ast::{Literal, Magnitude};
use crate::tree::is_irrefutable;
use crate::tree::{self, Arm, Exp, ExpKind, Instance, Pat, PatKind};

impl<'a, 's> Emitter<'_, 'a, 's> {
    pub(super) fn term(&mut self, exp: &Exp<'a>) -> TermId {
        let term = match exp.kind {
            ExpKind::Literal(literal, ty) => self.literal_term(literal, ty),
            ExpKind::Var(instance, ty) => self.variable_term(instance, ty),
            ExpKind::Constrained(&Instance { value, args }, instances) => {
                let term = self.value_term(value);
                self.constrained_use(term, value.scheme.get(), args, instances)
            }
            ExpKind::Record(fields) => self.record_term(fields),
            ExpKind::Selector(label, record) => {
                self.lambda(record, |this, x| this.builder.term(Term::Select(x, label)))
            }
            ExpKind::List(element, items) => self.list_term(element, items),
            ExpKind::Vector(element, items) => {
                let (list, tag) = (self.list_term(element, items), self.vector_tag(element));
                self.builder.term(Term::Construct(tag, Some(list)))
            }
            ExpKind::Let(_, [], body) => self.term(body),
            ExpKind::Let(ty, decs, body) => self.let_term(ty, decs, |this| this.term(body)),
            ExpKind::App(function, arg) => self.application_term(function, arg),
            ExpKind::If([condition, yes, no]) => {
                let (condition, yes, no) = (self.term(condition), self.term(yes), self.term(no));
                self.if_term(condition, yes, no)
            }
            ExpKind::While(condition, body) => self.while_term(condition, body),
            ExpKind::Case(subject, arms) => {
                let (subject, arms) = (self.term(subject), self.arms(arms));
                self.builder.term(Term::Case(subject, arms))
            }
            ExpKind::Fn(args, arms) => self.function_term(args, arms),
            ExpKind::Raise(ty, exception) => {
                let (ty, exception) = (self.con(ty), self.term(exception));
                self.builder.term(Term::Raise(ty, exception))
            }
            ExpKind::Handle(body, arms) => {
                let (body, arms) = (self.term(body), self.arms(arms));
                self.builder.term(Term::Handle(body, arms))
            }
            ExpKind::Gen(scheme, body) => self.generalized(scheme, |this| this.term(body)),
            ExpKind::Foreign(foreign, ty) => self.foreign_term(foreign, ty),
            ExpKind::Error => self.unbound_var().into(),
        };
        self.builder.locate(term.0, exp.span);
        term
    }

    pub(super) fn let_term(
        &mut self,
        ty: Type<'a>,
        decs: &[tree::Dec<'a>],
        body: impl FnOnce(&mut Self) -> TermId,
    ) -> TermId {
        let ty = self.con(ty);
        let (body, decs) = self.with_decs(|this| {
            decs.iter().for_each(|dec| this.emit_dec(dec));
            body(this)
        });
        self.builder.term(Term::Let(ty, self.builder.list(&decs), body))
    }

    /// `fn x : domain => body x`.
    pub(super) fn lambda(
        &mut self,
        domain: Type<'a>,
        body: impl FnOnce(&mut Self, TermId) -> TermId,
    ) -> TermId {
        let (domain, x) = (self.con(domain), self.builder.var(self.statics.words.x));
        let body = body(self, x.into());
        self.builder.term(Term::Fn(domain, self.builder.list(&[(x.into(), body)])))
    }

    pub(super) fn tuple_term(&mut self, items: &[TermId]) -> TermId {
        let fields = self.builder.arena().alloc_slice_fill_with(items.len(), |i| (position(i), items[i]));
        self.builder.term(Term::Record(fields))
    }

    fn record_term(&mut self, fields: &[(Label, Exp<'a>)]) -> TermId {
        if fields.is_empty() {
            return self.builder.shared_term(Term::Record(&[]));
        }
        let arena = self.builder.arena();
        let fields =
            arena.alloc_slice_fill_iter(fields.iter().map(|(label, field)| (*label, self.term(field))));
        self.builder.term(Term::Record(fields))
    }

    /// The term at a place that is not built in.
    pub(super) fn place_term(&mut self, place: Place<'a>) -> TermId {
        match place.kind.get() {
            PlaceKind::Dot(outer, label) => {
                let outer = self.place_module(outer);
                self.builder.shared_term(Term::Dot(outer, label))
            }
            PlaceKind::Field(record, label) => {
                let record = self.place_term(record);
                self.builder.shared_term(Term::Select(record, label))
            }
            _ => self.var(place).into(),
        }
    }

    /// A variable or an exception constructor, before it is instantiated.
    pub(super) fn value_term(&mut self, value: &'a Value<'a>) -> TermId {
        match value.place {
            Some(place) if place.is_built_in => self.assumed_value(place, value),
            Some(place) => self.place_term(place),
            None => self.unbound_var().into(),
        }
    }

    pub(super) fn coercions_term(&mut self, constructors: Constructors<'a>) -> TermId {
        match constructors.place {
            Some(place) if !place.is_built_in => self.place_term(place),
            _ => self.assumed_coercions(constructors.datatype),
        }
    }

    /// One constructor of a datatype at these type arguments.
    pub(super) fn constructor_tag(
        &mut self,
        constructors: Constructors<'a>,
        index: usize,
        args: &[Type<'a>],
    ) -> TermId {
        let (datatype, coercions) = (constructors.datatype, self.coercions_term(constructors));
        let coercions = self.instantiated(coercions, datatype.params, args, Evidence::Ignored);
        self.builder
            .shared_term(Term::Constructor(coercions, Label::Value(datatype.constructors[index].name)))
    }

    /// A value constructor other than `ref`, or an exception constructor.
    pub(super) fn tag(&mut self, Instance { value, args }: Instance<'a>) -> TermId {
        match value.status {
            Status::Constructor(datatype, index) => self.constructor_tag(
                Constructors { datatype, slot: value.slot, place: value.place },
                index,
                args,
            ),
            _ => self.value_term(value),
        }
    }

    fn variable_term(&mut self, instance: Instance<'a>, ty: Type<'a>) -> TermId {
        let (Instance { value, args }, scheme) = (instance, instance.value.scheme.get());
        let polymorphic = match (value.status, args) {
            (Status::Overloaded(operator, _), &[ty]) => return self.operator(operator, ty),
            (Status::Equal, &[ty]) => return self.equality(ty),
            (Status::NotEqual, _) => self.not_equal(),
            _ if value.is_ref() => self.assumed_ref(scheme),
            _ if value.is_constructor() => {
                let tag = self.tag(instance);
                return match ty.form() {
                    TypeKind::Arrow(from, _) => {
                        self.lambda(from, |this, x| this.builder.term(Term::Construct(tag, Some(x))))
                    }
                    _ => self.builder.shared_term(Term::Construct(tag, None)),
                };
            }
            _ => self.value_term(value),
        };
        if let (true, TypeKind::Constrained(premises, _)) = (args.is_empty(), scheme.body.form()) {
            let own: Vec<_> = premises.iter().map(|premise| premise.place).collect();
            return self.constrained_use(polymorphic, scheme, scheme.params, &own);
        }
        self.instantiated(
            polymorphic,
            scheme.params,
            if args.is_empty() { scheme.params } else { args },
            Evidence::Passed,
        )
    }

    /// An overloaded operator is the one of that name in its type's structure.
    fn operator(&mut self, operator: Symbol, ty: Type<'a>) -> TermId {
        let numeric = if let TypeKind::App(name, _) = ty.form() { name.numeric.get() } else { None };
        let structure = numeric.map_or(self.statics.words.anonymous, |numeric| numeric.structure);
        if let Some(&term) = self.tables.operators.get(&(structure, operator)) {
            return term;
        }
        let term = match self.libraries.operator(structure, operator) {
            Some(value) => self.value_term(value),
            None => self.unbound_var().into(),
        };
        *self.tables.operators.entry((structure, operator)).or_insert(term)
    }

    fn application_term(&mut self, function: &Exp<'a>, arg: &Exp<'a>) -> TermId {
        let term = match function.kind {
            ExpKind::Var(instance, _) if instance.value.is_constructor() && !instance.value.is_ref() => {
                let tag = self.tag(instance);
                self.builder.locate(tag.0, function.span);
                Term::Construct(tag, Some(self.term(arg)))
            }
            ExpKind::Selector(label, _) => Term::Select(self.term(arg), label),
            _ => Term::App(self.term(function), self.term(arg)),
        };
        self.builder.term(term)
    }

    /// `nil` and `::`.
    pub(super) fn list_tags(&mut self, element: Type<'a>) -> [TermId; 2] {
        let args = self.statics.list(&[element]);
        self.core.list_constructors.map(|value| self.tag(Instance { value, args }))
    }

    fn list_term(&mut self, element: Type<'a>, items: &[Exp<'a>]) -> TermId {
        let [nil, cons] = self.list_tags(element);
        let items: Vec<_> = items.iter().map(|item| self.term(item)).collect();
        let nil = self.builder.shared_term(Term::Construct(nil, None));
        items.into_iter().rev().fold(nil, |tail, head| {
            let pair = self.tuple_term(&[head, tail]);
            self.builder.term(Term::Construct(cons, Some(pair)))
        })
    }

    fn boolean_tag(&mut self, truth: bool) -> TermId {
        let tags = self.tables.booleans.unwrap_or_else(|| {
            [false, true].map(|truth| {
                let constructor = Instance { value: self.core.booleans[usize::from(truth)], args: &[] };
                self.tag(constructor)
            })
        });
        self.tables.booleans.insert(tags)[usize::from(truth)]
    }

    pub(super) fn boolean_term(&mut self, truth: bool) -> TermId {
        let tag = self.boolean_tag(truth);
        self.builder.shared_term(Term::Construct(tag, None))
    }

    pub(super) fn if_term(&mut self, condition: TermId, yes: TermId, no: TermId) -> TermId {
        let arms = [(true, yes), (false, no)].map(|(truth, body)| {
            let tag = self.boolean_tag(truth);
            (self.builder.shared_pat(il::Pat::Construct(tag, None)), body)
        });
        self.builder.term(Term::Case(condition, self.builder.list(&arms)))
    }

    /// `let fun loop () = if condition then (body; loop ()) else () in loop () end`.
    fn while_term(&mut self, condition: &Exp<'a>, body: &Exp<'a>) -> TermId {
        let (name, unit_type) = (self.symbols.intern("loop"), self.unit_con());
        let (condition, body) = (self.term(condition), self.term(body));
        let builder = &mut *self.builder;
        let (var, wild, unit) =
            (builder.var(name), builder.shared_pat(il::Pat::Wild), builder.shared_term(Term::Record(&[])));
        let again = builder.term(Term::App(var.into(), unit));
        let step = builder.term(Term::Case(body, builder.list(&[(wild, again)])));
        let body = self.if_term(condition, step, unit);
        let builder = &mut *self.builder;
        let (ty, body) = (
            builder.con(Con::Arrow(unit_type, unit_type)),
            builder.term(Term::Fn(unit_type, builder.list(&[(wild, body)]))),
        );
        let dec = builder.dec(Dec::Rec(builder.list(&[Recursive { var, ty, body }])));
        builder.term(Term::Let(unit_type, builder.list(&[dec]), again))
    }

    fn arms(&mut self, arms: &[Arm<'a>]) -> &'s [il::Arm] {
        self.builder
            .arena()
            .alloc_slice_fill_iter(arms.iter().map(|arm| (self.pat(&arm.pat), self.term(&arm.body))))
    }

    /// A curried function matches only once it has all of its arguments (appendix A).
    fn function_term(&mut self, args: &[Type<'a>], arms: &[Arm<'a>]) -> TermId {
        let (binders, body): (Vec<PatId>, _) = match (args, arms) {
            ([domain], _) => {
                let (domain, arms) = (self.con(domain), self.arms(arms));
                return self.builder.term(Term::Fn(domain, arms));
            }
            (_, [Arm { pat: pat @ Pat { kind: PatKind::Record(pats, _), .. }, body }])
                if is_irrefutable(pat) =>
            {
                (pats.iter().map(|(_, pat)| self.pat(pat)).collect(), self.term(body))
            }
            _ => {
                let vars: Vec<_> = args.iter().map(|_| self.builder.var(self.statics.words.x)).collect();
                let subject = self.tuple_term(&vars.iter().map(|&var| var.into()).collect::<Vec<_>>());
                let arms = self.arms(arms);
                (vars.into_iter().map(PatId::from).collect(), self.builder.term(Term::Case(subject, arms)))
            }
        };
        args.iter().zip(binders).rev().fold(body, |body, (domain, binder)| {
            let domain = self.con(domain);
            self.builder.term(Term::Fn(domain, self.builder.list(&[(binder, body)])))
        })
    }

    /// A constant of the IL, and the constructor that takes it to `ty` unless that is a default type.
    pub(super) fn constant(
        &mut self,
        literal: &Literal<'a>,
        ty: Type<'a>,
    ) -> (il::Literal<'s>, Option<TermId>) {
        let arena = self.builder.arena();
        if let TypeKind::App(name, _) = ty.form()
            && (!matches!(name.home.get(), Home::Base(_)) || is_past_64_bits(literal))
        {
            let text = match *literal {
                Literal::Int { negative, magnitude } => {
                    format!("{}{magnitude}", if negative { "-" } else { "" })
                }
                Literal::Word(magnitude) => magnitude.to_string(),
                Literal::Real(text) => text.to_owned(),
                Literal::Char(code) => char::from_u32(code).into_iter().collect(),
                Literal::String(bytes) => bytes.iter().copied().map(char::from).collect(),
                Literal::WideString(codes) => codes.iter().copied().filter_map(char::from_u32).collect(),
            };
            return (
                il::Literal::String(arena.alloc_slice_copy(text.as_bytes())),
                Some(self.literal_tag(name)),
            );
        }
        // Each of these has been found to fit its type.
        let small = |magnitude| if let Magnitude::Small(number) = magnitude { number } else { 0 };
        let constant = match *literal {
            Literal::Int { negative, magnitude } => {
                il::Literal::Int((small(magnitude) as i64).wrapping_mul(if negative { -1 } else { 1 }))
            }
            Literal::Word(magnitude) => il::Literal::Word(small(magnitude)),
            Literal::Real(text) => il::Literal::Real(text.parse().map_or(0, f64::to_bits)),
            Literal::Char(code) => il::Literal::Char(code as u8),
            Literal::String(bytes) => il::Literal::String(arena.alloc_slice_copy(bytes)),
            Literal::WideString(_) => il::Literal::String(&[]),
        };
        (constant, None)
    }

    fn literal_term(&mut self, literal: &Literal<'a>, ty: Type<'a>) -> TermId {
        let (constant, tag) = self.constant(literal, ty);
        let constant = self.builder.shared_term(Term::Literal(constant));
        tag.map_or(constant, |tag| self.builder.shared_term(Term::Construct(tag, Some(constant))))
    }
}

/// Whether it is an integer that the IL has no constant for, as an `int` may be under `--default-type intinf`.
fn is_past_64_bits(literal: &Literal<'_>) -> bool {
    match *literal {
        Literal::Int { negative, magnitude: Magnitude::Small(number) } => {
            number > i64::MAX.unsigned_abs() + u64::from(negative)
        }
        Literal::Int { .. } => true,
        _ => false,
    }
}
