//! Says why an assumption is not an entry of the built-in library that it names.

use signet_certs::text::printable;
use signet_certs::{Certificate, LIBRARIES, Rejection};
use signet_common::{Code, Diagnostic, Span, nearest};
use signet_kernel::syntax::{Spec, Step};

/// The error for a rejection in which the kernel had no part.
pub(crate) fn error(certificate: &Certificate, rejection: Rejection, code: Code, span: Span) -> Diagnostic {
    let text = rejection.to_string();
    // The text starts with the number of the step, which a reader of IL does not see.
    let general = || text.split_once(": ").map_or(&*text, |(_, fault)| fault).to_owned();
    Diagnostic::new(code, span, particular(certificate, rejection).unwrap_or_else(general))
}

fn particular(certificate: &Certificate, rejection: Rejection) -> Option<String> {
    let (earlier, [Step::Assume(assumption), ..]) =
        certificate.steps.split_at_checked(rejection.step().index())?
    else {
        return None;
    };
    let (library, name) = (certificate.name(assumption.library), certificate.name(assumption.name));
    let (noun, start) = match assumption.spec {
        Spec::Con(_) => ("type", "(t:"),
        Spec::Val(_) => ("value", "(v:"),
        Spec::Mod(_) => ("module", "(s:"),
    };
    let text = LIBRARIES.iter().find(|entry| entry.0 == library)?.1;
    let mut entries = text.lines().filter_map(|line| line.strip_prefix(start)?.split_once(' '));
    match rejection {
        Rejection::NotInLibrary(_) => {
            let near =
                nearest(name, entries.map(|entry| entry.0)).map(|near| format!("; did you mean `{near}`?"));
            Some(format!("`{library}` has no {noun} `{}`{}", printable(name), near.unwrap_or_default()))
        }
        Rejection::AssumedTwice(_) => Some(format!("the {noun} `{name}` is assumed already")),
        Rejection::Unsupported(_) => {
            let is_assumed = |ty: &str| {
                earlier.iter().any(|step| {
                    matches!(step, Step::Assume(assumed) if matches!(assumed.spec, Spec::Con(_)) && certificate.name(assumed.name) == ty)
                })
            };
            let missing =
                mentioned_types(entries.find(|entry| entry.0 == name)?.1).find(|ty| !is_assumed(ty))?;
            Some(format!(
                "the library's entry for `{name}` mentions `{missing}`, which must be assumed first"
            ))
        }
        _ => None,
    }
}

/// The types that an entry's specification mentions. A label that it gives to a component is none of them.
fn mentioned_types(spec: &str) -> impl Iterator<Item = &str> {
    let labels = spec.split([' ', '(', ')']).filter_map(|word| word.strip_prefix("t:"));
    labels.filter(move |ty| !spec.contains(&format!(" t:{ty} con ")))
}
