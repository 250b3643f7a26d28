//! `List` and `ListPair`, and the traversals that lists share with the other sequences.

use std::cmp::Ordering;

use super::convert::{FromValue, IntoValue, uncons};
use super::native::{Function, calling, partial, total};
use super::sequence::length;
use crate::heap::meter;
use crate::value::{Outcome, Value, raise};

type Items = Vec<Value>;

pub(super) async fn map<R: FromValue>(
    f: &Function,
    items: impl IntoIterator<Item = impl IntoValue>,
) -> Outcome<Vec<R>> {
    let mut results = Vec::new();
    for item in items {
        results.push(f.call(item).await?);
    }
    Ok(results)
}

pub(super) async fn app(f: &Function, items: impl IntoIterator<Item = impl IntoValue>) -> Outcome<()> {
    map::<()>(f, items).await.map(drop)
}

/// As [`find`], but it looks at no more of a list than it must.
async fn search(f: &Function, wanted: bool, mut list: Value) -> Outcome<Option<Value>> {
    while let Some((head, tail)) = uncons(&list)? {
        if f.call::<bool>(&head).await? == wanted {
            return Ok(Some(head));
        }
        list = tail;
    }
    Ok(None)
}

/// Folds over items that are each one or two of the leading arguments of `f`.
pub(super) async fn fold(
    f: &Function,
    mut result: Value,
    items: impl Iterator<Item = (Option<Value>, Value)>,
) -> Outcome {
    for item in items {
        result = match item {
            (Some(first), second) => f.call((first, second, result)).await?,
            (None, only) => f.call((only, result)).await?,
        };
    }
    Ok(result)
}

/// The first item for which `f` answers `wanted`.
pub(super) async fn find(
    f: &Function,
    wanted: bool,
    items: impl IntoIterator<Item = impl IntoValue>,
) -> Outcome<Option<Value>> {
    for item in items.into_iter().map(IntoValue::into_value) {
        if f.call::<bool>(&item).await? == wanted {
            return Ok(Some(item));
        }
    }
    Ok(None)
}

pub(super) async fn collate(f: &Function, a: Items, b: Items) -> Outcome<Ordering> {
    for pair in a.iter().zip(&b) {
        let order: Ordering = f.call(pair).await?;
        if order.is_ne() {
            return Ok(order);
        }
    }
    Ok(a.len().cmp(&b.len()))
}

/// The first `count` items of a list, and the rest.
fn split_at(mut list: Value, count: i64) -> Outcome<(Items, Value)> {
    let mut front = Vec::new();
    for _ in 0..u64::try_from(count).map_err(|_| raise("Subscript"))? {
        let (head, tail) = uncons(&list)?.ok_or_else(|| raise("Subscript"))?;
        front.push(head);
        list = tail;
    }
    meter(front.len());
    Ok((front, list))
}

async fn partition(f: &Function, items: Items) -> Outcome<(Items, Items)> {
    let (mut yes, mut no) = (Vec::new(), Vec::new());
    for item in items {
        if f.call(&item).await? { yes.push(item) } else { no.push(item) }
    }
    Ok((yes, no))
}

pub(super) fn list(member: &str) -> Option<Value> {
    let backwards = member == "foldr";
    let non_empty = |list: Value| uncons(&list)?.ok_or_else(|| raise("Empty"));
    Some(match member {
        "null" => partial(|list: Value| Ok(uncons(&list)?.is_none())),
        "getItem" => partial(|list: Value| uncons(&list)),
        "hd" => partial(move |list| Ok(non_empty(list)?.0)),
        "tl" => partial(move |list| Ok(non_empty(list)?.1)),
        "last" => partial(|mut items: Items| items.pop().ok_or_else(|| raise("Empty"))),
        "length" => total(|items: Items| items.len()),
        "nth" | "sub" => partial(|(list, index)| {
            Ok(uncons(&split_at(list, index)?.1)?.ok_or_else(|| raise("Subscript"))?.0)
        }),
        "take" => partial(|(list, count)| Ok(split_at(list, count)?.0)),
        "drop" => partial(|(list, count)| Ok(split_at(list, count)?.1)),
        "splitAt" => partial(|(list, count)| split_at(list, count)),
        "rev" => total(|items: Items| items.into_iter().rev().collect::<Items>()),
        "@" => total(|(items, tail)| Value::prepend(items, tail)),
        "revAppend" => {
            total(|(items, tail): (Items, _)| Value::prepend(items.into_iter().rev().collect(), tail))
        }
        "concat" => total(|lists: Vec<Items>| lists.concat()),
        "app" => calling(2, async |(f, items): (_, Items)| app(&f, items).await),
        "map" => calling(2, async |(f, items): (_, Items)| map::<Value>(&f, items).await),
        "mapPartial" => calling(2, async |(f, items): (_, Items)| {
            Ok(map::<Option<Value>>(&f, items).await?.into_iter().flatten().collect::<Items>())
        }),
        "find" => calling(2, async |(f, list)| search(&f, true, list).await),
        "exists" => calling(2, async |(f, list)| Ok(search(&f, true, list).await?.is_some())),
        "all" => calling(2, async |(f, list)| Ok(search(&f, false, list).await?.is_none())),
        "filter" => calling(2, async |(f, items)| Ok(partition(&f, items).await?.0)),
        "partition" => calling(2, async |(f, items)| partition(&f, items).await),
        "foldl" | "foldr" => calling(3, async move |(f, start, mut items): (_, _, Items)| {
            if backwards {
                items.reverse();
            }
            fold(&f, start, items.into_iter().map(|item| (None, item))).await
        }),
        "tabulate" => calling(1, async |(count, f): (i64, _)| map::<Value>(&f, 0..length(count)?).await),
        "collate" => calling(2, async |(f, (a, b))| collate(&f, a, b).await),
        _ => return None,
    })
}

pub(super) fn list_pair(member: &str) -> Option<Value> {
    type Lists = (Items, Items);
    let (base, exact) = member.strip_suffix("Eq").map_or((member, false), |base| (base, true));
    let backwards = base == "foldr";
    let zip = |(a, b): Lists| a.into_iter().zip(b);
    // The left-to-right functions visit the common prefix before they complain.
    let check = move |(a, b): &Lists| {
        if exact && a.len() != b.len() { Err(raise("ListPair.UnequalLengths")) } else { Ok(()) }
    };
    Some(match base {
        "zip" => partial(move |lists| check(&lists).map(|()| zip(lists).collect::<Vec<_>>())),
        "unzip" => total(|pairs: Vec<(Value, Value)>| pairs.into_iter().collect::<Lists>()),
        "app" => calling(2, async move |(f, lists)| {
            let verdict = check(&lists);
            app(&f, zip(lists)).await.and(verdict)
        }),
        "map" => calling(2, async move |(f, lists)| {
            let verdict = check(&lists);
            let results = map::<Value>(&f, zip(lists)).await?;
            verdict.map(|()| results)
        }),
        "foldl" | "foldr" => calling(3, async move |(f, start, lists)| {
            let verdict = check(&lists);
            let pairs = zip(lists).map(|(a, b)| (Some(a), b));
            if backwards {
                verdict?;
                return fold(&f, start, pairs.rev()).await;
            }
            let result = fold(&f, start, pairs).await?;
            verdict.map(|()| result)
        }),
        "exists" => calling(2, async move |(f, lists)| Ok(find(&f, true, zip(lists)).await?.is_some())),
        "all" => calling(2, async move |(f, lists)| {
            let matched = check(&lists).is_ok();
            Ok(find(&f, false, zip(lists)).await?.is_none() && matched)
        }),
        _ => return None,
    })
}
