//! What inference leaves to the surrounding text: overloading, flexible records, and types that the
//! value restriction kept from being generalized (section 4.11, appendix E).

use rustc_hash::FxHashMap;
use signet_common::{Diagnostic, Span};
use signet_kernel::syntax::Label;

use crate::basis::Primitive;
use crate::codes;
use crate::elaborator::Elaborator;
use crate::project::{Dialect, Level, ResolveScope};
use crate::report::hints;
use crate::statics::Stamp;
use crate::statics::flexible::generalized_record;
use crate::statics::names::{Equality, Home, Origin};
use crate::statics::types::{Classes, Constraint, Shape, Type, TypeKind, TypeNode};
use crate::syntax::ast::Literal;
use crate::tree::Instance;

#[derive(Default)]
pub(crate) struct Pending<'a> {
    overloaded: Vec<Type<'a>>,
    pub records: Vec<(Type<'a>, Span)>,
    /// The uses of generalized flexible records, whose labels have yet to be compared.
    copies: Vec<RecordCopy<'a>>,
    /// The unknowns in the types of module-level values, each with the variable that it was found in.
    weak: Vec<(Type<'a>, Span)>,
    /// Constants that are too large for some type of their class.
    pub literals: Vec<(&'a Literal<'a>, Type<'a>, Span)>,
    /// Expressions before a `;`, where a project asks for them to be of type `unit`.
    discarded: Vec<(Type<'a>, Span, Level)>,
}

/// A generalized flexible record, and its copy for the use of a value at `span`.
#[derive(Clone, Copy)]
struct RecordCopy<'a> {
    original: Type<'a>,
    copy: Type<'a>,
    span: Span,
}

/// With up to this many copies waiting, their labels are compared at each step, so that a fault is reported
/// where it arises. More of them wait for the end of their context, which keeps the work linear.
const FEW_COPIES: usize = 32;

impl<'a> Pending<'a> {
    /// Notes the flexible records that this use of a value has copied.
    pub fn note_copies(&mut self, Instance { value, args }: Instance<'a>, span: Span) {
        for (param, &copy) in value.scheme.get().params.iter().zip(args) {
            if let Some(original) = generalized_record(param).filter(|original| is_unknown(original)) {
                self.copies.push(RecordCopy { original, copy, span });
            }
        }
    }
}

fn is_unknown(ty: Type<'_>) -> bool {
    matches!(ty.form(), TypeKind::Unknown(_))
}

impl<'a> Elaborator<'a, '_> {
    /// An unknown type of one of these classes.
    pub(super) fn overloaded(&mut self, classes: Classes) -> Type<'a> {
        let ty = self.statics.constrained(Constraint { equality: false, shape: Shape::Overloaded(classes) });
        self.pending.overloaded.push(ty);
        ty
    }

    pub fn default_type(&mut self, classes: Classes) -> Type<'a> {
        let primitive = match classes.preferred() {
            Classes::INT => Primitive::Int,
            Classes::WORD => Primitive::Word,
            Classes::REAL => Primitive::Real,
            Classes::CHAR => Primitive::Char,
            _ => Primitive::String,
        };
        self.primitive_type(primitive, &[])
    }

    /// Gives overloaded phrases their default types, at a point that their context does not reach past.
    pub fn end_overloading_context(&mut self) {
        if self.context.annotations.resolve_scope != ResolveScope::Program && self.context.value_depth == 0 {
            self.default_overloading();
        }
    }

    pub fn default_overloading(&mut self) {
        // An entry of a library is loaded in the midst of the user's declaration, and settles only its own types.
        if self.context.entry.is_none() {
            self.hints.origins.note_defaults();
        }
        while let Some(ty) = self.pending.overloaded.pop() {
            if let TypeKind::Unknown(Constraint { shape: Shape::Overloaded(classes), .. }) = ty.form() {
                ty.head().kind.set(TypeKind::Link(self.default_type(classes)));
            }
        }
    }

    /// Keeps the flexible records that came after the first `first` from being generalized by a
    /// declaration that began just after `before`, so that later uses can still determine them.
    pub(super) fn hold_back_records(&mut self, first: usize, before: Stamp) {
        for (record, span) in self.pending.records.split_off(first.min(self.pending.records.len())) {
            if is_unknown(record) {
                // Many selections may have met in one record, which is walked only for the first.
                let is_old = record.head().rank.get() <= before;
                match if is_old { Ok(()) } else { self.statics.age(record, before) } {
                    Ok(()) => self.pending.records.push((record, span)),
                    Err(_) => self.unresolved_record(record, span),
                }
            }
        }
    }

    pub fn share_labels_early(&mut self) {
        if (1..=FEW_COPIES).contains(&self.pending.copies.len()) {
            self.share_labels();
        }
    }

    /// Passes the labels of each resolved record on to the record that it is a copy of, and to its own copies.
    pub fn share_labels(&mut self) {
        let copies = std::mem::take(&mut self.pending.copies);
        let mut waiting: FxHashMap<*const TypeNode<'a>, Vec<usize>> = FxHashMap::default();
        let mut ready = Vec::new();
        for (index, pair) in copies.iter().enumerate() {
            let sides = [pair.original, pair.copy];
            if sides.into_iter().all(is_unknown) {
                sides.iter().for_each(|side| waiting.entry(side.head()).or_default().push(index));
            } else {
                ready.push(index);
            }
        }
        self.statics.spend(copies.len() / FEW_COPIES);
        let (mut is_done, mut next) = (vec![false; copies.len()], 0);
        while let Some(&index) = ready.get(next) {
            next += 1;
            if std::mem::replace(&mut is_done[index], true) {
                continue;
            }
            let pair @ RecordCopy { original, copy, .. } = copies[index];
            let (model, record) = if is_unknown(original) { (copy, original) } else { (original, copy) };
            ready.extend(waiting.remove(&std::ptr::from_ref(record.head())).unwrap_or_default());
            let TypeKind::Record(model) = model.form() else {
                self.statics.poison(record);
                continue;
            };
            if let Err(label) = self.statics.take_labels(record, model) {
                self.labels_differ(pair, label);
            }
        }
        self.pending.copies =
            copies.into_iter().zip(is_done).filter(|pair| !pair.1).map(|pair| pair.0).collect();
    }

    fn labels_differ(&mut self, RecordCopy { original, copy, span }: RecordCopy<'a>, label: Label) {
        let ([here, elsewhere], label) = (self.show_types([copy, original]), self.label_text(label));
        let message =
            format!("this is used on `{here}`, but on `{elsewhere}` elsewhere: only one has `{label}`");
        let note = "`...` and `#` leave labels unwritten, but all the uses of a function must agree on them";
        self.report(Diagnostic::new(codes::MISSING_FIELD, span, message).note(note));
        self.statics.poison(copy);
    }

    pub fn require_resolved_records(&mut self) {
        self.share_labels();
        for (record, span) in std::mem::take(&mut self.pending.records) {
            if is_unknown(record) {
                self.unresolved_record(record, span);
                self.share_labels_early();
            }
        }
        self.share_labels();
    }

    fn unresolved_record(&mut self, record: Type<'a>, span: Span) {
        let [shown] = self.show_types([record]);
        let message = format!("cannot tell which record type this is: all that is known is `{shown}`");
        let diagnostic = Diagnostic::new(codes::UNRESOLVED_RECORD, span, message);
        self.report(diagnostic.help("annotate the record with a type that lists all of its fields"));
        self.statics.poison(record);
    }

    /// Notes the unknowns that a module-level variable keeps in its type. Those older than `start` are noted already.
    pub fn note_weak(&mut self, ty: Type<'a>, start: Stamp, span: Span) {
        let unknowns = self.statics.unknowns(ty, start);
        // The value restriction is not to blame for what a flexible record has held back.
        let is_record = |ty: &Type<'a>| {
            matches!(ty.form(), TypeKind::Unknown(Constraint { shape: Shape::Record(_), .. }))
        };
        let is_held_back = self.context.dialect == Dialect::Sml97 && unknowns.iter().any(is_record);
        for unknown in unknowns {
            self.pending.weak.push((unknown, span));
            if !is_held_back {
                hints::note_open_type(self, unknown, span);
            }
        }
    }

    /// Whether nothing that comes later can change the types of what has been elaborated.
    pub fn is_settled(&mut self) -> bool {
        self.share_labels_early();
        let pending = &mut self.pending;
        while pending.overloaded.pop_if(|ty| !is_unknown(ty)).is_some() {}
        while pending.records.pop_if(|record| !is_unknown(record.0)).is_some() {}
        while let Some((ty, span)) = self.pending.weak.pop_if(|weak| !is_unknown(weak.0)) {
            self.note_weak(ty, Stamp::BUILT_IN, span);
        }
        let Pending { overloaded, records, copies, weak, .. } = &self.pending;
        overloaded.is_empty()
            && records.is_empty()
            && copies.is_empty()
            && weak.is_empty()
            && self.resolver.goals.is_empty()
    }

    /// Ends a top-level declaration. A type that is still unknown becomes one that equals no other.
    pub fn settle(&mut self) {
        self.end_goals(0);
        self.default_overloading();
        self.require_resolved_records();
        while !self.is_settled()
            && let Some((ty, span)) = self.pending.weak.pop()
        {
            let name = self.intern("undetermined");
            let name = self.statics.name_born(Stamp::BUILT_IN, &[name], 0, span, Origin::Undetermined);
            name.home.set(Home::Unit);
            if let TypeKind::Unknown(Constraint { equality: true, .. }) = ty.form() {
                name.equality.set(Equality::IfArguments);
            }
            ty.head().kind.set(TypeKind::Link(self.statics.apply_name(name, &[])));
        }
    }

    pub(super) fn note_discarded(&mut self, ty: Type<'a>, span: Span) {
        let level = self.context.annotations.sequence_non_unit;
        if level != Level::Ignore {
            self.pending.discarded.push((ty, span, level));
        }
    }

    pub(super) fn check_discarded(&mut self) {
        for (ty, span, level) in std::mem::take(&mut self.pending.discarded) {
            if !matches!(ty.form(), TypeKind::Record([]) | TypeKind::Unknown(_) | TypeKind::Error) {
                let code = if level == Level::Error { codes::DISCARDED_ERROR } else { codes::DISCARDED };
                let [shown] = self.show_types([ty]);
                self.error(code, span, format!("this value of type `{shown}` is discarded"));
            }
        }
    }
}
