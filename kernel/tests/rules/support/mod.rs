//! Runs cases, on the kernel directly and again as certificates. Those that are accepted get a second
//! opinion from System F-omega.

pub mod notation;
pub mod published;
mod tree;

use bumpalo::Bump;
use signet_certs::Certificate;
use signet_kernel::syntax::{Label, Step};
use signet_kernel::{Checker, Limits, Reason, Refusal};

/// Makes a test of each case.
///
/// `name: "text";` must be accepted. In `name: "… [good | bad | …] …" => Rule, Reason;` the text must be
/// accepted with the first alternative, and refused in just that way with each of the others.
macro_rules! cases {
    ($($name:ident: $text:expr $(=> $rule:ident, $reason:ident $(($label:tt))?)?;)*) => {
        $(#[test]
        fn $name() {
            let refusal = concat!($(stringify!($rule), ", ", stringify!($reason) $(, "(", stringify!($label), ")")?)?);
            crate::support::case(&$text, refusal);
        })*

        #[test]
        fn the_verifier_suite_holds_these_cases() {
            crate::support::published::compare(module_path!(), &[$((stringify!($name), &$text)),*]);
        }
    };
}

/// The text with each of its alternatives in turn.
fn versions(text: &str) -> Vec<String> {
    let Some((before, rest)) = text.split_once('[') else { return vec![text.to_owned()] };
    let (alternatives, after) = rest.split_once(']').expect("a closing bracket");
    alternatives.split('|').map(|alternative| format!("{before}{alternative}{after}")).collect()
}

pub fn case(text: &str, refusal: &str) {
    let versions = versions(text);
    assert_eq!(versions.len() > 1, !refusal.is_empty(), "a refusal needs a valid and an invalid version");
    for (position, version) in versions.iter().enumerate() {
        expect(version, if position == 0 { "" } else { refusal });
    }
}

#[track_caller]
fn expect(text: &str, refusal: &str) {
    let arena = Bump::new();
    let certificate = notation::certificate(&arena, text);
    assert_eq!(verdict(&certificate), refusal, "{text}");
    if refusal.is_empty() {
        let failure = signet_lower::lower(&certificate, Limits::default()).err();
        assert!(matches!(failure, None | Some(signet_lower::Failure::NotMl)), "{failure:?}: {text}");
    }
    // The format cannot express a reference forward, and its grammar rules out some wrong sorts.
    match signet_certs::read(&signet_certs::write::to_string(&certificate), &arena) {
        Ok(read) => assert_eq!(verdict(&read), refusal, "as a certificate: {text}"),
        Err(malformed) => {
            let is_syntactic =
                ["NotEarlier", "WrongSort", "MisplacedClaim"].iter().any(|r| refusal.ends_with(r));
            assert!(is_syntactic, "{malformed:?}: {text}");
        }
    }
}

/// The rule and the reason of the refusal, or nothing.
fn verdict(certificate: &Certificate) -> String {
    let Err(Refusal { rule, reason, .. }) = check(&certificate.steps, Limits::default()) else {
        return String::new();
    };
    let labelled = |reason: &str, label: Label| format!("{rule:?}, {reason}({})", certificate.label(label));
    match reason {
        Reason::DuplicateLabel(label) => labelled("DuplicateLabel", label),
        Reason::MissingLabel(label) => labelled("MissingLabel", label),
        _ => format!("{rule:?}, {reason:?}"),
    }
}

pub fn check(steps: &[Step], limits: Limits) -> Result<(), Refusal> {
    let arena = Bump::new();
    let mut checker = Checker::new(&arena, limits);
    checker.check(steps)?;
    checker.finish()
}
