(* The values of the 1990 Definition. Its exceptions are the evaluator's. *)
structure SML90 = struct
  val (arctan, cos, sin) = (Math.atan, Math.cos, Math.sin)
  fun sqrt (x : real) : real = if x < 0.0 then raise SML90.Sqrt else Math.sqrt x
  fun ln (x : real) : real = if x <= 0.0 then raise SML90.Ln else Math.ln x
  fun exp (x : real) : real = if Real.isFinite (Math.exp x) then Math.exp x else raise SML90.Exp

  val chr : int -> string = str o Char.chr
  fun ord (text : string) : int = if text = "" then raise SML90.Ord else Char.ord (String.sub (text, 0))
  val explode : string -> string list = map str o String.explode
  val implode : string list -> string = concat

  fun reporting (operation : 'a -> 'b) (x : 'a) : 'b =
    operation x handle failure as IO.Io _ => raise SML90.Io (exnMessage failure)

  val (std_in, std_out) = (TextIO.stdIn, TextIO.stdOut)
  val open_in = reporting TextIO.openIn
  val open_out = reporting TextIO.openOut
  val input = reporting TextIO.inputN
  val output = reporting TextIO.output
  val end_of_stream = reporting TextIO.endOfStream
  val close_in = reporting TextIO.closeIn
  val close_out = reporting TextIO.closeOut
  fun lookahead (stream : TextIO.instream) : string = getOpt (Option.map str (reporting TextIO.lookahead stream), "")
end
