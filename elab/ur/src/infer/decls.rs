//! Declarations (Ur, "Declaration Typing"), and the structures that they make up.

use rustc_hash::FxHashSet;
use signet_common::{Span, Symbol};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::instances::Declared;
use super::site::Usage;
use crate::codes;
use crate::entity::{Datatype, Definition, Entity, HIDDEN, Item, Module, Structure, name_of};
use crate::syntax::ast::{self, Binding, ConForm, Datatypes, DeclForm, Gap, ModuleForm, Qualifier};
use crate::text::written;
use crate::typed::{DecForm, ModuleTerm, PatForm, Place};
use crate::types::{Con, Node, Purpose, Role};

/// The labels that declarations bind, as far as they are written.
fn declared_labels(decls: &[ast::Decl]) -> FxHashSet<Label> {
    let (mut labels, mut pats) = (FxHashSet::default(), Vec::new());
    for decl in decls {
        match decl.form {
            DeclForm::Con { name, .. } | DeclForm::Datatypes(Datatypes::Imported(name, _)) => {
                labels.insert(Label::Type(name));
            }
            DeclForm::Datatypes(Datatypes::Defined(group)) => {
                labels.extend(group.iter().map(|datatype| Label::Type(datatype.name)));
            }
            DeclForm::Binding(Binding::Val(pat, _)) => pats.push(pat),
            DeclForm::Binding(Binding::Rec(group)) => {
                labels.extend(group.iter().map(|member| Label::Value(member.name.form)))
            }
            DeclForm::Gap(gap) => labels.extend(gap.names),
            DeclForm::Ffi(name, _) => labels.extend([Label::Value(name)]),
            _ => {}
        }
    }
    while let Some(pat) = pats.pop() {
        match pat.form {
            ast::PatForm::Var(name) => labels.extend(name.map(Label::Value)),
            ast::PatForm::Construct(_, Some(inner)) | ast::PatForm::Annotated(inner, _) => pats.push(inner),
            ast::PatForm::Record { fields, .. } => pats.extend(fields.iter().map(|field| field.1)),
            _ => {}
        }
    }
    labels
}

/// The signature that a literal structure is written for.
#[derive(Clone, Copy)]
pub struct Target<'t> {
    pub signature: &'t Structure<'t>,
    /// Whether it is a substructure of the structure that is matched.
    pub is_nested: bool,
}

impl<'t> Elaborator<'_, 't> {
    /// A literal structure. If it has a target, the constructors and instances that it leaves out are inferred.
    pub(super) fn structure(
        &mut self,
        span: Span,
        decls: &[ast::Decl<'t>],
        target: Option<Target<'t>>,
    ) -> Module<'t> {
        // Nothing but the signature will see a structure that is matched at once.
        let observer = target.filter(|target| !target.is_nested).map(|target| target.signature);
        // What an `open` provides cannot be seen from the text.
        let target = target.filter(|_| {
            !decls.iter().any(|decl| {
                matches!(decl.form, DeclForm::Open(_) | DeclForm::Gap(Gap { hides_names: true, .. }))
            })
        });
        let is_static = |decl: &ast::Decl| {
            matches!(
                decl.form,
                DeclForm::Con { .. }
                    | DeclForm::Datatypes(_)
                    | DeclForm::Module(..)
                    | DeclForm::Constraint(..)
            )
        };
        let split = match target {
            Some(Target { is_nested: false, .. }) => {
                decls.iter().rposition(is_static).map_or(0, |last| last + 1)
            }
            _ => decls.len(),
        };
        let mut items = Vec::new();
        self.hoisting(|this| {
            let signature = target.map(|target| target.signature);
            decls[..split].iter().for_each(|decl| this.decl(decl, signature, &mut items));
            if let Some(signature) = signature {
                this.complete(span, decls, signature, &mut items);
            }
            decls[split..].iter().for_each(|decl| this.decl(decl, None, &mut items));
        });
        Module::Structure(self.structure_of(items, observer, target.is_some()))
    }

    /// Declares `con x = _` and `val x = _` for what a signature has and the declarations leave out.
    fn complete(
        &mut self,
        span: Span,
        decls: &[ast::Decl<'t>],
        signature: &Structure<'t>,
        items: &mut Vec<Item<'t>>,
    ) {
        let declared = declared_labels(decls);
        let omitted = || signature.items.iter().filter(|item| !declared.contains(&item.label));
        let is_datatype = |this: &mut Self, name| signature.get(this.data_label(name)).is_some();
        for item in omitted() {
            if let (Label::Type(name), Entity::Con { con, kind, .. }) = (item.label, item.entity)
                && !is_datatype(self, name)
                && !matches!(self.types.node(con), Node::Var(var) if self.types.var(var).role == Role::Class)
            {
                let con = self.unknown(span, kind);
                self.export(items, Some(item.label), span, Entity::manifest(con, kind));
            }
        }
        for item in omitted() {
            if let (Label::Value(name), Entity::Val { ty, .. }) = (item.label, item.entity)
                && self.can_be_omitted(ty)
            {
                let (local, ty) = (self.new_local(Some(name)), self.unknown(span, Con::TYPE));
                let instance = self.require_instance(span, Usage::Omitted(item.label), ty);
                self.declare(span, DecForm::Val(self.arena.alloc(PatForm::Var(local)), instance));
                self.export(
                    items,
                    Some(item.label),
                    span,
                    Entity::Val { ty, place: Place::Local(local), declared: true },
                );
            }
        }
    }

    /// Whether a type is that of an instance, of a folder, or of a record that maps a class over a row.
    fn can_be_omitted(&mut self, ty: Con) -> bool {
        let Node::Record(row) = self.types.head(ty) else {
            return self.types.class_application(ty).is_some();
        };
        let parts = self.types.row_parts(row).1;
        parts.iter().any(|&part| matches!(self.types.node(part), Node::Map { function, .. } if self.gives_class(function, false)))
    }

    /// Lists items from the last. A module without a name stands for an `open`, and gives its own items, or those
    /// of them that `observer` could ask for.
    fn expand_opens(&mut self, items: Vec<Item<'t>>, observer: Option<&Structure<'t>>) -> Vec<Item<'t>> {
        let (mut expanded, mut opened) = (Vec::with_capacity(items.len()), FxHashSet::default());
        let observer =
            observer.filter(|signature| signature.items.iter().all(|item| name_of(item.label).is_some()));
        for item in items.into_iter().rev() {
            let (HIDDEN, Entity::Module(Module::Structure(structure))) = (item.label, item.entity) else {
                expanded.push(item);
                continue;
            };
            let here = |own: &Item<'t>| Item { span: item.span, ..*own };
            match observer.filter(|signature| signature.items.len() < structure.items.len()) {
                _ if !opened.insert(std::ptr::from_ref(structure)) => {}
                Some(signature) => expanded.extend(
                    signature.items.iter().filter_map(|wanted| structure.get(wanted.label)).map(here),
                ),
                None => expanded.extend(structure.items.iter().rev().map(here)),
            }
        }
        self.types.spend(16 * expanded.len());
        expanded
    }

    /// Drops the items that later ones shadow. Datatypes and instances are kept, without their names.
    pub(super) fn structure_of(
        &mut self,
        items: Vec<Item<'t>>,
        observer: Option<&Structure<'t>>,
        completed: bool,
    ) -> &'t Structure<'t> {
        let (mut items, mut seen) = (self.expand_opens(items, observer), FxHashSet::default());
        items.retain_mut(|item| {
            if !matches!(item.label, Label::Index(_)) && seen.insert(item.label) {
                return true;
            }
            let was_hidden = matches!(std::mem::replace(&mut item.label, HIDDEN), Label::Index(_));
            match item.entity {
                Entity::Data(_) | Entity::Constraint(..) => true,
                Entity::Module(Module::Error) => was_hidden,
                Entity::Val { ty, .. } => self.resolver().conclusion(ty).is_some(),
                _ => false,
            }
        });
        items.reverse();
        Structure::new(self.arena, &items, completed)
    }

    /// Reads a declaration or specification, then tries the goals that it posed.
    pub(super) fn declaration<T>(&mut self, span: Span, read: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, mark) = (std::mem::replace(&mut self.declaration, span), self.mark());
        let result = self.independently(span, read);
        self.solve(mark);
        self.declaration = outer;
        result
    }

    /// `target` is the signature that the enclosing structure is written for.
    pub(super) fn decl(
        &mut self,
        decl: &ast::Decl<'t>,
        target: Option<&'t Structure<'t>>,
        items: &mut Vec<Item<'t>>,
    ) {
        let span = decl.span;
        if let DeclForm::Binding(binding) = decl.form {
            let (dec, values) = self.declaration(span, |this| this.binding(binding));
            self.declare(span, dec);
            for (name, mut entity) in values {
                if let Entity::Val { ty, .. } = &mut entity {
                    *ty = self.types.tidy(*ty);
                    self.require_well_formed(name.span, *ty);
                    if self.types.summary(*ty).error {
                        self.errors.add_untyped(span);
                    }
                }
                let label = name.form.map_or(HIDDEN, Label::Value);
                self.bind_declared(
                    label,
                    entity,
                    matches!(binding, Binding::Val(..)).then_some(Declared::Val(span)),
                );
                items.push(Item { label, span: name.span, entity });
            }
        } else if !self.types.exhausted {
            self.declaration(span, |this| this.other_decl(decl, target, items));
        }
    }

    fn other_decl(
        &mut self,
        decl: &ast::Decl<'t>,
        target: Option<&'t Structure<'t>>,
        items: &mut Vec<Item<'t>>,
    ) {
        let span = decl.span;
        let (label, entity) = match decl.form {
            DeclForm::Con { name, class, definition } => {
                let entity = self.abbreviation(name, class, definition);
                if let Entity::Con { con, definition: Definition::Manifest, .. } = entity {
                    self.declare(span, DecForm::Con(name, con));
                }
                (Label::Type(name), entity)
            }
            DeclForm::Datatypes(datatypes) => return self.datatypes(span, datatypes, true, items),
            DeclForm::Signature(name, sig) => {
                let (signature, local) = (self.closed_signature(sig), self.new_local(Some(name)));
                self.declare(span, DecForm::Module(local, ModuleTerm::Definition(signature), Module::Error));
                (Label::Signature(name), Entity::Signature(signature))
            }
            DeclForm::Module(name, sig, body) => {
                let wanted =
                    target.and_then(|target| target.get(Label::Structure(name))).map(|item| item.entity);
                let module = match (sig, wanted, body.form) {
                    (None, Some(Entity::Module(Module::Structure(signature))), ModuleForm::Struct(_)) => {
                        self.module(name, body, Some(Target { signature, is_nested: true }))
                    }
                    _ => self.ascribed(name, sig, body),
                };
                (Label::Structure(name), Entity::Module(module))
            }
            DeclForm::Foreign(name, specs) => (
                Label::Structure(name),
                Entity::Module(self.inside(name, |this| this.foreign_module(name, specs))),
            ),
            DeclForm::Open(module) => return self.open(span, module, items),
            DeclForm::Mention(module) => {
                let anonymous = self.symbols.intern("");
                self.module(anonymous, module, None);
                return;
            }
            DeclForm::Constraint(left, right) => {
                let (left, right, local) =
                    (self.any_row(left).0, self.any_row(right).0, self.new_local(None));
                self.require_disjoint(span, left, right);
                self.declare(span, DecForm::Module(local, ModuleTerm::Disjoint(left, right), Module::Error));
                (HIDDEN, Entity::Constraint(left, right))
            }
            DeclForm::Gap(gap) => return self.gap(span, gap, items),
            _ => return self.web_decl(decl, items),
        };
        self.export(items, Some(label), span, entity);
    }

    fn open(&mut self, span: Span, module: ast::Module<'t>, items: &mut Vec<Item<'t>>) {
        let anonymous = self.symbols.intern("");
        match self.module(anonymous, module, None) {
            Module::Functor(_) => {
                self.error(codes::BAD_MODULE, module.span, "a functor cannot be opened; apply it first")
            }
            Module::Error => self.lose_names(span, items),
            Module::Structure(structure) => {
                self.scope.open(structure);
                if structure.has_gaps {
                    self.lose_names(span, items);
                }
                self.export(items, None, span, Entity::Module(Module::Structure(structure)));
            }
        }
    }

    /// Notes that what is at `span` had an error, and might have bound any name.
    pub(super) fn lose_names(&mut self, span: Span, items: &mut Vec<Item<'t>>) {
        self.scope.is_incomplete = true;
        self.errors.add_untyped(span);
        items.push(Item::gap(span));
    }

    /// Binds the names of what had a syntax error, to entities that fit any use.
    pub(super) fn gap(&mut self, span: Span, gap: Gap, items: &mut Vec<Item<'t>>) {
        self.errors.any = true;
        self.errors.has_lost_constraint |= written(self.sources, span).starts_with("constraint");
        self.errors.add_untyped(span);
        for &label in gap.names {
            let entity = match label {
                Label::Type(_) => Entity::manifest(Con::ERROR, Con::ERROR),
                Label::Structure(_) => Entity::Module(Module::Error),
                Label::Signature(_) => Entity::Signature(Module::Error),
                _ => Entity::Val { ty: Con::ERROR, place: Place::Unplaced, declared: true },
            };
            self.export(items, Some(label), span, entity);
        }
        if gap.hides_names {
            self.lose_names(span, items);
        }
    }

    /// Whether a definition applies something that Ur/Web would know by its own path: one that is written with a
    /// module, or is an item of the same signature.
    fn applies_path(&mut self, mut definition: ast::Con<'t>) -> bool {
        while let ConForm::Lam(_, inner) | ConForm::App(inner, _) | ConForm::Annotated(inner, _) =
            definition.form
        {
            definition = inner;
        }
        let ConForm::Var(path) = definition.form else { return false };
        !matches!(path.qualifier, Qualifier::Modules([]))
            || matches!(self.scope.get(Label::Type(path.name)), Some(Entity::Con { con, .. })
                if matches!(self.types.node(con), Node::Var(var) if self.types.var(var).name == self.qualified(path.name)))
    }

    /// `con name = definition`
    pub(super) fn abbreviation(&mut self, name: Symbol, class: bool, definition: ast::Con<'t>) -> Entity<'t> {
        let mark = self.mark();
        let (body, kind) = self.guarded_con(definition);
        self.solve_kinds(mark);
        let (body, kind, class) = (self.types.tidy(body), self.types.tidy(kind), class && self.is_2008());
        let con = match self.types.node(body) {
            Node::Var(_) | Node::Meta(..) | Node::Name(_) | Node::Error if !class => body,
            _ => {
                let name = self.qualified(name);
                if self.types.summary(body).class && self.applies_path(definition) {
                    self.class_functions.insert(name);
                }
                let purpose = if class { Purpose::Class } else { Purpose::Abbreviation };
                self.types.make(Node::Alias { name, purpose, body })
            }
        };
        let is_guarded = self.is_2008() && self.is_guarded(con);
        Entity::Con {
            con,
            kind,
            definition: if is_guarded { Definition::Guarded } else { Definition::Manifest },
        }
    }

    /// The label of a datatype's coercions, which no program can write.
    pub(super) fn data_label(&mut self, name: Symbol) -> Label {
        Label::Value(self.symbols.intern(&format!("{}.datatype", self.symbols.text(name))))
    }

    /// Datatypes that are declared, or else specified.
    pub(super) fn datatypes(
        &mut self,
        span: Span,
        datatypes: Datatypes<'t>,
        are_declared: bool,
        items: &mut Vec<Item<'t>>,
    ) {
        let group = match datatypes {
            Datatypes::Defined(group) => group,
            Datatypes::Imported(name, path) => {
                return self.import_datatype(span, name, path, are_declared, items);
            }
        };
        let mut vars = Vec::new();
        for datatype in group {
            let (kind, name) = (self.datatype_kind(datatype.params.len()), self.qualified(datatype.name));
            let (var, con) = self.types.new_var(name, kind, Role::Plain);
            let entity = Entity::Con { con, kind, definition: Definition::Abstract(var) };
            self.export(items, Some(Label::Type(datatype.name)), span, entity);
            vars.push((var, con));
        }
        let mut declared = Vec::new();
        for (&ast::Datatype { name, params, constructors }, (var, con)) in group.iter().zip(vars) {
            let constructors = self.hoisting(|this| this.constructors(params, constructors));
            let local = self.new_local(Some(name));
            let coercions = if are_declared { Place::Local(local) } else { Place::Unplaced };
            let datatype = &*self.arena.alloc(Datatype { name, con, params, constructors, coercions });
            self.export_datatype(span, datatype, items);
            declared.push((var, local, datatype));
        }
        if are_declared {
            self.frame.abstract_types.extend(declared.iter().map(|member| member.0));
            self.declare(span, DecForm::Data(self.list(&declared)));
        }
    }

    fn datatype_kind(&mut self, arity: usize) -> Con {
        (0..arity).fold(Con::TYPE, |kind, _| self.types.arrow(Con::TYPE, kind))
    }

    fn constructors(
        &mut self,
        params: &[Symbol],
        written: &[(ast::At<Symbol>, Option<ast::Con<'t>>)],
    ) -> &'t [(Symbol, Option<Con>)] {
        let vars: Vec<_> = params.iter().map(|&param| self.bind_var(param, Con::TYPE).0).collect();
        let (mut constructors, mut seen) = (Vec::new(), FxHashSet::default());
        for &(name, arg) in written {
            if !seen.insert(name.form) {
                let message = format!("this datatype already has a constructor `{}`", self.text(name.form));
                self.error(codes::DUPLICATE, name.span, message);
                continue;
            }
            let arg = arg.map(|arg| self.ty(arg));
            constructors.push((name.form, arg.map(|arg| self.types.close(arg, &vars))));
        }
        self.list(&constructors)
    }

    fn export_datatype(&mut self, span: Span, datatype: &'t Datatype<'t>, items: &mut Vec<Item<'t>>) {
        let label = self.data_label(datatype.name);
        self.export(items, Some(label), span, Entity::Data(datatype));
        for (index, constructor) in datatype.constructors.iter().enumerate() {
            self.export(items, Some(Label::Value(constructor.0)), span, Entity::Constructor(datatype, index));
        }
    }

    fn import_datatype(
        &mut self,
        span: Span,
        name: Symbol,
        path: ast::Path<'t>,
        is_declared: bool,
        items: &mut Vec<Item<'t>>,
    ) {
        let ast::Qualifier::Modules([outer @ .., last]) = path.qualifier else { return };
        let structure = ast::Path { qualifier: ast::Qualifier::Modules(outer), name: *last };
        let (label, mut entity) = (self.data_label(path.name), Entity::manifest(Con::ERROR, Con::ERROR));
        if let Some(Entity::Con { con, kind, .. }) = self.lookup(span, path, Label::Type)
            && let Some(Entity::Module(Module::Structure(structure))) =
                self.lookup(span, structure, Label::Structure)
        {
            entity = Entity::manifest(con, kind);
            if let Some(Entity::Data(original)) = structure.get(label).map(|item| item.entity)
                && original.con == con
            {
                let coercions = if is_declared { original.coercions } else { Place::Unplaced };
                self.export(items, Some(Label::Type(name)), span, entity);
                return self.export_datatype(
                    span,
                    self.arena.alloc(Datatype { name, coercions, ..*original }),
                    items,
                );
            }
            self.error(
                codes::BAD_MODULE,
                span,
                format!("`{}` is not known to be a datatype", self.text(path.name)),
            );
        }
        self.export(items, Some(Label::Type(name)), span, entity);
    }
}
