//! `signet audit`: one page that holds its own style, script and data. `page/data.js` describes the data.

use std::io::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::{Value, json};
use signet_certs::text::printable;
use signet_kernel::syntax::{Dec, Mod, Step, StepId};
use signet_kernel::trace::Goal;
use signet_print::{Extent, Printed, operands};

use crate::insertions::Choice;
use crate::{Audit, BRIEF, FULL, SUBJECT, rules};

const PAGE: &str = include_str!("../page/index.html");
const STYLE: &str = include_str!("../page/style.css");
const SCRIPTS: [&str; 7] = [
    include_str!("../page/data.js"),
    include_str!("../page/pane.js"),
    include_str!("../page/inspector.js"),
    include_str!("../page/lists.js"),
    include_str!("../page/graph.js"),
    include_str!("../page/search.js"),
    include_str!("../page/main.js"),
];

/// Distinct items, numbered in the order of their first use.
#[derive(Default)]
struct Table<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, i64>,
}

impl<T: Clone + Eq + std::hash::Hash> Table<T> {
    fn number(&mut self, item: T) -> i64 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() as i64 - 1
        })
    }
}

/// The script's `-1` for what is absent.
fn index(value: Option<impl TryInto<i64>>) -> i64 {
    value.and_then(|value| value.try_into().ok()).unwrap_or(-1)
}

/// Turns offsets in bytes into offsets in UTF-16 units, which the script counts in.
struct Units {
    /// After each character outside ASCII: the offset in bytes, and how far the two counts then differ.
    gaps: Vec<(usize, usize)>,
    length: usize,
}

impl Units {
    fn of(text: &str) -> Self {
        let mut gap = 0;
        let gaps = text.char_indices().filter(|(_, c)| !c.is_ascii()).map(|(at, c)| {
            gap += c.len_utf8() - c.len_utf16();
            (at + c.len_utf8(), gap)
        });
        Self { gaps: gaps.collect(), length: text.len() }
    }

    fn at(&self, offset: usize) -> i64 {
        let offset = offset.min(self.length);
        let before = &self.gaps[..self.gaps.partition_point(|gap| gap.0 <= offset)];
        (offset - before.last().map_or(0, |gap| gap.1)) as i64
    }
}

/// JSON that cannot end the element that it stands in.
struct InScript<W>(W);

impl<W: Write> Write for InScript<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for (at, run) in bytes.split(|&byte| byte == b'<').enumerate() {
            self.0.write_all(if at == 0 { b"" } else { b"\\u003c" })?;
            self.0.write_all(run)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Audit<'_> {
    /// Makes the report on a program called `title`, and gives what writes it, so that no file is begun before the work
    /// is done. `depth` bounds the nesting of the IL that is printed.
    pub fn page(&self, title: &str, depth: u32) -> impl FnOnce(&mut dyn Write) -> io::Result<()> {
        let page = PAGE.replace("/* style */", STYLE).replace("/* script */", &SCRIPTS.concat());
        // The long arrays of numbers are written as they are, since a `Value` for each would take far more room.
        let (arrays, rest) = self.data(title, depth);
        move |out| {
            let (before, after) = page.split_once("\"data\"\n").unwrap_or_default();
            let mut out = io::BufWriter::new(out);
            out.write_all(before.as_bytes())?;
            out.write_all(b"[")?;
            serde_json::to_writer(InScript(&mut out), &rest)?;
            out.write_all(b",")?;
            serde_json::to_writer(&mut out, &arrays)?;
            out.write_all(b"]\n")?;
            out.write_all(after.as_bytes())?;
            out.flush()
        }
    }

    fn data(&self, title: &str, depth: u32) -> ([Vec<i64>; 3], Value) {
        let certificate = self.certificate();
        let il = signet_print::program(certificate, depth);
        let mut strings = Table::default();
        let (nodes, numbers) = self.node_table(&il, &mut strings);
        let number = |node: Option<usize>| index(node.map(|node| numbers[node]));

        let units = Units::of(&il.text);
        let (mut il_phrases, mut last) = (Vec::new(), 0);
        for phrase in &il.phrases {
            let (start, end) = (units.at(phrase.range.start), units.at(phrase.range.end));
            il_phrases.extend([
                start - last,
                end - start,
                i64::from(phrase.step.0),
                number(self.phrases.node_of(phrase.step)),
            ]);
            last = start;
        }

        let units: Vec<_> = self.texts.iter().map(|text| Units::of(text.unwrap_or_default())).collect();
        let (mut phrases, mut notes, mut instances, mut last) = (Vec::new(), Table::default(), Vec::new(), 0);
        let mut noted = FxHashMap::default();
        for (at, phrase) in self.phrases.list.iter().enumerate() {
            let (position, units) = (phrase.position, &units[phrase.position.source as usize]);
            let (start, end) = (units.at(position.start as usize), units.at(position.end as usize));
            let note = phrase.node.map(|node| {
                let (note, resolved) = noted.entry(self.phrases.origin(node)).or_insert_with(|| {
                    let (note, resolved) = self.note(node, &mut strings);
                    (notes.number(note), resolved)
                });
                if self.phrases.located[node] == Some(at) && phrase.outermost == at {
                    instances.extend(resolved.iter().map(|&text| [at as i64, text]));
                }
                *note
            });
            let step = i64::from(position.step.0);
            phrases.extend([
                i64::from(position.source),
                start - last,
                end - start,
                step,
                number(phrase.node),
                index(note),
            ]);
            last = start;
        }

        let sources = certificate.sources.iter().zip(&self.texts).map(|(source, text)| {
            json!({"path": printable(&source.path), "digest": source.digest.to_string(), "text": text})
        });
        let modules = self.modules().into_iter().map(|module| {
            json!({"name": module.name, "functor": module.is_functor, "phrase": module.phrase, "uses": module.uses})
        });
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        self.derivation.nodes.iter().for_each(|node| *uses.entry(node.rule.name()).or_default() += 1);
        let rules = rules::statements().map(|rules::Statement { name, section, premises, conclusion, source }| {
            let uses = uses.get(name).unwrap_or(&0);
            json!({"name": name, "section": section, "premises": premises, "conclusion": conclusion, "source": source, "uses": uses})
        });
        let claim = certificate.steps.iter().enumerate().rev().find_map(|(at, step)| match step {
            Step::Claim(_, sig) => Some((at + 1, sig.0)),
            _ => None,
        });
        let rest = json!({
            "title": printable(title), "version": env!("CARGO_PKG_VERSION"), "secondHand": self.second_hand,
            "steps": claim.map(|claim| claim.0), "refusal": self.refusal(&numbers),
            "signature": claim.map(|claim| self.show(claim.1, Extent { depth: 60, parts: 50_000, ..FULL })),
            "sources": Value::from_iter(sources), "assumptions": self.assumption_list(), "il": il.text,
            "sealings": self.sealing_list(), "instances": instances, "modules": Value::from_iter(modules),
            "rules": Value::from_iter(rules), "notes": notes.items, "strings": strings.items,
        });
        ([nodes, il_phrases, phrases], rest)
    }

    /// The distinct subtrees of the trace, and the number among them of each node.
    fn node_table(&self, il: &Printed, strings: &mut Table<String>) -> (Vec<i64>, Vec<i64>) {
        let nodes = &self.derivation.nodes;
        let mut printed = vec![false; self.certificate().steps.len()];
        il.phrases.iter().for_each(|phrase| printed[phrase.step.index()] = true);
        let rules: FxHashMap<_, _> = rules::statements().zip(0..).map(|(rule, at)| (rule.name, at)).collect();
        let mut order: Vec<usize> = (0..nodes.len()).collect();
        order.sort_by_key(|&node| (nodes[node].end, std::cmp::Reverse(node)));
        let (mut table, mut numbers) = (Table::default(), vec![-1; nodes.len()]);
        for at in order {
            let (node, origin) = (nodes[at], self.phrases.origin(at));
            if origin != at {
                numbers[at] = numbers[origin];
                continue;
            }
            // The script quotes a step from the text of the IL, where it is there.
            let step = node.step().filter(|step| printed[step.index()]);
            let extent = if matches!(node.goal, Goal::Step(_)) {
                Extent { depth: 16, parts: 160, ..BRIEF }
            } else {
                BRIEF
            };
            let text =
                strings.number(self.derivation.judgment(at, step.is_none().then_some(SUBJECT), extent));
            let premises: Vec<_> = self.derivation.premises(at).map(|premise| numbers[premise]).collect();
            let rule = rules.get(node.rule.name()).map_or(0, |rule| rule * 2) + i64::from(!node.held);
            let head = [rule, index(step.map(|step| step.0)), text, premises.len() as i64];
            numbers[at] = table.number([&head[..], &premises].concat());
        }
        let mut flat = Vec::new();
        for (node, number) in table.items.iter().zip(0..) {
            flat.extend(node[..4].iter().copied().chain(node[4..].iter().map(|premise| number - premise)));
        }
        (flat, numbers)
    }

    /// Captions and texts, in turn, about the phrase of `node`; and the texts among them that are instances.
    fn note(&self, node: usize, strings: &mut Table<String>) -> (Vec<i64>, Vec<i64>) {
        let (mut note, mut instances) = (Vec::new(), Vec::new());
        let mut add = |caption: &str, text: String| {
            let text = strings.number(text);
            note.extend([strings.number(caption.to_owned()), text]);
            text
        };
        for variable in self.declared(node) {
            add("declares", variable);
        }
        for insertion in self.insertions(node) {
            let text = add(insertion.choice.caption(), insertion.text);
            instances.extend((insertion.choice == Choice::Instance).then_some(text));
        }
        for line in self.hidden_at(node).iter().flat_map(|hidden| hidden.lines()) {
            add("hides", line);
        }
        (note, instances)
    }

    fn refusal(&self, numbers: &[i64]) -> Option<Value> {
        let (certificate, rejection) = (self.certificate(), *self.derivation.verdict.as_ref().err()?);
        let step = rejection.step();
        let node =
            self.derivation.failure().into_iter().rfind(|&node| self.derivation.nodes[node].step().is_some());
        let record = certificate
            .steps
            .get(step.index())
            .map(|found| signet_certs::write::record(&certificate.names, step, found));
        Some(json!({
            "message": rejection.to_string(), "rule": rejection.refusal().map(|refusal| refusal.rule.name()),
            "record": record, "line": certificate.line_of(step), "complaint": self.derivation.complaint(),
            "step": step.0, "node": index(node.map(|node| numbers[node])),
        }))
    }

    fn assumption_list(&self) -> Value {
        let certificate = self.certificate();
        let assumed: FxHashMap<_, _> =
            self.derivation.verdict.iter().flatten().map(|assumed| (assumed.var.0, assumed)).collect();
        let entries = certificate.steps.iter().zip((0..).map(StepId)).filter_map(|(step, id)| {
            let Step::Assume(assumption) = step else { return None };
            let mut spec = String::new();
            operands(step, |operand| spec = self.show(operand.step(), Extent { width: None, ..FULL }));
            let status = assumed.get(&id).map_or("unchecked", |assumed| if assumed.built_in { "built in" } else { "foreign" });
            Some(json!({
                "step": id.0, "library": printable(certificate.name(assumption.library)), "spec": spec, "status": status,
                "name": printable(certificate.name(assumption.name)),
                "unsafe": assumed.get(&id).is_some_and(|assumed| assumed.is_unsafe),
                "unguarded": assumed.get(&id).is_some_and(|assumed| assumed.unguarded),
            }))
        });
        entries.collect()
    }

    /// Each sealing, and each functor whose result signature hides a representation.
    fn sealing_list(&self) -> Value {
        let nodes = &self.derivation.nodes;
        let bodies = self.certificate().steps.iter().filter_map(|step| match step {
            Step::Mod(Mod::Functor(.., body)) => Some(body.0),
            _ => None,
        });
        let bodies: FxHashSet<_> = bodies.collect();
        // The modules that are being declared around the current node, each with the end of its nodes.
        let mut around: Vec<(usize, String)> = Vec::new();
        let entries = (0..nodes.len()).filter_map(|node| {
 while around.pop_if(|outer| outer.0 <= node).is_some() {}
 if let Step::Dec(Dec::Mod(var, _)) = self.step(nodes[node].step()?) {
 around.push((nodes[node].end, self.show(var.0, SUBJECT)));
 }
            let (step, hidden) = (nodes[node].step()?, self.hidden(node)?);
            let (form, sig) = match self.step(step) {
                Step::Mod(Mod::Seal(_, sig)) => ("sealing", sig),
                Step::Mod(Mod::Let(sig, ..)) if !bodies.contains(&step) => ("sealing", sig),
 Step::Mod(Mod::Functor(_, _, sig, _)) if hidden.has_representation => ("functor result", sig),
                _ => return None,
            };
            let path = around[around.len().saturating_sub(8)..].iter().map(|outer| outer.1.as_str());
 let name = path.collect::<Vec<_>>().join(".");
            Some(json!({"step": step.0, "name": name, "form": form, "signature": self.show(sig.0, SUBJECT), "hides": hidden.lines()}))
        });
        entries.collect()
    }
}
