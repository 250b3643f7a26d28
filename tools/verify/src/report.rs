//! The report on an accepted certificate: what it certifies, for which sources, and what it assumes.

use std::collections::BTreeMap;

use signet_certs::text::printable;
use signet_certs::{Assumed, Certificate, Source, VERSION};
use signet_kernel::syntax::{Label, Sig, Spec, Step};

use crate::Request;

const WIDTH: usize = 100;

pub(crate) fn report(request: &Request, certificate: &Certificate, assumed: &[Assumed]) -> String {
    let condition = caveat(assumed).map(|caveat| format!(", under {caveat}")).unwrap_or_default();
    let condition =
        compiler(certificate, assumed).map(|name| format!(", for {name}")).unwrap_or_default() + &condition;
    let (path, steps) = (request.certificate.to_string_lossy(), certificate.steps.len());
    let mut report = format!("verified {}: format {VERSION}, {steps} steps{condition}\n", printable(&path));
    report += match request.sources {
        Some(_) if certificate.sources.iter().any(Source::is_external) => {
            "sources, which match their digests unless they are external:\n"
        }
        Some(_) => "sources, which match their digests:\n",
        None => "sources, not compared (--sources compares them):\n",
    };
    for source in &certificate.sources {
        let remark =
            if request.sources.is_some() && source.is_external() { " (external, not compared)" } else { "" };
        report += &format!("  {} {}{remark}\n", source.digest, printable(&source.path));
    }
    report += &list("certified exports", exports(certificate));
    report += &assumptions(certificate, assumed, true);
    report + &assumptions(certificate, assumed, false)
}

/// The compiler that the assumptions name, if they name one.
pub fn compiler(certificate: &Certificate, assumed: &[Assumed]) -> Option<&'static str> {
    assumed.iter().find_map(|assumed| signet_certs::compiler(certificate.name(assumed.assumption.library)))
}

/// The assumptions that weaken a verdict, in words, if there are any.
pub fn caveat(assumed: &[Assumed]) -> Option<String> {
    let count = |word, counts: fn(&&Assumed) -> bool| match assumed.iter().filter(counts).count() {
        0 => None,
        1 => Some(format!("1 {word} assumption")),
        number => Some(format!("{number} {word} assumptions")),
    };
    let counts =
        [count("foreign", |assumed| !assumed.built_in), count("unsafe", |assumed| assumed.is_unsafe)];
    counts.into_iter().flatten().reduce(|first, second| format!("{first} and {second}"))
}

/// The named components of the claimed signature.
fn exports(certificate: &Certificate) -> Vec<String> {
    let mut claimed = certificate.claim().map(|(_, sig)| sig);
    while let Some(&Step::Sig(sig)) = claimed.and_then(|sig| certificate.steps.get(sig.0.index())) {
        claimed = match sig {
            Sig::Named(_, inner) | Sig::Where(inner, _) => Some(inner),
            Sig::Struct(_, specs) => {
                return specs.iter().filter_map(|spec| export(certificate, spec.0)).collect();
            }
            _ => None,
        };
    }
    vec!["one module that is not a structure".to_owned()]
}

fn export(certificate: &Certificate, label: Label) -> Option<String> {
    let word = match label {
        Label::Index(_) => return None,
        Label::Value(_) => "val",
        Label::Type(_) => "type",
        Label::Structure(_) => "structure",
        Label::Functor(_) => "functor",
        Label::Signature(_) => "signature",
    };
    Some(format!("{word} {}", certificate.label(label)))
}

/// The built-in assumptions or the foreign ones, by library.
pub(crate) fn assumptions(certificate: &Certificate, assumed: &[Assumed], built_in: bool) -> String {
    let mut libraries: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for Assumed { assumption, unguarded, is_unsafe, .. } in
        assumed.iter().filter(|assumed| assumed.built_in == built_in)
    {
        let word = match assumption.spec {
            Spec::Con(_) => "type ",
            Spec::Val(_) => "",
            Spec::Mod(_) => "module ",
        };
        let unguarded = if *unguarded { " (holds an unguarded ++)" } else { "" };
        let is_unsafe = if *is_unsafe { " (unsafe)" } else { "" };
        let entry = format!("{word}{}{is_unsafe}{unguarded}", printable(certificate.name(assumption.name)));
        libraries.entry(certificate.name(assumption.library)).or_default().push(entry);
    }
    if libraries.is_empty() && built_in {
        return "assumed from the built-in libraries: nothing\n".to_owned();
    }
    let status =
        if built_in { "a built-in library that entails them" } else { "which is foreign and taken on trust" };
    let section = |(library, mut entries): (&str, Vec<String>)| {
        entries.sort();
        list(&format!("assumed from {}, {status}", printable(library)), entries)
    };
    libraries.into_iter().map(section).collect()
}

/// A heading, and items in filled lines under it.
fn list(heading: &str, items: Vec<String>) -> String {
    if items.is_empty() {
        return format!("{heading}: nothing\n");
    }
    let (mut text, mut column) = (format!("{heading}:"), WIDTH);
    for (at, item) in items.iter().enumerate() {
        text += if at == 0 { "" } else { "," };
        if column + item.len() + 2 > WIDTH {
            text += "\n ";
            column = 1;
        }
        text += " ";
        text += item;
        column += item.len() + 2;
    }
    text + "\n"
}
