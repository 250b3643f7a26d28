//! Mutant schemata (Untch, Offutt and Harrold): every mutant of a file in one text, each behind a switch.
//!
//! An expression `e` becomes `if is_on(n) { changed e } else { e }`. One mutant is on at a time, so only
//! the second branch needs the switches of the parts of `e`.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, Pat, Signature, Stmt, UnOp, Visibility, parse_quote};

use crate::operators::{Change, Matches, Methods, Place, changes, excerpt, is_judgment};

const EITHER: Place = Place::Test(&[true, false]);
const SETTLED: Place = Place::Test(&[]);

/// One change to the kernel. Its position among all of them is the number of its switch.
pub struct Mutant {
    pub file: String,
    pub line: usize,
    pub function: String,
    pub change: String,
}

impl Mutant {
    /// A name that edits to other functions leave alone.
    pub fn key(&self) -> String {
        format!("{} {}: {}", self.file, self.function, self.change)
    }
}

impl std::fmt::Display for Mutant {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{} {}: {}", self.file, self.line, self.function, self.change)
    }
}

/// Puts the switches into `syntax`, and appends what they switch on to `mutants`.
pub fn instrument(file: &str, syntax: &mut syn::File, methods: &Methods, mutants: &mut Vec<Mutant>) {
    Rewriter { file, methods, mutants, function: None, seen: HashMap::new() }.visit_file_mut(syntax);
}

/// Lets the overlay reach every field and inherent method, and the crate reach the overlay's.
pub fn expose(syntax: &mut syn::File) {
    let widen = |visibility: &mut Visibility| {
        if matches!(visibility, Visibility::Inherited) {
            *visibility = parse_quote!(pub(crate));
        }
    };
    for item in &mut syntax.items {
        match item {
            syn::Item::Struct(record) => record.fields.iter_mut().for_each(|field| widen(&mut field.vis)),
            syn::Item::Impl(block) if block.trait_.is_none() => {
                for item in &mut block.items {
                    if let syn::ImplItem::Fn(method) = item {
                        widen(&mut method.vis);
                    }
                }
            }
            _ => {}
        }
    }
}

struct Rewriter<'r> {
    file: &'r str,
    methods: &'r Methods,
    mutants: &'r mut Vec<Mutant>,
    function: Option<Signature>,
    /// How many mutants have had each key.
    seen: HashMap<String, usize>,
}

impl Rewriter<'_> {
    /// Records a mutant, and gives the test of its switch.
    fn switch(&mut self, line: usize, change: String) -> TokenStream {
        let function =
            self.function.as_ref().map(|signature| signature.ident.to_string()).unwrap_or_default();
        let mut mutant = Mutant { file: self.file.to_owned(), line, function, change };
        let count = self.seen.entry(mutant.key()).and_modify(|count| *count += 1).or_insert(1);
        if *count > 1 {
            mutant.change += &format!(" ({count})");
        }
        let number = proc_macro2::Literal::usize_unsuffixed(self.mutants.len());
        self.mutants.push(mutant);
        quote!(crate::mutation::is_on(#number))
    }

    fn rewrite(&mut self, expr: &mut Expr, place: Place) {
        let Some(function) = &self.function else { return };
        let line = expr.span().start().line;
        let mut branches = Vec::new();
        for Change { description, replacement } in changes(expr, place, self.methods, is_judgment(function)) {
            let switch = self.switch(line, description);
            branches.push(match place {
                Place::Statement => quote!(if #switch { #replacement; } else),
                _ => quote!(if #switch { #replacement } else),
            });
        }
        self.rewrite_parts(expr);
        if !branches.is_empty() {
            let end = matches!(place, Place::Statement).then(|| quote!(;));
            *expr = Expr::Verbatim(quote!((#(#branches)* { #expr #end })));
        }
    }

    fn rewrite_parts(&mut self, expr: &mut Expr) {
        if let Some(mut test) = Matches::of(expr) {
            self.rewrite(&mut test.subject, Place::Other);
            test.guard.iter_mut().for_each(|guard| self.rewrite(guard, Place::Test(&[true])));
            *expr = Expr::Verbatim(test.into_token_stream());
            return;
        }
        match expr {
            Expr::Binary(binary) if matches!(binary.op, BinOp::And(_) | BinOp::Or(_)) => {
                let is_and = |op| matches!(op, BinOp::And(_));
                let neutral = Place::Test(if is_and(binary.op) { &[true] } else { &[false] });
                for side in [&mut *binary.left, &mut *binary.right] {
                    let continues = matches!(side, Expr::Binary(inner)
                        if std::mem::discriminant(&inner.op) == std::mem::discriminant(&binary.op));
                    self.rewrite(side, if continues { SETTLED } else { neutral });
                }
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => self.rewrite(&mut unary.expr, SETTLED),
            Expr::If(branch) => {
                self.rewrite(&mut branch.cond, EITHER);
                self.visit_block_mut(&mut branch.then_branch);
                branch.else_branch.iter_mut().for_each(|(_, other)| self.rewrite_parts(other));
            }
            Expr::Let(test) if matches!(&*test.pat, Pat::TupleStruct(pat) if pat.path.is_ident("Some")) => {
                self.rewrite(&mut test.expr, Place::Found);
            }
            Expr::MethodCall(call) if call.method == "require" => {
                call.args.iter_mut().for_each(|arg| self.rewrite(arg, SETTLED));
            }
            // A shorter iterator has another type, so here the switch is inside a filter.
            Expr::MethodCall(call) if call.method == "chain" => {
                for side in std::iter::once(&mut *call.receiver).chain(&mut call.args) {
                    if matches!(side, Expr::MethodCall(inner) if inner.method == "chain") {
                        self.rewrite_parts(side);
                        continue;
                    }
                    let switch = self.switch(side.span().start().line, format!("{} is empty", excerpt(side)));
                    self.rewrite(side, Place::Other);
                    *side = Expr::Verbatim(quote!(#side.filter(|_| !#switch)));
                }
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }

    fn body(&mut self, signature: &Signature, block: &mut syn::Block) {
        let outer = self.function.replace(signature.clone());
        self.visit_block_mut(block);
        self.function = outer;
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        self.rewrite(expr, Place::Other);
    }

    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::Expr(expr, Some(_)) => self.rewrite(expr, Place::Statement),
            _ => visit_mut::visit_stmt_mut(self, statement),
        }
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        arm.guard.iter_mut().for_each(|(_, guard)| self.rewrite(guard, EITHER));
        self.visit_expr_mut(&mut arm.body);
    }

    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.body(&function.sig, &mut function.block);
    }

    fn visit_impl_item_fn_mut(&mut self, method: &mut syn::ImplItemFn) {
        self.body(&method.sig, &mut method.block);
    }

    /// A worse hash changes no answer.
    fn visit_item_impl_mut(&mut self, block: &mut syn::ItemImpl) {
        if !block.trait_.as_ref().is_some_and(|(_, name, _)| name.is_ident("Hash") || name.is_ident("Hasher"))
        {
            visit_mut::visit_item_impl_mut(self, block);
        }
    }
}

#[cfg(test)]
mod tests;
