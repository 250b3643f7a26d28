val input = TextIO.openString "12 apples\nsecond\nlast"
val () = line (option int (TextIO.scanStream (Int.scan StringCvt.DEC) input))
val () = line (option str (TextIO.lookahead input) ^ quoted (TextIO.inputN (input, 3)))
val saved = TextIO.getInstream input
val () = line (list (option quoted) (List.tabulate (4, fn _ => TextIO.inputLine input)))
val () = line (bool (TextIO.endOfStream input) ^ quoted (#1 (TextIO.StreamIO.inputAll saved)))

(* A writer of the program's own, to show when each mode of buffering passes text on. *)
fun logged mode =
  TextIO.mkOutstream (TextIO.StreamIO.mkOutstream (TextPrimIO.augmentWriter (TextPrimIO.WR
    {name = "log", chunkSize = 100, writeVec = SOME (fn s => (line ("wrote " ^ quoted (Substring.string s)); Substring.size s)),
     writeArr = NONE, writeVecNB = NONE, writeArrNB = NONE, block = NONE, canOutput = NONE, getPos = NONE, setPos = NONE,
     endPos = NONE, verifyPos = NONE, close = fn () => line "closed", ioDesc = NONE}), mode))
fun exercise output =
  (TextIO.output (output, "a"); line "1"; TextIO.output (output, "b\n"); line "2"; TextIO.closeOut output;
   TextIO.output1 (output, #"c") handle IO.Io {cause = IO.ClosedStream, name, ...} => line name)
val () = app (exercise o logged) [IO.NO_BUF, IO.LINE_BUF, IO.BLOCK_BUF]

val grid = Array2.tabulate Array2.ColMajor (2, 3, fn (i, j) => 10 * i + j)
val () = Array2.copy {src = {base = grid, row = 0, col = 0, nrows = NONE, ncols = SOME 2}, dst = grid, dst_row = 0, dst_col = 1}
val () = line (ints (Array2.fold Array2.RowMajor op :: [] grid) ^ bool (grid = grid))
val () = try int (fn () => Array2.sub (grid, 0, 3))

val bytes = Word8Array.array (8, 0w46)
val () = (PackWord16Big.update (bytes, 0, 0wx4142); Byte.packString (bytes, 3, Substring.full "ok"))
val () = line (Byte.bytesToString (Word8Array.vector bytes) ^ LargeWord.toString (PackWord32Little.subArr (bytes, 0)))
val () = line (Real.toString (PackRealBig.fromBytes (PackRealBig.toBytes 2.5)))
val () = try int (fn () => 9 mod 0 handle SML90.Mod => 1)

fun third mode = (IEEEReal.setRoundingMode mode; valOf (Real.fromString "1") / real (length (explode "abc")))
val thirds = map third [IEEEReal.TO_NEGINF, IEEEReal.TO_POSINF, IEEEReal.TO_NEAREST]
val () = line (list (Real.fmt (StringCvt.SCI (SOME 16))) thirds)
val () = line (list (option IEEEReal.toString o IEEEReal.fromString) ["~012.50e3x", "0.00", "inf", "e"])
val () = line (list (option Word.toString o StringCvt.scanString (Word.scan StringCvt.DEC)) ["0w12", "0W12"])
