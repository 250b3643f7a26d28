//! A naive normalizer, after Stone and Harper's "Extensional Equivalence and Singleton Types".
//!
//! It is a second opinion on the kernel, and is as unlike it as possible: it substitutes into trees, builds
//! whole eta-long normal forms, and compares them as syntax.

use super::tree::{Con, Former, Indexed, Kind, Names, Var};

/// A normal form's bound variables are numbered from here, by their depth.
const FIRST_BOUND: Var = 1 << 30;

#[derive(Default)]
pub(super) struct Context {
    pub names: Names,
    pub bindings: Vec<(Var, Kind)>,
}

impl Context {
    pub(super) fn under<T>(&mut self, var: Var, kind: &Kind, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.bindings.push((var, kind.clone()));
        let result = inside(self);
        self.bindings.pop();
        result
    }

    /// Binds the variable that every normal form binds at this depth.
    fn under_next<T>(&mut self, kind: &Kind, inside: impl FnOnce(&mut Self, Var) -> T) -> T {
        let var = FIRST_BOUND + self.bindings.len() as Var;
        self.under(var, kind, |this| inside(this, var))
    }

    fn kind_of(&self, var: Var) -> Kind {
        self.bindings.iter().rfind(|binding| binding.0 == var).expect("a bound variable").1.clone()
    }

    /// The kind of the result of eliminating `head`, of kind `kind`, as `parts` say.
    pub(super) fn eliminate(&self, kind: &Kind, former: Former, parts: &[Con]) -> Kind {
        match (former, kind.shape()) {
            (Former::App, Kind::Pi(var, _, to)) => self.names.in_kind(to, *var, &parts[1]),
            (Former::Dot(label), Kind::Record(this, fields)) => {
                self.names.in_kind(&fields[label], *this, &parts[0])
            }
            _ => unreachable!("a well-kinded elimination"),
        }
    }

    /// The weak head normal form and, if that is a path, its natural kind.
    fn head(&self, con: &Con) -> (Con, Option<Kind>) {
        let (path, kind) = match con {
            Con::Var(var) => (con.clone(), self.kind_of(*var)),
            Con::Indexed(Indexed::Identity, _, parts) => return self.head(&parts[0]),
            Con::Form(former @ (Former::App | Former::Dot(_)), parts) => match (self.head(&parts[0]), former)
            {
                ((Con::Lam(var, _, _, body), _), _) => {
                    return self.head(&self.names.in_con(&body, var, &parts[1]));
                }
                ((Con::Form(Former::Record, fields), _), &Former::Dot(label)) => {
                    return self.head(&fields[label]);
                }
                ((head, kind), _) => {
                    let parts = [&[head], &parts[1..]].concat();
                    (
                        Con::Form(*former, parts.clone()),
                        self.eliminate(&kind.expect("a path"), *former, &parts),
                    )
                }
            },
            _ => return (con.clone(), None),
        };
        if let Kind::Singleton(definition, _) = kind { self.head(&definition) } else { (path, Some(kind)) }
    }

    pub(super) fn equal(&mut self, a: &Con, b: &Con, kind: &Kind) -> bool {
        self.normal(a, kind) == self.normal(b, kind)
    }

    /// The normal form of `con` at `kind`.
    pub(super) fn normal(&mut self, con: &Con, kind: &Kind) -> Con {
        match kind {
            Kind::Singleton(definition, kind) => self.normal(definition, kind),
            Kind::Pi(param, from, to) => {
                let domain = self.normal_kind(from).into();
                self.under_next(from, |this, var| {
                    let to = this.names.in_kind(to, *param, &Con::Var(var));
                    let body = this.normal(&con.clone().app(Con::Var(var)), &to);
                    Con::Lam(var, domain, this.normal_kind(&to).into(), body.into())
                })
            }
            Kind::Record(this, fields) => {
                let field = |(label, field)| {
                    self.normal(&con.clone().dot(label), &self.names.in_kind(field, *this, con))
                };
                Con::Form(Former::Record, fields.iter().enumerate().map(field).collect())
            }
            Kind::Row(element) => {
                let mut pieces = self.pieces(con, &[], element);
                pieces.sort();
                let empty = Con::Indexed(Indexed::Row, element.clone(), Vec::new());
                pieces.into_iter().fold(empty, |row, piece| Con::Form(Former::Concat, vec![row, piece]))
            }
            Kind::Type | Kind::Name => self.normal_base(con),
        }
    }

    fn normal_base(&mut self, con: &Con) -> Con {
        let types = Kind::row(Kind::Type);
        match self.head(con) {
            (path, Some(_)) => self.normal_path(&path).0,
            (Con::Form(Former::Product, parts), _) => {
                let name = |label| Con::Form(Former::Name(label), Vec::new());
                let fields = parts.into_iter().enumerate().flat_map(|(label, part)| [name(label), part]);
                Con::Form(
                    Former::RecordOf,
                    vec![
                        self.normal(&Con::Indexed(Indexed::Row, Kind::Type.into(), fields.collect()), &types),
                    ],
                )
            }
            (Con::Form(Former::RecordOf, parts), _) => {
                Con::Form(Former::RecordOf, vec![self.normal(&parts[0], &types)])
            }
            (Con::Form(former, parts), _) => {
                Con::Form(former, parts.iter().map(|part| self.normal_base(part)).collect())
            }
            (Con::Forall(param, kind, body), _) => {
                let domain = self.normal_kind(&kind).into();
                self.under_next(&kind, |this, var| {
                    Con::Forall(
                        var,
                        domain,
                        this.normal_base(&this.names.in_con(&body, param, &Con::Var(var))).into(),
                    )
                })
            }
            (Con::Indexed(Indexed::Witness, kind, parts), _) => Con::Indexed(
                Indexed::Witness,
                self.normal_kind(&kind).into(),
                vec![self.normal(&parts[0], &kind)],
            ),
            _ => unreachable!("a type or a name"),
        }
    }

    /// A path with its arguments normalized, and its natural kind.
    fn normal_path(&mut self, path: &Con) -> (Con, Kind) {
        let (former, parts) = match path {
            Con::Var(var) => return (path.clone(), self.kind_of(*var)),
            Con::Form(former, parts) => (*former, parts),
            _ => unreachable!("a path"),
        };
        let (head, kind) = self.normal_path(&parts[0]);
        let mut normal = vec![head];
        if let Kind::Pi(_, from, _) = kind.shape() {
            normal.push(self.normal(&parts[1], from));
        }
        (Con::Form(former, normal), self.eliminate(&kind, former, parts))
    }

    /// The single fields and the mapped paths that make up `row`, after `maps`, outermost first.
    fn pieces(&mut self, row: &Con, maps: &[Con], element: &Kind) -> Vec<Con> {
        let mapped = |field: Con| maps.iter().rfold(field, |field, function| function.clone().app(field));
        match self.head(row) {
            (Con::Form(Former::Concat, parts), _) => {
                parts.iter().flat_map(|part| self.pieces(part, maps, element)).collect()
            }
            (Con::Indexed(Indexed::Map, _, parts), _) => {
                self.pieces(&parts[1], &[maps, &parts[..1]].concat(), element)
            }
            (Con::Indexed(Indexed::Row, _, fields), _) => {
                let piece = |field: &[Con]| {
                    let field =
                        vec![self.normal_base(&field[0]), self.normal(&mapped(field[1].clone()), element)];
                    Con::Indexed(Indexed::Row, element.clone().into(), field)
                };
                fields.chunks(2).map(piece).collect()
            }
            (path, Some(Kind::Row(from))) => {
                let function = self.under_next(&from, |this, var| {
                    Con::Lam(
                        var,
                        from.clone(),
                        element.clone().into(),
                        this.normal(&mapped(Con::Var(var)), element).into(),
                    )
                });
                vec![Con::Indexed(
                    Indexed::Map,
                    element.clone().into(),
                    vec![function, self.normal_path(&path).0],
                )]
            }
            _ => unreachable!("a row"),
        }
    }

    /// The normal form of a kind, whose singletons are all at base kinds.
    fn normal_kind(&mut self, kind: &Kind) -> Kind {
        let (definition, shape) = match kind {
            Kind::Singleton(_, inner) if matches!(**inner, Kind::Singleton(..)) => {
                return self.normal_kind(inner);
            }
            Kind::Singleton(definition, shape) => (Some(&**definition), &**shape),
            shape => (None, shape),
        };
        let refine =
            |part: Option<Con>, kind: Kind| part.map_or(kind.clone(), |part| Kind::singleton(part, kind));
        match shape {
            Kind::Pi(param, from, to) => {
                let domain = self.normal_kind(from).into();
                self.under_next(from, |this, var| {
                    let to = this.names.in_kind(to, *param, &Con::Var(var));
                    let result = definition.map(|function| function.clone().app(Con::Var(var)));
                    Kind::Pi(var, domain, this.normal_kind(&refine(result, to)).into())
                })
            }
            Kind::Record(old, fields) => self.under_next(kind, |this, var| {
                let field = |(label, field)| {
                    let field = this.names.in_kind(field, *old, &Con::Var(var));
                    this.normal_kind(&refine(definition.map(|record| record.clone().dot(label)), field))
                };
                Kind::Record(var, fields.iter().enumerate().map(field).collect())
            }),
            base => refine(definition.map(|con| self.normal(con, base)), base.clone()),
        }
    }

    /// Whether `con`, which has kind `have`, also has kind `want`.
    pub(super) fn has_kind(&mut self, con: &Con, have: &Kind, want: &Kind) -> bool {
        match (have.shape(), want) {
            (_, Kind::Singleton(definition, kind)) => {
                self.has_kind(con, have, kind) && self.equal(con, definition, kind)
            }
            (Kind::Pi(_, needed, _), Kind::Pi(_, given, _)) => self.under_next(given, |this, var| {
                let parts = [con.clone(), Con::Var(var)];
                let [have, want] = [have, want].map(|kind| this.eliminate(kind, Former::App, &parts));
                this.has_kind(&parts[1], given, needed)
                    && this.has_kind(&con.clone().app(Con::Var(var)), &have, &want)
            }),
            (Kind::Record(_, present), Kind::Record(_, wanted)) => {
                let field = |label| {
                    let [have, want] = [have, want]
                        .map(|kind| self.eliminate(kind, Former::Dot(label), std::slice::from_ref(con)));
                    self.has_kind(&con.clone().dot(label), &have, &want)
                };
                wanted.len() <= present.len() && (0..wanted.len()).all(field)
            }
            (shape, _) => shape == want,
        }
    }
}
