//! `where`: signatures with more definitions than the one that they name.

use crate::checker::Checker;
use crate::refusal::{Reason, Result};
use crate::semantic::{Class, Form, Patch, Patches, Value};
use crate::subsumption::Phase;
use crate::syntax::{Definition, Label, Refinement, SigId};
use crate::table::lookup;

impl<'a> Checker<'a> {
    /// Each definition has the kind of the component that it defines, so the result is a subsignature
    /// and the later components stay well formed. None refers forward, so unfolding ends.
    pub(crate) fn refine(&mut self, sig: SigId, refinements: &'a [Refinement<'a>]) -> Result<Form<'a>> {
        let sig = self.sig(sig)?;
        let module = self.fresh(None, sig)?;
        let (mut position, mut earlier) = (Vec::new(), Vec::new());
        for refinement in refinements {
            let (_, kind) = self.follow(module, sig, refinement.path, &mut position)?;
            match refinement.definition {
                Definition::Con(con) => drop(self.con_of(con, kind)?),
                Definition::Shared(path) => {
                    let (shared, shared_kind) = self.follow(module, sig, path, &mut earlier)?;
                    self.require(
                        earlier < position && !position.starts_with(&earlier),
                        Reason::ForwardSharing,
                    )?;
                    self.subsume(shared, shared_kind, kind, Phase::Static)?;
                }
            }
        }
        let mut sorted = refinements.to_vec();
        sorted.sort_unstable_by_key(|refinement| refinement.path);
        Ok(Form::Refined(sig, Patches { fields: self.patch_tree(&sorted, 0)?, env: None, root: None }))
    }

    /// The component at a path and its class, and in `positions` where each label stands.
    fn follow(
        &mut self,
        mut value: Value<'a>,
        mut class: Class<'a>,
        path: &[Label],
        positions: &mut Vec<Option<usize>>,
    ) -> Result<(Value<'a>, Class<'a>)> {
        positions.clear();
        for &label in path {
            let Form::Record(telescope) = *self.bare_kind(class) else {
                return self.refuse(Reason::MissingLabel(label));
            };
            positions.push(lookup(telescope.positions, label));
            class = self.static_field(class, value, label)?;
            value = self.project(value, label)?;
        }
        Ok((value, class))
    }

    /// Groups sorted clauses, whose paths agree on their first `depth` labels, by the next label.
    fn patch_tree(&mut self, sorted: &[Refinement<'a>], depth: usize) -> Result<&'a [(Label, Patch<'a>)]> {
        let (mut fields, below) = (Vec::new(), depth.saturating_add(1));
        for group in sorted.chunk_by(|a, b| a.path.get(depth) == b.path.get(depth)) {
            let Some(&label) = group.first().and_then(|first| first.path.get(depth)) else {
                return self.refuse(Reason::BadPath);
            };
            fields.push(match group {
                [only] if only.path.len() == below => (label, Patch::Defined(only.definition)),
                _ => (label, Patch::Inside(self.deeper(|this| this.patch_tree(group, below))?)),
            });
        }
        Ok(self.arena.alloc_slice_copy(&fields))
    }

    /// Applies what `patches` say about one component of `record` to that component's class.
    pub(crate) fn patch(
        &mut self,
        class: Class<'a>,
        patches: Patches<'a>,
        record: Value<'a>,
        label: Label,
    ) -> Result<Class<'a>> {
        let root = patches.root.unwrap_or(record);
        let form = match lookup(patches.fields, label) {
            None => return Ok(class),
            Some(Patch::Inside(fields)) => {
                Form::Refined(class, Patches { fields, root: Some(root), ..patches })
            }
            Some(Patch::Defined(Definition::Con(con))) => {
                Form::Singleton(self.eval(con, patches.env)?, class)
            }
            Some(Patch::Defined(Definition::Shared(path))) => {
                self.spend(path.len());
                Form::Singleton(
                    path.iter().try_fold(root, |value, &label| self.project(value, label))?,
                    class,
                )
            }
        };
        Ok(self.alloc(form))
    }

    /// Requires that `record`, which is known to have `class`, also meets the definitions in `patches`.
    pub(crate) fn satisfies(
        &mut self,
        record: Value<'a>,
        class: Class<'a>,
        patches: Patches<'a>,
    ) -> Result<()> {
        for &(label, _) in patches.fields {
            let (field, component) =
                (self.field(self.bare_kind(class), record, label)?, self.project(record, label)?);
            match *self.patch(field, patches, record, label)? {
                Form::Singleton(definition, kind) => self.same_con(component, definition, kind)?,
                Form::Refined(class, inner) => self.deeper(|this| this.satisfies(component, class, inner))?,
                _ => return self.refuse(Reason::BadPath),
            }
        }
        Ok(())
    }
}
