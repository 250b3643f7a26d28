val signs = [(7, 2), (~7, 2), (7, ~2), (~7, ~2), (1, 0)]
val () = app (fn f => app (fn p => try int (fn () => f p)) signs) [op div, op mod, Int.quot, Int.rem, Int.max]
val (most, least) = (valOf Int.maxInt, valOf Int.minInt)
val () = app (try int)
  [fn () => most, fn () => most + 1, fn () => least - 1, fn () => most * 2, fn () => ~ least, fn () => abs least,
   fn () => least div ~1, fn () => Int.sign ~4, fn () => Int.fromLarge (IntInf.pow (2, 62)),
   fn () => floor ~2.5, fn () => ceil ~2.5, fn () => round 2.5, fn () => round 3.5, fn () => trunc ~2.5,
   fn () => floor 1E30, fn () => floor (0.0 / 0.0), fn () => Word.toIntX (Word.notb 0w0),
   fn () => Word.toInt (Word.notb 0w0), fn () => Word8.toIntX 0wx80, fn () => IntInf.log2 1024,
   fn () => Int32.toInt (Int32.* (65536, 65536)), fn () => #exp (Real.toManExp 10.0)]
val () = app (fn text => try (option int) (fn () => Int.fromString text))
  ["  12ab", "~3", "-3", "+3", "~", "", "0x1F", "99999999999999999999"]
val () = app (fn text => line (option int (StringCvt.scanString (Int.scan StringCvt.HEX) text))) ["0x1F", "0xg", "~fF"]
val () = app (fn radix => line (Int.fmt radix ~250)) [StringCvt.BIN, StringCvt.OCT, StringCvt.HEX]
val () = app (try Word.toString)
  [fn () => 0w0 - 0w1, fn () => Word.<< (0w3, 0w62), fn () => Word.<< (0w3, 0w64), fn () => Word.>> (0wxF0, 0w4),
   fn () => Word.~>> (Word.fromInt ~16, 0w2), fn () => Word.xorb (0w6, 0w3), fn () => 0w7 div 0w0,
   fn () => valOf (Word.fromString "0wx1f"), fn () => Word.fromLargeInt ~2]
val () = line (Word8.toString (0wxFF + 0w2) ^ (case 0w7 : Word8.word of 0w6 => " six" | 0w7 => " seven" | _ => ""))
val () = app (try IntInf.toString)
  [fn () => IntInf.pow (7, 40) div ~1000000000000000000000, fn () => IntInf.<< (~1, 0w70),
   fn () => IntInf.andb (~2, 255), fn () => IntInf.pow (0, ~1), fn () => IntInf.pow (~1, ~3),
   fn () => Real.toLargeInt IEEEReal.TO_NEGINF ~1E20]
val reals = [0.0, ~0.0, 1.0, ~2.5, 0.1, 1.0 / 3.0, 1E10, 1E12, 1.5E20, 1E~5, 1.25E~7, Real.posInf, Real.negInf]
val () = app (fn format => line (list (Real.fmt format) reals))
  [StringCvt.GEN NONE, StringCvt.GEN (SOME 3), StringCvt.FIX (SOME 2), StringCvt.SCI (SOME 2), StringCvt.EXACT]
val () = line (list (option Real.toString o Real.fromString) ["1.5e3x", " ~.5", "2.", "1e", "e1"])
val () = line (list Real.toString
  [Math.sqrt 2.0, Math.pow (2.0, 0.5), Math.ln Math.e, Math.atan2 (1.0, 1.0), Real.rem (7.5, 2.0),
   Real.realMod ~2.25, #whole (Real.split 2.75), Real.fromManExp {man = 0.5, exp = 4}, Real.max (0.0 / 0.0, 1.0)])
val () = try order (fn () => Real.compare (0.0 / 0.0, 1.0))
val () = line (list bool [Real.== (0.0, ~0.0), Real.signBit ~0.0, Real.class Real.minPos = IEEEReal.SUBNORMAL])
fun approximation ({class, digits, exp, sign} : IEEEReal.decimal_approx) =
  bool (class = IEEEReal.NORMAL) ^ " " ^ ints digits ^ " " ^ int exp ^ " " ^ bool sign
val () = app (line o approximation o Real.toDecimal) [123.45, ~0.001, 1E100, 0.1 + 0.2, 0.0, Real.negInf]
val () = line (list (option Real.toString o Real.fromDecimal o Real.toDecimal) [123.45, ~0.001, 1E100, ~0.0, Real.posInf])
val () = line (list (fn digits =>
    option Real.toString (Real.fromDecimal {class = IEEEReal.NORMAL, digits = digits, exp = 2, sign = true}))
  [[0, 2, 5], [1, 10]])
