//! The text of a project file: directives, a blank line, then modules (`parseUrp'` in Ur/Web's `compiler.sml`).

use signet_common::{Diagnostic, Edit, Span, nearest};

use crate::codes;
use crate::syntax::ast::At;

/// A directive that affects what is checked, or that can conflict with another.
#[derive(Clone, Copy)]
pub enum Directive<'s> {
    Library(At<&'s str>),
    Ffi(At<&'s str>),
    Path { name: &'s str, folder: &'s str },
    OnError(At<&'s str>),
    Prefix(At<&'s str>),
    LessSafeFfi,
}

#[derive(Default)]
pub struct ProjectFile<'s> {
    pub directives: Vec<Directive<'s>>,
    pub modules: Vec<At<&'s str>>,
    pub errors: Vec<Diagnostic>,
}

/// The directives that take no argument.
const SWITCHES: [&str; 7] =
    ["debug", "profile", "html5", "xhtml", "noMangleSql", "lessSafeFfi", "safeGetDefault"];

/// The directives that take one.
#[rustfmt::skip]
const SETTINGS: [&str; 39] = [
    "library", "ffi", "path", "onError", "allow", "alwaysInline", "benignEffectful", "clientOnly", "clientToServer",
    "coreInline", "database", "dbms", "deny", "effectful", "exe", "file", "filecache", "include", "jsFile", "jsFunc",
    "jsModule", "limit", "link", "linker", "mimeTypes", "minHeap", "monoInline", "neverInline", "noXsrfProtection",
    "prefix", "protocol", "rewrite", "safeGet", "script", "serverOnly", "sigfile", "sql", "timeFormat", "timeout",
];

const REWRITTEN: [&str; 8] = ["all", "url", "table", "sequence", "view", "relation", "cookie", "style"];
const FILTERED: [&str; 6] = ["url", "mime", "requestHeader", "responseHeader", "env", "meta"];
#[rustfmt::skip]
const LIMITED: [&str; 14] = [
    "messages", "clients", "headers", "page", "heap", "script", "inputs", "subinputs", "cleanup", "deltas",
    "transactionals", "globals", "database", "time",
];

/// White space, and the characters without width that come with text pasted from a page.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}')
}

/// The first character of a line that cannot be seen and is not an ASCII space, by name.
pub fn invisible(line: At<&str>) -> Option<At<String>> {
    let (at, character) = line.form.char_indices().find(|&(_, next)| is_blank(next) && !next.is_ascii())?;
    let name = match character {
        '\u{A0}' => "a no-break space",
        '\u{200B}' => "a zero-width space",
        '\u{FEFF}' => "a byte-order mark",
        _ => "an invisible character",
    };
    let start = line.span.start + at as u32;
    let span = Span { start, end: start + character.len_utf8() as u32 };
    Some(At { span, form: format!("{name} (U+{:04X})", u32::from(character)) })
}

fn trimmed(start: u32, text: &str) -> At<&str> {
    let start = start + (text.len() - text.trim_start_matches(is_blank).len()) as u32;
    let form = text.trim_matches(is_blank);
    At { span: Span { start, end: start + form.len() as u32 }, form }
}

/// The first word, and what follows it.
fn first_word(text: At<&str>) -> (At<&str>, At<&str>) {
    let (word, rest) = text.form.split_at(text.form.find(is_blank).unwrap_or(text.form.len()));
    (trimmed(text.span.start, word), trimmed(text.span.start + word.len() as u32, rest))
}

/// The lines that are not just a comment, without comments and surrounding space.
fn lines(text: &str, base: u32) -> Vec<At<&str>> {
    let (mut lines, mut start) = (Vec::new(), base);
    for line in text.split_inclusive('\n') {
        let (content, is_commented) = line.split_once('#').map_or((line, false), |parts| (parts.0, true));
        let content = trimmed(start, content);
        if !is_commented || !content.form.is_empty() {
            lines.push(content);
        }
        start += line.len() as u32;
    }
    lines
}

fn keywords() -> impl Iterator<Item = &'static str> {
    SETTINGS.into_iter().chain(SWITCHES)
}

fn is_keyword(word: &str) -> bool {
    keywords().any(|keyword| keyword == word)
}

/// Whether a line is one word that is not, even misspelt, a directive.
fn is_module(line: &str) -> bool {
    !line.is_empty() && !line.contains([' ', '\t']) && {
        let word = line.split(is_blank).next().unwrap_or_default();
        !is_keyword(word) && nearest(word, SWITCHES.into_iter()).is_none()
    }
}

fn malformed(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::BAD_PROJECT, span, message)
}

/// Parses the text of a file whose first byte is at `base`.
pub fn parse(text: &str, base: u32) -> ProjectFile<'_> {
    let (lines, mut file) = (lines(text, base), ProjectFile::default());
    let has_directives =
        lines.iter().any(|line| line.form.contains(is_blank) || SWITCHES.contains(&line.form));
    let mut count =
        if has_directives { lines.iter().take_while(|line| !line.form.is_empty()).count() } else { 0 };
    // Modules that run to the end of the file were not meant as directives.
    if count > 0 && lines[count..].iter().all(|line| line.form.is_empty()) {
        let first = lines[..count].iter().rposition(|line| !is_module(line.form)).map_or(0, |last| last + 1);
        if is_module(lines[0].form) {
            count = 0;
        } else if first < count {
            let span = lines[first].span;
            let error = malformed(span, "a blank line must separate the modules from the directives");
            file.errors.push(error.fix("add a blank line", [Edit::before(span, "\n")]));
            count = first;
        }
    }
    let mut timeout = None;
    for &line in &lines[..count] {
        let (keyword, arg) = first_word(line);
        match directive(line, keyword, arg) {
            Ok(directive) => file.directives.extend(directive),
            Err(error) => file.errors.push(*error),
        }
        if keyword.form == "timeout"
            && let Some(earlier) = timeout.replace(line.span)
        {
            file.errors
                .push(malformed(line.span, "`timeout` is set twice").label(earlier, "it is first set here"));
        }
    }
    let is_directive = |line: &At<&str>| {
        let (keyword, arg) = first_word(*line);
        is_keyword(keyword.form) && !arg.form.is_empty()
    };
    let rest = lines[count..].iter().copied().filter(|line| !line.form.is_empty());
    let (late, modules): (Vec<_>, _) = rest.partition(is_directive);
    if let Some(line) = late.first() {
        let error = malformed(line.span, "directives must come before the first blank line and the modules");
        file.errors.push(error.help("move it to the top of the file, with no blank line above it"));
    }
    ProjectFile { modules, ..file }
}

/// Whether `Int.fromString` reads a number that is not negative, whatever follows its digits.
fn is_number(word: &str) -> bool {
    word.strip_prefix('+').unwrap_or(word).starts_with(|first: char| first.is_ascii_digit())
}

fn is_qualified(name: &str) -> bool {
    name.split('.').count() == 2
}

fn one_of(word: At<&str>, known: &[&str], what: &str) -> Result<(), Box<Diagnostic>> {
    if known.contains(&word.form) {
        return Ok(());
    }
    let error = malformed(word.span, format!("`{}` is not {what}", word.form));
    Err(Box::new(match nearest(word.form, known.iter().copied()) {
        Some(other) => error.fix(format!("did you mean `{other}`?"), [Edit::replace(word.span, other)]),
        None => error.help(format!("write one of `{}`", known.join("`, `"))),
    }))
}

/// Holds a directive to the form that Ur/Web asks of it, though most matter only to its code generator.
fn directive<'s>(
    line: At<&'s str>,
    keyword: At<&'s str>,
    arg: At<&'s str>,
) -> Result<Option<Directive<'s>>, Box<Diagnostic>> {
    let require = |holds: bool, form: &str| match holds {
        true => Ok(()),
        false => Err(Box::new(malformed(line.span, format!("expected `{} {form}`", keyword.form)))),
    };
    let words: Vec<_> = arg.form.split(is_blank).filter(|word| !word.is_empty()).collect();
    let first = first_word(arg).0;
    let sides: Vec<_> = arg.form.split('=').collect();
    match keyword.form {
        "lessSafeFfi" => return Ok(Some(Directive::LessSafeFfi)),
        "prefix" => return Ok(Some(Directive::Prefix(arg))),
        "library" => return require(!words.is_empty(), "PATH").map(|()| Some(Directive::Library(arg))),
        "ffi" => return require(!words.is_empty(), "PATH").map(|()| Some(Directive::Ffi(arg))),
        "onError" => {
            return require(arg.form.contains('.'), "Module.function")
                .map(|()| Some(Directive::OnError(arg)));
        }
        "path" => {
            require(sides.len() == 2, "NAME=DIR")?;
            return Ok(Some(Directive::Path { name: sides[0], folder: sides[1] }));
        }
        "effectful" | "benignEffectful" | "clientOnly" | "serverOnly" | "clientToServer" => {
            require(is_qualified(arg.form), "Module.name")?
        }
        "jsFunc" => require(sides.len() == 2 && is_qualified(sides[0]), "Module.name=function")?,
        "timeout" | "minHeap" => require(is_number(arg.form), "NUMBER")?,
        "coreInline" | "monoInline" => require(is_number(arg.form.trim_start_matches(['-', '~'])), "NUMBER")?,
        "file" => require(matches!(words.len(), 2 | 3), "URI FILE")?,
        "dbms" => {
            require(!words.is_empty(), "NAME")?;
            one_of(arg, &["postgres", "mysql", "sqlite"], "a database system that Ur/Web knows")?
        }
        "protocol" => {
            require(!words.is_empty(), "NAME")?;
            one_of(arg, &["http", "cgi", "fastcgi", "static"], "a protocol that Ur/Web knows")?
        }
        "rewrite" => {
            require(matches!(words[..], [_, _] | [_, _, _] | [_, _, _, "[-]"]), "KIND FROM TO")?;
            one_of(first, &REWRITTEN, "a kind of name to rewrite")?
        }
        "allow" | "deny" => {
            require(words.len() == 2, "KIND PATTERN")?;
            one_of(first, &FILTERED, "a kind of filter")?
        }
        "limit" => {
            require(matches!(words[..], [_, number] if is_number(number)), "RESOURCE NUMBER")?;
            one_of(first, &LIMITED, "a resource to limit")?
        }
        known if is_keyword(known) => {}
        unknown => {
            if let Some(hidden) = invisible(line).filter(|hidden| hidden.span.start == keyword.span.end) {
                let error = malformed(hidden.span, format!("this line has {} inside a word", hidden.form));
                return Err(error.fix("remove it", [Edit::delete(hidden.span)]).into());
            }
            let error = malformed(keyword.span, format!("there is no directive `{unknown}`"));
            return Err(Box::new(match nearest(unknown, keywords()) {
                Some(other) => {
                    error.fix(format!("did you mean `{other}`?"), [Edit::replace(keyword.span, other)])
                }
                None => error.help("modules come after a blank line"),
            }));
        }
    }
    Ok(None)
}
