//! The specifications of types and datatypes.

use rustc_hash::{FxHashMap, FxHashSet};
use signet_common::Symbol;

use super::Listing;
use super::order::Siblings;
use crate::report::types::spelling::Subject;
use crate::statics::Stamp;
use crate::statics::env::{Datatype, Item, Key, Space, Status, TyStr, Value};
use crate::statics::names::{Equality, Name};
use crate::statics::types::{TyFun, Type, TypeKind};

/// The types of one structure that are specified with their constructors. A signature specifies each value once, so
/// such a type is the first of its name, and none of its constructors is shadowed.
#[derive(Default)]
pub(super) struct Constructors<'a> {
    datatypes: FxHashMap<*const Name<'a>, Member<'a>>,
    covered: FxHashSet<Symbol>,
    oldest: Option<Stamp>,
}

#[derive(Clone, Copy)]
struct Member<'a> {
    /// Among the structure's items.
    index: usize,
    name: &'a Name<'a>,
    datatype: &'a Datatype<'a>,
}

impl<'a> Member<'a> {
    fn args(&self) -> impl Iterator<Item = Type<'a>> + use<'a> {
        self.datatype.constructors.iter().filter_map(|constructor| constructor.arg)
    }
}

impl<'a> Constructors<'a> {
    pub fn new(items: &[(Key, Item<'a>)]) -> Self {
        let owner = |&((_, symbol), item): &(Key, Item<'a>)| match item {
            Item::Value(Value { status: Status::Constructor(datatype, _), .. }) => {
                Some((symbol, datatype.tyfun.name()?))
            }
            _ => None,
        };
        let (owners, mut all): (FxHashMap<_, _>, _) =
            (items.iter().filter_map(owner).collect(), Self::default());
        for (index, item) in items.iter().enumerate() {
            if let Item::Type(&TyStr { tyfun: TyFun::Name(name), constructors: Some(own), .. }) = item.1
                && !all.datatypes.contains_key(&std::ptr::from_ref(name))
                && own
                    .datatype
                    .constructors
                    .iter()
                    .all(|it| owners.get(&it.name).is_some_and(|owner| owner.is(name)))
            {
                all.datatypes.insert(name, Member { index, name, datatype: own.datatype });
                all.covered.extend(own.datatype.constructors.iter().map(|constructor| constructor.name));
                all.oldest = Some(all.oldest.map_or(name.birth, |oldest| oldest.min(name.birth)));
            }
        }
        all
    }

    /// Whether the specification of a datatype also specifies this value.
    pub fn covers(&self, value: Symbol) -> bool {
        self.covered.contains(&value)
    }

    fn get(&self, name: &Name<'a>) -> Option<Member<'a>> {
        self.datatypes.get(&std::ptr::from_ref(name)).copied()
    }
}

impl<'a> Listing<'_, 'a, '_> {
    pub(super) fn type_item(
        &mut self,
        siblings: &Siblings<'a>,
        index: usize,
        tystr: &'a TyStr<'a>,
    ) -> Vec<usize> {
        let ((_, symbol), own) = (siblings.items[index].0, tystr.tyfun.name());
        let member =
            own.and_then(|name| siblings.constructors.get(name)).filter(|member| member.index == index);
        let tycon = self.cx.text(symbol).to_owned();
        let line = match (member, own.filter(|name| self.is_new(name))) {
            (Some(member), Some(_)) => return self.group(siblings, member),
            (Some(member), None) => self.replication(symbol, member),
            (None, Some(name)) => {
                let params = self.cx.expand(tystr.tyfun).params;
                format!(
                    "{} {}",
                    if name.admits_equality() { "eqtype" } else { "type" },
                    self.head(tycon, params)
                )
            }
            (None, None) => format!("type {}", self.definition(tycon, tystr.tyfun)),
        };
        self.line(&line);
        self.bind_type(
            symbol,
            TyStr { constructors: tystr.constructors.filter(|_| member.is_some()), ..*tystr },
        );
        vec![index]
    }

    fn bind_type(&mut self, symbol: Symbol, tystr: TyStr<'a>) {
        self.record(Subject::Tycon(symbol), &[symbol]);
        tystr.tyfun.name().into_iter().for_each(|name| self.record_name(name, &[symbol]));
        self.cx.scope.bind((Space::Type, symbol), Item::Type(self.cx.statics.alloc(tystr)));
    }

    /// `'a t = A | B of ty`.
    fn alternatives(&mut self, symbol: Symbol, datatype: &'a Datatype<'a>) -> String {
        let head = self.head(self.cx.text(symbol).to_owned(), datatype.params);
        let constructors = datatype.constructors.iter().map(|constructor| {
            let arg = constructor.arg.map(|arg| format!(" of {}", self.ty(arg)));
            format!("{}{}", self.cx.text(constructor.name), arg.unwrap_or_default())
        });
        format!("{head} = {}", constructors.collect::<Vec<_>>().join(" | "))
    }

    /// A datatype that has been introduced, though perhaps without its constructors.
    fn replication(&mut self, symbol: Symbol, Member { name, datatype, .. }: Member<'a>) -> String {
        let tycon = self.cx.text(symbol).to_owned();
        if let Some(path) =
            self.printer.spellings.of_name(self.cx, name, |found| found.constructors.is_some())
        {
            return format!("datatype {tycon} = datatype {}", self.cx.dotted(path.iter().copied()));
        }
        let (definition, start) = (self.definition(tycon, datatype.tyfun), self.checkpoint());
        self.cx.scope.bind((Space::Type, symbol), self.cx.plain_type(datatype.tyfun, name.span));
        self.record(Subject::name(name), &[symbol]);
        let alternatives = self.alternatives(symbol, datatype);
        self.leave(start);
        format!("include sig datatype {alternatives} end where type {definition}")
    }

    /// A new datatype, joined by `and` to the later ones that it mentions.
    fn group(&mut self, siblings: &Siblings<'a>, first: Member<'a>) -> Vec<usize> {
        let (mut members, mut seen, mut next) = (vec![first], FxHashSet::from_iter([first.index]), 0);
        while let Some(member) = members.get(next).copied() {
            next += 1;
            let mut mentioned = Vec::new();
            for arg in member.args() {
                let oldest = siblings.constructors.oldest.unwrap_or(Stamp::BUILT_IN);
                self.cx.statics.each_young_node(arg, oldest, &mut |node| {
                    if let TypeKind::App(name, _) = node.kind.get() {
                        mentioned.extend(siblings.constructors.get(name));
                    }
                });
            }
            members.extend(
                mentioned.into_iter().filter(|other| self.is_new(other.name) && seen.insert(other.index)),
            );
        }
        members.sort_unstable_by_key(|member| member.index);
        for member in &members {
            if let ((_, symbol), Item::Type(&tystr)) = siblings.items[member.index] {
                self.bind_type(symbol, tystr);
            }
        }
        let lacking = self.lacking_equality(&members);
        for (position, member) in members.iter().enumerate() {
            let keyword = if position == 0 { "datatype" } else { "and" };
            let remark = match member.name.admits_equality() {
                false if lacking.contains(&member.index) => " (* without equality *)",
                // Sharing has made it one with an `eqtype`.
                true if !member.args().all(|arg| self.cx.statics.admits_equality(arg)) => {
                    " (* with equality *)"
                }
                _ => "",
            };
            let alternatives = self.alternatives(siblings.items[member.index].0.1, member.datatype);
            self.line(&format!("{keyword} {alternatives}{remark}"));
        }
        members.into_iter().map(|member| member.index).collect()
    }

    /// The members that lack the equality that their constructors suggest, as when a functor's `T of X.t` has become
    /// `T of int`. No specification can say that.
    fn lacking_equality(&mut self, members: &[Member<'a>]) -> FxHashSet<usize> {
        let statics = &mut self.cx.statics;
        let mut lacking: Vec<_> = members.iter().filter(|member| !member.name.admits_equality()).collect();
        lacking.iter().for_each(|member| member.name.equality.set(Equality::IfArguments));
        let mut before = 0;
        while before != lacking.len() {
            before = lacking.len();
            lacking.retain(|member| {
                let admits = member.args().all(|arg| statics.admits_equality(arg));
                if !admits {
                    statics.revoke_equality(member.name);
                }
                admits
            });
            // What takes equality away may lie on either side.
            lacking.reverse();
        }
        lacking.iter().for_each(|member| statics.revoke_equality(member.name));
        lacking.into_iter().map(|member| member.index).collect()
    }
}
