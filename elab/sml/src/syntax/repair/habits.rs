//! The mistakes that people bring from other languages, or make while they learn this one. Each is only a guess, which
//! counts if the text then parses.

use super::guesses::{Guess, REACH, Scene};
use super::mends::{Change, Trust};
use crate::syntax::lexer::Kind;

/// What was written, what was meant, the cost, and why.
const CONFUSIONS: &[(&str, &str, u32, &str)] = &[
    ("and", "andalso", 0, "`and` joins declarations; conditions are joined with `andalso`"),
    ("=", "=>", 1, "a rule of `fn`, `case` or `handle` has `=>` after its pattern"),
    ("->", "=>", 0, "a rule has `=>` after its pattern; `->` is for types"),
    (":", "=>", 3, "a rule has `=>` after its pattern"),
    ("=>", "=", 1, "a declaration has `=`; `=>` is for the rules of `fn` and `case`"),
    ("->", "=", 1, "a declaration has `=`; `->` is for types"),
    ("=>", "->", 1, "the type of a function is written with `->`"),
    ("==", "=", 0, "a declaration has one `=`"),
    (":=", "=", 1, "a declaration has `=`; `:=` assigns to a reference"),
    (":", "=", 2, "a value is given with `=`, and a type with `:`"),
    ("=", ":", 2, "a type is given with `:`, and a value with `=`"),
    ("::", ":", 3, "a type is given with `:`; `::` makes a list"),
    (":", "of", 2, "the argument of a constructor is declared with `of`"),
    (";", ",", 2, "items are separated with `,`"),
    (",", " *", 1, "the type of a tuple is written with `*`"),
    ("elif", "else if", 0, "write `else if`"),
    ("elsif", "else if", 0, "write `else if`"),
    ("elseif", "else if", 0, "write `else if`"),
    ("do", "then", 1, "the condition of `if` is followed by `then`"),
    ("with", "of", 1, "the subject of `case` is followed by `of`"),
    ("val", "fun", 1, "a function with arguments is declared with `fun`"),
    ("fun", "val", 1, "a value with no argument is declared with `val`"),
    ("fun", "fn", 1, "a function without a name is written with `fn`"),
    ("fn", "fun", 1, "a function with a name is declared with `fun`"),
    ("fun", "val", 2, "a signature specifies a function with `val`"),
    ("type", "datatype", 1, "a type with constructors is declared with `datatype`"),
    ("|", "and", 3, "`|` separates the clauses of one function, and `and` separates functions"),
    ("sig", "struct", 1, "a structure starts with `struct`, and a signature with `sig`"),
    ("struct", "sig", 1, "a signature starts with `sig`, and a structure with `struct`"),
    ("let", "local", 2, "`let` ends in an expression; `local` ends in declarations"),
    ("local", "let", 2, "`local` ends in declarations; `let` ends in an expression"),
    (")", "]", 2, "this bracket does not match the one that it closes"),
    ("]", ")", 2, "this bracket does not match the one that it closes"),
    ("}", ")", 2, "this bracket does not match the one that it closes"),
    (")", "}", 2, "this bracket does not match the one that it closes"),
];

/// The words that a misspelling can hide.
const WORDS: &str = "abstype andalso case datatype else end eqtype exception fun functor handle include infix let local open \
                     orelse raise sharing sig signature struct structure then type val where while withtype";

pub(super) fn guesses(scene: &Scene<'_>) -> Vec<Guess> {
    let mut guesses = Vec::new();
    confusions(scene, &mut guesses);
    declarations(scene, &mut guesses);
    parentheses(scene, &mut guesses);
    clauses(scene, &mut guesses);
    constants(scene, &mut guesses);
    comments(scene, &mut guesses);
    guesses
}

fn confusions(scene: &Scene<'_>, guesses: &mut Vec<Guess>) {
    let line_starts = (0..=scene.at).rev().take(REACH).filter(|&index| scene.starts_line(index)).take(6);
    let far = line_starts
        .chain([scene.declaration])
        .chain(scene.earlier().filter(|&index| scene.text(index).starts_with("el")));
    for (index, distance) in scene.near().zip(0..).chain(far.map(|index| (index, 8))) {
        let (text, swap) = (scene.text(index), |new: &str| [scene.replace(index..index + 1, new)]);
        for &(_, meant, cost, why) in CONFUSIONS.iter().filter(|confusion| confusion.0 == text) {
            let is_word = text.starts_with(char::is_alphabetic);
            // `=` is also an operator, so it parses in many places where it is not meant.
            let doubt = if meant == "=" && !scene.expects(meant) { 6 } else { 0 };
            guesses.push(Guess::new(
                cost + doubt + if is_word { distance / 8 } else { distance },
                why,
                swap(meant),
            ));
        }
        if scene.kind(index) == Kind::Alphanumeric
            && let Some(word) = signet_common::nearest(text, WORDS.split_whitespace())
        {
            guesses.push(Guess::new(2 + distance / 4, format!("did you mean `{word}`?"), swap(word)));
        }
    }
    let (at, text) = (scene.at, scene.text(scene.at));
    if text == "-" && scene.kind(at + 1) != Kind::RightParen {
        guesses.push(Guess::new(0, "negation is written `~`, as in `~1`", [scene.replace(at..at + 1, "~")]));
    }
    if scene.kind(at).is_reserved_word() {
        let advice = format!("`{text}` is a reserved word; give this another name");
        let is_binder = at > 0
            && matches!(
                scene.kind(at - 1),
                Kind::Val | Kind::Fun | Kind::LeftParen | Kind::LeftBrace | Kind::Comma
            );
        let guess = Guess::new(1, advice, [scene.replace(at..at + 1, &format!("{text}'"))]);
        guesses.extend((is_binder && !scene.starts_line(at)).then_some(Guess { is_renaming: true, ..guess }));
    }
    if matches!(scene.kind(at), Kind::Symbolic | Kind::Star | Kind::Equals | Kind::Alphanumeric) && at > 0 {
        let advice = format!("`{text}` is infix; to use it as an ordinary name, write `op {text}`");
        let is_alone = matches!(scene.kind(at + 1), Kind::RightParen | Kind::Comma | Kind::Equals)
            || scene.kind(at - 1) == Kind::Fun;
        guesses.extend(is_alone.then(|| Guess::new(1, advice, [scene.lead(at, "op")])));
    }
    for index in
        scene.near().filter(|&index| ["=~", "=!", "=#", "=>~", "=>!", "=>#"].contains(&scene.text(index)))
    {
        let start = scene.tokens[index].end - 1;
        let advice = "symbols that touch are read as one name; put a space between them";
        guesses.push(Guess::new(0, advice, [Change { start, end: start, text: " ".to_owned() }]));
    }
    if let Some(with) = scene.near().find(|&index| scene.kind(index) == Kind::With)
        && let Some(word) = (0..with).rev().take(50).find(|&index| scene.text(index) == "match")
    {
        let arrows = (with..scene.tokens.len()).take_while(|&index| !scene.kind(index).starts_dec());
        let mut changes = vec![scene.replace(word..word + 1, "case"), scene.replace(with..with + 1, "of")];
        changes.extend((scene.kind(with + 1) == Kind::Bar).then(|| scene.replace(with + 1..with + 2, "")));
        changes.extend(
            arrows
                .filter(|&index| scene.kind(index) == Kind::Arrow)
                .map(|index| scene.replace(index..index + 1, "=>")),
        );
        guesses.push(Guess::new(0, "a match is written `case … of pattern => …`", changes));
    }
}

fn declarations(scene: &Scene<'_>, guesses: &mut Vec<Guess>) {
    let at = scene.at;
    if at > 0 && scene.kind(at - 1) == Kind::Semicolon && scene.kind(at) != Kind::Eof {
        let advice =
            format!("a `;` ends what comes before it; remove the one before this `{}`", scene.text(at));
        let continues = matches!(scene.kind(at), Kind::And | Kind::Bar | Kind::Handle | Kind::Withtype);
        guesses.extend(continues.then(|| Guess::new(0, advice, [scene.replace(at - 1..at, "")])));
    }
    if scene.kind(at) == Kind::Semicolon && matches!(scene.kind(at + 1), Kind::Else | Kind::Then) {
        let advice = format!("there is no `;` before `{}`", scene.text(at + 1));
        guesses.push(Guess::new(0, advice, [scene.replace(at..at + 1, "")]));
    }
    if let Some(then) = scene.earlier().find(|&index| scene.kind(index) == Kind::Then) {
        let is_effect = (then..at).any(|index| {
            matches!(
                scene.text(index).rsplit('.').next(),
                Some("print" | ":=" | "app" | "raise" | "update" | "output")
            )
        });
        let advice = "every `if` needs an `else`; if there is nothing to do, write `else ()`";
        let guess = Guess::new(
            2,
            if is_effect {
                advice
            } else {
                "every `if` needs an `else`, to give a value when the condition is false"
            },
            [scene.trail(at, "else ()")],
        );
        guesses.push(Guess { trust: if is_effect { Trust::Sure } else { Trust::Doubtful }, ..guess });
    }
    if at == scene.declaration || scene.starts_line(at) {
        let advice = "to run an expression among declarations, write `val _ =` before it";
        guesses.push(Guess::new(3, advice, [scene.lead(at, "val _ =")]));
    }
    // `let x = 1` and `def f x = x`, as whole declarations.
    for index in scene.near().chain([scene.declaration]).filter(|&index| scene.starts_line(index)) {
        if ["let", "def", "var", "function", "const", "func"].contains(&scene.text(index)) {
            let name = index + 1 + usize::from(scene.kind(index + 1) == Kind::Rec);
            let keyword =
                if matches!(scene.kind(name + 1), Kind::Equals | Kind::Colon) { "val" } else { "fun" };
            let advice = "a declaration starts with `val`, or with `fun` if it has arguments";
            guesses.push(Guess::new(2, advice, [scene.replace(index..name, keyword)]));
        }
    }
    if scene.kind(at) == Kind::Fun && scene.kind(at + 2) == Kind::Arrow {
        let changes = [scene.replace(at..at + 1, "fn"), scene.replace(at + 2..at + 3, "=>")];
        guesses.push(Guess::new(0, "a function without a name is written `fn x => …`", changes));
    }
}

/// The position after the phrase that starts at `first`: that of the first token at its own depth that `ends` it.
fn phrase_end(scene: &Scene<'_>, first: usize, ends: impl Fn(usize) -> bool) -> usize {
    use Kind::*;
    let mut depth = 0;
    let is_end = |&index: &usize| {
        let kind = scene.kind(index);
        let is_closer = matches!(kind, RightParen | RightBracket | RightBrace | End);
        let is_end = kind == Eof
            || depth == 0 && index > first && (is_closer || kind.starts_dec() || kind == In || ends(index));
        depth += i32::from(matches!(kind, LeftParen | LeftBracket | LeftBrace | Let)) - i32::from(is_closer);
        is_end
    };
    (first..scene.tokens.len()).find(is_end).unwrap_or(scene.tokens.len() - 1)
}

fn parentheses(scene: &Scene<'_>, guesses: &mut Vec<Guess>) {
    use Kind::*;
    let at = scene.at;
    if matches!(scene.kind(at), If | Case | Fn | Raise | While) && at > 0 {
        let end = phrase_end(scene, at, |index| {
            matches!(scene.kind(index), Comma | Semicolon | And)
                || scene.kind(index) == Bar && matches!(scene.kind(at), If | Raise)
        });
        // After a function, more arguments may follow the one that is meant.
        let trust = if scene.kind(at) == Fn && scene.kind(at - 1) != Symbolic {
            Trust::Doubtful
        } else {
            Trust::Sure
        };
        guesses.push(Guess { trust, ..Guess::new(2, "put it in parentheses", scene.parenthesize(at..end)) });
    }
    if scene.kind(at) == Semicolon
        && let Some(then) = scene.earlier().find(|&index| scene.kind(index) == Then)
    {
        let end = phrase_end(scene, then + 1, |index| scene.kind(index) == Else);
        guesses.push(Guess::new(
            1,
            "a sequence of expressions goes in parentheses",
            scene.parenthesize(then + 1..end),
        ));
    }
}

/// The positions of the arguments of the clause whose name is at `name`, and then that of what follows them.
fn arguments(scene: &Scene<'_>, name: usize) -> Vec<usize> {
    let mut starts = vec![name + 1];
    while let Some(&last) = starts.last().filter(|&&last| last + 1 < scene.tokens.len() && starts.len() < 20)
    {
        if matches!(scene.kind(last), Kind::Equals | Kind::Colon) {
            break;
        }
        starts.push(phrase_end(scene, last, |_| true));
    }
    starts
}

fn clauses(scene: &Scene<'_>, guesses: &mut Vec<Guess>) {
    use Kind::*;
    if scene.kind(scene.declaration) != Fun {
        return;
    }
    let Some(keyword) = scene.earlier().find(|&index| index == scene.declaration || scene.kind(index) == And)
    else {
        return;
    };
    let name = scene.text(keyword + 1);
    let heads =
        (keyword + 1..scene.tokens.len()).take_while(|&index| index <= scene.at || scene.kind(index) != Fun);
    let heads: Vec<_> = heads
        .filter(|&index| index == keyword + 1 || scene.kind(index - 1) == Bar && scene.text(index) == name)
        .collect();
    // `f SOME x` and `f x :: xs`, in every clause.
    let mut groups = Vec::new();
    for starts in heads.iter().map(|&head| arguments(scene, head)) {
        let mut next = 0;
        while next + 2 < starts.len() {
            let mut last = next;
            while scene.text(starts[last + 1]) == "::" && last + 3 < starts.len() {
                last += 2;
            }
            let word = scene.text(starts[next]).rsplit('.').next().unwrap_or_default();
            let takes_one = word.starts_with(char::is_uppercase)
                && word != "NONE"
                && scene.text(starts[next + 1]) != "::";
            last += usize::from(
                last == next && takes_one && !scene.text(starts[next + 1]).starts_with(char::is_uppercase),
            );
            groups.extend((last > next).then(|| scene.parenthesize(starts[next]..starts[last + 1])));
            next = last + 1;
        }
    }
    let advice = "each argument of a clause is one word or is in brackets; put the pattern in parentheses";
    guesses.extend((groups.len() > 1).then(|| Guess::new(0, advice, groups.concat())));
    guesses.extend(groups.into_iter().map(|group| Guess::new(1, advice, group)));
    let Some(bar) = scene.earlier().find(|&index| scene.kind(index) == Bar && index > keyword) else {
        let end = phrase_end(scene, keyword + 1, |index| scene.kind(index) == Equals);
        let advice = "arguments that commas separate are a tuple, which goes in parentheses";
        return guesses.extend(
            (scene.kind(scene.at) == Comma && keyword + 2 < end)
                .then(|| Guess::new(1, advice, scene.parenthesize(keyword + 2..end))),
        );
    };
    if scene.text(bar + 1) == name {
        // The body of the clause before starts after its `=`.
        let body = heads
            .iter()
            .rfind(|&&head| head < bar)
            .map(|&head| phrase_end(scene, head, |index| scene.kind(index) == Equals) + 1);
        let advice = "this is the next clause of the function, but the `case`, `fn` or `handle` before it takes it for a rule; add parentheses";
        guesses.extend(
            body.filter(|&body| body < bar).map(|body| Guess::new(0, advice, scene.parenthesize(body..bar))),
        );
    } else if signet_common::nearest(scene.text(bar + 1), [name].into_iter()).is_some() {
        guesses.push(Guess::new(
            0,
            format!("did you mean `{name}`?"),
            [scene.replace(bar + 1..bar + 2, name)],
        ));
    } else {
        guesses.push(Guess::new(
            2,
            "each clause starts with the function's name",
            [scene.lead(bar + 1, name)],
        ));
        guesses.push(Guess::new(
            3,
            format!("if this is a clause of `{name}`, write that name"),
            [scene.replace(bar + 1..bar + 2, name)],
        ));
    }
}

fn constants(scene: &Scene<'_>, guesses: &mut Vec<Guess>) {
    let (token, text) = (scene.tokens[scene.at], scene.text(scene.at));
    let rest = scene.lexer.text[token.start..].lines().next().unwrap_or_default();
    let put = |start: usize, length: usize, text: &str| Change {
        start,
        end: start + length,
        text: text.to_owned(),
    };
    match token.kind {
        Kind::TyVar if let Some((inner, _)) = rest[1..].split_once('\'') => {
            let (advice, constant) = match inner.len() {
                1 => ("a character is written as `#\"a\"`, and a string as `\"a\"`", format!("#\"{inner}\"")),
                _ => ("a string is written in double quotes", format!("\"{inner}\"")),
            };
            guesses.push(Guess::new(0, advice, [put(token.start, inner.len() + 2, &constant)]));
        }
        Kind::Dot => {
            let advice = "a real constant has digits on both sides of its point";
            let follows_digit = scene.lexer.text[..token.start].ends_with(|last: char| last.is_ascii_digit());
            let precedes_digit = rest[1..].starts_with(|next: char| next.is_ascii_digit());
            let start = if follows_digit { token.end } else { token.start };
            guesses.extend(
                (follows_digit || precedes_digit).then(|| Guess::new(0, advice, [put(start, 0, "0")])),
            );
        }
        Kind::Stray
            if text == "“"
                && let Some(end) = rest.find('”') =>
        {
            let quotes = [token.start, token.start + end].map(|start| put(start, text.len(), "\""));
            guesses.push(Guess::new(0, "a string is written in straight quotes", quotes));
        }
        Kind::UnclosedString if text.len() == rest.len() => {
            let bare = text.trim_end().trim_end_matches([')', ';', ',', ']']).len();
            let ends = (bare..=text.trim_end().len()).take(8);
            guesses
                .extend(ends.map(|end| Guess::new(1, "close the string", [put(token.start + end, 0, "\"")])));
        }
        _ => {}
    }
}

fn comments(scene: &Scene<'_>, guesses: &mut Vec<Guess>) {
    let (token, text) = (scene.tokens[scene.at], scene.lexer.text);
    let put = |start: usize, text: &str| Change { start, end: start, text: text.to_owned() };
    if token.kind == Kind::UnclosedComment {
        if text[token.start..].starts_with("(*)") {
            let change = Change { start: token.start, end: token.start + 3, text: "(op * )".to_owned() };
            return guesses.push(Guess::new(
                0,
                "`(*` starts a comment; for multiplication, write `op *` and a space",
                [change],
            ));
        }
        let ends = text[token.start..].match_indices('\n').take(100).zip(1..);
        guesses.extend(ends.map(|((end, _), cost)| {
            Guess::new(cost, "the comment seems to end here", [put(token.start + end, " *)")])
        }));
    }
    for index in scene.near().filter(|&index| ["//", "--", "#", "/*", "%"].contains(&scene.text(index))) {
        let start = scene.tokens[index].start;
        let line = text[start..].lines().next().unwrap_or_default();
        let words = line[scene.text(index).len()..].trim_end_matches("*/");
        let change = Change { start, end: start + line.len(), text: format!("(* {} *)", words.trim()) };
        guesses.extend(
            words.starts_with(' ').then(|| Guess::new(1, "a comment is written `(* … *)`", [change])),
        );
    }
    // A `*)` that nothing opened.
    let closes =
        |&index: &usize| scene.text(index).ends_with('*') && text[scene.tokens[index].end..].starts_with(')');
    if (scene.at.saturating_sub(1)..scene.tokens.len()).any(|index| closes(&index)) {
        let lines = (0..=scene.at).rev().take(REACH).filter(|&index| scene.starts_line(index)).take(8);
        let advice = "a comment seems to lack its `(*`";
        guesses.extend(
            lines
                .zip(2..)
                .map(|(index, cost)| Guess::new(cost, advice, [put(scene.tokens[index].start, "(* ")])),
        );
    }
}
