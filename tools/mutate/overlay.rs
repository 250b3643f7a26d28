//! The module `mutation` of the instrumented kernel: the switch, and the weak forms of methods.
//!
//! Each call of a method `m` that has a `weak_m` here gets a mutant that calls that instead.

use std::sync::LazyLock;

use crate::checker::Checker;
use crate::modules::Module;
use crate::refusal::Result;
use crate::semantic::{Class, Closure, Form, Shape, Value};
use crate::syntax::{ConId, Label, ModId, Param, StepId, TermId};
use crate::trace::Effect;

/// Whether this is the one mutant that the process runs.
pub(crate) fn is_on(mutant: usize) -> bool {
    static CHOSEN: LazyLock<Option<usize>> =
        LazyLock::new(|| std::env::var("SIGNET_MUTANT").ok()?.parse().ok());
    *CHOSEN == Some(mutant)
}

impl<'a> Checker<'a> {
    fn weak_ty(&mut self, id: ConId) -> Result<Value<'a>> {
        Ok(self.con(id)?.0)
    }

    fn weak_optional_ty(&mut self, id: Option<ConId>) -> Result<Option<Value<'a>>> {
        id.map(|id| self.weak_ty(id)).transpose()
    }

    fn weak_type_row(&mut self, id: ConId) -> Result<Value<'a>> {
        self.weak_ty(id)
    }

    fn weak_con_of(&mut self, id: ConId, _: Class<'a>) -> Result<Value<'a>> {
        self.weak_ty(id)
    }

    fn weak_any_row(&mut self, id: ConId) -> Result<(Value<'a>, Class<'a>)> {
        let (value, kind) = self.con(id)?;
        Ok((value, if let Form::Row(element) = *self.bare_kind(kind) { element } else { self.values.ty }))
    }

    fn weak_term_of(&mut self, id: TermId, _: Value<'a>) -> Result<Effect> {
        Ok(self.term(id)?.1)
    }

    fn weak_module_of(&mut self, id: ModId, _: Class<'a>) -> Result<Effect> {
        Ok(self.module(id)?.effect)
    }

    fn weak_argument(&mut self, id: ModId, _: Class<'a>) -> Result<(Value<'a>, Effect)> {
        self.projectible(id).map(|(value, _, effect)| (value, effect))
    }

    fn weak_projectible(&mut self, id: ModId) -> Result<(Value<'a>, Class<'a>, Effect)> {
        let Module { value, sig, effect } = self.module(id)?;
        Ok((value.map_or_else(|| self.fresh(None, sig), Ok)?, sig, effect))
    }

    fn weak_distinct<T: Copy, U: Copy>(
        &mut self,
        items: &[(Label, T)],
        map: impl FnMut(&mut Self, T) -> Result<U>,
    ) -> Result<&'a [(Label, U)]> {
        self.sorted(items, map)
    }

    fn weak_static_field(&mut self, class: Class<'a>, record: Value<'a>, label: Label) -> Result<Class<'a>> {
        self.field(class, record, label)
    }

    fn weak_bind_static_params(&mut self, params: &'a [Param], body: StepId) -> Result<Closure<'a>> {
        self.bind_params(params, body)
    }

    fn weak_remove(&mut self, row: Value<'a>, _: Value<'a>) -> Result<Value<'a>> {
        Ok(row)
    }

    fn weak_same_path(&mut self, a: Value<'a>, _: Value<'a>) -> Result<Class<'a>> {
        Ok(if let Shape::Neutral(_, kind) = *a { self.bare_kind(kind) } else { self.values.ty })
    }

    fn weak_bare(&self, class: Class<'a>) -> Class<'a> {
        class
    }

    fn weak_bare_kind(&self, class: Class<'a>) -> Class<'a> {
        class
    }

    fn weak_deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        work(self)
    }

    fn weak_type_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.type_scope(|this| this.left_open(check))
    }

    fn weak_term_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.term_scope(|this| this.left_open(check))
    }

    /// A level that is not on the stack never closes.
    fn left_open<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let height = self.scope.stack.len();
        let checked = check(self)?;
        self.scope.stack.truncate(height);
        Ok(checked)
    }
}
