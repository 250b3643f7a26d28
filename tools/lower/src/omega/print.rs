//! The text of a program.

use signet_certs::Certificate;
use signet_kernel::syntax::{Label, Literal, Totality};

use super::print_types::Tightness::{self, Application, Atom, Open};
use super::print_types::{Namer, TypePrinter, is_tuple};
use super::terms::{Arm, Dec, Pat, Program, Term, Var};
use super::types::{Type, TypeVar, Types};

/// Indentation stops growing here, or the text would grow with the square of the nesting.
const MAX_INDENT: usize = 24;
/// A record with more fields than this has a line for each.
const FEW: usize = 6;

/// Prints a program that has been checked.
pub fn print<'a>(program: &Program<'a>, types: &mut Types<'a>, certificate: &Certificate<'a>) -> String {
    let mut types = TypePrinter::new(types, certificate);
    Printer::new(program, &mut types, Pass::Count).program();
    Printer::new(program, &mut types, Pass::Write).program()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// Finds which types are shared. Its text is thrown away.
    Count,
    Write,
}

struct Printer<'p, 't, 'a> {
    program: &'p Program<'a>,
    types: &'p mut TypePrinter<'t, 'a>,
    pass: Pass,
    out: String,
    /// Where in `out` each slot of definitions goes.
    slots: Vec<(usize, usize)>,
    indent: usize,
    namer: Namer<'a>,
    /// The name of each variable that is in scope, and those variables in the order of their binding.
    names: Vec<Option<String>>,
    bound: Vec<Var>,
}

impl<'p, 't, 'a> Printer<'p, 't, 'a> {
    fn new(program: &'p Program<'a>, types: &'p mut TypePrinter<'t, 'a>, pass: Pass) -> Self {
        let (out, slots, bound, names) =
            (String::new(), Vec::new(), Vec::new(), vec![None; program.variables.len()]);
        Self { program, types, pass, out, slots, indent: 0, namer: Namer::default(), names, bound }
    }

    fn program(mut self) -> String {
        for dec in &self.program.decs {
            self.types.top = self.slot();
            self.dec(dec);
        }
        let (mut text, mut copied) = (String::with_capacity(self.out.len()), 0);
        for (position, slot) in self.slots {
            text.extend([&self.out[copied..position], &self.types.slots[slot].text]);
            copied = position;
        }
        text.extend([&self.out[copied..], "\n"]);
        text.remove(0);
        text
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    fn line_break(&self) -> String {
        format!("\n{}", "  ".repeat(self.indent.min(MAX_INDENT)))
    }

    fn line(&mut self) -> &mut Self {
        self.put(&self.line_break())
    }

    fn slot(&mut self) -> usize {
        let slot = self.types.slot(self.line_break());
        self.slots.push((self.out.len(), slot));
        slot
    }

    /// Indents what `print` writes, and ends the scope of what it binds.
    fn nested(&mut self, print: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        let height = self.bound.len();
        self.indent += 1;
        print(self).indent -= 1;
        for var in self.bound.drain(height..) {
            self.names[var.0] = None;
            self.namer.release(self.program.variables[var.0]);
        }
        self
    }

    /// Names a variable, unless it has been named already.
    fn var(&mut self, var: Var) -> &mut Self {
        self.bind(var);
        self.out.push_str(self.names[var.0].as_deref().unwrap_or_default());
        self
    }

    fn bind(&mut self, var: Var) {
        if self.names[var.0].is_none() {
            self.names[var.0] = Some(self.namer.take(self.program.variables[var.0]));
            self.bound.push(var);
        }
    }

    fn ty(&mut self, ty: Type) -> &mut Self {
        if self.pass == Pass::Count {
            self.types.count(ty);
            return self;
        }
        let text = self.types.print(ty, Open);
        if text.contains('\n') { self.put(&text.replace('\n', &self.line_break())) } else { self.put(&text) }
    }

    fn constant(&mut self, var: TypeVar, slot: Option<usize>) -> &mut Self {
        let declared = if self.pass == Pass::Write { self.types.constant(var, slot) } else { String::new() };
        self.put(&declared)
    }

    fn dec(&mut self, dec: &Dec) -> &mut Self {
        self.line();
        match dec {
            Dec::Val(pattern, term) => self.put("val ").pattern(pattern, Open).put(" = ").inner(term),
            Dec::Rec(group) => {
                group.iter().for_each(|member| self.bind(member.0));
                for (position, (var, ty, body)) in group.iter().enumerate() {
                    if position == 0 {
                        self.put("rec ")
                    } else {
                        self.line().put("and ")
                    };
                    self.var(*var).put(" : ").ty(*ty).put(" = ").inner(body);
                }
                self
            }
            Dec::Unpack(hidden, var, package) => {
                let slot = (self.indent > 0).then(|| self.types.slot(self.line_break()));
                self.put("unpack [").constant(*hidden, slot).put("] ").var(*var).put(" = ").inner(package);
                self.slots.extend(slot.map(|slot| (self.out.len(), slot)));
                self
            }
            Dec::Exception(var, arg) => self.put("exception ").var(*var).put(" of ").ty(*arg),
            Dec::AssumeType(var) => self.put("assume type ").constant(*var, None),
            Dec::AssumeValue(var, ty) => self.put("assume val ").var(*var).put(" : ").ty(*ty),
        }
    }

    fn inner(&mut self, term: &Term) -> &mut Self {
        self.nested(|this| this.term(term, Open))
    }

    fn term(&mut self, term: &Term, wanted: Tightness) -> &mut Self {
        let tightness = match term {
            Term::Var(_) | Term::Literal(_) | Term::Let(..) | Term::Annotated(..) => Atom,
            Term::Record(_) | Term::Select(..) => Atom,
            Term::App(..) | Term::Inst(..) | Term::Construct(..) | Term::Constructors(..) => Application,
            _ => Open,
        };
        if tightness < wanted {
            return self.put("(").term(term, Open).put(")");
        }
        match *term {
            Term::Var(var) => self.var(var),
            Term::Literal(literal) => self.literal(literal),
            Term::Fn(totality, domain, arms) => {
                let keyword = if totality == Totality::Total { "fn total [" } else { "fn [" };
                self.put(keyword).ty(domain).put("]").arms(arms)
            }
            Term::App(function, arg) => self.term(function, Application).put(" ").term(arg, Atom),
            Term::Case(subject, arms) => self.put("case ").term(subject, Application).put(" of").arms(arms),
            Term::Let(decs, body) => self.put("let").nested(|this| {
                decs.iter().fold(this, Self::dec).line().put("in ").term(body, Open).put(" end")
            }),
            Term::Annotated(term, ty) => self.put("(").term(term, Application).put(" : ").ty(ty).put(")"),
            Term::Raise(ty, exception) => self.put("raise [").ty(ty).put("] ").term(exception, Atom),
            Term::Handle(body, arms) => self.term(body, Application).put(" handle").arms(arms),
            Term::Gen(var, body) => self.generalization(var, body),
            Term::Inst(term, arg) => self.term(term, Application).put(" [").ty(arg).put("]"),
            Term::Pack(witness, contents, ty) => {
                self.put("pack [").ty(witness).put("] ").term(contents, Atom).line().put("as ").ty(ty)
            }
            Term::Constructors(ty, _) => self.put("constructors [").ty(ty).put("]"),
            Term::Construct(tag, arg) => self.term(tag, Application).put(" of ").term(arg, Atom),
            Term::Record(fields) => self.record(fields, |this, field| this.term(field, Open)),
            Term::Select(record, label) => self.term(record, Atom).put(".").label(label),
        }
    }

    fn generalization(&mut self, var: TypeVar, body: &Term) -> &mut Self {
        if self.pass == Pass::Count {
            return self.term(body, Open);
        }
        let slot = self.types.slot(self.line_break());
        let declared = self.types.parameter(var, slot);
        self.put("gen ").put(&declared).put(" =>");
        self.slots.push((self.out.len(), slot));
        self.put(" ").term(body, Open).types.release(var);
        if !self.types.slots[slot].text.is_empty() {
            let line_break = self.line_break();
            self.types.slots[slot].text.push_str(&line_break);
        }
        self
    }

    fn arms(&mut self, arms: &[Arm]) -> &mut Self {
        for (position, (pattern, body)) in arms.iter().enumerate() {
            if arms.len() == 1 {
                self.put(" ")
            } else {
                self.line().put("| ")
            };
            let wanted = if position + 1 == arms.len() { Open } else { Application };
            self.nested(|this| this.pattern(pattern, Open).put(" => ").term(body, wanted));
        }
        self
    }

    fn label(&mut self, label: Label) -> &mut Self {
        self.put(&self.types.label(label))
    }

    fn record<T>(
        &mut self,
        fields: &[(Label, T)],
        item: for<'s> fn(&'s mut Self, &T) -> &'s mut Self,
    ) -> &mut Self {
        let (is_tuple, is_long) = (is_tuple(fields), fields.len() > FEW);
        self.put(if is_tuple { "(" } else { "{" }).indent += usize::from(is_long);
        for (position, (label, field)) in fields.iter().enumerate() {
            self.put(if position == 0 { "" } else { "," });
            if is_long {
                self.line()
            } else {
                self.put(if position == 0 { "" } else { " " })
            };
            if !is_tuple {
                self.label(*label).put(" = ");
            }
            item(self, field);
        }
        self.indent -= usize::from(is_long);
        self.put(if is_tuple { ")" } else { "}" })
    }

    fn pattern(&mut self, pattern: &Pat, wanted: Tightness) -> &mut Self {
        match *pattern {
            Pat::Wild => self.put("_"),
            Pat::Var(var) => self.var(var),
            Pat::Literal(literal) => self.literal(literal),
            Pat::Record(fields) => self.record(fields, |this, field| this.pattern(field, Open)),
            Pat::Or(left, right) => {
                self.put("(").pattern(left, Open).put(" | ").pattern(right, Open).put(")")
            }
            _ if wanted == Atom => self.put("(").pattern(pattern, Open).put(")"),
            Pat::Construct(tag, arg) => self.term(tag, Application).put(" of ").pattern(arg, Atom),
            Pat::Ref(contents) => self.put("ref ").pattern(contents, Atom),
            Pat::And(left, right) => self.pattern(left, Atom).put(" as ").pattern(right, Open),
        }
    }

    fn literal(&mut self, literal: Literal) -> &mut Self {
        self.put(&match literal {
            Literal::Int(int) => int.to_string(),
            Literal::Word(word) => format!("0w{word}"),
            Literal::Real(bits) => format!("{:?}", f64::from_bits(bits)),
            Literal::Char(char) => format!("#\"{}\"", char.escape_ascii()),
            Literal::String(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        })
    }
}
