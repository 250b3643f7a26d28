//! Kinds and constructors during inference, and the equations between them.
//!
//! Both are nodes of one shared graph, in locally nameless form: a bound variable is an index, and a
//! free one is a [`Var`]. Variables are numbered in the order of their birth, and an unknown may mention
//! only those born before it. When a binder closes over an unknown that might still need its variable, the
//! unknown takes that variable as an argument, so substitution never has to wait for inference.

mod normal;
mod print;
mod rows;
mod store;
mod subst;
mod unify;

pub use print::Printer;
pub use store::{Con, Field, Node, Pass, Purpose, Role, Types, Var};
pub use subst::Substitution;
pub use unify::{Context, Equation, Mismatch, Reason};
