(* Compiles the one top-level declaration of the file at $SIGNET_BENCH_FILE, and does not run it. *)
local
  val input = TextIO.openIn (valOf (OS.Process.getEnv "SIGNET_BENCH_FILE"))
  val failed = ref false
  fun note {hard, location = _, message = _, context = _} = if hard then failed := true else ()
  val options = [PolyML.Compiler.CPErrorMessageProc note]
  val () = ignore (PolyML.compiler (fn () => TextIO.input1 input, options)) handle _ => failed := true
  val accepted = not (!failed) andalso TextIO.endOfStream input
in
  val () = OS.Process.terminate (if accepted then OS.Process.success else OS.Process.failure)
end;
