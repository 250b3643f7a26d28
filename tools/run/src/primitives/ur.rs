//! The primitives of Ur's built-in prelude. All are curried, and integers wrap at 64 bits.

use super::convert::{FromValue, Text};
use super::native::{Function, Request, calling, curried, effect, partial, taking_constructors, total};
use super::sequence::{Slice, length};
use crate::value::{Outcome, Value, raise};

pub(crate) fn prelude(name: &str) -> Option<Value> {
    let ints = |op: fn(i64, i64) -> i64| curried(2, move |(a, b)| Ok(op(a, b)));
    let division = |op: fn(i64, i64) -> i64| {
        curried(2, move |(a, b)| if b == 0 { Err(raise("Div")) } else { Ok(op(a, b)) })
    };
    let floats = |op: fn(f64, f64) -> f64| curried(2, move |(a, b)| Ok(op(a, b)));
    Some(match name {
        "addInt" => ints(i64::wrapping_add),
        "subInt" => ints(i64::wrapping_sub),
        "mulInt" => ints(i64::wrapping_mul),
        "divInt" => division(i64::wrapping_div),
        "modInt" => division(i64::wrapping_rem),
        "compareInt" => comparison::<i64>(),
        "showInt" => total(|n: i64| n.to_string()),
        "addFloat" => floats(|a, b| a + b),
        "subFloat" => floats(|a, b| a - b),
        "mulFloat" => floats(|a, b| a * b),
        "divFloat" => floats(|a, b| a / b),
        "modFloat" => floats(|a, b| a % b),
        "powFloat" => floats(f64::powf),
        "compareFloat" => comparison::<f64>(),
        "showFloat" => total(show_float),
        "float" => total(|n: i64| n as f64),
        "trunc" => total(|x: f64| x as i64),
        "strcat" => curried(2, |(a, b): (Text, Text)| {
            length(a.len() + b.len()).map(|_| Value::string([&a[..], &b].concat()))
        }),
        "compareString" => comparison::<Text>(),
        "strlen" => total(|text: Text| text.len()),
        "strsub" => curried(2, |(s, index): (Slice, i64)| Ok(s.slice(index, Some(1))?.get(0))),
        "str1" => total(|c: u8| Value::string([c])),
        "ord" => total(|c: u8| i64::from(c)),
        "chr" => partial(|code: i64| u8::try_from(code).map_err(|_| raise("Chr"))),
        "naughtyDebug" => effect(|host, line: Text| host.print(&[&line[..], b"\n"].concat()).map(|()| 0i64)),
        "fold" => taking_constructors(calling(5, fold)),
        _ => return None,
    })
}

/// -1, 0 or 1, and 2 for what is unordered.
fn comparison<T: FromValue + PartialOrd>() -> Value {
    curried(2, |(a, b): (T, T)| Ok(a.partial_cmp(&b).map_or(2, |order| order as i64)))
}

/// C's `%g`.
fn show_float(x: f64) -> String {
    let scientific = format!("{x:.5e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else { return scientific.to_lowercase() };
    let trimmed = |text: &str| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
    };
    match exponent.parse().expect("a numeral") {
        exponent @ -4..6i32 => trimmed(&format!("{x:.*}", (5 - exponent) as usize)),
        exponent => format!("{}e{exponent:+03}", trimmed(mantissa)),
    }
}

/// The 2008 manual's `fold [K] [family] step base [row]`, which visits the last name first.
async fn fold((_, _, step, base, row): (Value, Value, Value, Value, Value)) -> Outcome {
    let Value::Row(names) = Request::Names(row).send().await else {
        unreachable!("the reply to this request")
    };
    // A well-kinded row can still repeat a name, and then the evidence that `step` is given would be false.
    if names.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(raise("Domain"));
    }
    let mut result = base;
    for (index, &name) in names.iter().enumerate().rev() {
        let contents = Value::missing("the contents of a field that `fold` visits");
        let mut function = step.clone();
        for argument in [
            Value::Name(name.into()),
            contents,
            Value::Row(names[index + 1..].to_vec().into()),
            Value::Evidence,
        ] {
            function = Request::Instantiate(function, argument).send().await;
        }
        result = Function(function).call(result).await?;
    }
    Ok(result)
}
