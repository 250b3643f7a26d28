//! Declarations (rules 15 to 24, 30 and 31, and 56 to 60).

use signet_common::{Diagnostic, Span};
use signet_kernel::syntax::Label;

use super::ty::Group;
use crate::basis::Primitive;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::ResolveScope;
use crate::report::hints::Frame;
use crate::statics::env::{Constructors, Item, Space, Status, TyStr};
use crate::statics::functors::Generation;
use crate::statics::names::{Dictionary, Home};
use crate::statics::types::{TyFun, Type};
use crate::syntax::ast::{ConBind, Datatypes, Dec, DecKind, ExBind, Ident};
use crate::tree;

impl<'a> Elaborator<'a, '_> {
    pub fn decs(&mut self, decs: &'a [Dec<'a>]) {
        decs.iter().for_each(|dec| self.dec(dec));
    }

    pub fn dec(&mut self, dec: &'a Dec<'a>) {
        let span = dec.span;
        self.hints.trail.push(Frame::Dec(dec));
        match dec.kind {
            _ if self.statics.is_exhausted() => {}
            DecKind::Val { tyvars, plain, recursive } => self.val_dec(tyvars, plain, recursive, span),
            DecKind::Fun { tyvars, binds } => self.fun_dec(tyvars, binds, span),
            DecKind::Type(binds) => {
                let types: Vec<_> = binds.iter().map(|bind| self.type_binding(bind)).collect();
                self.bind_types(&types);
            }
            DecKind::Datatype(datatypes) => {
                let group = self.declare_datatypes(datatypes, span);
                self.bind_datatypes(datatypes, &group);
            }
            DecKind::Replication(name, original) => match self.resolve(Space::Type, &original) {
                Item::Type(&tystr) => self.bind_datatype(name, tystr),
                _ => self.lose_datatype(name),
            },
            DecKind::Abstype(datatypes, body) => self.abstype(datatypes, body, span),
            DecKind::Exception(binds) => {
                let exceptions: Vec<_> = binds.iter().map(|bind| self.exception(bind, span)).collect();
                exceptions
                    .into_iter()
                    .for_each(|(name, item)| self.scope.bind((Space::Value, name.name), item));
            }
            DecKind::Local(hidden, visible) => {
                let start = self.scope.mark();
                self.decs(hidden);
                let end = self.scope.mark();
                self.decs(visible);
                self.hide(start, end);
            }
            DecKind::Open(names) => {
                let structures: Vec<_> = names.iter().map(|name| self.resolve_structure(name)).collect();
                structures.into_iter().for_each(|structure| self.open(structure));
            }
            DecKind::Structure(binds) => self.structure_dec(binds),
            DecKind::Signature(binds) => self.signature_dec(binds),
            DecKind::Functor(binds) => self.functor_dec(binds),
            DecKind::Funsig(binds) => self.funsig_dec(binds),
            DecKind::Overload(class) => self.overload_dec(class, span),
            DecKind::Using(instances, decs) => self.using(instances, |this| {
                this.decs(decs);
                this.check_boundary(decs);
            }),
            DecKind::Error(names) => names.iter().for_each(|name| self.lose(name.name)),
        }
        self.hints.trail.pop();
        if self.context.annotations.resolve_scope == ResolveScope::Dec && self.context.value_depth == 0 {
            self.end_overloading_context();
        }
    }

    /// Rule 17.
    fn declare_datatypes(&mut self, datatypes: Datatypes<'a>, span: Span) -> Group<'a> {
        let group = self.datatype_group(datatypes, true);
        for (bind, &name) in datatypes.binds.iter().zip(&group.names) {
            name.home.set(Home::At(self.statics.variable(bind.name.name)));
            if name.admits_equality() {
                name.dictionary.set(Dictionary::Derived(group.datatypes));
            }
            self.statics.generated.push(Generation::Fresh(name));
        }
        self.declare(span, tree::DecKind::Datatypes(group.datatypes));
        group
    }

    fn bind_datatypes(&mut self, datatypes: Datatypes<'a>, group: &Group<'a>) {
        for (bind, &datatype) in datatypes.binds.iter().zip(group.datatypes) {
            let slot = Label::Value(bind.name.name);
            let constructors = Some(Constructors { datatype, slot, place: datatype.declared });
            let tystr =
                TyStr { tyfun: datatype.tyfun, constructors, equality_slot: None, span: bind.name.span };
            self.bind_datatype(bind.name, tystr);
        }
        self.bind_types(&group.abbreviations);
    }

    /// Binds a type constructor and its value constructors (rules 17 and 18).
    fn bind_datatype(&mut self, name: Ident, tystr: TyStr<'a>) {
        self.scope.bind(
            (Space::Type, name.name),
            Item::Type(self.statics.alloc(TyStr { span: name.span, ..tystr })),
        );
        let values = tystr.constructors.map(|constructors| self.statics.constructor_values(constructors));
        values.into_iter().flatten().for_each(|(key, item)| self.scope.bind(key, item));
    }

    /// After the replication of a datatype that is not there, any name may be one of its constructors.
    fn lose_datatype(&mut self, name: Ident) {
        self.scope.bind((Space::Type, name.name), Item::Error);
        self.open(self.as_structure(Item::Error));
    }

    /// Rule 19.
    fn abstype(&mut self, datatypes: Datatypes<'a>, body: &'a [Dec<'a>], span: Span) {
        let group = self.declare_datatypes(datatypes, span);
        for (bind, &name) in datatypes.binds.iter().zip(&group.names) {
            self.bind_types(&[(bind.name, self.plain_type(TyFun::Name(name), bind.name.span))]);
        }
        self.bind_types(&group.abbreviations);
        let start = self.scope.mark();
        self.bind_datatypes(datatypes, &group);
        let end = self.scope.mark();
        self.decs(body);
        self.hide(start, end);
        group.names.iter().for_each(|name| self.statics.revoke_equality(name));
    }

    /// The type of an exception constructor, and that of its argument.
    pub fn exception_type(&mut self, bind: &ConBind<'a>) -> (Type<'a>, Option<Type<'a>>) {
        let (arg, exn) = (bind.arg.map(|arg| self.ty(arg)), self.primitive_type(Primitive::Exn, &[]));
        (arg.map_or(exn, |arg| self.statics.arrow(arg, exn)), arg)
    }

    /// Rules 30 and 31.
    fn exception(&mut self, bind: &'a ExBind<'a>, span: Span) -> (Ident, Item<'a>) {
        match *bind {
            ExBind::New(bind) => {
                let ((ty, arg), place) = (self.exception_type(&bind), self.statics.variable(bind.name.name));
                self.declare(span, tree::DecKind::Exception(place, arg));
                (bind.name, Item::Value(self.new_value(bind.name, ty, Status::Exception, place)))
            }
            ExBind::Alias(name, original) => match self.resolve(Space::Value, &original) {
                Item::Value(value) if !matches!(value.status, Status::Exception) => {
                    let message = format!("`{}` is not an exception constructor", self.long_text(&original));
                    let diagnostic = Diagnostic::new(codes::NOT_A_CONSTRUCTOR, original.span(), message);
                    self.report(diagnostic.label(value.span, "declared here"));
                    (name, Item::Error)
                }
                item => (name, item),
            },
        }
    }
}
