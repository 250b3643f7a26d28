//! Turns a structure into a module of the IL and a shape that describes it (HO (45) to (50)), as is
//! needed for a functor's result and for the whole program.

use rustc_hash::FxHashMap;
use signet_kernel::syntax::Label;

use crate::elaborator::Elaborator;
use crate::statics::env::{
    Constructors, Datatype, Env, Item, Status, Structure, StructureNode, TyStr, Value,
};
use crate::statics::words;

use crate::tree::{Component, Module, ModuleKind};

type Exported<'a> = (Structure<'a>, Module<'a>);

/// One structure's components, with the slot of each datatype's coercions.
#[derive(Default)]
struct Record<'a> {
    components: Vec<(Label, Component<'a>)>,
    slots: FxHashMap<*const Datatype<'a>, Label>,
}

impl<'a> Record<'a> {
    /// The slot of a datatype's coercions, which are added under `wanted` if they have none.
    fn coercions(&mut self, constructors: Constructors<'a>, wanted: Label) -> Label {
        if constructors.datatype.is_ref {
            return wanted;
        }
        *self.slots.entry(constructors.datatype).or_insert_with(|| {
            self.components.push((wanted, Component::Coercions(constructors)));
            wanted
        })
    }
}

impl<'a> Elaborator<'a, '_> {
    pub fn export(&mut self, structure: Structure<'a>) -> Exported<'a> {
        self.export_shared(structure, &mut FxHashMap::default())
    }

    fn export_shared(
        &mut self,
        structure: Structure<'a>,
        done: &mut FxHashMap<*const StructureNode<'a>, Exported<'a>>,
    ) -> Exported<'a> {
        if let Some(&exported) = done.get(&std::ptr::from_ref(structure)) {
            return exported;
        }
        let exported = match structure.module() {
            Some(place) => (self.statics.flatten(structure), self.module(ModuleKind::Path(place))),
            None => self.export_items(structure, done),
        };
        done.insert(structure, exported);
        exported
    }

    fn export_items(
        &mut self,
        structure: Structure<'a>,
        done: &mut FxHashMap<*const StructureNode<'a>, Exported<'a>>,
    ) -> Exported<'a> {
        let (mut shape, mut record) = (Env::default(), Record::default());
        shape.is_incomplete = structure.is_incomplete();
        for (key @ (_, name), item) in self.items(structure) {
            self.statics.spend(3);
            let item = match item {
                _ if self.statics.is_exhausted() => break,

                Item::Value(value) => {
                    let slot = match value.status {
                        Status::Constructor(datatype, _) => record.coercions(
                            Constructors { datatype, slot: value.slot, place: value.place },
                            Label::Value(name),
                        ),
                        _ => {
                            record.components.push((Label::Value(name), Component::Value(value)));
                            Label::Value(name)
                        }
                    };
                    Item::Value(self.statics.alloc(Value { slot, place: None, ..value.clone() }))
                }
                Item::Type(tystr) => {
                    record.components.push((Label::Type(name), Component::Type(tystr.tyfun)));
                    let constructors = tystr.constructors.map(|constructors| {
                        let slot = record
                            .coercions(constructors, words::coercions_slot(&mut self.session.symbols, name));
                        Constructors { slot, place: None, ..constructors }
                    });
                    Item::Type(self.statics.alloc(TyStr { constructors, equality_slot: None, ..*tystr }))
                }
                Item::Structure(inner) => {
                    let (inner, module) = self.export_shared(inner, done);
                    record.components.push((Label::Structure(name), Component::Module(module)));
                    Item::Structure(inner)
                }
                Item::Functor(functor) => {
                    let module = functor.place.map(|place| self.module(ModuleKind::Path(place)));
                    record
                        .components
                        .extend(module.map(|module| (Label::Functor(name), Component::Module(module))));
                    item
                }
                Item::Signature(_) | Item::Funsig(_) | Item::Error => item,
            };
            shape.bind(key, item);
        }
        (
            self.statics.view(shape, &[]),
            self.module(ModuleKind::Struct(self.statics.list(&record.components))),
        )
    }
}
