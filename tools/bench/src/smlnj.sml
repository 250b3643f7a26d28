(* Saves a heap image, at $SIGNET_BENCH_HEAP, that parses and elaborates files and does no more. *)
CM.make "$smlnj/compiler.cm";
CM.make "$/basis.cm";

structure Elaborate =
struct
  val initial = #static (EnvRef.combined ())

  fun accepts file =
    let
      val source = Source.newSource (file, TextIO.openIn file, false, ErrorMsg.defaultConsumer ())
      val parse = SmlFile.parseOne source
      val scope = ref initial
      fun declare ast =
        let
          val info = Backend.Compile.mkCompInfo {source = source, transform = fn dec => dec}
          val {newstatenv, ...} =
            Backend.Compile.elaborate {ast = ast, statenv = !scope, compInfo = info, guid = ""}
        in
          scope := StaticEnv.atop (newstatenv, !scope)
        end
    in
      while (case parse () of SOME ast => (declare ast; true) | NONE => false) do ();
      not (!(#anyErrors source))
    end

  fun main () : unit =
    OS.Process.exit
      (if (List.all accepts (CommandLine.arguments ()) handle _ => false)
       then OS.Process.success
       else OS.Process.failure)
end;

if SMLofNJ.exportML (valOf (OS.Process.getEnv "SIGNET_BENCH_HEAP")) then Elaborate.main () else ();
