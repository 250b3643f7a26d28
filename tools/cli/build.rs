//! Builds the pages of the error codes into the binary, for `signet explain CODE`.

use std::io;
use std::path::PathBuf;

fn main() -> io::Result<()> {
    // `errors` is a link to the manual's folder, which a package holds as a copy.
    let folder = std::path::absolute("errors")?;
    println!("cargo::rerun-if-changed={}", folder.canonicalize()?.display());
    let mut pages =
        std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    pages.sort();
    let entries =
        pages.iter().filter_map(|page| Some(format!("({:?}, include_str!({page:?})),", page.file_stem()?)));
    let out = std::env::var_os("OUT_DIR").map(PathBuf::from).ok_or(io::ErrorKind::NotFound)?;
    std::fs::write(out.join("pages.rs"), format!("&[{}]", entries.collect::<String>()))
}
