//! The changes that can be made to one expression. They are found from syntax alone, and each has the
//! type of the expression that it stands in for.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{BinOp, Expr, ExprMethodCall, Ident, ImplItem, Item, Pat, ReturnType, Signature, Token, UnOp};

/// Each constant that asks more of a derivation, and the one that asks less.
const WEAKER: [(&str, &str); 2] = [("Effectful", "Valuable"), ("Dynamic", "Static")];

/// The standard library's predicates whose names do not start with `is_`.
const PREDICATES: [&str; 5] = ["all", "any", "contains", "eq", "starts_with"];

/// How many characters of an expression a description quotes.
const EXCERPT: usize = 60;

/// What the operators know of the crate's methods, by name.
#[derive(Default)]
pub struct Methods {
    judgments: HashSet<String>,
    predicates: HashSet<String>,
    all: HashSet<String>,
}

impl Methods {
    pub fn learn(&mut self, file: &syn::File) {
        for item in &file.items {
            let Item::Impl(block) = item else { continue };
            for item in &block.items {
                let ImplItem::Fn(method) = item else { continue };
                let name = method.sig.ident.to_string();
                if is_judgment(&method.sig) {
                    self.judgments.insert(name.clone());
                } else if returns(&method.sig, quote!(bool)) {
                    self.predicates.insert(name.clone());
                }
                self.all.insert(name);
            }
        }
    }

    /// A weak form whose method is gone, and which would silently make no mutant.
    pub fn orphan(&self) -> Option<&str> {
        let is_orphan = |name: &&str| name.strip_prefix("weak_").is_some_and(|of| !self.all.contains(of));
        self.all.iter().map(String::as_str).find(is_orphan)
    }

    fn weak_form(&self, method: &Ident) -> Option<Ident> {
        Some(format_ident!("weak_{method}")).filter(|weak| self.all.contains(&weak.to_string()))
    }

    fn is_premise(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::MethodCall(call) if is_own(call) && self.judgments.contains(&call.method.to_string()))
    }

    fn is_test(&self, expr: &Expr) -> bool {
        use BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or};
        match expr {
            Expr::Binary(binary) => {
                matches!(binary.op, And(_) | Or(_) | Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_))
            }
            Expr::Unary(unary) => matches!(unary.op, UnOp::Not(_)),
            Expr::MethodCall(call) => {
                let name = call.method.to_string();
                name.starts_with("is_") || PREDICATES.contains(&&*name) || self.predicates.contains(&name)
            }
            _ => Matches::of(expr).is_some(),
        }
    }
}

/// Whether a function only holds or refuses.
pub fn is_judgment(signature: &Signature) -> bool {
    returns(signature, quote!(Result<()>))
}

fn returns(signature: &Signature, wanted: TokenStream) -> bool {
    matches!(&signature.output, ReturnType::Type(_, ty) if ty.to_token_stream().to_string() == wanted.to_string())
}

/// Whether the receiver is the checker, which a closure knows as `this`.
fn is_own(call: &ExprMethodCall) -> bool {
    matches!(&*call.receiver, Expr::Path(name) if name.path.is_ident("self") || name.path.is_ident("this"))
}

/// A `let` binds for the code after it, so a condition that holds one cannot be switched as a whole.
fn binds(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(binary) => binds(&binary.left) || binds(&binary.right),
        _ => matches!(expr, Expr::Let(_)),
    }
}

/// The arguments of `matches!`.
pub struct Matches {
    pub subject: Expr,
    pattern: Pat,
    pub guard: Option<Expr>,
}

impl Matches {
    pub fn of(expr: &Expr) -> Option<Self> {
        let Expr::Macro(call) = expr else { return None };
        call.mac.parse_body().ok().filter(|_| call.mac.path.is_ident("matches"))
    }
}

impl Parse for Matches {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (subject, _) = (input.parse()?, input.parse::<Token![,]>()?);
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { subject, pattern, guard })
    }
}

impl ToTokens for Matches {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (subject, pattern, guard) = (&self.subject, &self.pattern, self.guard.iter());
        tokens.extend(quote!(matches!(#subject, #pattern #(if #guard)*)));
    }
}

/// Where an expression stands.
#[derive(Clone, Copy)]
pub enum Place {
    /// Its value is not used.
    Statement,
    /// It is a condition, and forcing it to these values is not a change that its parent has already.
    Test(&'static [bool]),
    /// It is matched against `Some(..)` in a condition.
    Found,
    Other,
}

pub struct Change {
    pub description: String,
    pub replacement: TokenStream,
}

/// The start of a phrase as the source has it, on one line and in backticks.
pub fn excerpt(phrase: &impl Spanned) -> String {
    let text = phrase.span().source_text().unwrap_or_default();
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(");
    match text.char_indices().nth(EXCERPT) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// Every change to `expr` itself, and none to its parts.
pub fn changes(expr: &Expr, place: Place, methods: &Methods, in_judgment: bool) -> Vec<Change> {
    let mut changes = Vec::new();
    let mut add = |what: &str, replacement| {
        changes.push(Change { description: format!("{} {what}", excerpt(expr)), replacement });
    };
    let forced = match place {
        Place::Test(values) => values,
        Place::Other if methods.is_test(expr) => &[true, false],
        _ => &[],
    };
    for value in forced.iter().filter(|_| !binds(expr)) {
        add(&format!("is {value}"), quote!(#value));
    }
    match (place, expr) {
        (Place::Statement, _) if can_drop(expr, methods) => add("is dropped", quote!()),
        (Place::Found, Expr::MethodCall(_)) => add("finds nothing", quote!(#expr.filter(|_| false))),
        _ => {}
    }
    match expr {
        Expr::MethodCall(call) if is_own(call) => {
            let ExprMethodCall { receiver, method, args, .. } = call;
            if methods.is_premise(expr) || in_judgment && method == "refuse" {
                // The arguments may check something themselves.
                let args = args.iter().filter(|arg| !needs_expected_type(arg));
                add("holds", quote!(#(let _ = #args;)* Ok(())));
            } else if let Some(weak) = methods.weak_form(method) {
                add("is weak", quote!(#receiver.#weak(#args)));
            }
        }
        Expr::MethodCall(call) => library_call(call, &mut add),
        Expr::Path(name) => constant(&name.path, methods, &mut add),
        Expr::Binary(binary) => {
            let moved = match binary.op {
                BinOp::Lt(_) => Some(quote!(<=)),
                BinOp::Le(_) => Some(quote!(<)),
                BinOp::Gt(_) => Some(quote!(>=)),
                BinOp::Ge(_) => Some(quote!(>)),
                _ => None,
            };
            if let (Some(moved), left, right) = (moved, &binary.left, &binary.right) {
                add(&format!("has `{moved}`"), quote!((#left) #moved (#right)));
            }
        }
        Expr::Array(array) if array.elems.len() == 2 => {
            for kept in &array.elems {
                add(&format!("has {} twice", excerpt(kept)), quote!([#kept, #kept]));
            }
        }
        _ => alternatives(expr, &mut add),
    }
    changes
}

fn needs_expected_type(expr: &Expr) -> bool {
    matches!(expr, Expr::Closure(_)) || matches!(expr, Expr::MethodCall(call) if call.method == "into")
}

/// A premise is not dropped, since it is taken to hold.
fn can_drop(statement: &Expr, methods: &Methods) -> bool {
    match statement {
        Expr::Try(attempt) => !methods.is_premise(&attempt.expr),
        Expr::Binary(_) | Expr::Assign(_) | Expr::MethodCall(_) => true,
        _ => false,
    }
}

fn library_call(call: &ExprMethodCall, add: &mut impl FnMut(&str, TokenStream)) {
    let (receiver, Some(arg)) = (&call.receiver, call.args.first()) else { return };
    match (&*call.method.to_string(), arg) {
        ("max" | "min", _) => {
            add("is its left side", quote!([#receiver, #arg][0]));
            add("is its right side", quote!([#receiver, #arg][1]));
        }
        ("unwrap_or", _) => add("is its default", quote!((#receiver, #arg).1)),
        (method @ ("contains" | "get"), Expr::Reference(key)) if let Expr::Tuple(key) = &*key.expr => {
            for (dropped, part) in key.elems.iter().enumerate() {
                let kept = (0..key.elems.len()).filter(|&index| index != dropped).map(syn::Index::from);
                let agrees = quote!(#(stored.#kept == #key.#kept)&&*);
                let search = match method {
                    "get" => quote!(find(|(stored, _)| #agrees).map(|(_, found)| found)),
                    _ => quote!(any(|stored| #agrees)),
                };
                add(&format!("ignores {}", excerpt(part)), quote!(#receiver.iter().#search));
            }
        }
        _ => {}
    }
}

/// A variant, or a method that is passed by name.
fn constant(path: &syn::Path, methods: &Methods, add: &mut impl FnMut(&str, TokenStream)) {
    let names: Vec<&Ident> = path.segments.iter().map(|segment| &segment.ident).collect();
    let Some((&name, qualifiers)) = names.split_last() else { return };
    if let Some((_, weaker)) = WEAKER.iter().find(|(stronger, _)| name == stronger) {
        let weaker = format_ident!("{weaker}");
        add(&format!("is `{weaker}`"), quote!(#(#qualifiers::)* #weaker));
    } else if let Some(weak) = methods.weak_form(name)
        && matches!(qualifiers, [only] if *only == "Self")
    {
        add("is weak", quote!(Self::#weak));
    }
}

fn alternatives(expr: &Expr, add: &mut impl FnMut(&str, TokenStream)) {
    let Some(Matches { subject, pattern: Pat::Or(pattern), guard }) = Matches::of(expr) else { return };
    for (dropped, case) in pattern.cases.iter().enumerate() {
        let kept = pattern.cases.iter().enumerate().filter(|kept| kept.0 != dropped).map(|kept| kept.1);
        let guard = guard.iter();
        add(&format!("lacks {}", excerpt(case)), quote!(matches!(#subject, #(#kept)|* #(if #guard)*)));
    }
}
