//! Types as the user would write them at the current phrase.

pub(super) mod spelling;

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Diagnostic;

use self::spelling::{Missing, Spellings, find_tycon};
use crate::elaborator::Elaborator;
use crate::statics::Stamp;
use crate::statics::associated::Application;
use crate::statics::classes::{Class, split};
use crate::statics::names::{Name, Origin};
use crate::statics::types::{Constraint, Fields, Scheme, Shape, TyFun, Type, TypeKind, TypeNode, is_tuple};

/// How many nodes of one type a message shows. A type may be exponentially larger than its program.
const MESSAGE_NODES: usize = 60;

/// Where a type stands, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Anywhere,
    LeftOfArrow,
    Operand,
}

/// Prints related types: a variable has one name in all of them, and no two types have the same.
pub(crate) struct Printer<'a> {
    variables: FxHashMap<*const TypeNode<'a>, String>,
    /// The names of variables that are in use, without their primes.
    taken: FxHashSet<String>,
    /// The type names that have been printed, each with its spelling.
    names: Vec<(&'a Name<'a>, String)>,
    limit: usize,
    remaining: usize,
    /// Parts that are the same in two types that are being told apart, and are shown as `_`.
    pub(super) elided: FxHashSet<*const TypeNode<'a>>,
    pub(super) spellings: Spellings<'a>,
    /// Whether it prints for `signet types`, which must not spell a type in a way that cannot be written.
    is_listing: bool,
}

impl Default for Printer<'_> {
    fn default() -> Self {
        Self::with_limit(MESSAGE_NODES)
    }
}

impl<'a> Printer<'a> {
    pub(super) fn with_limit(limit: usize) -> Self {
        let (variables, taken, elided, spellings) = Default::default();
        Self {
            variables,
            taken,
            names: Vec::new(),
            limit,
            remaining: limit,
            elided,
            spellings,
            is_listing: false,
        }
    }

    pub(super) fn for_listing() -> Self {
        Self { is_listing: true, ..Self::default() }
    }

    /// Frees the names of the variables and the types that have been printed.
    pub(super) fn forget_names(&mut self) {
        (self.variables, self.taken, self.names) = Default::default();
    }

    /// A type in at most this many nodes. If it needs more, the error is its text, cut short.
    pub(super) fn within_limit(
        &mut self,
        cx: &mut Elaborator<'a, '_>,
        ty: Type<'a>,
        limit: usize,
    ) -> Result<String, String> {
        self.remaining = limit;
        let text = self.node(cx, ty, Position::Anywhere);
        if self.remaining > 0 { Ok(text) } else { Err(text) }
    }

    /// `('a, 'b) name`.
    pub(super) fn head(&mut self, cx: &mut Elaborator<'a, '_>, params: &[Type<'a>], name: String) -> String {
        self.remaining = params.len();
        self.application(cx, params, name)
    }

    pub fn ty(&mut self, cx: &mut Elaborator<'a, '_>, ty: Type<'a>) -> String {
        self.reserve_written_names(cx, ty);
        self.remaining = self.limit;
        self.node(cx, ty, Position::Anywhere)
    }

    /// A scheme's variables are its own, whatever other types have been printed.
    pub fn scheme(&mut self, cx: &mut Elaborator<'a, '_>, scheme: Scheme<'a>) -> String {
        self.variables.clear();
        self.taken.clear();
        self.ty(cx, scheme.body)
    }

    pub fn tyfun(&mut self, cx: &mut Elaborator<'a, '_>, tyfun: TyFun<'a>) -> String {
        let scheme = cx.expand(tyfun);
        self.scheme(cx, scheme)
    }

    /// Keeps the names of explicit type variables from being given to others.
    pub(super) fn reserve_written_names(&mut self, cx: &mut Elaborator<'a, '_>, ty: Type<'a>) {
        let mut variables = Vec::new();
        cx.statics.each_variable(ty, &mut |node| variables.push(node));
        self.reserve(cx, &variables);
    }

    pub(super) fn reserve(&mut self, cx: &Elaborator<'a, '_>, variables: &[Type<'a>]) {
        for &node in variables {
            // One that is named after an instance, as `X.t` is, may have outlived that.
            if let TypeKind::Param { name: Some(name), .. } = node.kind.get()
                && (!self.is_listing || cx.text(name).starts_with('\''))
                && !self.variables.contains_key(&std::ptr::from_ref(node))
                && self.taken.insert(cx.text(name).trim_start_matches('\'').to_owned())
            {
                self.variables.insert(node, cx.text(name).to_owned());
            }
        }
    }

    fn variable(&mut self, node: Type<'a>, equality: bool) -> String {
        let taken = &mut self.taken;
        let name = self.variables.entry(node).or_insert_with(|| {
            let letters = |n: usize| {
                format!(
                    "{}{}",
                    char::from(b'a' + (n % 26) as u8),
                    if n < 26 { String::new() } else { (n / 26).to_string() }
                )
            };
            let skipped = taken.len().saturating_sub(26);
            let name = (skipped..).map(letters).find(|name| taken.insert(name.clone())).unwrap_or_default();
            format!("{}{name}", if equality { "''" } else { "'" })
        });
        name.clone()
    }

    fn node(&mut self, cx: &mut Elaborator<'a, '_>, ty: Type<'a>, position: Position) -> String {
        let node = ty.repr();
        if self.elided.contains(&std::ptr::from_ref(node)) {
            return "_".to_owned();
        }
        if self.remaining == 0 {
            return "...".to_owned();
        }
        self.remaining -= 1;
        let (text, fits) = match node.kind.get() {
            TypeKind::Unknown(Constraint { shape: Shape::Overloaded(classes), .. }) => {
                let default = cx.default_type(classes);
                return self.node(cx, default, position);
            }
            TypeKind::Unknown(Constraint { shape: Shape::Record(row), .. }) => {
                (self.record(cx, cx.statics.list(&row.sorted()), true), Position::Operand)
            }
            TypeKind::Unknown(Constraint { equality, .. }) | TypeKind::Param { equality, .. } => {
                (self.variable(node, equality), Position::Operand)
            }
            TypeKind::Alias(written, expansion)
                if let Some(path) = self.spellings.of_abbreviation(cx, written, expansion) =>
            {
                (self.application(cx, written.args, path), Position::Operand)
            }
            TypeKind::Alias(_, inner) | TypeKind::Link(inner) => return self.node(cx, inner, position),
            _ if let Some(Application { head, args }) = Application::of(node) => {
                let head = self.node(cx, head, Position::Operand);
                (self.application(cx, args, head), Position::Operand)
            }
            TypeKind::App(name, args) => {
                let name = self.name(cx, name);
                (self.application(cx, args, name), Position::Operand)
            }
            TypeKind::Arrow(from, to) => {
                let from = self.node(cx, from, Position::LeftOfArrow);
                (format!("{from} -> {}", self.node(cx, to, Position::Anywhere)), Position::Anywhere)
            }
            TypeKind::Record([]) => {
                let unit = cx.intern("unit");
                let is_unit = |tyfun| matches!(tyfun, TyFun::Lambda(Scheme { params: [], body }) if matches!(body.form(), TypeKind::Record([])));
                let is_shadowed = find_tycon(cx, &[unit]).is_some_and(|found| !is_unit(found.tyfun));
                (if is_shadowed { "{}" } else { "unit" }.to_owned(), Position::Operand)
            }
            TypeKind::Record(fields) if is_tuple(fields) => (
                self.list(fields, " * ", |this, field| this.node(cx, field.1, Position::Operand)),
                Position::LeftOfArrow,
            ),
            TypeKind::Record(fields) => (self.record(cx, fields, false), Position::Operand),
            TypeKind::Constrained(..) => (self.constrained(cx, node), Position::Anywhere),
            TypeKind::Error | TypeKind::Unlisted(..) => ("_".to_owned(), Position::Operand),
        };
        if fits < position { format!("({text})") } else { text }
    }

    /// `(X : C, …) => ty`, with the variables that an instance introduces named after it.
    fn constrained(&mut self, cx: &mut Elaborator<'a, '_>, ty: Type<'a>) -> String {
        let (constraints, body) = split(ty);
        let mut parameters = Vec::new();
        for (index, (constraint, introduces)) in constraints.into_iter().enumerate() {
            let instance =
                ["X", "Y", "Z"].get(index).map_or_else(|| format!("X{}", index + 1), |&name| name.to_owned());
            let mut parameter = format!("{instance} : {}", cx.class_name(constraint.class));
            for ((image, &is_new), name) in
                constraint.images().iter().zip(introduces).zip(constraint.class.signature.names)
            {
                let path = cx.dotted(name.path.iter().copied());
                if is_new {
                    self.variables.insert(image.head(), format!("{instance}.{path}"));
                } else {
                    let Scheme { params, body } = cx.expand(cx.statics.as_tyfun(image, name.arity));
                    let head = self.application(cx, params, path);
                    parameter += &format!(" where type {head} = {}", self.node(cx, body, Position::Anywhere));
                }
            }
            parameters.push(parameter);
        }
        format!("({}) => {}", parameters.join(", "), self.node(cx, body, Position::Anywhere))
    }

    fn list<T>(
        &mut self,
        items: &[T],
        separator: &str,
        mut show: impl FnMut(&mut Self, &T) -> String,
    ) -> String {
        let mut shown = Vec::new();
        for item in items {
            if self.remaining == 0 {
                shown.push("...".to_owned());
                break;
            }
            shown.push(show(self, item));
        }
        shown.join(separator)
    }

    fn record(&mut self, cx: &mut Elaborator<'a, '_>, fields: Fields<'a>, is_flexible: bool) -> String {
        let mut fields: Vec<_> = fields.iter().map(|&(label, ty)| (cx.label_text(label), ty)).collect();
        fields.sort_by_cached_key(|(label, _)| (label.parse().unwrap_or(u32::MAX), label.clone()));
        let rows = self.list(&fields, ", ", |this, (label, ty)| {
            format!("{label} : {}", this.node(cx, ty, Position::Anywhere))
        });
        let rest = if !is_flexible {
            ""
        } else if fields.is_empty() {
            "..."
        } else {
            ", ..."
        };
        format!("{{{rows}{rest}}}")
    }

    pub(super) fn application(
        &mut self,
        cx: &mut Elaborator<'a, '_>,
        args: &[Type<'a>],
        name: String,
    ) -> String {
        match args {
            [] => name,
            [arg] => format!("{} {name}", self.node(cx, arg, Position::Operand)),
            _ => format!(
                "({}) {name}",
                self.list(args, ", ", |this, arg| this.node(cx, arg, Position::Anywhere))
            ),
        }
    }

    /// A path that means a name here. If there is none, and its own path could mislead, that is marked with `?.`.
    pub(super) fn name(&mut self, cx: &mut Elaborator<'a, '_>, name: &'a Name<'a>) -> String {
        let visible = self.spellings.of_name(cx, name, |_| true);
        let path = cx.dotted(visible.unwrap_or(name.path).iter().copied());
        let is_hidden =
            self.is_listing && (name.birth > Stamp::BUILT_IN || name.origin.get() == Origin::Undetermined);
        match visible {
            Some(_) if self.is_listing => return path,
            None if is_hidden => self.spellings.missing.push(Missing::name(name)),
            _ => {}
        }
        if let Some(known) = self.names.iter().find(|known| known.0.is(name)) {
            return known.1.clone();
        }
        let is_marked = visible.is_none() && (is_hidden || find_tycon(cx, name.path).is_some());
        let mut text = if is_marked { format!("?.{path}") } else { path };
        while self.names.iter().any(|known| known.1 == text) {
            text.insert_str(0, "?.");
        }
        self.names.push((name, text.clone()));
        text
    }

    /// Points out where the printed types come from, if their spelling does not tell.
    pub fn explain_names(&self, cx: &Elaborator<'a, '_>, diagnostic: &mut Diagnostic) {
        for (name, text) in &self.names {
            let is_twin =
                |other: &(&Name<'a>, String)| !other.0.is(name) && other.0.path.last() == name.path.last();
            let (span, caption) = match name.origin.get() {
                Origin::Sealed(span) => {
                    (span, format!("`{text}` is abstract: this ascription hides its definition"))
                }
                Origin::Undetermined => {
                    (name.span, format!("`{text}` is the type that nothing determined for this value"))
                }
                _ if name.birth == Stamp::BUILT_IN || !self.names.iter().any(is_twin) => continue,
                _ => (name.span, format!("`{text}` is declared here")),
            };
            diagnostic.labels.push((span, caption));
        }
        let from_one_place =
            |a: &Name<'a>| self.names.iter().any(|b| !b.0.is(a) && b.0.span == a.span && a.span.start != 0);
        if let Some((name, _)) = self
            .names
            .iter()
            .find(|known| known.0.origin.get() != Origin::Parameter && from_one_place(known.0))
        {
            let tycon = name.path.last().map_or("", |&tycon| cx.text(tycon));
            diagnostic.notes.push(format!(
                "each functor application and each opaque ascription makes a new type `{tycon}`"
            ));
        }
    }
}

impl<'a> Elaborator<'a, '_> {
    /// A class by the name of its signature, or else by its components.
    pub fn class_name(&self, class: &Class<'a>) -> String {
        match class.signature.body.instance() {
            Some((named, _)) => self.text(named.name).to_owned(),
            None => format!("sig {} end", self.text(class.shape).replace(',', "")),
        }
    }

    /// A type function applied to its own parameters.
    pub fn expand(&mut self, tyfun: TyFun<'a>) -> Scheme<'a> {
        match tyfun {
            TyFun::Lambda(&lambda) => lambda,
            TyFun::Name(name) => {
                let params = self.statics.rigids(name.arity, false);
                Scheme { params, body: self.statics.apply_name(name, params) }
            }
        }
    }
}

/// Whether two types are the same as they stand, without solving anything. It says no once `fuel` is gone.
pub(super) fn identical<'a>(a: Type<'a>, b: Type<'a>, fuel: &mut usize) -> bool {
    let (a, b) = (a.head(), b.head());
    *fuel = fuel.saturating_sub(1);
    a.is(b)
        || *fuel > 0
            && same_former(a, b)
            && a.children().zip(b.children()).all(|(a, b)| identical(a, b, fuel))
}

pub(super) fn same_former<'a>(a: Type<'a>, b: Type<'a>) -> bool {
    match (a.form(), b.form()) {
        (TypeKind::Arrow(..), TypeKind::Arrow(..)) => true,
        (TypeKind::App(a, _), TypeKind::App(b, _)) => a.is(b),
        (TypeKind::Record(a), TypeKind::Record(b)) => {
            a.iter().map(|field| field.0).eq(b.iter().map(|field| field.0))
        }
        _ => false,
    }
}
