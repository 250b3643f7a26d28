//! Runs the examples in the README and the manual. `docs/testing.md` says how they are marked.

use std::collections::BTreeSet;
use std::path::Path;

use signet_tests::{Run, Scratch, all, binary, files, repository};

const LANGUAGES: [&str; 10] = ["sml", "sig", "fun", "mtc", "mlb", "cm", "ur", "urs", "urp", "il"];
/// Only a bug in signet gives these.
const WITHOUT_EXAMPLE: [&str; 3] = ["E0898", "E0899", "E0999"];

struct Block<'p> {
    line: usize,
    language: &'p str,
    words: Vec<&'p str>,
    text: String,
}

impl<'p> Block<'p> {
    fn setting(&self, name: &str) -> Option<&'p str> {
        self.words.iter().find_map(|word| word.strip_prefix(name)?.strip_prefix('='))
    }
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let (mut lines, mut blocks) = (page.lines().zip(1..), Vec::new());
    while let Some((info, line)) = lines.find_map(|(text, line)| Some((text.strip_prefix("```")?, line))) {
        let mut words = info.split_whitespace();
        let text = lines
            .by_ref()
            .take_while(|(text, _)| *text != "```")
            .map(|(text, _)| format!("{text}\n"))
            .collect();
        blocks.push(Block { line, language: words.next().unwrap_or_default(), words: words.collect(), text });
    }
    blocks
}

fn codes(text: &str) -> BTreeSet<String> {
    let after = text.split("error[").skip(1).chain(text.split("warning[").skip(1));
    after.filter_map(|rest| Some(rest.split_once(']')?.0.to_owned())).collect()
}

/// Checks a program, and gives the codes that it reports.
fn program(scratch: &Scratch, block: &Block) -> Result<BTreeSet<String>, String> {
    let name = format!("example.{}", block.language);
    let mut words = block.words.iter().copied().filter(|word| !word.starts_with("code=")).peekable();
    let command = words.next_if(|word| !word.starts_with('-')).unwrap_or("check");
    let arguments: Vec<_> = [command, &name, "--message-format", "short"].into_iter().chain(words).collect();
    let run = scratch.write(&name, &block.text).signet(&arguments);
    let (codes, has_error) = (codes(&run.stderr), run.stderr.contains(": error["));
    match (run.status, has_error) {
        (Some(0), false) | (Some(1 | 2), true) => Ok(codes),
        _ => Err(format!("{run:?}")),
    }
}

/// Runs each `$` line in a shell, and holds what it prints to the lines under it.
fn console(scratch: &Scratch, block: &Block) -> Result<BTreeSet<String>, String> {
    let binaries = binary("signet").with_file_name("");
    for transcript in format!("\n{}", block.text).split("\n$ ").skip(1) {
        let (command, expected) = transcript.split_once('\n').unwrap_or((transcript, ""));
        let script = format!("PATH=\"$0:$PATH\"; exec 2>&1; {command}");
        let run = Run::of(scratch.command("sh").args(["-c", &script]).arg(&binaries));
        let assert = snapbox::Assert::new().normalize_paths(false);
        let lines = |text: &str| format!("{}\n", text.trim_end());
        let compared = assert.try_eq(None, lines(&run.stdout).into(), lines(expected).into());
        compared.map_err(|difference| format!("$ {command}\n{difference}"))?;
    }
    Ok(codes(&block.text))
}

fn page(path: &Path) -> Result<(), String> {
    let text = std::fs::read_to_string(path).unwrap();
    let (blocks, scratch) = (blocks(&text), Scratch::default());
    if text.contains("examples/") {
        for example in files("examples", &LANGUAGES) {
            scratch.write(
                example.strip_prefix(repository("")).unwrap().to_str().unwrap(),
                std::fs::read(&example).unwrap(),
            );
        }
    }
    let write = |block: &Block| block.setting("file").map(|name| scratch.write(name, &block.text));
    // A file may be shown after the example that uses it, and may be given new contents later on.
    for block in blocks.iter().rev() {
        write(block);
    }
    let stem = path.file_stem().unwrap().to_str().unwrap();
    let own_code = path.parent().unwrap().ends_with("errors").then(|| BTreeSet::from([stem.to_owned()]));
    let mut shown = own_code.is_none() || WITHOUT_EXAMPLE.contains(&stem);
    for block in &blocks {
        let at = |complaint| format!("{}:{}: {complaint}", path.display(), block.line);
        let found = match block.language {
            _ if write(block).is_some() || block.words.contains(&"fragment") => continue,
            "console" => console(&scratch, block).map_err(at)?,
            language if LANGUAGES.contains(&language) => program(&scratch, block).map_err(at)?,
            _ => continue,
        };
        let declared: BTreeSet<_> =
            block.setting("code").iter().flat_map(|codes| codes.split(',')).map(str::to_owned).collect();
        if Some(&found) == own_code.as_ref() {
            shown = true;
        } else if found != declared && block.language != "console" {
            return Err(at(format!("the example gives {found:?}")));
        }
    }
    if shown { Ok(()) } else { Err(format!("{}: no example gives its code", path.display())) }
}

fn pages() -> Vec<std::path::PathBuf> {
    files("docs", &["md"]).into_iter().chain([repository("README.md")]).collect()
}

#[test]
fn every_example_does_what_its_page_says() {
    all(pages(), |path| page(&path));
}

#[test]
fn every_link_leads_to_a_file() {
    all(pages(), |path| {
        let text = std::fs::read_to_string(&path).unwrap();
        let prose: String =
            text.split("```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        let mut targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        let broken =
            targets.find(|target| !target.contains("://") && !path.parent().unwrap().join(target).exists());
        broken.map_or(Ok(()), |target| Err(format!("{}: {target}", path.display())))
    });
}

#[test]
fn the_codes_in_the_sources_are_those_that_have_pages() {
    let is_code = |word: &&str| {
        word.len() == 5 && word.starts_with(['E', 'W']) && word[1..].bytes().all(|b| b.is_ascii_digit())
    };
    let mut used = BTreeSet::new();
    for path in ["elab", "tools"].into_iter().flat_map(|folder| files(folder, &["rs"])) {
        used.extend(std::fs::read_to_string(path).unwrap().split('"').filter(is_code).map(str::to_owned));
    }
    let pages = files("docs/errors", &["md"]);
    let documented: BTreeSet<_> =
        pages.iter().map(|page| page.file_stem().unwrap().to_str().unwrap().to_owned()).collect();
    assert_eq!(used.symmetric_difference(&documented).collect::<Vec<_>>(), [""; 0]);
    for code in documented {
        assert!(
            Scratch::default().signet(&["explain", &code]).succeeds().starts_with(&format!("# {code}: ")),
            "{code}"
        );
    }
}
