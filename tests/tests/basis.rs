//! The identities that the built-in libraries promise between their types.

use signet_tests::Scratch;

fn check(libraries: &[&str], program: &str) -> signet_tests::Run {
    let imports: String = libraries.iter().map(|name| format!("$(SML_LIB)/basis/{name}.mlb\n")).collect();
    Scratch::with("main.sml", program).write("main.mlb", imports + "main.sml").signet(&["check", "main.mlb"])
}

/// A program that is well typed if the types of each pair are equal.
fn equal(pairs: &[(&str, &str)]) -> String {
    pairs.iter().map(|(a, b)| format!("val _ = fn (x : {a}) => x : {b}\n")).collect()
}

#[test]
fn the_standard_shares_these_types() {
    let program = equal(&[
        ("CharVector.vector", "string"),
        ("CharVectorSlice.slice", "Text.Substring.substring"),
        ("LargeInt.int", "IntInf.int"),
        ("Real64Array.array", "RealArraySlice.array"),
        ("BinIO.vector", "Word8Array.vector"),
        ("BinIO.StreamIO.pos", "Position.int"),
        ("TextIO.StreamIO.reader", "TextPrimIO.reader"),
        ("Posix.Error.syserror", "OS.syserror"),
        ("Posix.IO.file_desc", "Posix.FileSys.file_desc"),
        ("Unix.signal", "Posix.Process.signal"),
    ]);
    check(&["basis"], &program).succeeds();
}

#[test]
fn the_default_types_are_none_of_the_sized_ones() {
    for pair in
        [("int", "Int64.int"), ("int", "LargeInt.int"), ("word", "Word64.word"), ("real", "Real32.real")]
    {
        check(&["basis"], &equal(&[pair])).fails(1, "error[E03");
    }
}

#[test]
fn the_other_libraries_use_the_standard_types() {
    let program = equal(&[
        ("MLton.Process.pid", "Posix.Process.pid"),
        ("Unsafe.CharArray.array", "CharArray.array"),
        ("C_Int.int", "Int32.int"),
        ("C_Size.word", "Word64.word"),
    ]);
    check(&["basis", "mlton", "unsafe", "c-types"], &program).succeeds();
    check(&["basis", "mlton", "unsafe"], &program).fails(1, "C_Int");
}

#[test]
fn unsafe_and_smlnj_have_one_type_of_continuations() {
    check(&["basis", "unsafe", "sml-nj"], "fun leave () = SMLofNJ.Cont.throw (!Unsafe.topLevelCont) ()")
        .succeeds();
}
