//! A `constraint` may come after the items of a signature that need it, because Ur/Web forgets their obligations
//! there. The IL needs each fact before its use, so the constraint is moved up, with the types that it is about.

use super::disjoint::Prover;
use super::scope::Lifetime;
use super::site::Site;
use crate::entity::{Definition, Entity, Item};
use crate::types::{Con, Var};

/// The first specification that left a disjointness goal unproved.
#[derive(Clone, Copy)]
pub struct Needy {
    /// The position of its first item.
    pub position: usize,
    /// The lifetime that a fact stated just before it would have had.
    pub lifetime: Lifetime,
    /// The first variable that it or a later one binds.
    pub first_var: Var,
}

/// The items from `needy` on that bind the types which a constraint mentions, if all are plain abstract types.
fn prerequisites(prover: &mut Prover, items: &[Item], needy: Needy, rows: [Con; 2]) -> Option<Vec<usize>> {
    let binds = |item: &Item, var| matches!(item.entity, Entity::Con { definition: Definition::Abstract(own), .. } if own == var);
    let vars =
        rows.into_iter().flat_map(|row| prover.types.variables(row)).filter(|&var| var >= needy.first_var);
    let position = |var| {
        let position = items.iter().position(|item| binds(item, var))?;
        let is_datatype = items.iter().any(|item| match (item.entity, items[position].entity) {
            (Entity::Data(datatype), Entity::Con { con, .. }) => datatype.con == con,
            _ => false,
        });
        (!is_datatype).then_some(position)
    };
    vars.map(position).collect()
}

/// Moves constraints before `needy`, and makes them hold from there, until `goals` are proved or none can move.
pub fn hoist(prover: &mut Prover, items: &mut Vec<Item>, needy: Needy, goals: &[(Site, Con, Con)]) {
    let mut late = items.split_off(needy.position);
    let mut moved = vec![false; late.len()];
    while goals
        .iter()
        .any(|&(site, left, right)| prover.prove_disjoint(site.time, left, right, true).is_err())
        && !prover.types.exhausted
    {
        let movable = late.iter().enumerate().find_map(|(position, item)| {
            let (Entity::Constraint(left, right), false) = (item.entity, moved[position]) else {
                return None;
            };
            let is_well_formed =
                [left, right].into_iter().all(|row| prover.is_well_formed(needy.lifetime.start, row));
            Some((
                position,
                left,
                right,
                prerequisites(prover, &late, needy, [left, right]).filter(|_| is_well_formed)?,
            ))
        });
        let Some((position, left, right, needed)) = movable else { break };
        for position in needed.into_iter().chain([position]) {
            items.extend((!std::mem::replace(&mut moved[position], true)).then_some(late[position]));
        }
        prover.learn(left, right, needy.lifetime);
    }
    let mut moved = moved.into_iter();
    late.retain(|_| moved.next() == Some(false));
    items.append(&mut late);
}
