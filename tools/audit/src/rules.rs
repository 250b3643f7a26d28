//! The statement of each rule, from the manual's table of them.

/// A rule as the manual states it. Code stands between backquotes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Statement {
    pub name: &'static str,
    /// The heading that it is under.
    pub section: &'static str,
    pub premises: Vec<&'static str>,
    pub conclusion: &'static str,
    pub source: &'static str,
}

pub(crate) fn statements() -> impl Iterator<Item = Statement> {
    let mut section = "";
    include_str!("../rules.md").lines().filter_map(move |line| {
        section = line.strip_prefix("## ").unwrap_or(section);
        let cells: Vec<_> = line.strip_prefix('|')?.strip_suffix('|')?.split('|').map(str::trim).collect();
        let [name, premises, conclusion, source] = cells[..] else { return None };
        let premises = premises.split("; ").filter(|premise| !premise.is_empty()).collect();
        Some(Statement {
            name: name.strip_prefix('`')?.strip_suffix('`')?,
            section,
            premises,
            conclusion,
            source,
        })
    })
}

/// The premises of the rule of this name, a line, and its conclusion.
pub fn statement(rule: &str) -> Option<String> {
    let Statement { name, premises, conclusion, source, .. } =
        statements().find(|statement| statement.name == rule)?;
    let mut lines: Vec<_> = premises.iter().chain([&conclusion]).map(|line| line.replace('`', "")).collect();
    let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let source = if source.is_empty() { String::new() } else { format!(" ({source})") };
    lines.insert(premises.len(), format!("{} {name}{source}", "─".repeat(width)));
    Some(lines.join("\n") + "\n")
}

#[test]
fn the_manual_states_each_rule_once() {
    let mut stated: Vec<_> = statements().map(|statement| statement.name).collect();
    let mut rules: Vec<_> = signet_kernel::Rule::ALL.iter().map(|rule| rule.name()).collect();
    stated.sort_unstable();
    rules.sort_unstable();
    assert_eq!(stated, rules);
}
