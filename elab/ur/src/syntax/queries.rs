//! `SELECT` queries.

use signet_common::{Diagnostic, Edit, Span};
use signet_kernel::syntax::{Label, Literal};

use super::Result;
use super::ast::{Arg, At, Con, ConForm, Exp, ExpForm, Origin, Path, Qualifier};
use super::parser::{Parser, fail};
use super::token::{Token, Word};
use crate::codes;
use crate::text::capitalize;

/// What a query selects from one table, or groups it by.
#[derive(Clone, Copy)]
enum Columns<'t> {
    None,
    All,
    Some(Con<'t>),
}

/// What a `SELECT` lists.
#[derive(Default)]
struct Selection<'t> {
    columns: Vec<(Con<'t>, Columns<'t>)>,
    computed: Vec<(Con<'t>, Exp<'t>)>,
}

/// Whether two table names are written alike. Queries are taken apart before types are known.
fn same_name(a: Con, b: Con) -> bool {
    match (a.form, b.form) {
        (ConForm::Name(a), ConForm::Name(b)) => a == b,
        (
            ConForm::Var(Path { qualifier: Qualifier::Modules(a_modules), name: a }),
            ConForm::Var(Path { qualifier: Qualifier::Modules(b_modules), name: b }),
        ) => a == b && a_modules == b_modules,
        _ => false,
    }
}

impl<'t> Parser<'_, 't> {
    pub fn sees_query_at(&self, ahead: usize) -> bool {
        self.word_at(ahead) == Some(Word::Select)
            || (0..3).all(|n| self.word_at(ahead + n) == Some(Word::LBrace))
    }

    pub fn query(&mut self) -> Result<Exp<'t>> {
        let in_aggregate = std::mem::take(&mut self.context.in_aggregate);
        let (start, rows) = (self.here(), self.nested(Self::rows)?);
        let order = self.order_by(start)?;
        let limit = match self.eat(Word::Limit) && !self.eat(Word::All) {
            true => self.row_count("sql_limit")?,
            false => self.basis(start, "sql_no_limit"),
        };
        let offset = match self.eat(Word::Offset) {
            true => self.row_count("sql_offset")?,
            false => self.basis(start, "sql_no_offset"),
        };
        let span = self.since(start);
        let parts =
            self.record(span, &[("Rows", rows), ("OrderBy", order), ("Limit", limit), ("Offset", offset)]);
        self.context.in_aggregate = in_aggregate;
        let query = self.call(span, "sql_query", &[parts]);
        Ok(self.derived(Origin::Statement, query))
    }

    fn row_count(&mut self, function: &str) -> Result<Exp<'t>> {
        let count = match self.peek() {
            Token::Literal(Literal::Int(_)) => self.atom()?,
            _ => self.braced(1, Self::exp)?,
        };
        Ok(self.call(count.span, function, &[count]))
    }

    pub fn unordered(&mut self, span: Span) -> Exp<'t> {
        self.call_with(span, "sql_order_by_Nil", &[self.omitted(span)], &[])
    }

    pub fn order_by(&mut self, start: Span) -> Result<Exp<'t>> {
        if !self.eat(Word::Order) {
            return Ok(self.unordered(start));
        }
        self.expect(Word::By)?;
        if self.sees_all(&[Word::LBrace; 3]) { self.braced(3, Self::exp) } else { self.sort_keys() }
    }

    fn sort_keys(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        if self.eat(Word::Random) {
            let _parentheses = self.eat(Word::Unit) || self.eat_all(&[Word::LParen, Word::RParen]);
            return Ok(self.basis(start, "sql_order_by_random"));
        }
        let key = self.sql_exp()?;
        let direction = if self.sees(Word::LBrace) {
            self.braced(1, Self::exp)?
        } else {
            let descending = !self.eat(Word::Asc) && self.eat(Word::Desc);
            self.basis(start, if descending { "sql_desc" } else { "sql_asc" })
        };
        let rest = if self.eat(Word::Comma) { self.nested(Self::sort_keys)? } else { self.unordered(start) };
        Ok(self.call(self.since(start), "sql_order_by_Cons", &[key, direction, rest]))
    }

    /// Selections, combined by `UNION`, `INTERSECT` and `EXCEPT`.
    pub fn rows(&mut self) -> Result<Exp<'t>> {
        let (start, mut rows) = (self.here(), self.select()?);
        loop {
            let operator = match self.word_at(0) {
                Some(Word::Union) => "sql_union",
                Some(Word::Intersect) => "sql_intersect",
                Some(Word::Except) => "sql_except",
                _ => return Ok(rows),
            };
            let mut args = vec![self.basis(self.here(), operator)];
            self.skip(1);
            if !self.is_2008() {
                let all = self.eat(Word::All);
                args.push(self.boolean(start, all));
            }
            args.extend([rows, self.select()?]);
            rows = self.call(self.since(start), "sql_relop", &args);
            rows = self.derived(Origin::Combination, rows);
        }
    }

    fn boolean(&mut self, span: Span, value: bool) -> Exp<'t> {
        self.basis(span, if value { "True" } else { "False" })
    }

    /// The condition after `keyword`, which is `TRUE` if there is none.
    fn condition(&mut self, start: Span, keyword: Word) -> Result<Exp<'t>> {
        if self.eat(keyword) { self.sql_exp() } else { Ok(self.sql_constant(start, "True")) }
    }

    fn select(&mut self) -> Result<Exp<'t>> {
        if self.sees(Word::LBrace) {
            return self.braced(3, Self::exp);
        }
        let start = self.here();
        self.expect(Word::Select)?;
        let distinct = self.eat(Word::Distinct);
        let selection = if self.eat(Word::Star) { None } else { Some(self.selection()?) };
        let (listed, mut tables) = (self.since(start), Vec::new());
        self.expect(Word::From)?;
        let from = if self.is_2008() { self.table_record(&mut tables)? } else { self.sources(&mut tables)? };
        let condition = self.condition(start, Word::SqlWhere)?;
        let grouping = self.group_by(start, &tables)?;
        let grouping = self.derived(Origin::Grouping, grouping);
        let having = self.condition(start, Word::Having)?;
        let named = self.listed(selection.as_ref().map_or(&[], |selection| &selection.columns));
        let (selected, mut computed) = match selection {
            Some(selection) => (self.by_table(&tables, &selection.columns)?, selection.computed),
            None => (vec![Columns::All; tables.len()], Vec::new()),
        };
        let (mut cons, mut fields) = (Vec::new(), Vec::new());
        if !self.is_2008() {
            let is_empty = |columns: &Columns| {
                matches!(columns, Columns::None | Columns::Some(At { form: ConForm::Row([]), .. }))
            };
            let empty = tables.iter().zip(&selected).filter(|table| is_empty(table.1));
            let empty: Vec<_> = empty.map(|table| (*table.0, self.at(start, ConForm::Tuple(&[])))).collect();
            cons.push(self.row(listed, &empty));
            fields.push(("Distinct", self.boolean(start, distinct)));
            for (_, exp) in &mut computed {
                *exp = self.call(exp.span, "sql_window", &[exp]);
            }
        }
        fields.extend([("From", from), ("Where", condition), ("GroupBy", grouping), ("Having", having)]);
        let (subset, computed) = (self.subset(listed, &tables, &selected), self.list(&computed));
        fields.push(("SelectFields", self.derived(named, subset)));
        fields.push(("SelectExps", self.at(listed, ExpForm::Record(computed))));
        let span = self.since(start);
        let parts = self.record(span, &fields);
        let select = self.call_with(span, "sql_query1", &cons, &[parts]);
        Ok(self.derived(Origin::Select(computed), select))
    }

    /// The columns that are named one by one.
    fn listed(&self, columns: &[(Con<'t>, Columns<'t>)]) -> Origin<'t> {
        let named = columns.iter().filter_map(|&(table, columns)| match columns {
            Columns::Some(&At { form: ConForm::Row(&[(column, _)]), .. }) => Some((table, column)),
            _ => None,
        });
        Origin::Listed(self.list(&named.collect::<Vec<_>>()))
    }

    /// `table.Column`, `table.{{row}}` or `table.*`, if one comes next.
    fn table_columns(&mut self) -> Result<Option<(Con<'t>, Columns<'t>)>> {
        let Some(table) = self.table_qualifier() else { return Ok(None) };
        let columns = if self.eat(Word::Star) {
            Columns::All
        } else if self.sees_all(&[Word::LBrace; 2]) {
            Columns::Some(self.braced(2, Self::con)?)
        } else {
            let column = self.sql_name()?;
            Columns::Some(self.untyped_row(column.span, &[column]))
        };
        Ok(Some((table, columns)))
    }

    fn selection(&mut self) -> Result<Selection<'t>> {
        let (mut selection, mut unnamed) = (Selection::default(), 0);
        self.separated(Word::Comma, |this| {
            let position = this.position;
            match this.table_columns()? {
                Some(columns) if this.sees(Word::Comma) || this.sees(Word::From) => {
                    selection.columns.push(columns)
                }
                _ => {
                    this.position = position;
                    let exp = this.sql_exp()?;
                    let name = if this.eat(Word::As) {
                        this.sql_name()?
                    } else {
                        unnamed += 1;
                        this.at(exp.span, ConForm::Name(Label::Index(unnamed)))
                    };
                    selection.computed.push((name, exp));
                }
            }
            Ok(())
        })?;
        // Ur/Web lists them backwards, which decides the order of a fold over the result.
        selection.computed.reverse();
        Ok(selection)
    }

    fn group_by(&mut self, start: Span, tables: &[Con<'t>]) -> Result<Exp<'t>> {
        let here = self.here();
        if !self.eat(Word::Group) {
            return Ok(self.call_with(start, "sql_subset_all", &[self.omitted(start)], &[]));
        }
        self.expect(Word::By)?;
        let listed = self.separated(Word::Comma, |this| {
            this.table_columns()?.ok_or_else(|| this.unqualified_group(tables).into())
        })?;
        let grouped = self.by_table(tables, &listed)?;
        let subset = self.subset(self.since(here), tables, &grouped);
        Ok(self.derived(self.listed(&listed), subset))
    }

    fn unqualified_group(&self, tables: &[Con<'t>]) -> Diagnostic {
        let error = self.unexpected("a column with its table, such as `t.Id`");
        let ([table], Token::Upper(column)) = (tables, self.peek()) else { return error };
        let qualified = format!("{}.{}", self.source.at(table.span), self.symbols.text(column));
        error.fix(format!("write `{qualified}`"), [Edit::replace(self.here(), qualified)])
    }

    /// Gathers the listed columns of each table.
    fn by_table(&self, tables: &[Con<'t>], listed: &[(Con<'t>, Columns<'t>)]) -> Result<Vec<Columns<'t>>> {
        let mut gathered = vec![Columns::None; tables.len()];
        for &(table, columns) in listed {
            let Some(index) = tables.iter().position(|other| same_name(table, other)) else {
                let names: Vec<_> = tables.iter().map(|table| self.table_text(table)).collect();
                let (table_name, names) = (self.table_text(table), names.join(", "));
                let message = format!("this query has no table {table_name}; its `FROM` names {names}");
                return fail(codes::BAD_SQL, table.span, message);
            };
            gathered[index] = match (columns, gathered[index]) {
                (_, Columns::None) => columns,
                (Columns::Some(new), Columns::Some(old)) => {
                    Columns::Some(self.at(new.span, ConForm::Concat(new, old)))
                }
                _ => {
                    let message = format!("`*` already covers every column of {}", self.table_text(table));
                    return fail(codes::BAD_SQL, table.span, message);
                }
            };
        }
        Ok(gathered)
    }

    fn table_text(&self, table: Con) -> String {
        match table.form {
            ConForm::Name(_) | ConForm::Var(_) => format!("`{}`", self.source.at(table.span)),
            _ => "a computed name".into(),
        }
    }

    /// `sql_subset`, which takes for each table the columns to keep and those to drop.
    fn subset(&mut self, span: Span, tables: &[Con<'t>], kept: &[Columns<'t>]) -> Exp<'t> {
        let split = |(&table, &kept)| {
            let halves = match kept {
                Columns::None => [self.row(span, &[]), self.omitted(span)],
                Columns::All => [self.omitted(span), self.row(span, &[])],
                Columns::Some(row) => [row, self.omitted(span)],
            };
            (table, self.at(span, ConForm::Tuple(self.list(&halves))))
        };
        let row = self.row(span, &tables.iter().zip(kept).map(split).collect::<Vec<_>>());
        self.call_with(span, "sql_subset", &[row], &[])
    }

    /// A table, and the name that the query knows it by.
    fn named_table(&mut self) -> Result<(Con<'t>, Exp<'t>)> {
        let (here, first) = (self.here(), self.peek());
        let table = if self.sees(Word::LBrace) { self.braced(2, Self::exp)? } else { self.table_variable()? };
        match first {
            Token::Lower(name) if !self.sees(Word::As) => {
                Ok((self.name(here, &capitalize(self.symbols.text(name))), table))
            }
            _ => Ok((self.alias()?, table)),
        }
    }

    fn alias(&mut self) -> Result<Con<'t>> {
        self.expect(Word::As).and_then(|()| self.sql_name())
    }

    /// The `FROM` of 2008, which has no joins.
    fn table_record(&mut self, names: &mut Vec<Con<'t>>) -> Result<Exp<'t>> {
        let (start, tables) = (self.here(), self.separated(Word::Comma, Self::named_table)?);
        names.extend(tables.iter().map(|table| table.0));
        Ok(self.node(start, ExpForm::Record(self.list(&tables))))
    }

    /// What follows `FROM`. The names of its tables are added to `names`.
    pub fn sources(&mut self, names: &mut Vec<Con<'t>>) -> Result<Exp<'t>> {
        let first = self.joins(names)?;
        if !self.eat(Word::Comma) {
            return Ok(first);
        }
        let rest = self.nested(|this| this.sources(names))?;
        Ok(self.call(self.since(first.span), "sql_from_comma", &[first, rest]))
    }

    fn joins(&mut self, names: &mut Vec<Con<'t>>) -> Result<Exp<'t>> {
        let (start, mut left) = (self.here(), self.nested(|this| this.source(names))?);
        loop {
            let keyword = self.word_at(0);
            let function = match keyword {
                Some(Word::Join | Word::Inner | Word::Cross) => "sql_inner_join",
                Some(Word::Left) => "sql_left_join",
                Some(Word::Right) => "sql_right_join",
                Some(Word::Full) => "sql_full_join",
                _ => return Ok(left),
            };
            if !self.eat(Word::Join) {
                self.skip(
                    1 + usize::from(function != "sql_inner_join" && self.word_at(1) == Some(Word::Outer)),
                );
                self.expect(Word::Join)?;
            }
            let right = self.nested(|this| this.joins(names))?;
            let condition = match keyword {
                Some(Word::Cross) => self.sql_constant(start, "True"),
                _ => self.expect(Word::On).and_then(|()| self.sql_exp())?,
            };
            left = self.call(self.since(start), function, &[left, right, condition]);
            left = self.derived(Origin::Source(None), left);
        }
    }

    fn source(&mut self, names: &mut Vec<Con<'t>>) -> Result<Exp<'t>> {
        let start = self.here();
        let (function, name, source) = if self.sees(Word::LParen) && self.sees_query_at(1) {
            let query = self.parenthesized(Self::query)?;
            ("sql_from_query", self.alias()?, query)
        } else if self.sees_spliced_query() {
            let query = self.parenthesized(|p| p.braced(2, Self::exp))?;
            ("sql_from_query", self.alias()?, query)
        } else if self.sees(Word::LParen) {
            return self.parenthesized(|this| this.joins(names));
        } else if self.sees(Word::LBrace) {
            let spliced = self.braced(2, Self::exp)?;
            if !self.sees(Word::As) {
                self.spliced_names(spliced, names);
                return Ok(self.derived(Origin::Source(None), spliced));
            }
            ("sql_from_table", self.alias()?, spliced)
        } else {
            let (name, table) = self.named_table()?;
            ("sql_from_table", name, table)
        };
        names.push(name);
        let item = self.call_with(self.since(start), function, &[name], &[source]);
        Ok(self.derived(Origin::Source(Some(name)), item))
    }

    /// Whether `({{…}}) AS` comes next, and not a join in parentheses that starts with `{{…}}`.
    fn sees_spliced_query(&self) -> bool {
        if !self.sees_all(&[Word::LParen, Word::LBrace]) {
            return false;
        }
        let (mut ahead, mut depth) = (2, 1);
        while depth > 0 && self.peek_at(ahead) != Token::End {
            depth += i32::from(self.word_at(ahead) == Some(Word::LBrace));
            depth -= i32::from(self.word_at(ahead) == Some(Word::RBrace));
            ahead += 1;
        }
        self.word_at(ahead) == Some(Word::RParen) && self.word_at(ahead + 1) == Some(Word::As)
    }

    /// Finds the tables that an expression in `FROM {{…}}` visibly names.
    fn spliced_names(&self, spliced: Exp<'t>, names: &mut Vec<Con<'t>>) {
        let mut pending = vec![spliced];
        while let Some(exp) = pending.pop() {
            if let ExpForm::Derived(_, inner) = exp.form {
                pending.push(inner);
            }
            let ExpForm::Apply(function, args) = exp.form else { continue };
            let names_table = matches!(function.form, ExpForm::Var(path, _) if self.symbols.text(path.name) == "sql_from_table");
            for arg in args.iter().rev() {
                match *arg {
                    Arg::Con(name @ At { form: ConForm::Name(_), .. }) if names_table => names.push(name),
                    Arg::Exp(arg) => pending.push(arg),
                    _ => {}
                }
            }
            pending.push(function);
        }
    }
}
