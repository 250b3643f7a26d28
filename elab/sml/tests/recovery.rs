//! One slip of syntax gives one error, and hides no other.

use bumpalo::Bump;
use signet_common::Session;
use signet_sml::Options;

const PROGRAM: &str = "\
structure Stack = struct
  datatype stack = Empty | Push of int * stack
  fun depth Empty = 0
    | depth (Push (_, rest)) = 1 + depth rest
  fun show {top, rest} =
    let val text = Int.toString top
    in text ^ Int.toString (depth rest) end
  val () = (print (show {top = 1, rest = Empty});
            print \"done\")
end
signature DEPTH = sig
  val depth : Stack.stack -> int
end
structure Depth : DEPTH = Stack
val two = Stack.depth (Stack.Push (1, Stack.Empty))
val wrong : int = \"an independent error\"
";

#[test]
fn a_slip_gives_one_error() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("slip.sml");
    for (right, wrong) in [
        ("of int * stack", "of"),
        ("stack = Empty", "stack Empty"),
        ("(_, rest))", "(_, rest)"),
        ("fun depth", "depth"),
        ("{top, rest}", "{top rest}"),
        ("in text", "text"),
        ("rest) end", "rest)"),
        ("Empty});", "Empty);"),
        ("\"done\")", "\"done)"),
        ("end\nsignature", "signature"),
        ("Stack = struct", "Stack struct"),
        ("depth : Stack", "depth Stack"),
    ] {
        std::fs::write(&path, PROGRAM.replacen(right, wrong, 1)).unwrap();
        let arena = Bump::new();
        let mut session = Session::new(&arena);
        signet_sml::elaborate(&mut session, std::slice::from_ref(&path), &Options::default()).unwrap();
        let diagnostics = session.diagnostics.sorted();
        let kinds: Vec<_> = diagnostics.iter().map(|diagnostic| &diagnostic.code.0[..3]).collect();
        assert_eq!(kinds, ["E01", "E03"], "{right} as {wrong}: {diagnostics:#?}");
    }
}
