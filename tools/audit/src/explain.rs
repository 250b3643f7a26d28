//! `signet explain`: one phrase, its type, what inference inserted, and its derivation as a tree.

use std::fmt::Write;
use std::path::Path;

use rustc_hash::FxHashSet;
use signet_certs::Position;
use signet_certs::text::printable;
use signet_kernel::syntax::{Dec, Step, StepId};
use signet_kernel::trace::Conclusion;
use signet_print::Extent;

use crate::sealings::Hidden;
use crate::{Audit, BRIEF, FULL, SUBJECT};

/// The levels of rules that are shown, and the premises of each, unless a depth is asked for.
const DEPTH: usize = 3;
const PREMISES: usize = 12;
/// The tree is indented no further than this many levels.
const DEEPEST_INDENT: usize = 40;

/// What to explain.
#[derive(Clone, Copy, Debug)]
pub enum Target<'t> {
    /// The smallest phrase at this line and column, each from 1, of the source with this index.
    At { source: usize, line: usize, column: usize },
    /// The definition of a long name.
    Name(&'t str),
    /// The step with this number.
    Step(u32),
    /// The step that the kernel refused.
    Refusal,
}

/// How to write an explanation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A tree, folded at this depth or at a readable one.
    Text(Option<usize>),
    Sexp,
    Json,
    Latex,
}

/// What is said about a phrase, apart from its derivation.
pub(crate) struct Summary {
    pub node: usize,
    /// Captions and their texts, in order.
    pub facts: Vec<(&'static str, String)>,
    /// For each caption, a list.
    pub lists: Vec<(&'static str, Vec<String>)>,
}

impl Audit<'_> {
    /// The sources whose recorded paths and `file` end alike. One whose path is `file` exactly wins.
    pub fn sources_named(&self, file: &Path) -> Vec<usize> {
        let paths = || self.certificate().sources.iter().map(|source| Path::new(&source.path)).enumerate();
        let file = file.strip_prefix(".").unwrap_or(file);
        let alike =
            paths().filter(|(_, path)| path.ends_with(file) || file.ends_with(path)).map(|(at, _)| at);
        paths().find(|(_, path)| *path == file).map_or_else(|| alike.collect(), |(at, _)| vec![at])
    }

    /// The explanation, or why there is none.
    pub fn explain(&self, target: Target, format: Format) -> Result<String, String> {
        if let (Target::Step(number), Format::Text(_)) = (target, format)
            && let step = self.own_step(number)?
            && self.phrases.node_of(step).is_none()
        {
            let (record, phrase) = (self.record(step), self.show(step, BRIEF));
            return Ok(format!(
                "step: {record}\nIL: {phrase}\nnote:\n  the kernel did not reach this step\n"
            ));
        }
        let summary = self.summary(target)?;
        Ok(match format {
            Format::Text(depth) => self.text(&summary, depth),
            Format::Sexp => self.sexp(&summary),
            Format::Json => self.json(&summary),
            Format::Latex => self.latex(&summary),
        })
    }

    /// A step of the certificate's own. Those of the libraries' entries follow its claim.
    fn own_step(&self, number: u32) -> Result<StepId, String> {
        let steps = &self.certificate().steps;
        let last = steps.iter().position(|step| matches!(step, Step::Claim(..))).unwrap_or_default();
        if number as usize <= last {
            Ok(StepId(number))
        } else {
            Err(format!("the steps are numbered from 0 to {last}"))
        }
    }

    /// The line of the certificate that holds a step, cut short if it is long.
    fn record(&self, step: StepId) -> String {
        const LONGEST: usize = 200;
        let record = signet_certs::write::record(&self.certificate().names, step, &self.step(step));
        if record.len() > LONGEST { format!("{} …", &record[..LONGEST]) } else { record }
    }

    fn phrase_at(&self, source: usize, line: usize, column: usize) -> Result<usize, String> {
        let path = printable(&self.certificate().sources[source].path);
        let text = self.texts[source].ok_or_else(|| {
            let is_external = self.certificate().sources[source].is_external();
            let advice = if is_external {
                "it is a library's, which --sources does not read"
            } else {
                "pass --sources DIR"
            };
            format!("the text of {path} is not at hand: {advice}")
        })?;
        let lines = || text.split_inclusive('\n');
        let found =
            lines().nth(line - 1).ok_or_else(|| format!("{path} ends at line {}", lines().count()))?;
        let start: usize = lines().take(line - 1).map(str::len).sum();
        let beyond = || {
            format!("line {line} of {path} ends at column {}", found.trim_end_matches('\n').chars().count())
        };
        let offset = start + found.char_indices().nth(column - 1).ok_or_else(beyond)?.0;
        let none = || format!("no expression, pattern, declaration or module is at {path}:{line}:{column}");
        self.phrases.at(source as u32, offset as u32).ok_or_else(none)
    }

    fn summary(&self, target: Target) -> Result<Summary, String> {
        let unchecked = || "the kernel did not reach that phrase".to_owned();
        let (mut lists, mut through) = (Vec::new(), Vec::new());
        let (phrase, node, typed) = match target {
            Target::At { source, line, column } => {
                let phrase = self.phrase_at(source, line, column)?;
                let node = self.phrases.list[phrase].node.ok_or_else(unchecked)?;
                (Some(phrase), node, node)
            }
            Target::Name(name) => {
                let missing = || format!("the program neither exports nor declares `{}`", printable(name));
                let definition = self.definition(name).ok_or_else(missing)?;
                let node = self
                    .phrases
                    .node_of(definition.declaration.unwrap_or(definition.step))
                    .ok_or_else(unchecked)?;
                through = definition.through;
                (
                    self.phrases.around(&self.derivation, node),
                    node,
                    self.phrases.node_of(definition.step).unwrap_or(node),
                )
            }
            Target::Step(number) => {
                let node = self.phrases.node_of(self.own_step(number)?).ok_or_else(unchecked)?;
                (self.phrases.around(&self.derivation, node), node, node)
            }
            Target::Refusal => {
                let failure = self.derivation.failure();
                let node = failure.into_iter().rfind(|&node| self.derivation.nodes[node].step().is_some());
                let node = node.ok_or("no rule of the kernel refused this certificate")?;
                (self.phrases.around(&self.derivation, node), node, node)
            }
        };
        let node = self.phrases.origin(node);
        let position = phrase.map(|phrase| self.phrases.list[phrase].position);
        let mut facts = Vec::new();
        if let Target::Step(number) = target {
            facts.push(("step", self.record(StepId(number))));
        }
        facts.extend(position.map(|position| ("at", self.place(position))));
        facts.extend(position.and_then(|position| Some(("source", self.quote(position)?))));
        facts.extend(
            self.derivation.nodes[node]
                .step()
                .map(|step| ("IL", self.show(step, Extent { parts: 80, ..FULL }))),
        );
        facts.extend(
            self.derivation.classifier(typed, FULL).map(|classifier| (self.classified_as(typed), classifier)),
        );
        if typed == node {
            lists.push(("declares", self.declared(node)));
        }
        lists.push((
            "inserted",
            self.insertions(node).iter().map(|i| format!("{}: {}", i.choice.caption(), i.text)).collect(),
        ));
        lists.push(("hides", self.hidden_at(node).map(|hidden| hidden.lines()).unwrap_or_default()));
        lists.push((
            "seen through",
            through.into_iter().filter_map(|step| self.passage(self.phrases.node_of(step)?)).collect(),
        ));
        if !self.derivation.nodes[node].held {
            lists.push(("refused", self.derivation.complaint()));
        }
        if self.second_hand {
            lists.push((
                "note",
                vec![
                    "positions and names are claims of the certificate's author, which nothing checks"
                        .to_owned(),
                ],
            ));
        }
        lists.retain(|list| !list.1.is_empty());
        Ok(Summary { node, facts, lists })
    }

    /// A sealing or a functor's application, in words.
    fn passage(&self, node: usize) -> Option<String> {
        let place = self
            .phrases
            .around(&self.derivation, node)
            .map(|phrase| self.place(self.phrases.list[phrase].position));
        let place = place.map(|place| format!(" at {place}")).unwrap_or_default();
        Some(match self.hidden(node) {
            Some(hidden) if hidden.types.is_empty() => format!("the sealing{place}, which hides no type"),
            Some(hidden) => {
                let types: Vec<_> = hidden.types.into_iter().map(|(path, _)| path).collect();
                format!("the sealing{place}, which hides {}", types.join(", "))
            }
            None => {
                format!("the application {}{place}", self.show(self.derivation.nodes[node].step()?, SUBJECT))
            }
        })
    }

    /// What a module hides, or the module that a declaration binds.
    pub(crate) fn hidden_at(&self, node: usize) -> Option<Hidden> {
        match self.step(self.derivation.nodes[node].step()?) {
            Step::Dec(Dec::Mod(..)) => self.hidden(self.premises(node).next()?),
            _ => self.hidden(node),
        }
    }

    fn classified_as(&self, node: usize) -> &'static str {
        match self.derivation.nodes[node].conclusion {
            Some(Conclusion::Con(..)) => "kind",
            Some(Conclusion::Mod(..)) => "signature",
            _ => "type",
        }
    }

    /// The nodes that bind the variables of a declaration.
    pub(crate) fn bound_by(&self, node: usize) -> impl Iterator<Item = usize> {
        let step = |node: usize| self.derivation.nodes[node].step();
        let is_declaration = step(node).is_some_and(|step| matches!(self.step(step), Step::Dec(_)));
        // The first node about a variable is the one that binds it.
        self.derivation.premises(node).take_while(move |_| is_declaration).filter(move |&premise| {
            step(premise).is_some_and(|var| {
                matches!(self.step(var), Step::Var(_)) && self.phrases.node_of(var) == Some(premise)
            })
        })
    }

    /// The variables that a declaration binds, with what the kernel found for each.
    pub(crate) fn declared(&self, node: usize) -> Vec<String> {
        self.bound_by(node).map(|var| self.derivation.judgment(var, Some(SUBJECT), FULL)).collect()
    }

    fn place(&self, position: Position) -> String {
        let path = printable(&self.certificate().sources[position.source as usize].path);
        match self.texts[position.source as usize].and_then(|text| text.get(..position.start as usize)) {
            Some(before) => {
                let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
                format!("{path}:{}:{column}", before.matches('\n').count() + 1)
            }
            None => format!("{path}, byte {}", position.start),
        }
    }

    /// The start of a phrase's text, on one line.
    fn quote(&self, position: Position) -> Option<String> {
        const LONGEST: usize = 90;
        let text =
            self.texts[position.source as usize]?.get(position.start as usize..position.end as usize)?;
        let line = text.split_whitespace().take(LONGEST).collect::<Vec<_>>().join(" ");
        let cut = line.char_indices().nth(LONGEST).map(|(at, _)| format!("{} …", line[..at].trim_end()));
        Some(printable(&cut.unwrap_or(line)).into_owned())
    }

    fn text(&self, summary: &Summary, depth: Option<usize>) -> String {
        let mut text = String::new();
        let indented = |lines: &str| lines.replace('\n', "\n  ");
        for (caption, fact) in &summary.facts {
            let gap = if fact.contains('\n') { "\n  " } else { " " };
            writeln!(text, "{caption}:{gap}{}", indented(fact)).ok();
        }
        for (caption, items) in &summary.lists {
            writeln!(text, "{caption}:\n  {}", indented(&items.join("\n"))).ok();
        }
        text += "derivation:\n";
        let limits = depth.map_or((DEPTH, PREMISES), |depth| (depth, usize::MAX));
        let mut tree =
            Tree { audit: self, text, seen: FxHashSet::default(), margin: Vec::new(), limits, folded: false };
        tree.node(summary.node, "");
        let hint =
            if tree.folded { "(--depth N shows N levels, and --format exports them all)\n" } else { "" };
        tree.text + hint
    }
}

struct Tree<'t, 'a> {
    audit: &'t Audit<'a>,
    text: String,
    /// The nodes whose premises have been shown.
    seen: FxHashSet<usize>,
    margin: Vec<&'static str>,
    /// The most levels below the root, and the most premises of one rule.
    limits: (usize, usize),
    folded: bool,
}

impl Tree<'_, '_> {
    fn line(&mut self, branch: &str, line: &str) {
        let outer = self.margin.len().saturating_sub(1);
        let margin = self.margin[outer.saturating_sub(DEEPEST_INDENT)..outer].concat();
        writeln!(self.text, "  {margin}{branch}{line}").ok();
    }

    fn node(&mut self, node: usize, branch: &str) {
        let derivation = &self.audit.derivation;
        let (rule, held) = (derivation.nodes[node].rule.name(), derivation.nodes[node].held);
        let line = format!(
            "{}[{rule}] {}",
            if held { "" } else { "✗ " },
            derivation.judgment(node, Some(SUBJECT), BRIEF)
        );
        let premises: Vec<_> = self.audit.premises(node).collect();
        if premises.is_empty() {
            return self.line(branch, &line);
        } else if held && self.margin.len() >= self.limits.0 {
            self.folded = true;
            return self.line(branch, &format!("{line}  (+{})", derivation.nodes[node].end - node - 1));
        } else if !self.seen.insert(node) {
            return self.line(branch, &format!("{line}  (as above)"));
        }
        self.line(branch, &line);
        let skipped = premises.len().saturating_sub(self.limits.1);
        for (at, &premise) in premises.iter().enumerate() {
            let is_last = at + 1 == premises.len();
            self.margin.push(if is_last { "   " } else { "│  " });
            if is_last || at + 1 < self.limits.1 {
                self.node(premise, if is_last { "└─ " } else { "├─ " });
            } else if at + 1 == self.limits.1 {
                self.folded = true;
                self.line("├─ ", &format!("(+{skipped} premises)"));
            }
            self.margin.pop();
        }
    }
}
