//! SQL expressions, commands and table constraints, which expand to the library's combinators.

use signet_common::Span;

use super::Result;
use super::ast::{Arg, Con, ConForm, Exp, ExpForm, Implicits, Origin, Path};
use super::parser::{Parser, fail};
use super::token::{Token, Word};
use crate::codes;
use crate::text::capitalize;

const COMPARISON: u8 = 3;
const TIGHTEST: u8 = 6;

/// An operator's function in the library, its level, and the loosest level of its right operand.
fn fixity(word: Word) -> Option<(&'static str, u8, u8)> {
    Some(match word {
        Word::Distance => ("sql_distance", TIGHTEST, 0),
        Word::Or => ("sql_or", 1, 1),
        Word::SqlAnd => ("sql_and", 2, 2),
        Word::Equal => ("sql_eq", COMPARISON, 4),
        Word::NotEqual => ("sql_ne", COMPARISON, 4),
        Word::Less => ("sql_lt", COMPARISON, 4),
        Word::LessEqual => ("sql_le", COMPARISON, 4),
        Word::Greater => ("sql_gt", COMPARISON, 4),
        Word::GreaterEqual => ("sql_ge", COMPARISON, 4),
        Word::Like => ("sql_like", COMPARISON, 4),
        Word::Is => ("sql_is_null", COMPARISON, 4),
        Word::Plus => ("sql_plus", 4, 5),
        Word::Minus => ("sql_minus", 4, 5),
        Word::Star => ("sql_times", 5, TIGHTEST),
        Word::Slash => ("sql_div", 5, TIGHTEST),
        Word::Percent => ("sql_mod", 5, TIGHTEST),
        _ => return None,
    })
}

impl<'t> Parser<'_, 't> {
    /// Whether the parenthesis that comes next holds SQL.
    pub fn sees_sql(&self) -> bool {
        use Word::{Delete, From, Insert, Select1, Sql, SqlWhere, Update};
        self.sees_query_at(1)
            || matches!(self.word_at(1), Some(SqlWhere | Sql | From | Select1 | Insert | Update | Delete))
    }

    pub fn sql(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        if self.eat(Word::SqlWhere) || self.eat(Word::Sql) {
            self.sql_exp()
        } else if self.eat(Word::From) {
            self.sources(&mut Vec::new())
        } else if self.eat(Word::Select1) {
            self.rows()
        } else if self.eat(Word::Insert) {
            self.insert(start)
        } else if self.sees(Word::Update) || self.sees(Word::Delete) {
            let outer = std::mem::replace(&mut self.context.in_dml, true);
            let command = self.update_or_delete(start);
            self.context.in_dml = outer;
            command
        } else {
            self.query()
        }
    }

    pub fn table_variable(&mut self) -> Result<Exp<'t>> {
        let (start, name) = (self.here(), self.lower()?);
        Ok(self.at(start, ExpForm::Var(Path::local(name), Implicits::All)))
    }

    fn table_exp(&mut self) -> Result<Exp<'t>> {
        if self.sees(Word::LBrace) { self.braced(2, Self::exp) } else { self.table_variable() }
    }

    /// The name of a column or of an alias.
    pub fn sql_name(&mut self) -> Result<Con<'t>> {
        match self.peek() {
            Token::Word(Word::LBrace) => self.braced(1, Self::con),
            Token::Upper(_) => {
                let (start, label) = (self.here(), self.label()?);
                Ok(self.at(start, ConForm::Name(label)))
            }
            _ => self.expected("a capitalized name"),
        }
    }

    /// The `table.` of a column, if one comes next.
    pub fn table_qualifier(&mut self) -> Option<Con<'t>> {
        let (position, here) = (self.position, self.here());
        let table = match self.peek() {
            Token::Lower(name) | Token::Upper(name) if self.word_at(1) == Some(Word::Dot) => {
                self.skip(1);
                Some(self.name(here, &capitalize(self.symbols.text(name))))
            }
            _ if self.sees_all(&[Word::LBrace; 2]) => self.braced(2, Self::con).ok(),
            _ => None,
        };
        if table.is_some() && self.eat(Word::Dot) {
            return table;
        }
        self.position = position;
        None
    }

    fn insert(&mut self, start: Span) -> Result<Exp<'t>> {
        let table = self.expect(Word::Into).and_then(|()| self.table_exp())?;
        let here = self.here();
        let columns = self.parenthesized(|p| p.separated(Word::Comma, Self::sql_name))?;
        self.expect(Word::Values)?;
        let values = self.parenthesized(|p| p.separated(Word::Comma, Self::sql_exp))?;
        if columns.len() != values.len() {
            let message =
                format!("the numbers of columns ({}) and values ({}) differ", columns.len(), values.len());
            return fail(codes::BAD_SQL, self.since(here), message);
        }
        let fields = self.assignments(columns.iter().copied().zip(values));
        let record = self.node(here, ExpForm::Record(fields));
        let command = self.call(self.since(start), "insert", &[table, record]);
        Ok(self.derived(Origin::Command { table, columns: self.list(&columns), inserts: true }, command))
    }

    fn assignments(&self, pairs: impl Iterator<Item = (Con<'t>, Exp<'t>)>) -> &'t [(Con<'t>, Exp<'t>)] {
        let fields: Vec<_> =
            pairs.map(|(column, value)| (column, self.derived(Origin::Value(column), value))).collect();
        self.list(&fields)
    }

    fn update_or_delete(&mut self, start: Span) -> Result<Exp<'t>> {
        if self.eat(Word::Delete) {
            let table = self.expect(Word::From).and_then(|()| self.table_exp())?;
            let condition = self.expect(Word::SqlWhere).and_then(|()| self.sql_exp())?;
            let command = self.call(self.since(start), "delete", &[table, condition]);
            return Ok(self.derived(Origin::Command { table, columns: &[], inserts: false }, command));
        }
        let table = self.expect(Word::Update).and_then(|()| self.table_exp())?;
        self.expect(Word::Set)?;
        let here = self.here();
        let changes = self.separated(Word::Comma, |this| {
            let column = this.sql_name()?;
            this.expect(Word::Equal)?;
            Ok((column, this.sql_exp()?))
        })?;
        let columns = self.list(&changes.iter().map(|change| change.0).collect::<Vec<_>>());
        let changes = self.node(here, ExpForm::Record(self.assignments(changes.into_iter())));
        let condition = self.expect(Word::SqlWhere).and_then(|()| self.sql_exp())?;
        let command =
            self.call_with(self.since(start), "update", &[self.omitted(start)], &[changes, table, condition]);
        Ok(self.derived(Origin::Command { table, columns, inserts: false }, command))
    }

    pub fn sql_exp(&mut self) -> Result<Exp<'t>> {
        self.sql_infix(0)
    }

    fn sql_infix(&mut self, loosest: u8) -> Result<Exp<'t>> {
        self.nested(|this| {
            let (start, mut left) = (this.here(), this.sql_operand()?);
            while let Some((name, level, right)) = this.word_at(0).and_then(fixity).filter(|f| f.1 >= loosest)
            {
                if this.eat(Word::Is) {
                    this.expect(Word::Null)?;
                    left = this.call(this.since(start), name, &[left]);
                    continue;
                }
                let operator = this.basis(this.here(), name);
                this.skip(1);
                let mut right = this.sql_infix(right)?;
                if level >= COMPARISON && !matches!(name, "sql_like" | "sql_distance") {
                    right = this.derived(Origin::Operand(left.span), right);
                }
                let combinator =
                    if this.is_2008() && level == COMPARISON { "sql_comparison" } else { "sql_binary" };
                left = this.call(this.since(start), combinator, &[operator, left, right]);
            }
            Ok(left)
        })
    }

    /// A constructor of the library, as a constant of SQL.
    pub fn sql_constant(&mut self, span: Span, name: &str) -> Exp<'t> {
        let value = self.basis(span, name);
        self.call(span, "sql_inject", &[value])
    }

    /// `combinator operator operands`, where both are the library's.
    fn sql_call(&mut self, start: Span, combinator: &str, operator: &str, operands: &[Exp<'t>]) -> Exp<'t> {
        let args = [&[self.basis(start, operator)], operands].concat();
        self.call(self.since(start), combinator, &args)
    }

    fn column(&mut self, span: Span, table: Con<'t>, column: Con<'t>) -> Exp<'t> {
        let field = self.call_with(span, "sql_field", &[table, column], &[]);
        self.derived(Origin::Column { table, column, aggregated: self.context.in_aggregate }, field)
    }

    fn sql_operand(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        if let Some(table) = self.table_qualifier() {
            let column = self.sql_name()?;
            return Ok(self.column(self.since(start), table, column));
        }
        let function = match self.peek() {
            Token::Literal(_) => {
                let constant = self.atom()?;
                return Ok(self.call(start, "sql_inject", &[constant]));
            }
            Token::Upper(_) if self.context.in_dml => {
                let (table, column) = (self.name(start, "T"), self.sql_name()?);
                return Ok(self.column(start, table, column));
            }
            Token::Upper(_) => {
                let name = self.sql_name()?;
                let computed = self.call_with(start, "sql_exp", &[name], &[]);
                return Ok(self.derived(Origin::Unqualified(name), computed));
            }
            Token::Lower(name) if self.word_at(1) == Some(Word::LParen) => {
                self.skip(1);
                self.basis(start, &format!("sql_{}", self.symbols.text(name)))
            }
            _ if self.sees_splice() => {
                let value = self.splice()?;
                return Ok(self.call(self.since(start), "sql_inject", &[value]));
            }
            Token::Word(Word::LBrace) => match self.braced(1, Self::exp)? {
                function if self.sees(Word::LParen) => function,
                exp => return Ok(exp),
            },
            Token::Word(Word::LParen) if self.sees_query_at(1) => {
                let query = self.parenthesized(Self::query)?;
                return Ok(self.call(self.since(start), "sql_subquery", &[query]));
            }
            Token::Word(Word::LParen) => return self.parenthesized(Self::sql_exp),
            _ => return self.sql_keyword_form(),
        };
        let (combinator, args) = match self.parenthesized(|p| p.separated(Word::Comma, Self::sql_exp))?[..] {
            [only] => ("sql_ufunc", vec![function, only]),
            [first, second] => ("sql_bfunc", vec![function, first, second]),
            _ => {
                return fail(codes::BAD_SQL, self.since(start), "an SQL function takes one or two arguments");
            }
        };
        Ok(self.call(self.since(start), combinator, &args))
    }

    fn sql_keyword_form(&mut self) -> Result<Exp<'t>> {
        let (start, keyword, position) = (self.here(), self.word_at(0), self.position);
        self.skip(1);
        Ok(match keyword {
            Some(Word::True) => self.sql_constant(start, "True"),
            Some(Word::False) => self.sql_constant(start, "False"),
            Some(Word::Null) => self.sql_constant(start, "None"),
            Some(Word::CurrentTimestamp) => self.sql_call(start, "sql_nfunc", "sql_current_timestamp", &[]),
            Some(Word::Not) => {
                let operand = self.sql_infix(TIGHTEST)?;
                self.sql_call(start, "sql_unary", "sql_not", &[operand])
            }
            Some(Word::Minus) => {
                let operand = self.sql_infix(5)?;
                self.sql_call(start, "sql_unary", "sql_neg", &[operand])
            }
            Some(Word::SqlIf) => {
                let test = self.sql_exp()?;
                let then = self.expect(Word::SqlThen).and_then(|()| self.sql_exp())?;
                let otherwise = self.expect(Word::SqlElse).and_then(|()| self.sql_exp())?;
                self.call(self.since(start), "sql_if_then_else", &[test, then, otherwise])
            }
            Some(Word::Coalesce) => {
                let first = self.expect(Word::LParen).and_then(|()| self.sql_exp())?;
                let second = self.expect(Word::Comma).and_then(|()| self.sql_exp())?;
                self.expect(Word::RParen)?;
                self.call(self.since(start), "sql_coalesce", &[first, second])
            }
            Some(Word::Rank) => {
                self.expect(Word::Unit)?;
                let rank = self.basis(start, "sql_rank");
                self.window(start, rank)?
            }
            Some(Word::Count) if self.eat_all(&[Word::LParen, Word::Star, Word::RParen]) => {
                self.count(start)?
            }
            Some(Word::Count) => self.aggregate(start, "sql_count_col")?,
            Some(Word::Avg) => self.aggregate(start, "sql_avg")?,
            Some(Word::Sum) => self.aggregate(start, "sql_sum")?,
            Some(Word::Min) => self.aggregate(start, "sql_min")?,
            Some(Word::Max) => self.aggregate(start, "sql_max")?,
            _ => {
                self.position = position;
                return self.expected("an SQL expression");
            }
        })
    }

    fn count(&mut self, start: Span) -> Result<Exp<'t>> {
        if self.sees(Word::Over) {
            let count = self.basis(start, "sql_window_count");
            return self.window(start, count);
        }
        let unit = self.is_2008().then(|| self.record(start, &[]));
        Ok(self.call(self.since(start), "sql_count", unit.as_slice()))
    }

    fn aggregate(&mut self, start: Span, name: &str) -> Result<Exp<'t>> {
        let outer = std::mem::replace(&mut self.context.in_aggregate, true);
        let operand = self.parenthesized(Self::sql_exp)?;
        self.context.in_aggregate = outer;
        if !self.sees(Word::Over) {
            return Ok(self.sql_call(start, "sql_aggregate", name, &[operand]));
        }
        let function = self.sql_call(start, "sql_window_aggregate", name, &[operand]);
        self.window(start, function)
    }

    fn window(&mut self, start: Span, function: Exp<'t>) -> Result<Exp<'t>> {
        let is_open = self.eat(Word::Over) && !self.eat(Word::Unit);
        if is_open {
            self.expect(Word::LParen)?;
        }
        let partition = if is_open && self.eat_all(&[Word::Partition, Word::By]) {
            let key = self.sql_exp()?;
            self.call(key.span, "sql_partition", &[key])
        } else {
            self.basis(start, "sql_no_partition")
        };
        let order = if is_open { self.order_by(start)? } else { self.unordered(start) };
        if is_open {
            self.expect(Word::RParen)?;
        }
        Ok(self.call(self.since(start), "sql_window_function", &[function, partition, order]))
    }

    /// One column, or several in parentheses: the first, and the rest.
    fn key_columns(&mut self) -> Result<(Con<'t>, Vec<Con<'t>>)> {
        let is_list = self.eat(Word::LParen);
        let (first, mut rest) = (self.sql_name()?, Vec::new());
        while is_list && !self.eat(Word::RParen) {
            self.expect(Word::Comma)?;
            rest.push(self.sql_name()?);
        }
        Ok((first, rest))
    }

    /// The row of these columns, at whatever types they have.
    pub fn untyped_row(&self, span: Span, columns: &[Con<'t>]) -> Con<'t> {
        self.row(span, &columns.iter().map(|&name| (name, self.omitted(name.span))).collect::<Vec<_>>())
    }

    pub fn primary_key(&mut self) -> Result<Option<Exp<'t>>> {
        let start = self.here();
        if !self.eat(Word::Primary) {
            return Ok(None);
        }
        self.expect(Word::Key)?;
        if self.sees_all(&[Word::LBrace; 2]) {
            return self.braced(2, Self::exp).map(Some);
        }
        let ((first, rest), span) = (self.key_columns()?, self.since(start));
        let instances = [first].into_iter().chain(rest.iter().copied());
        let instances: Vec<_> = instances.map(|name| (name, self.at(name.span, ExpForm::Wild))).collect();
        let instances = self.at(span, ExpForm::Record(self.list(&instances)));
        let function = self.basis_with(span, "primary_key", Implicits::Constructors);
        let (rest, proof) = (self.untyped_row(span, &rest), Arg::Proof(span));
        Ok(Some(self.apply(
            span,
            function,
            &[Arg::Con(first), Arg::Con(rest), proof, proof, Arg::Exp(instances)],
        )))
    }

    pub fn table_constraints(&mut self) -> Result<Option<Exp<'t>>> {
        if !self.sees(Word::SqlConstraint) && !self.sees(Word::LBrace) {
            return Ok(None);
        }
        let constraints = self.separated(Word::Comma, |this| {
            let start = this.here();
            if !this.eat(Word::SqlConstraint) {
                return this.braced(2, Self::exp);
            }
            let (name, constraint) = (this.sql_name()?, this.table_constraint()?);
            Ok(this.call_with(this.since(start), "one_constraint", &[name], &[constraint]))
        })?;
        let join = |rest: Exp<'t>, first: Exp<'t>| self.call(first.span, "join_constraints", &[first, rest]);
        Ok(constraints.into_iter().rev().reduce(join))
    }

    fn table_constraint(&mut self) -> Result<Exp<'t>> {
        let start = self.here();
        if self.eat(Word::Unique) {
            let ((first, rest), span) = (self.key_columns()?, self.since(start));
            Ok(self.call_with(span, "unique", &[first, self.untyped_row(span, &rest)], &[]))
        } else if self.eat(Word::Check) {
            let condition = self.sql_exp()?;
            Ok(self.call(self.since(start), "check", &[condition]))
        } else if self.eat(Word::Foreign) {
            self.foreign_key(start)
        } else if self.sees(Word::LBrace) {
            self.braced(1, Self::exp)
        } else {
            self.expected("`UNIQUE`, `CHECK` or `FOREIGN KEY`")
        }
    }

    fn foreign_key(&mut self, start: Span) -> Result<Exp<'t>> {
        let (first, mut mine) = self.expect(Word::Key).and_then(|()| self.key_columns())?;
        mine.insert(0, first);
        let table = self.expect(Word::References).and_then(|()| self.table_exp())?;
        let theirs = self.parenthesized(|p| p.separated(Word::Comma, Self::sql_name))?;
        let span = self.since(start);
        if mine.len() != theirs.len() {
            return fail(codes::BAD_SQL, span, "a foreign key must have as many columns as it refers to");
        }
        let mut matching = self.basis(span, "mat_nil");
        for (mine, theirs) in mine.into_iter().zip(theirs).rev() {
            matching = self.call_with(span, "mat_cons", &[mine, theirs], &[matching]);
        }
        let mut rules = [None; 2];
        while let (here, true) = (self.here(), self.eat(Word::On)) {
            let on_update = !self.eat(Word::Delete);
            if on_update {
                self.expect(Word::Update)?;
            }
            if rules[usize::from(on_update)].replace(self.propagation()?).is_some() {
                return fail(codes::BAD_SQL, self.since(here), "this foreign key already has such a rule");
            }
        }
        let [on_delete, on_update] = rules.map(|rule| self.basis(span, rule.unwrap_or("no_action")));
        let rules = self.record(span, &[("OnDelete", on_delete), ("OnUpdate", on_update)]);
        Ok(self.call(self.since(start), "foreign_key", &[matching, table, rules]))
    }

    fn propagation(&mut self) -> Result<&'static str> {
        let rules: [(&[Word], _); 4] = [
            (&[Word::No, Word::Action], "no_action"),
            (&[Word::Restrict], "restrict"),
            (&[Word::Cascade], "cascade"),
            (&[Word::Set, Word::Null], "set_null"),
        ];
        let found = rules.into_iter().find(|rule| self.eat_all(rule.0));
        found.map_or_else(
            || self.expected("`NO ACTION`, `RESTRICT`, `CASCADE` or `SET NULL`"),
            |rule| Ok(rule.1),
        )
    }
}
