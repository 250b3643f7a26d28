//! The instrumented copy of the kernel, in a workspace with the crates that its tests use.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use quote::ToTokens;
use syn::parse_quote;

use crate::Result;
use crate::operators::Methods;
use crate::rewrite::{Mutant, expose, instrument};

const CRATES: [&str; 3] = ["kernel", "certs", "tools/lower"];
const SOURCES: &str = "kernel/src";
const OVERLAY: &str = "tools/mutate/overlay.rs";

/// Contents, by path from the root of a workspace.
type Files = BTreeMap<PathBuf, Vec<u8>>;

/// Makes the folder `copy` an instrumented copy of the workspace at `root`.
pub fn make(root: &Path, copy: &Path) -> Result<Vec<Mutant>> {
    let mut files = Files::new();
    for path in CRATES.into_iter().chain(["Cargo.lock", "tests/verifier/rules"]) {
        read(root, Path::new(path), &mut files)?;
    }
    let manifest: Vec<String> = fs::read_to_string(root.join("Cargo.toml"))?
        .lines()
        .map(
            |line| {
                if line.starts_with("members") { format!("members = {CRATES:?}") } else { line.to_owned() }
            },
        )
        .collect();
    files.insert("Cargo.toml".into(), manifest.join("\n").into());
    let mutants = mutate(&mut files, &fs::read(root.join(OVERLAY))?)?;
    write(copy, &files).map_err(|error| format!("{}: {error}", copy.display()))?;
    Ok(mutants)
}

fn mutate(files: &mut Files, overlay: &[u8]) -> Result<Vec<Mutant>> {
    let mut methods = Methods::default();
    let mut parse = |path: &Path, text: &[u8]| -> Result<syn::File> {
        let mut syntax = syn::parse_file(str::from_utf8(text)?)
            .map_err(|error| format!("{}:{}: {error}", path.display(), error.span().start().line))?;
        methods.learn(&syntax);
        expose(&mut syntax);
        Ok(syntax)
    };
    let overlay = parse(Path::new(OVERLAY), overlay)?;
    let mut sources = Vec::new();
    for (path, text) in files.iter_mut() {
        if let Ok(name) = path.strip_prefix(SOURCES)
            && name.extension().is_some_and(|extension| extension == "rs")
        {
            sources.push((name.display().to_string(), parse(path, text)?, text));
        }
    }
    if let Some(orphan) = methods.orphan() {
        return Err(format!("{OVERLAY}: the kernel has no method for `{orphan}` to stand in for").into());
    }
    let mut mutants = Vec::new();
    for (name, mut syntax, text) in sources {
        instrument(&name, &mut syntax, &methods, &mut mutants);
        if name == "lib.rs" {
            syntax.attrs.push(parse_quote!(#![allow(warnings)]));
            syntax.items.push(parse_quote!(mod mutation { #overlay }));
        }
        *text = syntax.into_token_stream().to_string().into();
    }
    Ok(mutants)
}

/// Adds a file, or all those in a folder.
fn read(root: &Path, path: &Path, files: &mut Files) -> Result<()> {
    let whole = root.join(path);
    if whole.is_dir() {
        fs::read_dir(whole)?.try_for_each(|entry| read(root, &path.join(entry?.file_name()), files))
    } else {
        let contents = fs::read(&whole).map_err(|error| format!("{}: {error}", whole.display()))?;
        files.insert(path.to_owned(), contents);
        Ok(())
    }
}

/// Leaves exactly `files` in the folder. One that is already right keeps its date, and is not built again.
fn write(folder: &Path, files: &Files) -> Result<()> {
    let mut old = Files::new();
    fs::create_dir_all(folder)?;
    read(folder, Path::new(""), &mut old)?;
    for (path, contents) in files {
        if old.remove(path).as_ref() != Some(contents) {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, contents)?;
        }
    }
    old.keys().try_for_each(|path| Ok(fs::remove_file(folder.join(path))?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_keeps_no_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let files = |entries: &[(&str, &str)]| -> Files {
            entries.iter().map(|&(path, text)| (path.into(), text.into())).collect()
        };
        write(folder.path(), &files(&[("a/same", "1"), ("a/changed", "2"), ("gone", "3")])).unwrap();
        let wanted = files(&[("a/same", "1"), ("a/changed", "4"), ("b/new", "5")]);
        write(folder.path(), &wanted).unwrap();
        let mut found = Files::new();
        read(folder.path(), Path::new(""), &mut found).unwrap();
        assert_eq!(found, wanted);
    }

    #[test]
    fn a_weak_form_needs_its_method() {
        let mutants = |overlay: &str| {
            let source = "impl C { fn ty(&self) {} fn rule(&self) { self.ty() } }";
            let mut files = Files::from([("kernel/src/a.rs".into(), source.into())]);
            mutate(&mut files, overlay.as_bytes()).map(|mutants| mutants.len())
        };
        assert_eq!(mutants("impl C { fn weak_ty(&self) {} }").unwrap(), 1);
        assert!(
            mutants("impl C { fn weak_kind(&self) {} }").unwrap_err().to_string().contains("`weak_kind`")
        );
    }
}
