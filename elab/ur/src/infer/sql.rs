//! Follows the tables of a query while its expansion is read. The library's types would find every mistake, but
//! at the whole query. Knowing the tables finds it at the column. What is refused here, they refuse too.

use signet_common::{Diagnostic, Edit, Span, nearest};
use signet_kernel::syntax::Label;

use super::Elaborator;
use super::describe::{StrayTable, quoted};
use super::exps::Typed;
use super::site::Usage;
use crate::codes;
use crate::entity::Entity;
use crate::syntax::ast::{self, ConForm, ExpForm, Origin, Qualifier};
use crate::text::written;
use crate::types::{Con, Node, Types};

/// Which part of a statement is being read.
#[derive(Clone, Copy, Default)]
enum Stage<'t> {
    /// `FROM` and `WHERE`.
    #[default]
    Rows,
    /// `HAVING` and what is selected, with the tables and columns that are left after `GROUP BY`.
    Groups(Con),
    /// `ORDER BY`, with the computed columns.
    Order(&'t [(ast::Con<'t>, ast::Exp<'t>)]),
    Insert,
    /// `UPDATE` or `DELETE`, whose one table is called `T`.
    Change,
}

#[derive(Clone, Copy)]
struct Table {
    name: Con,
    columns: Con,
    /// Where its name is written.
    span: Span,
}

/// What is known of the innermost statement.
#[derive(Default)]
pub struct Statement<'t> {
    tables: Vec<Table>,
    stage: Stage<'t>,
}

fn constant(types: &mut Types, name: ast::Con) -> Option<Con> {
    if let ConForm::Name(label) = name.form { Some(types.make(Node::Name(label))) } else { None }
}

impl<'t> Elaborator<'_, 't> {
    /// Reads a part of an expansion, against the type that is wanted if there is one.
    pub(super) fn derived(
        &mut self,
        origin: Origin<'t>,
        exp: ast::Exp<'t>,
        wanted: Option<(Con, Usage)>,
    ) -> Typed<'t> {
        let read = |this: &mut Self, usage: Option<Usage>| match wanted {
            Some((ty, outer)) => (this.check(exp, ty, usage.unwrap_or(outer)), ty),
            None => this.infer(exp),
        };
        match origin {
            Origin::Attribute { tag, name } => {
                self.independently(exp.span, |this| read(this, Some(Usage::Attribute(tag, name))))
            }
            Origin::Operand(left) => {
                self.independently(exp.span, |this| read(this, Some(Usage::Operand(left))))
            }
            Origin::Value(column) => self.independently(exp.span, |this| match wanted {
                Some(_) => read(this, Some(Usage::Column(column.span))),
                None => this.assigned(column, exp),
            }),
            Origin::Statement => {
                let outer = std::mem::take(&mut self.statement);
                let typed = read(self, None);
                self.statement = outer;
                typed
            }
            Origin::Command { table, columns, inserts } => {
                self.command(table, columns, inserts);
                read(self, None)
            }
            Origin::Select(computed) => {
                self.statement = Statement::default();
                let typed = read(self, None);
                self.statement.stage = Stage::Order(computed);
                typed
            }
            Origin::Combination => {
                let typed = read(self, None);
                self.statement = Statement::default();
                typed
            }
            Origin::Source(name) => {
                let (count, typed) = (self.statement.tables.len(), read(self, None));
                self.add_tables(count, name, typed.1);
                typed
            }
            Origin::Grouping => {
                let typed = read(self, None);
                self.statement.stage =
                    Stage::Groups(self.types.arguments(typed.1).last().copied().unwrap_or(Con::ERROR));
                typed
            }
            Origin::Listed(columns) => {
                let refused =
                    columns.iter().filter(|(table, column)| self.column_type(table, column, false).is_err());
                if refused.count() > 0 { self.broken() } else { read(self, None) }
            }
            Origin::Column { table, column, aggregated } => {
                let Ok(known) = self.column_type(table, column, aggregated) else { return self.broken() };
                let (term, found) = self.infer(exp);
                if let (Some(known), Some(&own)) = (known, self.types.arguments(found).last()) {
                    self.types.succeeds(|types| types.unify(own, known));
                }
                wanted.inspect(|&(ty, usage)| _ = self.equate(exp.span, usage, found, ty));
                (term, found)
            }
            Origin::Unqualified(name) if self.refuse_unqualified(name) => self.broken(),
            Origin::Unqualified(_) => read(self, None),
        }
    }

    /// Replaces the tables after the first `count` by those of an item of `FROM` that has this type.
    fn add_tables(&mut self, count: usize, name: Option<ast::Con<'t>>, ty: Con) {
        let parts = self.statement.tables.split_off(count);
        let Some(&tables) = self.types.arguments(ty).last() else { return };
        for &(own, columns) in self.types.row_parts(tables).0 {
            let span = name
                .map(|name| name.span)
                .or(parts.iter().find(|part| part.name == own).map(|part| part.span));
            self.statement.tables.extend(span.map(|span| Table { name: own, columns, span }));
        }
    }

    /// Learns the table of a command, if it is a variable, and looks up the columns that are set.
    fn command(&mut self, table: ast::Exp<'t>, set: &[ast::Con<'t>], inserts: bool) {
        self.statement.stage = if inserts { Stage::Insert } else { Stage::Change };
        let ExpForm::Var(ast::Path { qualifier: Qualifier::Modules([]), name }, _) = table.form else {
            return;
        };
        let Some(Entity::Val { ty, .. }) = self.scope.get(Label::Value(name)) else { return };
        let Some(&columns) = self.types.arguments(ty).first() else { return };
        if !self.is_library_type(ty, "sql_table") {
            return;
        }
        let name = self.types.make(Node::Name(Label::Value(self.symbols.intern("T"))));
        self.statement.tables.push(Table { name, columns, span: table.span });
        for column in set {
            if constant(&mut self.types, column).is_some_and(|name| self.types.field(columns, name).is_err())
            {
                let known = self.describer().field_names(columns);
                let is_left_out =
                    |name: &&String| set.iter().all(|column| written(self.sources, column.span) != *name);
                let left_out: Vec<_> = known.iter().filter(is_left_out).collect();
                let likeliest =
                    if let ([only], true) = (&left_out[..], inserts) { Some(only.as_str()) } else { None };
                let error = self.describer().unknown_column(column.span, table.span, &known, likeliest);
                self.report(error);
            }
        }
    }

    /// A value that `UPDATE` gives to a column.
    fn assigned(&mut self, column: ast::Con<'t>, exp: ast::Exp<'t>) -> Typed<'t> {
        let (term, found) = self.infer(exp);
        if let (Some(table), Some(name)) =
            (self.statement.tables.first().copied(), constant(&mut self.types, column))
            && let Ok(Some(ty)) = self.types.field(table.columns, name)
            && let (true, Node::App(family, _)) =
                (self.is_library_type(found, "sql_exp"), self.types.head(found))
        {
            let wanted = self.types.app(family, &[ty]);
            if !self.equate(exp.span, Usage::Column(column.span), found, wanted) {
                return (term, wanted);
            }
        }
        (term, found)
    }

    /// The type of `table.column`, if it is known. The error is that it cannot be used here, which is reported.
    fn column_type(
        &mut self,
        table: ast::Con<'t>,
        column: ast::Con<'t>,
        aggregated: bool,
    ) -> Result<Option<Con>, ()> {
        let (Some(name), Some(label)) = (constant(&mut self.types, table), constant(&mut self.types, column))
        else {
            return Ok(None);
        };
        let (span, stage) = (table.span.to(column.span), self.statement.stage);
        let text = written(self.sources, span);
        let refusal = |message: String| Diagnostic::new(codes::FIELD_MISMATCH, span, message);
        let error = match (self.statement.tables.iter().find(|own| own.name == name).copied(), stage) {
            (_, Stage::Insert) => {
                refusal(format!("a value of an `INSERT` cannot mention a column, such as `{text}`"))
            }
            (None, Stage::Change) if !self.statement.tables.is_empty() => {
                let qualifier = Span { start: table.span.start, end: column.span.start };
                refusal(format!(
                    "`{text}` names a table, but a column in `UPDATE` or `DELETE` is written alone"
                ))
                .fix("remove the table", [Edit::delete(qualifier)])
            }
            (None, _) => {
                let known: Vec<_> = self.statement.tables.iter().map(|table| table.span).collect();
                if !known.is_empty() && table.span != column.span {
                    self.landmarks.stray_tables.push(StrayTable { name, span: table.span, known });
                }
                return Ok(None);
            }
            (Some(own), _) => match (self.types.field(own.columns, label), stage) {
                (Err(()), _) => self.unknown_column(own, table.span, column.span, label),
                (_, Stage::Rows | Stage::Change) if aggregated => {
                    refusal(format!("an aggregate of `{text}` cannot be used here"))
                        .help("a condition on groups goes after `HAVING`")
                }
                (_, Stage::Groups(grouped)) if !aggregated && self.is_dropped(grouped, name, label) => {
                    refusal(format!("`{text}` is not in `GROUP BY`, so it can only be used in an aggregate"))
                }
                (Ok(ty), _) => return Ok(ty),
            },
        };
        self.report(error);
        Err(())
    }

    /// Whether `GROUP BY` leaves out a column.
    fn is_dropped(&mut self, grouped: Con, table: Con, column: Con) -> bool {
        matches!(self.types.field(grouped, table), Ok(Some(kept)) if self.types.field(kept, column).is_err())
    }

    /// The tables of the statement that have a column of this name, as they are written.
    fn tables_with(&mut self, column: Con) -> Vec<String> {
        let has_it = |table: &&Table| matches!(self.types.field(table.columns, column), Ok(Some(_)));
        self.statement
            .tables
            .iter()
            .filter(has_it)
            .map(|table| written(self.sources, table.span).to_owned())
            .collect()
    }

    fn unknown_column(&mut self, table: Table, qualifier: Span, span: Span, column: Con) -> Diagnostic {
        let known = self.describer().field_names(table.columns);
        let mut error = self.describer().unknown_column(span, table.span, &known, None);
        if let [other] = &self.tables_with(column)[..] {
            let advice = format!("did you mean `{other}.{}`?", written(self.sources, span));
            error.add_fix(advice, [Edit::replace(qualifier, other)]);
        }
        error
    }

    /// Reports a name without a table, unless it may be a computed column, and says whether it did.
    fn refuse_unqualified(&mut self, name: ast::Con<'t>) -> bool {
        let Some(column) = constant(&mut self.types, name) else { return false };
        let mut may_be_it = |own: ast::Con| constant(&mut self.types, own).is_none_or(|own| own == column);
        let computed = match self.statement.stage {
            _ if self.statement.tables.is_empty() => return false,
            Stage::Order(computed) if computed.iter().any(|own| may_be_it(own.0)) => return false,
            Stage::Order(computed) => computed,
            _ => &[],
        };
        let (text, tables) = (written(self.sources, name.span), self.tables_with(column));
        let error = |message: String| Diagnostic::new(codes::FIELD_MISMATCH, name.span, message);
        let mut meant: Vec<_> = tables.iter().map(|table| format!("{table}.{text}")).collect();
        let mut error = match (self.statement.stage, &meant[..]) {
            (Stage::Insert, _) => {
                meant.clear();
                error(format!("a value of an `INSERT` cannot mention a column, such as `{text}`"))
            }
            (_, [only]) => error(format!("the column `{text}` needs its table: write `{only}`")),
            (_, [_, ..]) => {
                error(format!("the column `{text}` needs its table: write one of {}", quoted(&meant)))
            }
            (_, []) => {
                meant.extend(
                    nearest(text, computed.iter().map(|own| written(self.sources, own.0.span)))
                        .map(String::from),
                );
                for table in self.statement.tables.clone() {
                    let known = self.describer().field_names(table.columns);
                    let near = nearest(text, known.iter().map(String::as_str));
                    meant.extend(near.map(|near| format!("{}.{near}", written(self.sources, table.span))));
                }
                match meant.first() {
                    Some(other) => error(format!("there is no column `{text}`; did you mean `{other}`?")),
                    None => error(format!("there is no column `{text}`"))
                        .help("a column is written with its table, as in `t.Id`"),
                }
            }
        };
        meant
            .iter()
            .for_each(|other| error.add_fix(format!("write `{other}`"), [Edit::replace(name.span, other)]));
        self.report(error);
        true
    }
}
