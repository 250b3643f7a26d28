//! `#if`, `#elif`, `#else`, `#endif` and `#error`.

use signet_common::{Diagnostic, Span};

use super::tokens::{Kind, Token, Tokens};
use crate::project::text::{Read, quote};
use crate::project::{Namespace, codes};

/// What CM defines in SML/NJ 110.99.9 on a 64-bit Unix machine. The built-in libraries are those of that version.
const PREDEFINED: [(&str, i64); 8] = [
    ("SMLNJ_VERSION", 110),
    ("SMLNJ_MINOR_VERSION", 99),
    ("SMLNJ_PATCH_VERSION", 9),
    ("NEW_CM", 1),
    ("OPSYS_UNIX", 1),
    ("ARCH_AMD64", 1),
    ("SIZE_64", 1),
    ("LITTLE_ENDIAN", 1),
];

/// The binary operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 6] = [
    &["||", "orelse"],
    &["&&", "andalso"],
    &["=", "==", "<>", "!="],
    &["<", "<=", ">", ">="],
    &["+", "-"],
    &["*", "/", "%", "div", "mod"],
];

/// What a condition may ask about.
pub struct Facts<'f> {
    pub defines: &'f [(String, i64)],
    /// Whether the members so far define a module.
    pub is_defined: &'f dyn Fn(Namespace, &str) -> bool,
    pub max_nesting: u32,
}

struct Conditional {
    span: Span,
    /// The current branch is the chosen one, and so are those around it.
    active: bool,
    /// No later branch can be chosen.
    decided: bool,
    has_else: bool,
}

/// The conditionals that are open.
#[derive(Default)]
pub struct Preprocessor(Vec<Conditional>);

impl Preprocessor {
    /// Obeys directives and skips what they exclude, up to the next token that counts.
    pub fn skip(&mut self, tokens: &mut Tokens<'_>, facts: &Facts<'_>) -> Read<()> {
        loop {
            if let Some(directive) = tokens.take_if(|token| token.kind == Kind::Directive) {
                let length = tokens.rest.iter().position(|token| token.kind == Kind::EndOfLine);
                let line;
                (line, tokens.rest) = tokens.rest.split_at(length.map_or(0, |length| length + 1));
                self.obey(directive, &mut Tokens { rest: line, end: tokens.end }, facts)?;
            } else if tokens.take_if(|_| !self.active()).is_none() {
                return match self.0.last() {
                    Some(open) if tokens.rest.is_empty() => {
                        Err(syntax_error(open.span, "this `#if` has no `#endif`"))
                    }
                    _ => Ok(()),
                };
            }
        }
    }

    fn active(&self) -> bool {
        self.0.last().is_none_or(|open| open.active)
    }

    fn obey(&mut self, directive: &Token, line: &mut Tokens<'_>, facts: &Facts<'_>) -> Read<()> {
        let (name, span) = (directive.text.as_str(), directive.span);
        if name == "if" {
            self.0.push(Conditional { span, active: false, decided: !self.active(), has_else: false });
        }
        match (name, self.active(), self.0.last_mut()) {
            ("if" | "elif" | "else", _, Some(open)) if !open.has_else => {
                open.has_else = name == "else";
                open.active = !open.decided && (open.has_else || facts.condition(line)?);
                open.decided |= open.active;
            }
            ("elif" | "else", _, Some(_)) => {
                return Err(syntax_error(span, format!("`#{name}` comes after `#else`")));
            }
            ("endif", _, Some(_)) => _ = self.0.pop(),
            ("elif" | "else" | "endif", _, None) => {
                return Err(syntax_error(span, format!("this `#{name}` has no `#if`")));
            }
            ("error", true, _) => {
                let text = line.rest.first().map_or("", |token| &token.text);
                let error = Diagnostic::new(
                    codes::PREPROCESSOR,
                    span,
                    format!("`#error` was reached: {}", quote(text)),
                );
                return Err(Box::new(error.help("`--define NAME=NUMBER` sets a variable of the conditions")));
            }
            ("error" | "line", ..) => {}
            _ => return Err(syntax_error(span, "expected `#if`, `#elif`, `#else`, `#endif` or `#error`")),
        }
        Ok(())
    }
}

fn syntax_error(span: Span, message: impl Into<String>) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(codes::SYNTAX, span, message))
}

/// A number, with 0 and 1 for the truth values; or else where the arithmetic failed, which matters only
/// if the number is needed.
type Value = Result<i64, Span>;

impl Facts<'_> {
    fn condition(&self, line: &mut Tokens<'_>) -> Read<bool> {
        let value = self.binary(line, 0, 0)?;
        if line.take_if(|token| token.kind == Kind::EndOfLine).is_none() {
            return Err(line.expected("an operator or the end of the line"));
        }
        let fault = |span| Diagnostic::new(codes::PREPROCESSOR, span, "this overflows or divides by zero");
        Ok(value.map_err(fault)? != 0)
    }

    fn binary(&self, line: &mut Tokens<'_>, level: usize, depth: u32) -> Read<Value> {
        let Some(operators) = LEVELS.get(level) else { return self.unary(line, depth + 1) };
        let mut left = self.binary(line, level + 1, depth)?;
        while let Some(operator) = line.take_if(|token| operators.iter().any(|operator| token.is(operator))) {
            let right = self.binary(line, level + 1, depth)?;
            left = left.and_then(|left| apply(operator, left, right));
        }
        Ok(left)
    }

    fn unary(&self, line: &mut Tokens<'_>, depth: u32) -> Read<Value> {
        let span = line.span();
        if depth > self.max_nesting {
            return Err(Box::new(Diagnostic::too_deep(span, self.max_nesting)));
        }
        Ok(if line.eat("!") || line.eat("not") {
            self.unary(line, depth + 1)?.map(|value| (value == 0).into())
        } else if line.eat("-") || line.eat("~") {
            self.unary(line, depth + 1)?.and_then(|value| value.checked_neg().ok_or(span))
        } else if line.eat("+") {
            self.unary(line, depth + 1)?
        } else if line.eat("(") {
            let value = self.binary(line, 0, depth)?;
            line.expect(")")?;
            value
        } else if line.eat("defined") {
            line.expect("(")?;
            let defined = match line.module_name()? {
                Some((namespace, name)) => (self.is_defined)(namespace, &name.text),
                None => self.variable(&line.word("a variable or a module")?.text).is_some(),
            };
            line.expect(")")?;
            Ok(defined.into())
        } else {
            match line.word("a condition")?.text.as_str() {
                "true" => Ok(1),
                "false" => Ok(0),
                digits if digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                    digits.parse().map_err(|_| span)
                }
                name => Ok(self.variable(name).unwrap_or(0)),
            }
        })
    }

    fn variable(&self, name: &str) -> Option<i64> {
        let given = self.defines.iter().rev().find(|entry| entry.0 == name).map(|entry| entry.1);
        // A version that the user gives has no part of the predefined one.
        let is_replaced =
            name.starts_with("SMLNJ_") && self.defines.iter().any(|entry| entry.0 == "SMLNJ_VERSION");
        given.or(PREDEFINED.iter().find(|entry| entry.0 == name && !is_replaced).map(|entry| entry.1))
    }
}

fn apply(operator: &Token, left: i64, right: Value) -> Value {
    let text = operator.text.as_str();
    let right = match text {
        "||" | "orelse" if left != 0 => return Ok(1),
        "&&" | "andalso" if left == 0 => return Ok(0),
        _ => right?,
    };
    // ML's division rounds down.
    let modulus = || {
        left.checked_rem(right)
            .map(|rest| if rest != 0 && (rest < 0) != (right < 0) { rest + right } else { rest })
    };
    let result = match text {
        "=" | "==" => Some((left == right).into()),
        "<>" | "!=" => Some((left != right).into()),
        "<" => Some((left < right).into()),
        "<=" => Some((left <= right).into()),
        ">" => Some((left > right).into()),
        ">=" => Some((left >= right).into()),
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "/" | "div" => modulus().and_then(|rest| left.checked_sub(rest)?.checked_div(right)),
        "%" | "mod" => modulus(),
        _ => Some((right != 0).into()),
    };
    result.ok_or(operator.span)
}
