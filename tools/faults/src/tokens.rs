//! Splits sources and project files into tokens. It is apart from signet's lexer, which is among what is measured.

use std::ops::Range;

const SYMBOLS: &[u8] = b"!%&$#+-/:<=>?@\\~`^|*";

/// The tokens of Standard ML, without comments. A qualified name is one token.
pub fn of_source(text: &str) -> Vec<Range<usize>> {
    split(text, |rest| {
        let run = |is_part: fn(&u8) -> bool| rest.iter().take_while(|byte| is_part(byte)).count();
        match rest {
            [b'"', ..] => string(rest),
            [b'#', b'"', ..] => 1 + string(&rest[1..]),
            [b'.', b'.', b'.', ..] => 3,
            [first, ..] if SYMBOLS.contains(first) => run(|byte| SYMBOLS.contains(byte)),
            _ => {
                let length =
                    run(|byte| byte.is_ascii_alphanumeric() || b"_'.".contains(byte) || !byte.is_ascii());
                let operator = rest[length..].iter().take_while(|byte| SYMBOLS.contains(byte)).count();
                if rest[..length].ends_with(b".") { length + operator } else { length.max(1) }
            }
        }
    })
}

/// The words of a `.mlb` or `.cm` file, without comments.
pub fn of_project(text: &str) -> Vec<Range<usize>> {
    split(text, |rest| match rest {
        [b'"', ..] => string(rest),
        _ => rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count(),
    })
}

fn split(text: &str, length: impl Fn(&[u8]) -> usize) -> Vec<Range<usize>> {
    let (bytes, mut tokens, mut at, mut depth) = (text.as_bytes(), Vec::new(), 0, 0);
    while at < bytes.len() {
        match &bytes[at..] {
            [b'(', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b')', ..] if depth > 0 => (at, depth) = (at + 2, depth - 1),
            rest if depth > 0 || rest[0].is_ascii_whitespace() => at += 1,
            rest => {
                tokens.push(at..at + length(rest));
                at += length(rest);
            }
        }
    }
    tokens
}

fn string(rest: &[u8]) -> usize {
    let mut at = 1;
    while at < rest.len() && rest[at] != b'"' {
        at += match rest[at..] {
            [b'\\', next, ..] if next.is_ascii_whitespace() => {
                2 + rest[at + 1..].iter().take_while(|&&byte| byte != b'\\').count()
            }
            [b'\\', ..] => 2,
            _ => 1,
        };
    }
    rest.len().min(at + 1)
}

#[test]
fn comments_are_left_out_and_strings_are_whole() {
    let text = "val (* a (* b *) *) x'=A.B.+(#\"\\\"\", \"a\\ \\\")::1.5";
    let tokens: Vec<_> = of_source(text).into_iter().map(|range| &text[range]).collect();
    assert_eq!(tokens, ["val", "x'", "=", "A.B.+", "(", "#\"\\\"\"", ",", "\"a\\ \\\"", ")", "::", "1.5"]);
}
