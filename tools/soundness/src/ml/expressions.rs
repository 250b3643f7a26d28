//! Expressions of a given type. Each is written as an atomic expression.

use super::patterns::REPEATED;
use super::types::{Head, LABELS, Substitution, Ty, aggregate};
use super::{Binding, Ml, indented, tuple};
use crate::tape::Generator;

/// One way to make an expression, which may not apply here.
type Form<'d> = fn(&mut Ml<'d>, &Ty, u32) -> Option<String>;

impl<'d> Ml<'d> {
    pub(super) fn expression(&mut self, ty: &Ty, depth: u32) -> String {
        let forms: [(usize, Form<'d>); 15] = [
            (1, |this, ty, _| Some(this.constant(ty))),
            (10, Self::use_binding),
            (6, |this, ty, depth| Some(this.introduce(ty, |this, part| this.expression(part, depth)))),
            (5, Self::lambda),
            (5, Self::operator),
            (2, Self::conditional),
            (4, Self::case),
            (4, Self::let_expression),
            (2, Self::application),
            (1, Self::selection),
            (2, Self::handler),
            (2, Self::effect),
            (1, Self::constraint),
            (1, Self::opening),
            (1, |this, ty, depth| this.dice.chance(20).then(|| this.raise(ty, depth))),
        ];
        self.phrase(|this| {
            let made = match depth.checked_sub(1) {
                Some(depth) => this.dice.weighted(&forms)(this, ty, depth),
                None => None,
            };
            made.unwrap_or_else(|| this.leaf(ty))
        })
    }

    /// A variable, if one has this type.
    fn leaf(&mut self, ty: &Ty) -> String {
        let fits =
            |this: &Self, binding: &Binding| this.unify(&binding.vars, &binding.ty, ty, &mut Vec::new());
        let found = self.dice.chance(80).then(|| self.any_binding(fits)).flatten();
        found.map_or_else(|| self.constant(ty), |binding| binding.name)
    }

    /// A small expression that has no effect but allocation.
    pub(super) fn constant(&mut self, ty: &Ty) -> String {
        self.introduce(ty, Self::constant)
    }

    /// The introduction form of a type, whose parts `part` makes.
    fn introduce(&mut self, ty: &Ty, mut part: impl FnMut(&mut Self, &Ty) -> String) -> String {
        let mut list =
            |this: &mut Self| format!("[{}]", this.several(60, 3, |this| part(this, &ty.args[0])).join(", "));
        match ty.head {
            Head::Basis("int") => self.dice.one_of(["0", "1", "2", "7", "~3", "40"]).into(),
            Head::Basis("bool") => self.dice.one_of(["false", "true"]).into(),
            Head::Basis("string") => self.dice.one_of(["\"\"", "\"a\"", "\"bc\"", "\"\\t\\200\""]).into(),
            Head::Basis("char") => self.dice.one_of(["#\"a\"", "#\"Z\"", "#\"\\n\""]).into(),
            Head::Basis("word") => self.dice.one_of(["0w0", "0w5", "0wxF3"]).into(),
            Head::Basis("real") => self.dice.one_of(["1.0", "0.5", "~2.25"]).into(),
            Head::Basis("exn") => self.dice.one_of(["Div", "(Fail \"x\")", "Empty"]).into(),
            Head::Basis("list") => list(self),
            Head::Basis("vector") => format!("(Vector.fromList {})", list(self)),
            Head::Basis("array") => format!("(Array.fromList {})", list(self)),
            Head::Basis("option") if !self.dice.chance(70) => "NONE".into(),
            Head::Basis("option") => format!("(SOME {})", part(self, &ty.args[0])),
            Head::Basis(_) => format!("(ref {})", part(self, &ty.args[0])),
            Head::Arrow => format!("(fn _ => {})", part(self, &ty.args[1])),
            head => {
                let parts: Vec<_> = ty.args.iter().map(|arg| part(self, arg)).collect();
                match head {
                    Head::Named(id) if parts.is_empty() => self.info(id).seed.clone(),
                    Head::Named(id) => format!("({} {})", self.info(id).seed, tuple(&parts)),
                    _ => aggregate(head, &parts),
                }
            }
        }
    }

    /// How many arguments make `binding` give `ty`, and what that says of its type variables.
    fn spine(&self, binding: &Binding, ty: &Ty) -> Option<(usize, Substitution)> {
        let mut results =
            std::iter::successors(Some(&binding.ty), |ty| ty.as_constructor().0.map(|_| &ty.args[1]))
                .enumerate();
        results.find_map(|(count, result)| {
            let mut found = Vec::new();
            self.unify(&binding.vars, result, ty, &mut found).then_some((count, found))
        })
    }

    /// Applies `binding` to at most `count` arguments, at an instance that extends `found`.
    fn call(&mut self, binding: Binding, count: usize, mut found: Substitution, depth: u32) -> (String, Ty) {
        for &var in &binding.vars {
            if found.iter().all(|entry| entry.0 != var) {
                found.push((var, self.type_for(1, self.info(var).admits_equality, &[])));
            }
        }
        let (mut text, mut ty) = (binding.name, self.substitute(&binding.ty, &found));
        for _ in 0..count {
            let (Some(argument), result) = ty.as_constructor() else { break };
            (text, ty) = (format!("({text} {})", self.expression(argument, depth)), result.clone());
        }
        (text, ty)
    }

    fn use_binding(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let binding = self.any_binding(|this, binding| this.spine(binding, ty).is_some())?;
        let (count, found) = self.spine(&binding, ty)?;
        Some(self.call(binding, count, found, depth).0)
    }

    /// An expression of whatever type, mostly a use of a recent binding.
    pub(super) fn subject(&mut self, depth: u32) -> (String, Ty) {
        let age = self.dice.one_of([1, 3, 6, 12, 24, usize::MAX]);
        let recent = |this: &Self, binding: &Binding| {
            this.scope.values.iter().rev().take(age).any(|other| std::ptr::eq(other, binding))
        };
        if self.dice.chance(80)
            && let Some(binding) = self.any_binding(recent)
        {
            return self.call(binding, 3, Vec::new(), depth.saturating_sub(1));
        }
        let ty = self.any_type(2);
        (self.expression(&ty, depth), ty)
    }

    fn lambda(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let (argument, result) = ty.as_constructor();
        Some(format!("(fn {})", self.rules(argument?, result, depth)))
    }

    fn operator(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let (operand, operators, suffix): (_, &[&str], _) = match ty.head {
            Head::Basis("int") => (Ty::INT, &["+", "-", "*", "+", "div"], " mod 97"),
            Head::Basis("word") => (ty.clone(), &["+", "*"], " mod 0w251"),
            Head::Basis("real") => (ty.clone(), &["+", "-"], ""),
            Head::Basis("list") => {
                return Some(format!(
                    "({} :: {})",
                    self.expression(&ty.args[0], depth),
                    self.expression(ty, depth)
                ));
            }
            Head::Basis("bool") => match self.dice.below(4) {
                0 => (Ty::BOOL, &["andalso", "orelse"], ""),
                1 => (
                    Ty::basis(self.dice.one_of(["int", "string", "char", "word", "real"]), Vec::new()),
                    &["<", ">="],
                    "",
                ),
                _ => (self.type_for(2, true, &[]), &["=", "<>"], ""),
            },
            _ => return None,
        };
        // An operator whose operands are not constrained defaults to `int`.
        let left = if operand == Ty::INT {
            self.expression(&operand, depth)
        } else {
            self.constraint(&operand, depth)?
        };
        let operation =
            format!("({left} {} {})", self.dice.any(operators)?, self.expression(&operand, depth));
        Some(if suffix.is_empty() { operation } else { format!("({operation}{suffix})") })
    }

    fn conditional(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let [test, yes, no] = [&Ty::BOOL, ty, ty].map(|ty| self.expression(ty, depth));
        Some(format!("(if {test} then {yes} else {no})"))
    }

    fn case(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let (subject, subject_type) = self.subject(depth);
        Some(format!("(case {subject} of {})", self.rules(&subject_type, ty, depth)))
    }

    fn let_expression(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        self.scoped(|this| {
            let declarations = this.several(75, 3, |this| this.declaration(depth, false));
            Some(format!("let{}\nin {} end", indented(&declarations), this.expression(ty, depth)))
        })
    }

    fn application(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let (argument, argument_type) = self.subject(depth);
        Some(format!("({} {argument})", self.expression(&Ty::arrow(argument_type, ty.clone()), depth)))
    }

    fn selection(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let (head, index) = (self.dice.one_of([Head::Tuple, Head::Record]), self.dice.below(2));
        let mut args = vec![self.any_type(1)];
        args.insert(index, ty.clone());
        let label = if head == Head::Record { LABELS[index].into() } else { (index + 1).to_string() };
        Some(format!("(#{label} {})", self.constraint(&Ty { head, args }, depth)?))
    }

    fn raise(&mut self, ty: &Ty, depth: u32) -> String {
        let [test, exception, otherwise] = [&Ty::BOOL, &Ty::EXN, ty].map(|ty| self.expression(ty, depth));
        format!("(if {test} then raise {exception} else {otherwise})")
    }

    fn handler(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let body = if self.dice.chance(70) { self.raise(ty, depth) } else { self.expression(ty, depth) };
        Some(format!("({body} handle {})", self.rules(&Ty::EXN, ty, depth)))
    }

    /// Prints or assigns, which makes the order of evaluation visible.
    fn effect(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let is_cell =
            |_: &Self, binding: &Binding| binding.vars.is_empty() && binding.ty.head == Head::Basis("ref");
        let effect = match self.dice.below(4) {
            1 | 2 if let Some(cell) = self.any_binding(is_cell) => {
                format!("{} := {}", cell.name, self.expression(&cell.ty.args[0], depth))
            }
            3 => {
                let (counter, body) = (self.fresh("n"), self.expression(&Ty::UNIT, depth));
                format!(
                    "let val {counter} = ref 2 in while !{counter} > 0 do ({body}; {counter} := !{counter} - 1) end"
                )
            }
            _ => format!("print \"{} \"", self.fresh("@")),
        };
        Some(format!("({effect}; {})", self.expression(ty, depth)))
    }

    fn constraint(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        Some(format!("({} : {})", self.expression(ty, depth), self.write(ty)))
    }

    fn opening(&mut self, ty: &Ty, depth: u32) -> Option<String> {
        let module = self.dice.any(&self.scope.modules).filter(|_| !self.scope.has_component_names)?;
        // A structure may hold more than its signature says, and so may hide the names that repeat.
        let outer = self.scope.values.clone();
        self.scope.values.retain(|binding| !REPEATED.contains(&binding.name.as_str()));
        let opening = self.scoped(|this| {
            this.scope.has_component_names = true;
            this.bind_components("", &module);
            Some(format!("let open {} in {} end", module.path, this.expression(ty, depth)))
        });
        self.scope.values = outer;
        opening
    }
}
