//! The functions of the libraries that the evaluator knows: those that scripts build file names with.

use std::path::Path;

use bumpalo::Bump;
use signet_common::Symbols;

use super::evaluate::{Evaluated, Evaluator, Load, LoadKind, Reason, Stop};
use super::values::{Function, Key, Kind, Value};
use crate::project::paths;
use crate::syntax::ast::Lab;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    Load(LoadKind),
    /// Anything that may write a file.
    Write,
    ChangeFolder,
    App,
    Map,
    Compose,
    Ignore,
    Before,
    Some,
    GetOpt,
    ValOf,
    IsSome,
    Not,
    Equal,
    Cons,
    Append,
    Reverse,
    Flatten,
    Catenate,
    Concat,
    ConcatWith,
    IsPrefix,
    IsSuffix,
    GetEnv,
    GetFolder,
    UsedFile,
    Access,
    FullPath,
    Canonical,
    Relative,
    Folder,
    File,
    JoinPaths,
    JoinFolderAndFile,
}

const PRIMITIVES: &[(&str, Primitive)] = &[
    ("use", Primitive::Load(LoadKind::Use)),
    ("PolyML.use", Primitive::Load(LoadKind::Use)),
    ("PolyML.make", Primitive::Load(LoadKind::PolyMake)),
    ("CM.make", Primitive::Load(LoadKind::CmMake)),
    ("CM.autoload", Primitive::Load(LoadKind::CmMake)),
    ("OS.Process.system", Primitive::Write),
    ("TextIO.openOut", Primitive::Write),
    ("OS.FileSys.chDir", Primitive::ChangeFolder),
    ("app", Primitive::App),
    ("List.app", Primitive::App),
    ("map", Primitive::Map),
    ("List.map", Primitive::Map),
    ("o", Primitive::Compose),
    ("ignore", Primitive::Ignore),
    ("before", Primitive::Before),
    ("SOME", Primitive::Some),
    ("getOpt", Primitive::GetOpt),
    ("Option.getOpt", Primitive::GetOpt),
    ("valOf", Primitive::ValOf),
    ("Option.valOf", Primitive::ValOf),
    ("isSome", Primitive::IsSome),
    ("not", Primitive::Not),
    ("=", Primitive::Equal),
    ("::", Primitive::Cons),
    ("@", Primitive::Append),
    ("rev", Primitive::Reverse),
    ("List.rev", Primitive::Reverse),
    ("List.concat", Primitive::Flatten),
    ("^", Primitive::Catenate),
    ("concat", Primitive::Concat),
    ("String.concat", Primitive::Concat),
    ("String.concatWith", Primitive::ConcatWith),
    ("String.isPrefix", Primitive::IsPrefix),
    ("String.isSuffix", Primitive::IsSuffix),
    ("OS.Process.getEnv", Primitive::GetEnv),
    ("OS.FileSys.getDir", Primitive::GetFolder),
    ("PolyML.getUseFileName", Primitive::UsedFile),
    ("OS.FileSys.access", Primitive::Access),
    ("OS.FileSys.fullPath", Primitive::FullPath),
    ("OS.Path.mkCanonical", Primitive::Canonical),
    ("OS.Path.mkRelative", Primitive::Relative),
    ("OS.Path.dir", Primitive::Folder),
    ("OS.Path.file", Primitive::File),
    ("OS.Path.concat", Primitive::JoinPaths),
    ("OS.Path.joinDirFile", Primitive::JoinFolderAndFile),
];

impl Primitive {
    pub fn arity(self) -> usize {
        match self {
            Self::App | Self::Map | Self::Compose | Self::ConcatWith | Self::IsPrefix | Self::IsSuffix => 2,
            _ => 1,
        }
    }

    fn value(self, arena: &Bump) -> Value<'_> {
        Value::function(arena, Function::Primitive(self), matches!(self, Self::Load(_)))
    }
}

/// Whether a name is the last part of that of a primitive that loads.
pub fn is_loader(name: &str) -> bool {
    matches!(name, "use" | "make" | "autoload")
}

/// A component of the library's structure `prefix`, or of the top level if that is empty.
pub fn component<'a>(arena: &'a Bump, symbols: &Symbols, prefix: &str, key: Key) -> Value<'a> {
    let name = symbols.text(key.name());
    let found = PRIMITIVES.iter().find_map(|&(path, primitive)| {
        match (key, path.strip_prefix(prefix)?.strip_prefix(name)?) {
            (Key::Value(_), "") => Some(primitive.value(arena)),
            (Key::Structure(_), rest) => {
                Some(Value::of(Kind::Library(path.strip_suffix(rest.strip_prefix('.')?)?)))
            }
            _ => None,
        }
    });
    found.unwrap_or(Value::of(match (prefix, name) {
        ("", "true" | "false") => Kind::Bool(name == "true"),
        ("", "nil") => Kind::List(&[]),
        ("", "NONE") => Kind::Option(None),
        _ => Kind::Unknown,
    }))
}

/// The known components of the library's structure `prefix`.
pub fn components<'a>(arena: &'a Bump, symbols: &mut Symbols, prefix: &str) -> Vec<(Key, Value<'a>)> {
    let item = |rest: &str| {
        let key = match rest.split_once('.') {
            Some((inner, _)) => Key::Structure(symbols.intern(inner)),
            None => Key::Value(symbols.intern(rest)),
        };
        (key, component(arena, symbols, prefix, key))
    };
    PRIMITIVES.iter().filter_map(|(path, _)| path.strip_prefix(prefix)).map(item).collect()
}

pub fn call<'a>(
    cx: &mut Evaluator<'_, 'a>,
    primitive: Primitive,
    args: &[Value<'a>],
) -> Evaluated<Value<'a>> {
    let (first, last) = (args[0], args[args.len() - 1]);
    let size = |value: Value<'_>| value.as_list().map_or(0, <[_]>::len);
    cx.spend(size(last))?;
    let known = match (primitive, last.kind) {
        (Primitive::Load(kind), Kind::String(name)) => {
            let may_be_absent = cx.handlers > 0 || cx.folders.is_uncertain;
            cx.effects.loads.push(Load {
                kind,
                name,
                folder: cx.folders.current.clone(),
                may_be_absent,
                span: cx.call,
            });
            Some(if kind == LoadKind::CmMake { Value::of(Kind::Bool(true)) } else { Value::UNIT })
        }
        (Primitive::Load(_), _) => {
            cx.miss(cx.call, Reason::UnknownName);
            None
        }
        (Primitive::ChangeFolder, Kind::String(name)) => {
            cx.folders.enter(name);
            Some(Value::UNIT)
        }
        (Primitive::ChangeFolder | Primitive::Write, _) => {
            cx.folders.is_uncertain = true;
            None
        }
        (Primitive::App | Primitive::Map, Kind::List(items)) => {
            let results = items.iter().map(|&item| cx.apply(first, item)).collect::<Evaluated<Vec<_>>>()?;
            Some(if primitive == Primitive::App { Value::UNIT } else { Value::list(cx.arena, &results) })
        }
        (Primitive::Compose, _) => {
            let inner = cx.apply(first.pair().1, last)?;
            Some(cx.apply(first.pair().0, inner)?)
        }
        (Primitive::ValOf, Kind::Option(content)) => Some(*content.ok_or(Stop::Raised)?),
        _ => match joined_list(primitive, last) {
            Some(parts) => {
                cx.spend(parts.iter().map(|part| part.len()).sum())?;
                Some(Value::list(cx.arena, &parts.concat()))
            }
            None => match joined_string(primitive, first, last) {
                Some(parts) => Some(string(cx, &parts)?),
                None => about_files(cx, primitive, last)?.or_else(|| plain(cx.arena, primitive, first, last)),
            },
        },
    };
    Ok(known.unwrap_or_else(|| cx.give_up(args, Reason::UnknownName)))
}

fn string<'a>(cx: &mut Evaluator<'_, 'a>, parts: &[&str]) -> Evaluated<Value<'a>> {
    cx.spend(parts.iter().map(|part| part.len()).sum::<usize>() / size_of::<Value<'_>>())?;
    Ok(Value::of(Kind::String(cx.arena.alloc_str(&parts.concat()))))
}

/// The pieces of the list that a primitive makes.
fn joined_list<'a>(primitive: Primitive, argument: Value<'a>) -> Option<Vec<&'a [Value<'a>]>> {
    match (primitive, argument.kind) {
        (Primitive::Cons, Kind::Record([head, tail])) => {
            Some(vec![std::slice::from_ref(&head.1), tail.1.as_list()?])
        }
        (Primitive::Append, Kind::Record(sides)) => sides.iter().map(|side| side.1.as_list()).collect(),
        (Primitive::Flatten, Kind::List(lists)) => lists.iter().map(|list| list.as_list()).collect(),
        (Primitive::Reverse, Kind::List(items)) => Some(items.rchunks(1).collect()),
        _ => None,
    }
}

/// The pieces of the string that a primitive makes.
fn joined_string<'a>(primitive: Primitive, first: Value<'a>, last: Value<'a>) -> Option<Vec<&'a str>> {
    match (primitive, last.kind) {
        (Primitive::Catenate, Kind::Record(sides)) => sides.iter().map(|side| side.1.as_str()).collect(),
        (Primitive::Concat | Primitive::ConcatWith, Kind::List(items)) => {
            let separator = if primitive == Primitive::Concat { "" } else { first.as_str()? };
            items.iter().flat_map(|item| [Some(separator), item.as_str()]).skip(1).collect()
        }
        _ => None,
    }
}

/// The primitives that make nothing large.
fn plain<'a>(arena: &'a Bump, primitive: Primitive, first: Value<'a>, last: Value<'a>) -> Option<Value<'a>> {
    let (left, right) = last.pair();
    let truth = match (primitive, last.kind, left.kind, right.kind) {
        (Primitive::Ignore, ..) => return Some(Value::UNIT),
        (Primitive::Before, ..) => return Some(left),
        (Primitive::Some, ..) => return Some(Value::option(arena, Some(last))),
        (Primitive::GetOpt, _, Kind::Option(content), _) => return Some(*content.unwrap_or(&right)),
        (Primitive::IsSome, Kind::Option(content), ..) => content.is_some(),
        (Primitive::Not, Kind::Bool(truth), ..) => !truth,
        (Primitive::Equal, _, Kind::String(left), Kind::String(right)) => left == right,
        (Primitive::IsPrefix, Kind::String(text), ..) => text.starts_with(first.as_str()?),
        (Primitive::IsSuffix, Kind::String(text), ..) => text.ends_with(first.as_str()?),
        _ => return None,
    };
    Some(Value::of(Kind::Bool(truth)))
}

/// The primitives on paths, and those that look at the file system or the environment.
fn about_files<'a>(
    cx: &mut Evaluator<'_, 'a>,
    primitive: Primitive,
    argument: Value<'a>,
) -> Evaluated<Option<Value<'a>>> {
    let mut field = |name| argument.field(Lab::Name(cx.symbols.intern(name))).as_str().map(Path::new);
    let (text, (left, right)) = (argument.as_str(), argument.pair());
    let path = match primitive {
        Primitive::Access if !cx.folders.is_uncertain => {
            return Ok(left.as_str().map(|name| Value::of(Kind::Bool(cx.folders.has(name)))));
        }
        Primitive::GetEnv => {
            let Some(name) = text else { return Ok(None) };
            let given = paths::given(cx.options, name).map(|path| path.as_os_str().to_owned());
            let found = given.or_else(|| std::env::var_os(name));
            let content = found.map(|found| string(cx, &[&found.to_string_lossy()])).transpose()?;
            return Ok(Some(Value::option(cx.arena, content)));
        }
        Primitive::UsedFile => {
            let file = cx.folders.absolute_file().to_string_lossy().into_owned();
            return Ok(Some(Value::option(cx.arena, Some(string(cx, &[&file])?))));
        }
        Primitive::GetFolder => Some(cx.folders.absolute("")),
        Primitive::FullPath => text.map(|name| cx.folders.absolute(name)),
        Primitive::Canonical => text.map(|name| paths::resolve(Path::new(""), name)),
        Primitive::Relative => field("path").zip(field("relativeTo")).map(|(path, base)| {
            let rest = path.strip_prefix(base).unwrap_or(path);
            if rest.as_os_str().is_empty() { ".".into() } else { rest.to_owned() }
        }),
        Primitive::Folder => text.map(|name| name.rsplit_once('/').map_or("", |parts| parts.0).into()),
        Primitive::File => text.map(|name| name.rsplit_once('/').map_or(name, |parts| parts.1).into()),
        Primitive::JoinPaths => {
            left.as_str().zip(right.as_str()).map(|(folder, name)| Path::new(folder).join(name))
        }
        Primitive::JoinFolderAndFile => {
            field("dir").zip(field("file")).map(|(folder, name)| folder.join(name))
        }
        _ => None,
    };
    path.map(|path| string(cx, &[&path.to_string_lossy()])).transpose()
}
