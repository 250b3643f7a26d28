//! Programs that rely on their compiler, for the libraries that it ships or the liberties that it takes.

use signet_tests::Scratch;

fn cm(imports: &str, source: &str) -> (Scratch, &'static str) {
    let scratch = Scratch::with("a.cm", format!("Group is {imports} a.sml"));
    scratch.write("a.sml", format!("structure Client = struct {source} end"));
    (scratch, "a.cm")
}

fn mlb(imports: &str, source: &str) -> (Scratch, &'static str) {
    let scratch = Scratch::with("a.mlb", format!("$(SML_LIB)/basis/basis.mlb $(SML_LIB)/{imports} a.sml"));
    scratch.write("a.sml", source);
    (scratch, "a.mlb")
}

fn lone(source: &str) -> (Scratch, &'static str) {
    (Scratch::with("a.sml", source), "a.sml")
}

/// The verifier's report.
#[track_caller]
fn certifies((scratch, root): (Scratch, &str)) -> String {
    scratch.signet(&["check", root, "-o", "a.cert"]).succeeds();
    scratch.verify(&["a.cert"]).succeeds()
}

#[track_caller]
fn refuses((scratch, root): (Scratch, &str), message: &str) {
    scratch.signet(&["check", root]).fails(1, message);
}

const JOIN: &str = "
    functor Parser (structure Data : PARSER_DATA where type pos = int
                      where type ('a, 'b) Token.token = ('a, 'b) LrParser.Token.token
                      where type LrTable.table = LrParser.LrTable.table where type LrTable.state = LrParser.LrTable.state
                      where type LrTable.term = LrParser.LrTable.term where type LrTable.action = LrParser.LrTable.action
                      where type LrTable.nonterm = LrParser.LrTable.nonterm
                      where type ('a, 'b) LrTable.pairlist = ('a, 'b) LrParser.LrTable.pairlist
                    structure Lex : LEXER where type UserDeclarations.pos = int
                      where type UserDeclarations.svalue = Data.svalue
                      where type ('a, 'b) UserDeclarations.token = ('a, 'b) LrParser.Token.token) =
    struct
      structure P = Join (structure ParserData = Data and Lex = Lex and LrParser = LrParser)
      fun parse (read, arg) : Data.result = #1 (P.parse (15, P.makeLexer read, fn (_, _ : POS, _) => (), arg))
    end";

#[test]
fn a_joined_parser_has_the_types_of_its_parts() {
    certifies(mlb("mlyacc-lib/mlyacc-lib.mlb", &JOIN.replace("POS", "int")));
    refuses(mlb("mlyacc-lib/mlyacc-lib.mlb", &JOIN.replace("POS", "string")), "error[E03");
}

#[test]
fn the_parser_s_stream_is_sealed() {
    let get = |stream| format!("fun first next = {stream}.get (LrParser.Stream.streamify next)");
    certifies(cm("$/ml-yacc-lib.cm", &get("LrParser.Stream")));
    refuses(cm("$/ml-yacc-lib.cm", &get("Stream")), "error[E03");
}

#[test]
fn ml_lpt_shares_utf8_with_the_smlnj_library() {
    let source = "fun show s = Option.map (UTF8.encode o #1) (ULexBuffer.getu s)";
    certifies(cm("$/ml-lpt-lib.cm $/smlnj-lib.cm", source));
    certifies(mlb("mllpt-lib/mllpt-lib.mlb", source));
    refuses(cm("$/ml-lpt-lib.cm", "val a = Atom.atom"), "unbound structure `Atom`");
}

#[test]
fn both_compilers_have_concurrent_ml() {
    let source =
        "fun main () = RunCML.doit (fn () => CML.send (CML.channel (), CML.getTid () = CML.getTid ()), NONE)";
    certifies(cm("$cml/basis.cm $cml/cml.cm", source));
    certifies(mlb("cml/cml.mlb", source));
    certifies(cm("$cml/basis.cm $cml/cml.cm", "val export = RunCML.exportFn"));
    refuses(mlb("cml/cml.mlb", "val export = RunCML.exportFn"), "has no value `exportFn`");
}

#[test]
fn concurrent_ml_has_streams_of_its_own() {
    let source = "val line : string CML.event = TextIO.inputEvt TextIO.stdIn
                  val () = TraceCML.setTraceFile (TraceCML.TraceToStream TextIO.stdErr)
                  val size = OS.FileSys.fileSize and status : int = OS.Process.success
                  val stamp = IOUtil.withOutstream (TextIO.stdOut, Atom.atom)";
    certifies(cm("$cml/basis.cm $cml/cml.cm $cml-lib/smlnj-lib.cm", source));
    refuses(cm("$/basis.cm $cml/cml.cm", "val line = TextIO.inputEvt"), "has no value `inputEvt`");
    let mixed = "val () = TraceCML.setTraceFile (TraceCML.TraceToStream TextIO.stdErr)";
    refuses(cm("$/basis.cm $cml/trace-cml.cm", mixed), "error[E03");
}

#[test]
fn a_lone_source_has_its_compiler_s_prompt() {
    let poly = "val m = Thread.Mutex.mutex () val s : string = ThreadLib.protect m PolyML.makestring [1]";
    assert!(certifies(lone(poly)).contains("Poly/ML"));
    let smlnj = "val () = Control.Print.printDepth := 100 val make : string -> bool = CM.recomp";
    assert!(certifies(lone(smlnj)).contains("SML/NJ"));
    refuses(lone("val () = Control.Print.printDepth := PolyML.rtsVersion ()"), "unbound structure");
    refuses(lone("val s = CM.make val t = Symbol.name"), "unbound structure `Symbol`");
}

#[test]
fn the_compiler_s_own_libraries_are_there() {
    let source = "fun bug () = BackTrace.monitor (fn () => ErrorMsg.impossible (Symbol.name (Symbol.varSymbol \"x\")))";
    certifies(cm("$smlnj-tdp/back-trace.cm $smlnj/viscomp/basics.cm $smlnj/compiler.cm", source));
}

#[test]
fn smlnj_adds_to_nested_structures() {
    let source = "structure M : MATH = Real.Math structure W : WORD = Word31 val flag = Posix.IO.O.dsync";
    certifies(cm("$/basis.cm", source));
    refuses(mlb("basis/mlton.mlb", "val flag = Posix.IO.O.dsync"), "has no value `dsync`");
}

#[test]
fn c_types_are_the_sized_ones() {
    let pick = "structure Pick = C_SLong_ChooseIntN (type 'a t = 'a val fInt8 = 1 : Int8.int val fInt16 = 2 : Int16.int
                  val fInt32 = 4 : Int32.int val fInt64 = 8 : Int64.int)";
    certifies(mlb("basis/c-types.mlb", &format!("{pick} val n : C_Long.t = Pick.f")));
    refuses(mlb("basis/c-types.mlb", &format!("{pick} val n : C_Int.t = Pick.f")), "error[E03");
    let (scratch, root) =
        mlb("basis/c-types.mlb", "val () = print (C_Int.toString (C_Int.+ (2, 3) : C_Int.t))");
    assert_eq!(scratch.signet(&["run", root]).succeeds(), "5");
}

#[test]
fn unchecked_operations_are_unsafe_assumptions() {
    let report = certifies(mlb("basis/build/sources.mlb", "fun f n = Array.toList (Array.alloc n)"));
    assert!(report.contains("Array.alloc (unsafe)") && !report.contains("toList (unsafe)"), "{report}");
    let report = certifies(mlb("basis/build/sources.mlb", "fun f a = Vector.unsafeFromArray a"));
    assert!(report.contains("Vector.unsafeFromArray (unsafe)"), "{report}");
    let report = certifies(lone("val n : int = RunCall.unsafeCast (Foreign.Memory.null)"));
    assert!(report.contains("under 2 unsafe assumptions"), "{report}");
}

#[test]
fn polyml_overloads_its_operators_on_time() {
    let check =
        |dialect, source| Scratch::with("a.sml", source).signet(&["check", "a.sml", "--dialect", dialect]);
    let elapsed = "fun late (start, limit) = Time.now () - start > limit + Time.zeroTime";
    check("polyml", elapsed).succeeds();
    check("smlnj", elapsed).fails(1, "error[E0306]");
    check("polyml", "val t = Time.now () * Time.now ()").fails(1, "error[E0306]");
    check("polyml", "val t : Time.time = 0").fails(1, "error[E03");
}

#[test]
fn two_compilers_let_a_type_variable_hide_another() {
    let check =
        |dialect, source| Scratch::with("a.sml", source).signet(&["check", "a.sml", "--dialect", dialect]);
    let nested = "fun 'a outer (x : 'a) = let fun 'a inner (y : 'a) = y in (inner x, inner 1) end";
    check("polyml", nested).succeeds();
    check("smlnj", nested).succeeds();
    check("mlton", nested).fails(1, "error[E0315]");
    check("smlnj", "fun 'a outer (x : 'a) = let fun 'a inner () : 'a = x in inner end").fails(1, "error[E03");
}

#[test]
fn default_annotations_reach_every_source() {
    let source = "structure A = struct do () end";
    for (scratch, root) in [lone(source), mlb("basis/mlton.mlb", source), cm("", "do ()")] {
        let check = |annotation| scratch.signet(&["check", root, "--default-ann", annotation]);
        check("allowDoDecls true").succeeds();
        check("allowDoDecls false").fails(1, "error[E0105]");
        check("allowDoDecl true").fails(1, "did you mean `allowDoDecls`?");
    }
}

#[test]
fn polyml_takes_an_infix_name_without_op() {
    let scratch = Scratch::with(
        "a.sml",
        "val :: (n, _) = [foldl (+) 0 [1, 2]] val () = print (Int.toString (- (n, 1)))",
    );
    assert_eq!(scratch.signet(&["run", "a.sml", "--dialect", "polyml"]).succeeds(), "2");
    scratch.signet(&["check", "a.sml", "--dialect", "smlnj"]).fails(1, "error[E0107]");
}

#[test]
fn the_basis_of_2004_lacks_the_later_additions() {
    certifies(cm("$/basis-2004.cm", "val n = List.length (SMLofNJ.getArgs ())"));
    refuses(cm("$/basis-2004.cm", "val f = List.concatMap"), "has no value `concatMap`");
    certifies(mlb("smlnj-lib/Compat/fn/sources.mlb", "val n = Fn.id 1"));
}
