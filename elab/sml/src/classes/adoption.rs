//! `using`: which modules may become canonical (MTC 22, and section 3.2 on overlap).

use signet_common::{Diagnostic, Span, Symbol};

use super::{Adopted, Adoption, Instance};
use crate::codes;
use crate::elaborator::Elaborator;
use crate::statics::classes::{Constraint, Head};
use crate::statics::env::{FunctorItem, Item, Space, Structure};
use crate::statics::types::{Type, TypeKind};
use crate::syntax::ast::LongId;

/// An instance's type `t`, its shape, and the instance.
pub(super) type Candidate<'a> = (Type<'a>, Symbol, Instance<'a>);

/// Why a module is no instance. It is silent if that is due to an earlier error.
pub(super) type Unusable = Option<Diagnostic>;

impl<'a> Elaborator<'a, '_> {
    /// Runs `body` with these instances adopted. What it demands must be settled by the end.
    pub fn using<T>(&mut self, instances: &'a [LongId<'a>], body: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, first) = ((self.resolver.adopted, self.resolver.using), self.resolver.goals.len());
        self.resolver.using = self.statics.tick();
        let keys: Vec<_> = instances.iter().filter_map(|id| self.adopt(id)).collect();
        let result = body(self);
        self.end_goals(first);
        for key in keys {
            self.resolver.by_head.remove(&key);
        }
        (self.resolver.adopted, self.resolver.using) = outer;
        result
    }

    fn adopt(&mut self, id: &'a LongId<'a>) -> Option<(Symbol, Head)> {
        let (text, span) = (self.long_text(id), id.span());
        let mut find =
            |space| self.find_path(None, id.qualifiers.iter().map(|id| id.name), (space, id.last.name));
        let item = find(Space::Structure)
            .or_else(|| find(Space::Functor))
            .unwrap_or_else(|| self.resolve(Space::Structure, id));
        let (subject, shape, instance) = match self.candidate(item, &text, span) {
            Ok(candidate) => candidate,
            Err(unusable) => {
                unusable.into_iter().for_each(|diagnostic| self.report(diagnostic));
                self.push_adoption(
                    (
                        self.statics.error,
                        self.statics.words.anonymous,
                        Instance::Structure(self.as_structure(Item::Error)),
                    ),
                    id.last.name,
                    span,
                );
                return None;
            }
        };
        let key = (shape, Head::of(subject)?);
        if let Some(&earlier) = self.resolver.by_head.get(&key) {
            let [shown] = self.show_types([subject]);
            let message = format!(
                "`{text}` overlaps `{}`: both are instances of one class at `{shown}`",
                self.text(earlier.name)
            );
            let diagnostic =
                Diagnostic::new(codes::OVERLAP, span, message).label(earlier.span, "adopted here");
            self.report(diagnostic.help("adopt them in separate `using` scopes"));
            return None;
        }
        let name = self.intern(&text);
        let adoption = self.push_adoption((subject, shape, instance), name, span);
        self.resolver.by_head.insert(key.clone(), adoption);
        Some(key)
    }

    fn push_adoption(
        &mut self,
        (subject, shape, instance): Candidate<'a>,
        name: Symbol,
        span: Span,
    ) -> &'a Adoption<'a> {
        self.resolver.adopted.insert(self.statics.alloc(Adoption {
            shape,
            subject,
            instance,
            name,
            span,
            outer: self.resolver.adopted,
        }))
    }

    /// Runs `body` with instances that it is handed as parameters (MTC 14).
    pub(super) fn given<T>(
        &mut self,
        instances: &[(Structure<'a>, Symbol)],
        span: Span,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (outer, first): (Adopted<'a>, _) = (self.resolver.adopted, self.resolver.goals.len());
        let given = std::mem::take(&mut self.resolver.given);
        for &(structure, name) in instances {
            if let Some((subject, shape)) = self.atomic(structure) {
                self.resolver.given.push((shape, subject));
                self.push_adoption((subject, shape, Instance::Structure(structure)), name, span);
            }
        }
        let result = body(self);
        self.solve_goals(first);
        (self.resolver.adopted, self.resolver.given) = (outer, given);
        result
    }

    /// [`Self::given`], for the constraints of a type.
    pub fn assuming<T>(
        &mut self,
        constraints: &[Constraint<'a>],
        span: Span,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        if constraints.is_empty() {
            return body(self);
        }
        let name = self.statics.words.argument;
        let instances: Vec<_> = constraints
            .iter()
            .map(|&constraint| (self.statics.instance_structure(constraint), name))
            .collect();
        self.given(&instances, span, body)
    }

    /// A structure or a functor as an instance.
    #[allow(clippy::result_large_err, reason = "the error is on its way to the user")]
    pub(super) fn candidate(
        &mut self,
        item: Item<'a>,
        name: &str,
        span: Span,
    ) -> Result<Candidate<'a>, Unusable> {
        let refuse = |complaint: &str| {
            Diagnostic::new(codes::NOT_AN_INSTANCE, span, format!("cannot adopt `{name}`: {complaint}"))
        };
        match item {
            Item::Structure(structure) if !structure.is_incomplete() => {
                let help = "adopt an instance of each atomic class, and those of a composite class are put together from them";
                let (subject, shape) = self
                    .atomic(structure)
                    .ok_or_else(|| refuse("its first component is not a type `t`").help(help))?;
                Ok((subject, shape, Instance::Structure(structure)))
            }
            Item::Functor(functor) => {
                self.require_total(functor, &format!("cannot adopt `{name}`"), span).map_err(Some)?;
                self.functor_candidate(functor).map_err(|complaint| {
                    complaint.map(|complaint| refuse(&complaint).label(functor.span, "declared here"))
                })
            }
            _ => Err(None),
        }
    }

    /// A functor's `t` is one head applied to all the parameters of its argument, so each premise is about
    /// a smaller type, and resolution ends.
    fn functor_candidate(&mut self, item: &'a FunctorItem<'a>) -> Result<Candidate<'a>, Option<String>> {
        let functor = item.functor;
        let class = self
            .try_class(functor.param)
            .map_err(|complaint| format!("its parameter is not a class: {complaint}"))?;
        let class = class.filter(|_| !functor.result.body.is_incomplete()).ok_or(None)?;
        let (subject, shape) = self
            .atomic(functor.result.body)
            .ok_or_else(|| "the first component of its result is not a type `t`".to_owned())?;
        let [shown] = self.show_types([subject]);
        let mut parameters = Vec::new();
        for &(path, ty) in class.parameters {
            let path = self.dotted(path.iter().copied());
            parameters.push((
                Self::name_index(class, ty)
                    .ok_or_else(|| format!("the type `{path}` of its parameter is not abstract"))?,
                path,
            ));
        }
        let mut arguments = Vec::new();
        for argument in subject.head().children().map(|argument| Self::name_index(class, argument)) {
            let argument = argument.filter(|index| {
                parameters.iter().any(|parameter| parameter.0 == *index) && !arguments.contains(index)
            });
            arguments.push(argument.ok_or_else(|| {
                format!("its type `{shown}` is not one type constructor applied to distinct parameters")
            })?);
        }
        if matches!(subject.form(), TypeKind::Error) {
            return Err(None);
        }
        if Self::name_index(class, subject).is_some() {
            return Err(Some(format!(
                "its type `{shown}` is a type of its parameter, with no type constructor around it"
            )));
        }
        match parameters.into_iter().find(|parameter| !arguments.contains(&parameter.0)) {
            Some((_, path)) => {
                Err(Some(format!("the type `{path}` of its parameter does not occur in its type `{shown}`")))
            }
            None => Ok((subject, shape, Instance::Functor(item, class, self.statics.list(&arguments)))),
        }
    }
}
