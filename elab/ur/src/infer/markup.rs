//! XML elements. A tag's type is found before its attributes are read, so that each is held to its own type.

use rustc_hash::FxHashMap;
use signet_common::Symbol;
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::exps::Typed;
use super::site::Usage;
use crate::entity::Entity;
use crate::syntax::ast::{self, Arg, ExpForm, Qualifier};
use crate::typed::{Place, TermForm};
use crate::types::{Con, Node};

/// The tag that an argument of `tag` names, if it is that argument.
pub fn tag_of(mut exp: ast::Exp) -> Option<Symbol> {
    loop {
        match exp.form {
            ExpForm::Tag(path) => return Some(path.name),
            ExpForm::Apply(function, _) => exp = function,
            _ => return None,
        }
    }
}

impl<'t> Elaborator<'_, 't> {
    /// Gives an element of type `ty` the context of the XML that is wanted around it.
    pub(super) fn inherit_context(&mut self, function: ast::Exp<'t>, ty: Con, wanted: Con) {
        let context_of = |ty: Con| {
            let ty = self.types.whnf(ty);
            let Node::App(partial, _) = self.types.node(ty) else { return None };
            let Node::App(partial, _) = self.types.node(partial) else { return None };
            if let Node::App(xml, context) = self.types.node(partial) { Some((xml, context)) } else { None }
        };
        if let [Some((xml, found)), Some((other, wanted))] = [ty, wanted].map(context_of)
            && let (true, Node::Var(xml)) = (xml == other, self.types.node(xml))
        {
            let usage = tag_of(function).map_or(Usage::Expression, Usage::Tag);
            self.equate_argument(function.span, usage, (xml, 0), found, wanted);
        }
    }

    /// Whether the name of a tag stands for one of the program's values, which cannot be a tag.
    pub(super) fn hides_tag(&mut self, path: ast::Path) -> bool {
        let (Qualifier::Modules(_), Some(Entity::Val { mut ty, place, .. })) =
            (path.qualifier, self.scope.get(Label::Value(path.name)))
        else {
            return false;
        };
        if matches!(place, Place::Foreign(_))
            || matches!(self.text(path.name), "subform" | "subforms" | "entry")
        {
            return false;
        }
        while let Node::Arrow(_, rest) | Node::Forall { body: rest, .. } | Node::Guard(_, _, rest) =
            self.types.head(ty)
        {
            ty = rest;
        }
        let result = self.types.whnf(ty);
        matches!(self.types.node(self.types.root(result).0), Node::Var(_) | Node::Record(_))
            && !self.is_library_type(result, "tag")
    }

    /// The tag of an element, applied to any name and then to `()`, and the record of its attributes.
    pub(super) fn start_tag(
        &mut self,
        tag: Symbol,
        head: ast::Exp<'t>,
        attributes: &[(ast::Con<'t>, ast::Exp<'t>)],
    ) -> (Typed<'t>, (TermForm<'t>, Con)) {
        let typed = self.infer(head);
        if let ExpForm::Apply(&ast::At { form: ExpForm::Apply(_, &[Arg::Con(name)]), .. }, _) = head.form
            && let ast::ConForm::Name(label) = name.form
        {
            self.landmarks.inputs.push((self.types.make(Node::Name(label)), name.span));
        }
        if attributes.is_empty() {
            return (typed, (TermForm::Record(&[]), self.types.record(&[], &[])));
        }
        let row =
            self.types.arguments(typed.1).first().copied().filter(|_| self.is_library_type(typed.1, "tag"));
        let (known, rest) = row.map_or((&[][..], &[][..]), |row| self.types.row_parts(row));
        let known: FxHashMap<Con, Con> = known.iter().copied().collect();
        let is_closed =
            rest.is_empty() && known.keys().all(|&name| matches!(self.types.node(name), Node::Name(_)));
        let (mut terms, mut fields, mut spans) = (Vec::new(), Vec::new(), Vec::new());
        for &(written, value) in attributes {
            let name = self.con_of(written, Con::NAME);
            let (term, ty) = self.independently(value.span, |this| match known.get(&name) {
                Some(&ty) => (this.check(value, ty, Usage::Attribute(tag, written.span)), ty),
                None => this.infer(value),
            });
            if let Some(row) = row.filter(|_| is_closed && !known.contains_key(&name)) {
                let error = self.describer().unknown_attribute(tag, written.span, row);
                self.independently(written.span, |this| this.report(error));
                continue;
            } else if matches!(written.form, ast::ConForm::Name(Label::Value(name)) if self.text(name) == "Action")
            {
                self.landmarks.handlers.push(value.span);
            }
            terms.push((name, term));
            fields.push((name, ty));
            spans.push(written.span);
        }
        self.require_distinct(&fields, |position| spans[position]);
        (typed, (TermForm::Record(self.list(&terms)), self.types.record(&fields, &[])))
    }
}
