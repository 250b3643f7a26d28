//! The part of the Basis Library that is written in ML, for the evaluator.
//!
//! A unit is elaborated when a program first assumes one of its names, so a run pays only for what it touches. A unit
//! may use the rest of the Basis, but for the values that it defines itself. It reaches the system through `_prim`.
//!
//! This crate is a part of the `signet` command, and has no public interface.

#![doc(hidden)]

use std::path::PathBuf;
use std::sync::OnceLock;

use bumpalo::Bump;
use signet_common::Session;
use signet_run::Derivation;
use signet_sml::{Dialect, Options};

struct Unit {
    /// The structures and functors that it defines, in whole or in part. The evaluator's primitives come first.
    modules: &'static str,
    /// Each file's name and text.
    files: &'static [(&'static str, &'static str)],
    dialect: Option<Dialect>,
    derivation: OnceLock<Derivation<'static>>,
}

macro_rules! unit {
    ($modules:literal in $($file:literal),+ $(as $dialect:ident)?) => {
        Unit {
            modules: $modules,
            files: &[$(($file, include_str!(concat!("../sml/", $file)))),+],
            dialect: [$(Some(Dialect::$dialect),)? None][0],
            derivation: OnceLock::new(),
        }
    };
}

static UNITS: [Unit; 12] = [
    unit!("Time Timer" in "time.sml"),
    unit!("Date" in "date.sml"),
    unit!("IEEEReal" in "ieee-real.sml"),
    unit!("OS.Path" in "path.sml"),
    unit!("OS.FileSys OS.IO OS.Process" in "os.sml"),
    unit!("PrimIO StreamIO ImperativeIO TextPrimIO BinPrimIO TextIO BinIO"
        in "prim-io.sml", "stream-io.sml", "imperative-io.sml", "files.sml"),
    unit!("SML90" in "sml90.sml"),
    unit!("*Array2" in "array2.sml"),
    unit!("Pack*" in "pack.sml"),
    unit!("MLton.Cont MLton.Thread SMLofNJ.Cont" in "control.sml"),
    unit!("MLton SMLofNJ" in "mlton.sml"),
    unit!("List ListPair Option String Either Fn Ref" in "smlnj.sml" as Smlnj),
];

/// The derivation that exports the long name of a value or a functor, if any does.
pub fn library(name: &str) -> Option<Derivation<'static>> {
    let unit = UNITS.iter().find(|unit| unit.modules.split(' ').any(|module| holds(module, name)))?;
    Some(*unit.derivation.get_or_init(|| unit.elaborate()))
}

/// A star stands for the rest of a structure's name.
fn holds(module: &str, name: &str) -> bool {
    match (module.split_once('*'), name.split_once('.')) {
        (Some((start, end)), Some((first, _))) => first.starts_with(start) && first.ends_with(end),
        _ => name.strip_prefix(module).is_some_and(|rest| rest.is_empty() || rest.starts_with('.')),
    }
}

impl Unit {
    /// What it allocates is kept until the process ends.
    fn elaborate(&self) -> Derivation<'static> {
        let session = Box::leak(Box::new(Session::new(Box::leak(Box::new(Bump::new())))));
        let mut options = Options::default();
        options.dialect = self.dialect;
        options.texts = self.files.iter().map(|&(name, text)| (name.into(), text.into())).collect();
        let paths: Vec<PathBuf> = self.files.iter().map(|file| file.0.into()).collect();
        let is_read = signet_sml::elaborate(session, &paths, &options).is_ok();
        let faults: Vec<_> = session.diagnostics.sorted().into_iter().map(|fault| &fault.message).collect();
        assert!(
            is_read && session.diagnostics.errors() == 0,
            "the library's {paths:?} do not check: {faults:?}"
        );
        let steps = session.builder.finish().leak();
        Derivation { steps, names: session.symbols.table().leak() }
    }
}

#[cfg(test)]
mod tests {
    use signet_certs::Certificate;
    use signet_kernel::{Bump, Checker, Limits};

    #[test]
    fn the_kernel_accepts_each_unit() {
        let check = || {
            for unit in &super::UNITS {
                let (derivation, arena) = (unit.elaborate(), Bump::new());
                let certificate = Certificate::new(derivation.names.to_vec(), derivation.steps.to_vec());
                let verdict =
                    signet_certs::verify(&certificate, &mut Checker::new(&arena, Limits::default()), &arena);
                assert!(verdict.is_ok(), "{}: {verdict:?}", unit.modules);
            }
        };
        std::thread::Builder::new().stack_size(64 << 20).spawn(check).unwrap().join().unwrap();
    }
}
