//! The certificate format: the frozen certificates, reading against writing, and the `sexp` crate as the reference.

use std::collections::BTreeSet;

use bumpalo::Bump;
use sexp::{Atom, Sexp};
use signet_certs::{Certificate, Digest, Position, Source, read, write};
use signet_kernel::syntax::{Label, Literal, ModId, SigId, Step, StepId, Symbol, Term, TermId};
use signet_kernel::{Limits, Rule};
use signet_print::Derivation;
use signet_tests::{Scratch, files};

fn frozen() -> Vec<String> {
    files("tests/frozen", &["cert"])
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"))
        .collect()
}

/// Names, strings and paths that a careless printer or the `sexp` crate would misread.
fn awkward<'a>(arena: &'a Bump) -> Certificate<'a> {
    let names = vec!["nan", "inf", "1e3", "", "a b", "(;)", "\"\\", "%41", "caf\u{e9}\n\u{1b}", "-", "con"];
    let symbols = || (0..names.len() as u32).map(Symbol);
    let mut steps: Vec<_> = symbols().map(Step::Var).collect();
    let labels = [Label::Value, Label::Type, Label::Structure, Label::Functor, Label::Signature];
    let labels =
        labels.into_iter().flat_map(|label| symbols().map(label)).chain([0, u32::MAX].map(Label::Index));
    let fields: Vec<_> = labels.map(|label| (label, TermId(StepId(0)))).collect();
    steps.push(Step::Term(Term::Record(arena.alloc_slice_copy(&fields))));
    let bytes = arena.alloc_slice_fill_iter(0..=u8::MAX);
    let reals = [f64::NAN, f64::NEG_INFINITY, -0.0].map(|real| Literal::Real(real.to_bits()));
    let others =
        [Literal::String(bytes), Literal::Int(i64::MIN), Literal::Int(i64::MAX), Literal::Word(u64::MAX)];
    steps.extend(reals.into_iter().chain(others).map(|literal| Step::Term(Term::Literal(literal))));
    steps.push(Step::Claim(ModId(StepId(0)), SigId(StepId(1))));
    let source = |path: &str| Source { path: path.to_owned(), digest: Digest::of(path) };
    let position = |n: u32| Position {
        step: StepId(n * 7 % 11),
        source: n / 70,
        start: n * 131 % 97,
        end: u32::MAX - n,
    };
    let sources = vec![source("my \"files\"/caf\u{e9}.sml"), source("$(LIB)/a;b.sml")];
    let mut certificate = Certificate::new(names, steps);
    (certificate.sources, certificate.positions) = (sources, (0..100).map(position).collect());
    certificate
}

#[test]
fn every_frozen_certificate_verifies() {
    for path in files("tests/frozen", &["cert"]) {
        let report = Scratch::default().verify(&[path.to_str().unwrap(), "--allow-assumptions"]).succeeds();
        assert!(report.starts_with("verified "), "{report}");
    }
}

#[test]
fn the_frozen_certificates_use_every_rule() {
    let mut unused: BTreeSet<_> = Rule::ALL.iter().map(|rule| rule.name()).collect();
    for text in frozen() {
        let arena = Bump::new();
        let derivation = Derivation::trace(read(&text, &arena).unwrap(), Limits::default(), &arena);
        for node in derivation.nodes.iter().filter(|node| node.held) {
            unused.remove(node.rule.name());
        }
    }
    assert_eq!(unused, BTreeSet::new());
}

#[test]
fn writing_inverts_reading() {
    for text in frozen() {
        assert_eq!(write::to_string(&read(&text, &Bump::new()).unwrap()), text);
    }
}

#[test]
fn reading_inverts_writing() {
    let arena = Bump::new();
    let certificate = awkward(&arena);
    assert_eq!(read(&write::to_string(&certificate), &arena), Ok(certificate));
}

/// The text of a tree, given that the format needs none of the `sexp` crate's escapes.
fn spell(tree: &Sexp, depth: usize) -> String {
    assert!(depth <= 3, "records are shallow");
    match tree {
        Sexp::List(items) => {
            format!("({})", items.iter().map(|item| spell(item, depth + 1)).collect::<Vec<_>>().join(" "))
        }
        Sexp::Atom(Atom::S(text)) => text.clone(),
        Sexp::Atom(Atom::I(number)) => number.to_string(),
        Sexp::Atom(Atom::F(number)) => panic!("an atom was read as the float {number}"),
    }
}

#[test]
fn the_sexp_crate_reads_every_record_to_the_same_tree() {
    let arena = Bump::new();
    for text in frozen().into_iter().chain([write::to_string(&awkward(&arena))]) {
        for line in text.lines() {
            assert_eq!(spell(&sexp::parse(line).unwrap(), 0), line.replace('"', ""));
        }
    }
}

/// With any one byte changed, dropped or doubled and the digest made right again, a record is refused, or else
/// the `sexp` crate reads it too. Nothing panics, in the reader, the kernel or the printer.
#[test]
fn the_reader_accepts_no_record_that_the_sexp_crate_refuses() {
    let text = std::fs::read_to_string(signet_tests::repository("tests/frozen/1/rows.cert")).unwrap();
    let body = &text[..text.rfind("(end ").unwrap()];
    let (mut accepted, mut refused) = (0, 0);
    for (at, byte) in body.char_indices() {
        for edit in ["", " ", "(", ")", "\"", "\\", ";", "0", "7", "-", "%", "\n", &format!("{byte}{byte}")] {
            let (edited, arena) =
                (write::seal(&format!("{}{edit}{}", &body[..at], &body[at + 1..])), Bump::new());
            let Ok(certificate) = read(&edited, &arena) else {
                refused += 1;
                continue;
            };
            accepted += 1;
            assert!(edited.lines().all(|line| sexp::parse(line).is_ok()), "{edited}");
            signet_print::program(&certificate, 100);
            Derivation::trace(certificate, Limits::new(500, Limits::default().work), &arena).complaint();
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} accepted, {refused} refused");
}
