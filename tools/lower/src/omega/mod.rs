//! System F-omega with records, existentials and iso-recursive sums: its syntax, checker and printer.

mod equality;
mod kinding;
mod print;
mod print_types;
pub mod terms;
#[cfg(test)]
mod tests;
pub mod types;
mod typing;

pub use print::print;
pub use typing::check;
