//! Terms, patterns and declarations.

use signet_kernel::syntax::{Arg, Arm, ConId, Dec, DecId, Label, Literal, Pat, Step, StepId, Term, TermId};

use crate::layout::{Sort, Token};
use crate::printer::{Level, Printer, is_tuple};

pub(crate) fn term_level(term: Term) -> Level {
    match term {
        Term::Fn(..) | Term::Case(..) | Term::Handle(..) | Term::Gen(..) => Level::Open,
        Term::Join(..) | Term::Cut(..) | Term::Raise(..) => Level::Infix,
        Term::App(..) | Term::Construct(_, Some(_)) => Level::Applied,
        _ => Level::Atom,
    }
}

pub(crate) fn pat_level(pat: Pat) -> Level {
    match pat {
        Pat::Or(..) => Level::Open,
        Pat::And(..) => Level::Infix,
        Pat::Ref(_) | Pat::Construct(_, Some(_)) => Level::Applied,
        _ => Level::Atom,
    }
}

/// Bytes as they stand between the quotes of an ML string.
fn escaped(bytes: &[u8]) -> String {
    let escape = |&byte: &u8| match byte {
        b'\n' => "\\n".to_owned(),
        b'\t' => "\\t".to_owned(),
        b'"' | b'\\' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03}"),
    };
    bytes.iter().map(escape).collect()
}

impl<'c> Printer<'c> {
    pub fn value(&mut self, id: StepId, level: Level) -> &mut Self {
        self.show(id, level, Sort::Value)
    }

    fn literal(&mut self, literal: Literal) -> &mut Self {
        self.text(match literal {
            Literal::Int(int) => int.to_string().replace('-', "~"),
            Literal::Word(word) => format!("0w{word}"),
            Literal::Real(bits) => format!("{:?}", f64::from_bits(bits)).replace('-', "~"),
            Literal::Char(byte) => format!("#\"{}\"", escaped(&[byte])),
            Literal::String(bytes) => format!("\"{}\"", escaped(bytes)),
        })
    }

    fn record<T: Copy>(&mut self, fields: &[(Label, T)], id: impl Fn(T) -> StepId) -> &mut Self {
        if is_tuple(fields) {
            return self.bracketed(["(", ")"], fields, |p, (_, each)| p.value(id(each), Level::Open));
        }
        self.bracketed(["{", "}"], fields, |p, (label, each)| {
            p.label(label).text(" = ").value(id(each), Level::Open)
        })
    }

    /// The first pattern carries the type `annotation`, if there is one.
    fn arms(&mut self, annotation: Option<ConId>, arms: &[Arm]) -> &mut Self {
        let indent = if arms.len() > 1 { 4 } else { 2 };
        let seen = std::cell::Cell::new(0);
        self.separated(
            arms,
            |p| p.space().text("| "),
            |p, (pat, body)| {
                let at = seen.replace(seen.get() + 1);
                p.group(indent, |p| {
                    match annotation.filter(|_| at == 0) {
                        Some(ty) => p.text("(").value(pat.0, Level::Infix).text(" : ").any(ty.0).text(")"),
                        None => p.value(pat.0, Level::Infix),
                    };
                    p.text(" =>")
                        .fill()
                        .value(body.0, if at + 1 == arms.len() { Level::Open } else { Level::Infix })
                })
            },
        )
    }

    /// `let … in … end`, where `body` writes what stands after `in`.
    pub fn let_in(&mut self, decs: &[DecId], body: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.group(0, |p| {
            p.text("let").block(1, decs, |p, dec| p.any(dec.0)).space();
            body(p.text("in").token(Token::Indent(2)).space()).token(Token::Indent(-2)).space().text("end")
        })
    }

    fn applied(&mut self, function: TermId, arg: Option<StepId>) -> &mut Self {
        self.group(2, |p| match arg {
            Some(arg) => {
                // All the arguments of a curried function are indented alike.
                let back = if matches!(p.step(function.0), Some(Step::Term(Term::App(..)))) { 2 } else { 0 };
                p.token(Token::Indent(-back)).value(function.0, Level::Applied).token(Token::Indent(back));
                p.fill().value(arg, Level::Atom)
            }
            None => p.value(function.0, Level::Atom),
        })
    }

    pub fn term(&mut self, term: Term<'c>) -> &mut Self {
        match term {
            Term::Literal(literal) => self.literal(literal),
            Term::Fn(ty, arms) => self.group(0, |p| p.text("fn ").arms(Some(ty), arms)),
            Term::App(function, arg) => self.applied(function, Some(arg.0)),
            Term::Case(subject, arms) => self.group(0, |p| {
                p.text("case ").value(subject.0, Level::Infix).text(" of").space();
                p.token(Token::IfBroken("  ")).arms(None, arms)
            }),
            Term::Let(ty, decs, body) => {
                self.let_in(decs, |p| p.value(body.0, Level::Infix).fill().text(": ").any(ty.0))
            }
            Term::Raise(ty, packet) => {
                self.text("raise[").any(ty.0).text("] ").value(packet.0, Level::Applied)
            }
            Term::Handle(body, arms) => {
                self.group(0, |p| p.value(body.0, Level::Applied).space().text("handle ").arms(None, arms))
            }
            Term::Gen(totality, params, ty, body) => self.group(2, |p| {
                p.group(4, |p| p.binder("gen", totality, params).fill().text(": ").any(ty.0).text(" =>"));
                p.space().value(body.0, Level::Open)
            }),
            Term::Inst(term, args) => {
                self.value(term.0, Level::Atom).bracketed(["[", "]"], args, |p, arg| match arg {
                    Arg::Kind(kind) => p.text("kind ").any(kind.0),
                    Arg::Con(con) => p.any(con.0),
                    Arg::Mod(module) => p.text("module ").module_at(module, Level::Open),
                })
            }
            Term::Constructor(coercions, label) => {
                self.label(label).text("<").value(coercions.0, Level::Open).text(">")
            }
            Term::Construct(tag, arg) => self.applied(tag, arg.map(|arg| arg.0)),
            Term::Dot(module, label) => self.module_at(module, Level::Atom).text(".").label(label),
            Term::Record(fields) => self.record(fields, |term| term.0),
            Term::Select(record, label) => self.value(record.0, Level::Atom).text(".#").label(label),
            Term::Field(name, value) => {
                self.text("{[").any(name.0).text("] = ").value(value.0, Level::Open).text("}")
            }
            Term::Project(record, name) => self.value(record.0, Level::Atom).text(".[").any(name.0).text("]"),
            Term::Join(left, right) => self.infix("++ ", [left.0, right.0], Level::Infix, Sort::Value),
            Term::Cut(record, row) => {
                self.value(record.0, Level::Applied).text(" --- ").at(row.0, Level::Applied)
            }
            _ => unreachable!("a form of a later kernel"),
        }
    }

    pub fn pat(&mut self, pat: Pat<'c>) -> &mut Self {
        match pat {
            Pat::Wild => self.text("_"),
            Pat::Literal(literal) => self.literal(literal),
            Pat::Record(fields) => self.record(fields, |pat| pat.0),
            Pat::Construct(tag, arg) => self.applied(tag, arg.map(|arg| arg.0)),
            Pat::Ref(contents) => self.text("ref ").value(contents.0, Level::Atom),
            Pat::And(left, right) => self.infix("as ", [left.0, right.0], Level::Infix, Sort::Value),
            Pat::Or(left, right) => self.infix("| ", [left.0, right.0], Level::Open, Sort::Value),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    /// ` = ` and a right-hand side, which starts on the next line if it does not fit on this one.
    pub fn equals(&mut self, id: StepId, sort: Sort) -> &mut Self {
        self.text(" =").group(2, |p| p.space().show(id, Level::Open, sort))
    }

    pub fn dec(&mut self, dec: Dec<'c>) -> &mut Self {
        match dec {
            Dec::Val(pat, term) => self.text("val ").value(pat.0, Level::Infix).equals(term.0, Sort::Value),
            Dec::Rec(group) => self.text("rec ").separated(
                group,
                |p| p.token(Token::Line).text("and "),
                |p, f| {
                    p.group(4, |p| p.variable(f.var, Sort::Value).text(" : ").any(f.ty.0))
                        .equals(f.body.0, Sort::Value)
                },
            ),
            Dec::Con(var, con) => self.text("type ").variable(var, Sort::Static).equals(con.0, Sort::Static),
            Dec::Data(group) => self.text("datatype ").separated(
                group,
                |p| p.token(Token::Line).text("and "),
                |p, data| {
                    p.group(2, |p| {
                        p.variable(data.var, Sort::Static);
                        if !p.is_type(data.kind) {
                            p.text(" :: ").any(data.kind.0);
                        }
                        p.space()
                            .text("with ")
                            .variable(data.coercions, Sort::Value)
                            .text(" : ")
                            .any(data.ty.0)
                    })
                },
            ),
            Dec::Exception(var, arg) => {
                self.text("exception ").variable(var, Sort::Value);
                arg.into_iter().fold(self, |p, arg| p.text(" of ").any(arg.0))
            }
            Dec::Mod(var, module) => {
                self.text("module ").variable(var, Sort::Module).text(" = ").module_at(module, Level::Open)
            }
            _ => unreachable!("a form of a later kernel"),
        }
    }
}
