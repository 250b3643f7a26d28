//! Reads what `signet types` prints, and turns it back into programs.

/// A top-level item: its first line, and those up to the next.
struct Item {
    text: String,
}

impl Item {
    fn keyword(&self) -> &str {
        self.text.trim_start_matches("total ").split(' ').next().unwrap()
    }

    fn is_signature(&self) -> bool {
        matches!(self.keyword(), "signature" | "funsig")
    }

    /// Whether it has none of the marks of what Standard ML cannot say.
    fn is_exact(&self) -> bool {
        !["?.", "(* ", "..."].iter().any(|mark| self.text.contains(mark))
    }

    /// The names that it specifies: for a group of datatypes, one on each line.
    fn names(&self) -> Vec<&str> {
        let heads = self.text.lines().filter(|line| !line.starts_with(' ') && !line.starts_with("end"));
        let name = |line| {
            let mut words =
                str::trim_start_matches(line, "total ").trim_start_matches("include sig ").split(' ').skip(1);
            words.find(|word| !word.trim_start_matches('(').starts_with('\''))
        };
        heads.filter_map(name).collect()
    }

    /// A declaration that binds its names again to what they stand for.
    fn rebinding(&self) -> String {
        let rebind = |name| match self.keyword() {
            keyword @ ("val" | "exception") => format!("{keyword} op {name} = op {name}\n"),
            keyword @ ("structure" | "functor") => format!("{keyword} {name} = {name}\n"),
            _ => format!("datatype {name} = datatype {name}\n"),
        };
        self.names().into_iter().map(rebind).collect()
    }
}

pub struct Listing {
    items: Vec<Item>,
}

impl Listing {
    pub fn parse(text: &str) -> Self {
        let mut items: Vec<Item> = Vec::new();
        for line in text.split_inclusive('\n') {
            match items.last_mut() {
                Some(item) if [" ", "end", "and "].iter().any(|start| line.starts_with(start)) => {
                    item.text += line
                }
                _ => items.push(Item { text: line.to_owned() }),
            }
        }
        Self { items }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn inexact(&self) -> usize {
        self.items.iter().filter(|item| !item.is_exact()).count()
    }

    /// The signatures and the specifications among the exact items.
    fn parts(&self) -> (Vec<&Item>, Vec<&Item>) {
        self.items.iter().filter(|item| item.is_exact()).partition(|item| item.is_signature())
    }

    /// What follows the program to check it: each printed signature matches the original both ways, and the program
    /// matches the specifications.
    pub fn ascription(&self) -> String {
        let ((signatures, specs), mut text) = (self.parts(), String::new());
        for item in signatures {
            let name = item.names()[0];
            text += &if item.keyword() == "funsig" || name.starts_with("REPEATED") {
                item.text.clone()
            } else {
                format!(
                    "signature Original = {name}\n{}functor To (X : Original) :> {name} = X\n\
                     functor From (X : {name}) :> Original = X\n",
                    item.text
                )
            };
        }
        let body: String = specs.iter().map(|item| item.rebinding()).collect();
        let specs: String = specs.iter().map(|item| &item.text[..]).collect();
        // The structure stays local, so that the whole program's signature is no larger than before.
        format!("{text}local structure Program :> sig\n{specs}end = struct\n{body}end in end\n")
    }

    /// The signatures, and on one line the specifications, if all are exact.
    pub fn interface(&self) -> Option<(String, String)> {
        let (signatures, specs) = self.parts();
        let [signatures, specs] =
            [signatures, specs].map(|items| items.iter().map(|item| &item.text[..]).collect::<String>());
        (self.inexact() == 0).then(|| (signatures, specs.replace('\n', " ")))
    }
}
