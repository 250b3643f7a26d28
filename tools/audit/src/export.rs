//! A whole derivation as data. It is a list of nodes that refer backwards, so it is shallow and keeps its sharing.

use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};
use signet_print::Extent;

use crate::explain::Summary;
use crate::{Audit, FULL, SUBJECT};

/// A node of the trace, and the indices of its premises among those before it.
pub(crate) struct Numbered {
    pub node: usize,
    pub premises: Vec<usize>,
}

impl Audit<'_> {
    /// The nodes that `root` rests on, each once and after its premises. The last is `root`.
    pub(crate) fn numbered(&self, root: usize) -> Vec<Numbered> {
        let (mut list, mut numbers) = (Vec::new(), FxHashMap::default());
        let mut pending = vec![(root, false)];
        while let Some((node, is_ready)) = pending.pop() {
            if is_ready {
                numbers.insert(node, list.len());
                list.push(Numbered {
                    node,
                    premises: self.premises(node).map(|premise| numbers[&premise]).collect(),
                });
            } else if !numbers.contains_key(&node) {
                pending.push((node, true));
                let first = pending.len();
                pending.extend(self.premises(node).map(|premise| (premise, false)));
                pending[first..].reverse();
            }
        }
        list
    }

    fn exported_judgment(&self, node: usize) -> String {
        self.derivation.judgment(node, Some(SUBJECT), Extent { width: None, ..FULL })
    }

    pub(crate) fn json(&self, summary: &Summary) -> String {
        let key = |caption: &str| caption.to_lowercase().replace(' ', "_");
        let facts = summary.facts.iter().map(|(caption, fact)| (key(caption), json!(fact)));
        let mut object: Map<_, _> =
            facts.chain(summary.lists.iter().map(|(caption, list)| (key(caption), json!(list)))).collect();
        let nodes = self.numbered(summary.node).into_iter().enumerate().map(|(id, Numbered { node, premises })| {
            let (judgment, node) = (self.exported_judgment(node), self.derivation.nodes[node]);
            let step = node.step().map(|step| step.0);
            json!({"id": id, "rule": node.rule.name(), "judgment": judgment, "step": step, "holds": node.held, "premises": premises})
        });
        object.insert("derivation".to_owned(), nodes.collect());
        format!("{}\n", Value::Object(object))
    }

    pub(crate) fn sexp(&self, summary: &Summary) -> String {
        let quoted = |text: &String| format!(" \"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        let entry = |caption: &str, texts: &[String]| {
            format!(
                "\n ({}{})",
                caption.to_lowercase().replace(' ', "-"),
                texts.iter().map(quoted).collect::<String>()
            )
        };
        let mut text = "(explanation".to_owned();
        text.extend(summary.facts.iter().map(|(caption, fact)| entry(caption, std::slice::from_ref(fact))));
        text.extend(summary.lists.iter().map(|(caption, list)| entry(caption, list)));
        text += "\n (derivation";
        for (id, Numbered { node, premises }) in self.numbered(summary.node).into_iter().enumerate() {
            let (judgment, node) = (quoted(&self.exported_judgment(node)), self.derivation.nodes[node]);
            let premises: String = premises.iter().map(|premise| format!(" {premise}")).collect();
            let step = node.step().map(|step| format!(" (step {})", step.0)).unwrap_or_default();
            let fails = if node.held { "" } else { " (fails)" };
            text += &format!("\n  ({id} {}{judgment} (premises{premises}){step}{fails})", node.rule.name());
        }
        text + "))\n"
    }
}
