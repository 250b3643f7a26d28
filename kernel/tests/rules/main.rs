//! The kernel's rules, premise by premise: a module here for each file there. Cases are written in the
//! notation of [`support::notation`].

#[macro_use]
mod support;

mod checker;
mod declarations;
mod disjointness;
mod equivalence;
mod eval;
mod forgeries;
mod formation;
mod kinding;
mod limits;
mod modules;
mod patterns;
mod records;
mod refinement;
mod rows;
mod scope;
mod subsumption;
mod terms;
mod valuability;
