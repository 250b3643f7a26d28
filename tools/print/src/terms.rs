//! Terms, patterns and declarations.

use signet_kernel::syntax::{Arg, Arm, ConId, Dec, DecId, Label, Literal, Pat, Step, StepId, Term, TermId};

use crate::layout::Token;
use crate::lexicon::Role;
use crate::names::Sort;
use crate::printer::{Level, Printer, is_tuple};

pub(crate) fn term_level(term: Term) -> Level {
    match term {
        Term::Fn(..) | Term::Case(..) | Term::Handle(..) | Term::Gen(..) => Level::Open,
        Term::Join(..) | Term::Cut(..) | Term::Raise(..) => Level::Infix,
        Term::App(..) | Term::Construct(..) | Term::Constructor(..) => Level::Applied,
        _ => Level::Atom,
    }
}

pub(crate) fn pat_level(pat: Pat) -> Level {
    match pat {
        Pat::Or(..) => Level::Open,
        Pat::And(..) => Level::Infix,
        Pat::Ref(_) | Pat::Construct(..) => Level::Applied,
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
            Literal::Real(bits) if !f64::from_bits(bits).is_finite() => format!("0r{bits:x}"),
            Literal::Real(bits) => format!("{:?}", f64::from_bits(bits)).replace('-', "~"),
            Literal::Char(byte) => format!("#\"{}\"", escaped(&[byte])),
            Literal::String(bytes) => format!("\"{}\"", escaped(bytes)),
        })
    }

    fn record<T: Copy>(&mut self, fields: &[(Label, T)], sort: Sort, id: impl Fn(T) -> StepId) -> &mut Self {
        if is_tuple(fields) {
            return self.bracketed(["(", ")"], fields, |p, (_, each)| p.show(id(each), Level::Open, sort));
        }
        self.bracketed(["{", "}"], fields, |p, (label, each)| {
            p.label(label, Role::Value).text(" = ").show(id(each), Level::Open, sort)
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
                        Some(ty) => p.text("(").pattern(pat.0).text(" : ").any(ty.0).text(")"),
                        None => p.pattern(pat.0),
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

    fn applied(&mut self, function: TermId, arg: TermId) -> &mut Self {
        self.group(2, |p| {
            match p.inline(function.0) {
                // All the arguments of a curried function are indented alike.
                Some(Step::Term(Term::App(..))) => {
                    p.token(Token::Indent(-2)).value(function.0, Level::Applied).token(Token::Indent(2))
                }
                // It would take the argument for its own.
                Some(Step::Term(Term::Construct(..))) => p.text("(").value(function.0, Level::Open).text(")"),
                _ => p.value(function.0, Level::Applied),
            };
            p.fill().value(arg.0, Level::Atom)
        })
    }

    /// The coercions and the label, if a tag is written out as a datatype's constructor.
    pub fn as_constructor(&self, tag: TermId) -> Option<(TermId, Label)> {
        let Step::Term(Term::Constructor(coercions, label)) = self.inline(tag.0)? else { return None };
        Some((coercions, label))
    }

    fn constructor(&mut self, coercions: TermId, label: Label) -> &mut Self {
        self.label(label, Role::Value).text("<").value(coercions.0, Level::Open).text(">")
    }

    /// A constructor with its argument, which is a term or a pattern as `sort` says.
    fn construct(&mut self, tag: TermId, arg: Option<StepId>, sort: Sort) -> &mut Self {
        self.group(2, |p| {
            match p.as_constructor(tag) {
                Some((coercions, label)) => {
                    p.token(Token::Enter(tag.0)).constructor(coercions, label).token(Token::Leave)
                }
                None => p.text("make ").value(tag.0, Level::Atom),
            };
            arg.into_iter().fold(p, |p, arg| p.fill().show(arg, Level::Atom, sort))
        })
    }

    pub fn term(&mut self, term: Term<'c>) -> &mut Self {
        match term {
            Term::Literal(literal) => self.literal(literal),
            Term::Fn(ty, arms) => self.group(0, |p| p.text("fn ").arms(Some(ty), arms)),
            Term::App(function, arg) => self.applied(function, arg),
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
            Term::Constructor(coercions, label) => self.text("tag ").constructor(coercions, label),
            Term::Construct(tag, arg) => self.construct(tag, arg.map(|arg| arg.0), Sort::Value),
            Term::Dot(module, label) if self.is_path(module) => {
                self.module_at(module, Level::Atom).dot(label, Role::Value)
            }
            Term::Dot(module, label) => {
                self.text("(module ").module_at(module, Level::Open).text(")").dot(label, Role::Value)
            }
            Term::Record(fields) => self.record(fields, Sort::Value, |term| term.0),
            Term::Select(record, label) => {
                self.value(record.0, Level::Atom).text(".#").label(label, Role::Value)
            }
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
            Pat::Record(fields) => self.record(fields, Sort::Pattern, |pat| pat.0),
            Pat::Construct(tag, arg) => self.construct(tag, arg.map(|arg| arg.0), Sort::Pattern),
            Pat::Ref(contents) => self.text("ref ").show(contents.0, Level::Atom, Sort::Pattern),
            Pat::And(left, right) => self.infix("as ", [left.0, right.0], Level::Infix, Sort::Pattern),
            Pat::Or(left, right) => self.infix("| ", [left.0, right.0], Level::Open, Sort::Pattern),
            _ => unreachable!("a form of a later kernel"),
        }
    }

    /// ` = ` and a right-hand side, which starts on the next line if it does not fit on this one.
    pub fn equals(&mut self, id: StepId, sort: Sort) -> &mut Self {
        self.text(" =").group(2, |p| p.space().show(id, Level::Open, sort))
    }

    pub fn dec(&mut self, dec: Dec<'c>) -> &mut Self {
        match dec {
            Dec::Rec(group) => group.iter().take(self.parts).for_each(|f| self.reserve(f.var, Sort::Value)),
            Dec::Data(group) => {
                group.iter().take(self.parts).for_each(|data| self.reserve(data.var, Sort::Static))
            }
            _ => {}
        }
        match dec {
            Dec::Val(pat, term) => self.text("val ").pattern(pat.0).equals(term.0, Sort::Value),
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
