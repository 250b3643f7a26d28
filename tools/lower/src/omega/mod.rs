//! System F-omega with records, existentials and iso-recursive sums: its syntax, checker and printers.

mod equality;
mod forge;
mod kinding;
mod print;
mod print_types;
mod sexp;
pub mod terms;
#[cfg(test)]
mod tests;
pub mod types;
mod typing;

pub use forge::forge;
pub use print::print;
pub use sexp::sexp;
pub use typing::check;
