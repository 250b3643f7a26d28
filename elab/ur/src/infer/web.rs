//! The declarations of Ur/Web: tables and their kin, tasks, and foreign values.

use signet_common::{Diagnostic, Span, Symbol};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::exps::Typed;
use super::site::Usage;
use crate::codes;
use crate::entity::{Definition, Entity, Item};
use crate::syntax::ast::{self, DeclForm};
use crate::typed::{Argument, DecForm, Foreign, ForeignType, PatForm, Place, Term, TermForm};
use crate::types::{Con, Node, Role, Var};

/// The type of a table, and what its key and its constraints must establish.
struct TableType {
    columns: Con,
    key: Con,
    uniques: Con,
}

impl<'t> Elaborator<'_, 't> {
    pub(super) fn web_decl(&mut self, decl: &ast::Decl<'t>, items: &mut Vec<Item<'t>>) {
        let span = decl.span;
        match decl.form {
            DeclForm::Table(table) => {
                let parts = self.table_type(span, table);
                let keys = self.keys(&[parts.key, parts.uniques]);
                let ty = self.sql_table(span, parts.columns, keys);
                // A foreign key may refer to the table itself.
                self.declare_resource(span, table.name, ty, items);
                for check in self.table_constraints(span, table, &parts) {
                    self.declare_check(span, check);
                }
            }
            DeclForm::Resource(name, ty) => {
                let ty = self.ty(ty);
                self.declare_resource(span, name, ty, items);
            }
            DeclForm::View(name, query) => self.view(span, name, query, items),
            DeclForm::Index { table, modes, columns } => self.index(span, table, modes, columns),
            DeclForm::Task(trigger, action) => {
                let (input, unit) = (self.unknown(span, Con::TYPE), self.types.record(&[], &[]));
                let (trigger_ty, result) = (
                    self.basis_con(span, "task_kind", &[input]),
                    self.basis_con(span, "transaction", &[unit]),
                );
                let action_ty = self.types.arrow(input, result);
                self.check_and_declare(trigger, trigger_ty);
                self.check_and_declare(action, action_ty);
            }
            DeclForm::Check(exp) => {
                let typed = self.infer(exp);
                self.declare_check(span, typed);
            }
            DeclForm::Ffi(name, ty) => self.ffi(span, name, ty, items),
            _ => {}
        }
    }

    /// Has the kernel check that a term has a type, as the argument of a function that ignores it.
    fn declare_check(&mut self, span: Span, (term, ty): Typed<'t>) {
        let ignore = self.term(span, TermForm::Fn(ty, &PatForm::Wild, &(Span::NONE, TermForm::Record(&[]))));
        self.declare(span, DecForm::Val(&PatForm::Wild, self.term(span, TermForm::App(ignore, term))));
    }

    fn check_and_declare(&mut self, exp: ast::Exp<'t>, ty: Con) {
        let term = self.check(exp, ty, Usage::Expression);
        self.declare_check(exp.span, (term, ty));
    }

    fn declare_value(&mut self, span: Span, name: Symbol, (term, ty): Typed<'t>, items: &mut Vec<Item<'t>>) {
        let local = self.new_local(Some(name));
        self.declare(span, DecForm::Val(self.arena.alloc(PatForm::Var(local)), term));
        self.export(
            items,
            Some(Label::Value(name)),
            span,
            Entity::Val { ty, place: Place::Local(local), declared: true },
        );
    }

    /// The assumption that an abstract type of the library has a value at every argument.
    pub(super) fn resource_constant(&mut self, family: Var) -> Option<Place<'t>> {
        let &ForeignType::Assumed(Foreign { library, name }) = self.foreign_types.get(&family)? else {
            return None;
        };
        let (mut kind, mut ty, mut params) =
            (self.types.var(family).kind, self.types.make(Node::Var(family)), Vec::new());
        while let Node::Arrow(domain, range) = self.types.head(kind) {
            let (var, param) = self.types.new_var(self.symbols.intern("a"), domain, Role::Plain);
            params.push(var);
            (kind, ty) = (range, self.types.app(ty, &[param]));
        }
        let ty = params.into_iter().rfold(ty, |body, var| self.forall(var, false, body));
        let name = self.symbols.intern(&format!("{}.declare", self.symbols.text(name)));
        Some(Place::Foreign(self.arena.alloc((Foreign { library, name }, ty))))
    }

    fn declare_resource(&mut self, span: Span, name: Symbol, ty: Con, items: &mut Vec<Item<'t>>) {
        let (mut family, mut args) = (self.types.whnf(ty), Vec::new());
        while let Node::App(function, arg) = self.types.node(family) {
            args.insert(0, Argument::Con(arg));
            family = function;
        }
        let term = match self.types.node(family) {
            Node::Var(family) if let Some(place) = self.resource_constant(family) => {
                self.constant(span, place, &args)
            }
            Node::Error => self.broken().0,
            _ => {
                let message =
                    format!("the library must leave the type {} abstract", self.describer().show(ty));
                self.error(codes::BAD_FOREIGN, span, message);
                self.broken().0
            }
        };
        self.declare_value(span, name, (term, ty), items);
    }

    fn constant(&self, span: Span, place: Place<'t>, args: &[Argument]) -> Term<'t> {
        let constant = self.term(span, TermForm::Place(place));
        if args.is_empty() { constant } else { self.term(span, TermForm::Inst(constant, self.list(args))) }
    }

    /// `{{Unit}}`, the kind of a table's keys, and `{Unit}`.
    fn keys_kind(&mut self) -> (Con, Con) {
        let names = self.types.make(Node::RowKind(Con::UNIT));
        (self.types.make(Node::RowKind(names)), names)
    }

    fn keys(&mut self, parts: &[Con]) -> Con {
        let (_, names) = self.keys_kind();
        self.types.row(names, &[], parts)
    }

    /// The library of 2008 knows nothing of keys.
    fn sql_table(&mut self, span: Span, columns: Con, keys: Con) -> Con {
        let args = [columns, keys];
        self.basis_con(span, "sql_table", if self.is_2008() && self.has_library { &args[..1] } else { &args })
    }

    fn table_type(&mut self, span: Span, table: ast::Table<'t>) -> TableType {
        let columns = self.con_of(table.columns, Con::TYPE_ROW);
        let (kind, _) = self.keys_kind();
        let [key, uniques] = [table.key, table.constraints].map(|clause| match clause {
            Some(clause) => self.unknown(clause.span, kind),
            None => self.keys(&[]),
        });
        self.require_disjoint(span, key, uniques);
        TableType { columns: self.types.tidy(columns), key, uniques }
    }

    fn table_constraints(&mut self, span: Span, table: ast::Table<'t>, ty: &TableType) -> Vec<Typed<'t>> {
        let clauses =
            [(table.key, "primary_key", ty.key), (table.constraints, "sql_constraints", ty.uniques)];
        let check = |(clause, family, keys): (Option<ast::Exp<'t>>, &str, Con)| {
            let (clause, ty) = (clause?, self.basis_con(span, family, &[ty.columns, keys]));
            Some((self.check(clause, ty, Usage::Expression), ty))
        };
        clauses.into_iter().filter_map(check).collect()
    }

    /// A table in a signature may have more keys than it lists. They are an abstract row.
    pub(super) fn table_spec(&mut self, span: Span, table: ast::Table<'t>, items: &mut Vec<Item<'t>>) {
        let parts = self.table_type(span, table);
        let outer = (std::mem::replace(&mut self.in_signature, false), self.mark());
        self.goals.skips_instances = true;
        self.table_constraints(span, table, &parts);
        (self.in_signature, self.goals.skips_instances) = (outer.0, false);
        self.solve(outer.1);
        let mut keys = self.keys(&[parts.key, parts.uniques]);
        if !self.is_2008() {
            let name = self.symbols.intern(&format!("{}_hidden_constraints", self.symbols.text(table.name)));
            let (kind, qualified) = (self.keys_kind().0, self.qualified(name));
            let (var, con) = self.types.new_var(qualified, kind, Role::Plain);
            self.export(
                items,
                Some(Label::Type(name)),
                span,
                Entity::Con { con, kind, definition: Definition::Abstract(var) },
            );
            self.prover().assume_disjoint(keys, con);
            self.export(items, None, span, Entity::Constraint(keys, con));
            keys = self.keys(&[keys, con]);
        }
        let ty = self.sql_table(span, parts.columns, keys);
        let entity = Entity::Val { ty: self.types.tidy(ty), place: Place::Unplaced, declared: true };
        self.export(items, Some(Label::Value(table.name)), span, entity);
    }

    /// The query of a view selects only computed columns.
    fn view(&mut self, span: Span, name: Symbol, query: ast::Exp<'t>, items: &mut Vec<Item<'t>>) {
        let tables_kind = self.types.make(Node::RowKind(Con::TYPE_ROW));
        let (columns, row) = (self.unknown(span, Con::TYPE_ROW), self.unknown(span, tables_kind));
        let (no_columns, no_tables) =
            (self.types.row(Con::TYPE, &[], &[]), self.types.row(Con::TYPE_ROW, &[], &[]));
        let (domain, range, ignored) = (Con::TYPE_ROW, Con::TYPE_ROW, self.symbols.intern("_"));
        let function = self.types.make(Node::Lam { name: ignored, domain, range, body: no_columns });
        let tables = self.types.make(Node::Map { domain, range, function, row });
        let query_ty = self.basis_con(span, "sql_query", &[no_tables, no_tables, tables, columns]);
        let (term, found) = self.infer(query);
        self.equate(query.span, Usage::Expression, found, query_ty);
        self.declare_check(span, (term, found));
        let ty = self.basis_con(span, "sql_view", &[columns]);
        self.declare_resource(span, name, ty, items);
    }

    fn index(&mut self, span: Span, table: ast::Exp<'t>, modes: ast::Exp<'t>, columns: ast::Con<'t>) {
        let (row, function) = (self.con_of(columns, Con::TYPE_ROW), self.basis_con(span, "index_mode", &[]));
        let mapped = self.types.make(Node::Map { domain: Con::TYPE, range: Con::TYPE, function, row });
        let modes_ty = self.types.make(Node::Record(mapped));
        self.check_and_declare(modes, modes_ty);
        let (kind, rest) = (self.keys_kind().0, self.unknown(span, Con::TYPE_ROW));
        let (all, keys) = (self.types.row(Con::TYPE, &[], &[row, rest]), self.unknown(span, kind));
        let table_ty = self.sql_table(span, all, keys);
        self.check_and_declare(table, table_ty);
    }

    /// An assumption cannot mention the program's own types, so it abstracts over them.
    fn ffi(&mut self, span: Span, name: Symbol, ty: ast::Con<'t>, items: &mut Vec<Item<'t>>) {
        if !self.allows_ffi {
            let error =
                Diagnostic::new(codes::BAD_FOREIGN, span, "this project does not allow `ffi` declarations");
            self.report(error.help("add the directive `lessSafeFfi` to the project file"));
        }
        let (ty, library) = (self.ty(ty), self.symbols.intern("ffi"));
        let vars = self.own_types(ty);
        let general = vars.iter().rfold(ty, |body, &var| self.forall(var, false, body));
        let args: Vec<_> = vars.iter().map(|&var| Argument::Con(self.types.make(Node::Var(var)))).collect();
        let place =
            Place::Foreign(self.arena.alloc((Foreign { library, name: self.qualified(name) }, general)));
        let term = self.constant(span, place, &args);
        self.declare_value(span, name, (term, ty), items);
    }

    /// The abstract types in a type that are not foreign, in order.
    pub(super) fn own_types(&mut self, ty: Con) -> Vec<Var> {
        let mut vars = self.types.variables(ty);
        vars.retain(|var| !self.foreign_types.contains_key(var));
        vars
    }
}
