(* Time and Timer. A time is a number of nanoseconds, of any size. *)
structure Time :> TIME = struct
  type time = LargeInt.int
  exception Time = Time.Time

  fun tenTo (exponent : int) : LargeInt.int = IntInf.pow (10, exponent)

  val zeroTime : time = 0
  val now = _prim "now" : unit -> LargeInt.int;

  fun fromNanoseconds (n : LargeInt.int) : time = n
  fun fromMicroseconds (n : LargeInt.int) : time = n * 1000
  fun fromMilliseconds (n : LargeInt.int) : time = n * 1000000
  fun fromSeconds (n : LargeInt.int) : time = n * 1000000000
  fun toNanoseconds (t : time) : LargeInt.int = t
  fun toMicroseconds (t : time) : LargeInt.int = LargeInt.quot (t, 1000)
  fun toMilliseconds (t : time) : LargeInt.int = LargeInt.quot (t, 1000000)
  fun toSeconds (t : time) : LargeInt.int = LargeInt.quot (t, 1000000000)

  fun toReal (t : time) : real = Real.fromLargeInt t / 1E9
  fun fromReal (seconds : real) : time =
    let val {whole, frac} = if Real.isFinite seconds then Real.split seconds else raise Time
    in fromSeconds (Real.toLargeInt IEEEReal.TO_ZERO whole) + Real.toLargeInt IEEEReal.TO_NEAREST (frac * 1E9) end

  (* Multiplies a number that is not negative by a power of ten, and rounds a half up. *)
  fun scale (n : LargeInt.int, exponent : int) : LargeInt.int =
    if exponent >= 0 then n * tenTo exponent else (n + tenTo (~exponent) div 2) div tenTo (~exponent)

  fun fmt (digits : int) (t : time) : string =
    let
      val exact = if digits < 0 then raise Size else Int.min (digits, 9)
      val (whole, fraction) = IntInf.divMod (scale (abs t, exact - 9), tenTo exact)
      val decimals = StringCvt.padRight #"0" digits (StringCvt.padLeft #"0" exact (LargeInt.toString fraction))
    in
      concat [if t < 0 then "~" else "", LargeInt.toString whole, if digits = 0 then "" else "." ^ decimals]
    end
  val toString : time -> string = fmt 3

  fun scan (getc : (char, 'a) StringCvt.reader) (input : 'a) : (time * 'a) option =
    let
      val input = StringCvt.skipWS getc input
      val (isNegative, input) =
        case getc input of
          SOME (c, rest) => if Char.contains "+~-" c then (c <> #"+", rest) else (false, input)
        | NONE => (false, input)
      val (whole, input) = StringCvt.splitl Char.isDigit getc input
      val (fraction, input) =
        case getc input of
          SOME (#".", rest) =>
            (case StringCvt.splitl Char.isDigit getc rest of ("", _) => ("", input) | found => found)
        | _ => ("", input)
      fun signed (n : LargeInt.int) : time = if isNegative then ~n else n
    in
      Option.map (fn n => (signed (scale (n, 9 - size fraction)), input)) (LargeInt.fromString (whole ^ fraction))
    end
  val fromString : string -> time option = StringCvt.scanString scan

  val compare = LargeInt.compare
  val op + = LargeInt.+
  val op - = LargeInt.-
  val op < = LargeInt.<
  val op <= = LargeInt.<=
  val op > = LargeInt.>
  val op >= = LargeInt.>=
end

(* All of the processor's time counts as the user's. Memory is freed as it goes, so no time goes to collecting it. *)
structure Timer = struct
  val processorTime = _prim "processorTime" : unit -> LargeInt.int;
  val elapsed = _prim "elapsed" : unit -> LargeInt.int;

  fun startCPUTimer () : LargeInt.int = processorTime ()
  fun totalCPUTimer () : LargeInt.int = 0
  fun checkCPUTimer (start : LargeInt.int) =
    {usr = Time.fromNanoseconds (processorTime () - start), sys = Time.zeroTime}
  fun checkCPUTimes (start : LargeInt.int) =
    {nongc = checkCPUTimer start, gc = {usr = Time.zeroTime, sys = Time.zeroTime}}
  fun checkGCTime (_ : LargeInt.int) : Time.time = Time.zeroTime

  fun startRealTimer () : LargeInt.int = elapsed ()
  fun totalRealTimer () : LargeInt.int = 0
  fun checkRealTimer (start : LargeInt.int) : Time.time = Time.fromNanoseconds (elapsed () - start)
end
