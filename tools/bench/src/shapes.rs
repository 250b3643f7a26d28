//! Generated programs. Each shape stresses one thing, and its text grows in step with its size.

pub struct Shape {
    pub name: &'static str,
    /// A size that is large for a real program.
    pub size: usize,
    pub generate: fn(usize) -> String,
}

pub const SHAPES: [Shape; 14] = [
    Shape { name: "one-line", size: 1, generate: |n| lines(0..n, |i| format!("val x{i} = {i} + 1")) },
    Shape { name: "modules", size: 400, generate: modules },
    Shape { name: "wide-structure", size: 1000, generate: wide_structure },
    Shape { name: "wide-record", size: 300, generate: wide_record },
    Shape { name: "functor-chain", size: 200, generate: functor_chain },
    Shape { name: "functor-argument", size: 500, generate: functor_argument },
    Shape { name: "sharing", size: 200, generate: sharing },
    Shape { name: "abbreviations", size: 20, generate: abbreviations },
    Shape { name: "large-datatype", size: 500, generate: large_datatype },
    Shape { name: "recursive-types", size: 200, generate: recursive_types },
    Shape { name: "recursive-functions", size: 500, generate: recursive_functions },
    Shape { name: "long-list", size: 10_000, generate: long_list },
    Shape { name: "long-let", size: 2000, generate: long_let },
    Shape { name: "repeated-open", size: 500, generate: repeated_open },
];

fn joined(range: std::ops::Range<usize>, separator: &str, item: impl Fn(usize) -> String) -> String {
    range.map(item).collect::<Vec<_>>().join(separator)
}

fn lines(range: std::ops::Range<usize>, line: impl Fn(usize) -> String) -> String {
    joined(range, "\n", line) + "\n"
}

/// Everyday code: a sealed functor over a datatype, and its client.
fn modules(n: usize) -> String {
    let heap = |i| {
        format!(
            "signature HEAP{i} = sig
  type item
  type heap
  val empty : heap
  val add : item * heap -> heap
  val take : heap -> (item * heap) option
end
functor Heap{i} (Item : ORDERED) :> HEAP{i} where type item = Item.t = struct
  type item = Item.t
  datatype heap = Leaf | Node of {{top : item, children : heap list}}
  val empty = Leaf
  fun meld (Leaf, h) = h
    | meld (h, Leaf) = h
    | meld (a as Node {{top = x, children = xs}}, b as Node {{top = y, children = ys}}) =
        if Item.less (x, y) then Node {{top = x, children = b :: xs}} else Node {{top = y, children = a :: ys}}
  fun add (x, h) = meld (Node {{top = x, children = []}}, h)
  fun take Leaf = NONE
    | take (Node {{top, children}}) = SOME (top, foldl meld Leaf children)
end
structure H{i} = Heap{i} (type t = string fun less (a, b) = size a + {i} < size b)
fun drain{i} h = case H{i}.take h of NONE => [] | SOME (s, rest) => s :: drain{i} rest
val sorted{i} = drain{i} (foldr H{i}.add H{i}.empty [\"pear\", \"fig\", Int.toString {i}])"
        )
    };
    "signature ORDERED = sig type t val less : t * t -> bool end\n".to_owned() + &lines(0..n, heap)
}

fn wide_specs(n: usize) -> String {
    lines(0..n, |i| format!("type t{i} val make{i} : int -> t{i}"))
}

fn wide_body(n: usize) -> String {
    lines(0..n, |i| format!("type t{i} = int list fun make{i} x = [x, {i}]"))
}

fn wide_structure(n: usize) -> String {
    let uses = lines(0..n, |i| format!("val v{i} : Wide.t{i} = Wide.make{i} {i}"));
    format!("structure Wide :> sig\n{}end = struct\n{}end\n{uses}", wide_specs(n), wide_body(n))
}

fn wide_record(n: usize) -> String {
    let fields = joined(0..n, ",\n", |i| format!("field{i} = {i}"));
    format!("val record = {{{fields}}}\n{}", lines(0..n, |i| format!("val v{i} = #field{i} record")))
}

fn functor_chain(n: usize) -> String {
    "signature CELL = sig type t val value : t end
functor Wrap (X : CELL) = struct datatype t = Wrap of X.t val value = Wrap X.value end
structure C0 = struct type t = unit val value = () end\n"
        .to_owned()
        + &lines(0..n, |i| format!("structure C{} = Wrap (C{i})", i + 1))
}

fn functor_argument(n: usize) -> String {
    let (specs, body) = (wide_specs(n), wide_body(n));
    let uses = lines(0..n, |i| format!("val v{i} = X.make{i} {i}"));
    format!("functor Use (X : sig\n{specs}end) = struct\n{uses}end\nstructure Used = Use (\n{body})\n")
}

fn sharing(n: usize) -> String {
    let stages = lines(0..n + 1, |i| format!("structure S{i} : STAGE"));
    let constraints = lines(0..n, |i| format!("sharing type S{i}.output = S{}.input", i + 1));
    let uses = lines(0..n, |i| format!("val link{i} = S{}.run o S{i}.run", i + 1));
    format!(
        "signature STAGE = sig type input type output val run : input -> output end
functor Pipeline (\n{stages}{constraints}) = struct\n{uses}end\n"
    )
}

/// Two names for a type whose tree has 2^n leaves.
fn abbreviations(n: usize) -> String {
    let levels = lines(0..n, |i| format!("type a{0} = a{i} -> a{i} type b{0} = b{i} -> b{i}", i + 1));
    format!("type a0 = unit type b0 = unit\n{levels}fun same (x : a{n}) : b{n} = x\n")
}

fn large_datatype(n: usize) -> String {
    let constructors = joined(0..n, "\n| ", |i| format!("Op{i} of int"));
    let clauses = joined(0..n, "\n| ", |i| format!("cost (Op{i} x) = x * {i}"));
    format!("datatype instruction = {constructors}\nfun {clauses}\nval same = Op0 1 = Op0 2\n")
}

fn recursive_types(n: usize) -> String {
    let types = joined(0..n, "\nand ", |i| format!("t{i} = Stop{i} | Next{i} of t{}", (i + 1) % n));
    format!("datatype {types}\nval same = Stop0 = Stop0\n")
}

fn recursive_functions(n: usize) -> String {
    let step = |i| format!("state{i} [] = {i} | state{i} (_ :: rest) = state{} rest", (i + 1) % n);
    format!("fun {}\n", joined(0..n, "\nand ", step))
}

fn long_list(n: usize) -> String {
    format!("val table = [{}]\n", joined(0..n, ",\n", |i| format!("({i}, \"{i}\")")))
}

fn long_let(n: usize) -> String {
    format!(
        "fun run x0 = let\n{}in x{n} end\n",
        lines(0..n, |i| format!("val x{} = x{i} * 2 mod 1001", i + 1))
    )
}

fn repeated_open(n: usize) -> String {
    let users = lines(0..n, |i| format!("fun use{i} x = let open Library in make{i} x end"));
    format!("structure Library = struct\n{}end\n{users}", wide_body(n))
}
