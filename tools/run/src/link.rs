//! Gives each assumption its meaning: a primitive, an export of the library that is written in ML, or none.
//!
//! The name alone decides. A certificate may write the type in any form that equals the library's.

use signet_kernel::syntax::{Assumption, Label, Spec, Step};

use crate::code::Instruction::{Call, TailCall};
use crate::code::Operand::{Constant, Temporary};
use crate::code::{Code, Sort};
use crate::machine::Machine;
use crate::primitives::{self, split};
use crate::unit::Unit;
use crate::value::{Outcome, Value};
use crate::{Derivation, Library};

const BASIS: &str = "sml-basis";

/// With none of these, `TextIO.stdOut` stays as it starts, and `print` need not go through it.
const REDIRECTIONS: [&str; 3] = ["TextIO.setOutstream", "TextIO.getOutstream", "TextIO.closeOut"];

pub(crate) struct Linker {
    library: Library,
    /// The library's derivations that have been needed, with their exports once they have been evaluated.
    loaded: Vec<(*const Step<'static>, Option<Value>)>,
    redirects_output: bool,
    /// Whether a declaration may return more than once.
    pub has_continuations: bool,
}

impl Linker {
    pub(crate) fn new(program: Derivation, library: Library) -> Self {
        let redirects_output = program.names.iter().any(|name| REDIRECTIONS.contains(name));
        Self { library, loaded: Vec::new(), redirects_output, has_continuations: false }
    }
}

impl<'a> Machine<'a, '_> {
    pub(crate) fn link(&mut self, unit: usize) -> Outcome<()> {
        for (id, step) in self.units[unit].steps() {
            if let Step::Assume(Assumption { library, name, spec }) = *step {
                let [library, name] =
                    [library, name].map(|symbol| self.names.text(self.units[unit].symbol(symbol)));
                let meaning = self.meaning(unit, library, name, spec)?;
                self.units[unit].constants[id.index()] =
                    Some(meaning.unwrap_or_else(|| Value::missing(name)));
            }
        }
        Ok(())
    }

    fn meaning(&mut self, unit: usize, library: &str, name: &'a str, spec: Spec) -> Outcome<Option<Value>> {
        // A compiler's entries take the place of the Basis's.
        let library = signet_certs::compiler(library).map_or(library, |_| BASIS);
        Ok(match (spec, library) {
            (Spec::Mod(_), BASIS) => self.export(name)?.map(|functor| self.without_hidden_types(functor)),
            (Spec::Con(_) | Spec::Mod(_), _) => None,
            // A program's own `_prim` has whatever type it says, so only the library's are honoured.
            _ if self.units[unit].is_library()
                && let Some(name) = name.strip_prefix("_prim ") =>
            {
                self.linker.has_continuations |= name == "capture";
                primitives::for_library(name)
            }
            _ if let Some(path) = name.strip_suffix(".datatype") => {
                let declared = if library == BASIS { self.export(name)? } else { None };
                Some(declared.unwrap_or_else(|| Value::Coercions(self.names.assumed_family(split(path).1))))
            }
            _ if let Some(ty) = name.strip_suffix(".=") => {
                primitives::equality(&mut self.names, ty).or_else(|| {
                    (library == BASIS || self.units[unit].takes_no_module(spec))
                        .then(|| primitives::ground_equality(ty))
                })
            }
            (_, BASIS) if self.linker.redirects_output && matches!(name, "print" | "TextIO.print") => {
                self.export("TextIO.print")?
            }
            (_, BASIS) => match primitives::basis(&mut self.names, name) {
                None => self.export(name.strip_prefix("Text.").unwrap_or(name))?,
                primitive => primitive,
            },
            (_, "ur-prelude") => primitives::ur_prelude(name),
            _ => None,
        })
    }

    /// What the library in ML has for a long name. A derivation that is being linked has nothing for itself.
    fn export(&mut self, name: &'a str) -> Outcome<Option<Value>> {
        let Some(derivation) = (self.linker.library)(name) else { return Ok(None) };
        let key = derivation.steps.as_ptr();
        let index =
            self.linker.loaded.iter().position(|loaded| loaded.0 == key).unwrap_or(self.linker.loaded.len());
        if index == self.linker.loaded.len() {
            self.linker.loaded.push((key, None));
            let unit = self.units.len();
            self.units.push(Unit::library(derivation, &mut self.names));
            self.link(unit)?;
            self.linker.loaded[index].1 = Some(self.evaluate(unit, true)?);
        }
        Ok(self.linker.loaded[index].1.clone().and_then(|exports| self.component(&exports, name)))
    }

    /// The ML front end puts a functor's result under `Result` if it makes new types. An entry has the result alone.
    fn without_hidden_types(&mut self, functor: Value) -> Value {
        let unwrap = primitives::component_or_whole(Label::Structure(self.names.intern("Result")));
        let instructions = vec![
            Call { sort: Sort::Functor, to: 2, function: Constant(0), argument: Temporary(1) },
            TailCall { sort: Sort::Function, used: 3, function: Constant(1), argument: Temporary(2) },
        ];
        let code = Code { instructions, constants: vec![functor, unwrap], registers: 4, sites: Vec::new() };
        Value::Code(Sort::Functor, self.add(code))
    }

    /// The last part of a path may hold a dot, as `reader.datatype` does.
    fn component(&mut self, structure: &Value, path: &'a str) -> Option<Value> {
        let (components, whole) = (structure.as_structure().ok()?, self.names.intern(path));
        if let Some(found) =
            components.find(Label::Value(whole)).or_else(|| components.find(Label::Functor(whole)))
        {
            return Some(found.clone());
        }
        let (first, rest) = path.split_once('.')?;
        let inner = components.find(Label::Structure(self.names.intern(first)))?;
        self.component(inner, rest)
    }
}
