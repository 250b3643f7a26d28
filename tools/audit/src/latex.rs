//! A whole derivation as proof trees, in a document that needs no package.
//!
//! A premise that would not fit on the page beside the others is named, and gets a tree of its own.

use crate::explain::Summary;
use crate::export::Numbered;
use crate::{Audit, BRIEF, SUBJECT};

/// The characters that fit on a line, and the levels of rules in one tree.
const WIDTH: usize = 180;
const HEIGHT: usize = 8;
/// The characters that the name of another tree takes.
const REFERENCE: usize = 9;

const PREAMBLE: &str = r"\documentclass{article}
\setlength{\paperwidth}{297mm}\setlength{\paperheight}{210mm}
\ifdefined\pdfpagewidth\pdfpagewidth=\paperwidth\pdfpageheight=\paperheight\fi
\ifdefined\pagewidth\pagewidth=\paperwidth\pageheight=\paperheight\fi
\setlength{\textwidth}{273mm}\setlength{\textheight}{186mm}
\setlength{\oddsidemargin}{-13mm}\setlength{\topmargin}{-26mm}\setlength{\parindent}{0pt}
\pagestyle{empty}\raggedright\frenchspacing
% \infer{rule}{premises}{conclusion}
\newcommand{\infer}[3]{\vbox{\offinterlineskip\halign{\hfil##\hfil&##\hfil\cr
  \strut#2&\cr\hrulefill&\smash{\raisebox{-.4ex}{\,\textsf{\tiny#1}}}\cr\strut#3&\cr}}}
\newcommand{\tree}[2]{\par\bigskip$\mathcal{D}_{#1} = {}$#2\par}
\newcommand{\see}[1]{$\mathcal{D}_{#1}$}
\begin{document}\scriptsize\ttfamily
";

/// Text that is only ever typeset, whatever it holds.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | ' ' | '(' | ')' | '.' | ',' | ':' | '=' | '*' | '+' => {
            c.to_string()
        }
        '\n' => "\\par ".to_owned(),
        '!'..='~' => format!("{{\\char{}}}", u32::from(c)),
        '≡' => "$\\equiv$".to_owned(),
        '≤' => "$\\leq$".to_owned(),
        '…' => "$\\ldots$".to_owned(),
        _ => format!("(U+{:04X})", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

/// How a node is drawn.
struct Drawing {
    judgment: String,
    width: usize,
    height: usize,
    /// For each premise, whether it is drawn in place.
    inline: Vec<bool>,
}

impl Audit<'_> {
    pub(crate) fn latex(&self, summary: &Summary) -> String {
        let nodes = self.numbered(summary.node);
        let mut uses = vec![0usize; nodes.len()];
        nodes.iter().flat_map(|node| &node.premises).for_each(|&premise| uses[premise] += 1);
        let mut drawings: Vec<Drawing> = Vec::with_capacity(nodes.len());
        for node in &nodes {
            let judgment = self.derivation.judgment(node.node, Some(SUBJECT), BRIEF);
            let label = self.derivation.nodes[node.node].rule.name().len();
            let (mut above, mut height) = (REFERENCE * node.premises.len(), 0);
            let inline = node.premises.iter().map(|&premise| {
                let drawing = &drawings[premise];
                let is_alone = uses[premise] == 1 || drawing.height == 1;
                let wider = (above + drawing.width + 3).saturating_sub(REFERENCE);
                let fits = is_alone && drawing.height < HEIGHT && wider + label <= WIDTH;
                if fits {
                    (above, height) = (wider, height.max(drawing.height));
                }
                fits
            });
            let inline = inline.collect();
            let width = above.max(judgment.chars().count()) + label;
            drawings.push(Drawing { judgment, width, height: height + 1, inline });
        }

        let mut text = PREAMBLE.to_owned();
        let lists =
            summary.lists.iter().flat_map(|(caption, items)| items.iter().map(move |item| (caption, item)));
        for (caption, fact) in summary.facts.iter().map(|(caption, fact)| (caption, fact)).chain(lists) {
            text += &format!("\\textsf{{{caption}:}} {}\\par\n", escaped(fact));
        }
        let mut trees = Trees {
            audit: self,
            nodes: &nodes,
            drawings: &drawings,
            named: vec![nodes.len() - 1],
            names: vec![None; nodes.len()],
        };
        let mut next = 0;
        while let Some(&root) = trees.named.get(next) {
            text += &format!("\\tree{{{next}}}{{{}}}\n", trees.draw(root));
            next += 1;
        }
        text + "\\end{document}\n"
    }
}

struct Trees<'t, 'a> {
    audit: &'t Audit<'a>,
    nodes: &'t [Numbered],
    drawings: &'t [Drawing],
    /// The roots of the trees, in the order of their names.
    named: Vec<usize>,
    names: Vec<Option<usize>>,
}

impl Trees<'_, '_> {
    fn draw(&mut self, at: usize) -> String {
        let (node, drawing) = (self.audit.derivation.nodes[self.nodes[at].node], &self.drawings[at]);
        let premises = self.nodes[at].premises.iter().zip(&drawing.inline).map(|(&premise, &inline)| {
            if inline {
                return self.draw(premise);
            }
            let name = self.names[premise].get_or_insert_with(|| {
                self.named.push(premise);
                self.named.len() - 1
            });
            format!("\\see{{{name}}}")
        });
        let premises = premises.collect::<Vec<_>>().join("\\quad\n");
        let rule = format!("{}{}", node.rule.name(), if node.held { "" } else { " fails" });
        if drawing.width > WIDTH {
            // No box could hold it, so it is a paragraph, which may run over lines and pages.
            return format!(
                "{premises}\\par\\hrulefill\\,\\textsf{{\\tiny {rule}}}\\par {}",
                escaped(&drawing.judgment)
            );
        }
        format!("\\infer{{{rule}}}{{{premises}}}{{{}}}", escaped(&drawing.judgment))
    }
}
