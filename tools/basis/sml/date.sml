(* Dates of the Gregorian calendar, carried back without end. *)
structure Date :> DATE = struct
  datatype month = datatype Date.month
  datatype weekday = datatype Date.weekday
  exception Date = Date.Date

  (* `clock` counts the seconds from the start of 1970 as the date's own clocks show them. Months count from 0. *)
  type date = {clock : LargeInt.int, year : int, month : int, day : int, offset : Time.time option, isDst : bool option}

  (* The seconds by which local time is ahead of UTC at an instant, whether that is summer time, and its name. *)
  val zone = _prim "zone" : LargeInt.int -> int * bool * string;
  fun ahead (instant : LargeInt.int) : LargeInt.int = Int.toLarge (#1 (zone instant))

  val months = Vector.fromList [Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec]
  val weekdays = Vector.fromList [Sun, Mon, Tue, Wed, Thu, Fri, Sat]
  val monthNames =
    Vector.fromList (String.tokens Char.isSpace
      "January February March April May June July August September October November December")
  val weekdayNames =
    Vector.fromList (String.tokens Char.isSpace "Sunday Monday Tuesday Wednesday Thursday Friday Saturday")
  fun short (name : string) : string = String.substring (name, 0, 3)

  val secondsPerDay : LargeInt.int = 86400

  (* The days from the start of 1970 to the start of a month. Years that start in March end with their leap day. *)
  fun daysBefore (year : int, month : int) : LargeInt.int =
    let
      val y = Int.toLarge year - (if month < 2 then 1 else 0)
      val sinceMarch = Int.toLarge ((153 * ((month + 10) mod 12) + 2) div 5)
    in
      365 * y + y div 4 - y div 100 + y div 400 + sinceMarch - 719468
    end

  fun fromClock (clock : LargeInt.int, offset : Time.time option, isDst : bool option) : date =
    let
      val days = clock div secondsPerDay
      fun lastStarted (start : int -> LargeInt.int) (n : int) : int =
        if start n <= days then n else lastStarted start (n - 1)
      val year = lastStarted (fn year => daysBefore (year, 0)) (Int.fromLarge (1972 + days * 400 div 146097))
      val month = lastStarted (fn month => daysBefore (year, month)) 11
      val day = Int.fromLarge (days - daysBefore (year, month)) + 1
    in
      {clock = clock, year = year, month = month, day = day, offset = offset, isDst = isDst}
    end
    handle Overflow => raise Date

  fun date {year : int, month : month, day : int, hour : int, minute : int, second : int,
    offset : Time.time option} : date =
    let
      val month = #1 (valOf (Vector.findi (fn (_, other) => other = month) months))
      val days = daysBefore (year, month) + Int.toLarge day - 1
      val clock = ((days * 24 + Int.toLarge hour) * 60 + Int.toLarge minute) * 60 + Int.toLarge second
    in
      case offset of
        NONE => fromClock (clock, NONE, NONE)
      | SOME offset =>
          (* The whole days of an offset move the date. *)
          let val excess = LargeInt.quot (Time.toSeconds offset, secondsPerDay) * secondsPerDay
          in fromClock (clock + excess, SOME (Time.- (offset, Time.fromSeconds excess)), SOME false) end
    end

  fun part (unit : LargeInt.int, count : LargeInt.int) (date : date) : int =
    Int.fromLarge (#clock date div unit mod count)
  val year : date -> int = #year
  val day : date -> int = #day
  val hour : date -> int = part (3600, 24)
  val minute : date -> int = part (60, 60)
  val second : date -> int = part (1, 60)
  val offset : date -> Time.time option = #offset
  val isDst : date -> bool option = #isDst
  fun month (date : date) : month = Vector.sub (months, #month date)
  fun sinceSunday (date : date) : int = (part (secondsPerDay, 7) date + 4) mod 7
  fun weekDay (date : date) : weekday = Vector.sub (weekdays, sinceSunday date)
  fun yearDay (date : date) : int = Int.fromLarge (#clock date div secondsPerDay - daysBefore (#year date, 0))
  fun compare (a : date, b : date) : order = LargeInt.compare (#clock a, #clock b)

  fun seconds (time : Time.time) : LargeInt.int = Time.toNanoseconds time div 1000000000
  fun localOffset () : Time.time = Time.fromSeconds (~(ahead (seconds (Time.now ()))) mod secondsPerDay)
  fun fromTimeUniv (time : Time.time) : date = fromClock (seconds time, SOME Time.zeroTime, SOME false)
  fun fromTimeLocal (time : Time.time) : date =
    fromClock (seconds time + ahead (seconds time), NONE, SOME (#2 (zone (seconds time))))

  (* When the clocks go back, two instants have one local time, and `isDst` chooses between them. *)
  fun toTime ({clock, offset = SOME west, ...} : date) : Time.time = Time.+ (Time.fromSeconds clock, west)
    | toTime {clock, isDst, ...} =
        let
          val guesses = map (fn shift => clock - ahead (clock + shift)) [~secondsPerDay, secondsPerDay]
          fun fits (instant : LargeInt.int) : bool =
            instant + ahead instant = clock andalso (isDst = NONE orelse isDst = SOME (#2 (zone instant)))
        in
          Time.fromSeconds (getOpt (List.find fits guesses, clock - ahead (clock - ahead clock)))
        end

  fun fmt (format : string) (date : date) : string =
    let
      fun digits (width : int, n : int) : string = StringCvt.padLeft #"0" width (Int.toString n)
      fun week (first : int) : string = digits (2, (yearDay date + 7 - (sinceSunday date - first) mod 7) div 7)
      fun field #"a" = short (field #"A")
        | field #"A" = Vector.sub (weekdayNames, sinceSunday date)
        | field #"b" = short (field #"B")
        | field #"B" = Vector.sub (monthNames, #month date)
        | field #"c" = fmt "%a %b " date ^ StringCvt.padLeft #" " 2 (Int.toString (day date)) ^ fmt " %X %Y" date
        | field #"d" = digits (2, day date)
        | field #"H" = digits (2, hour date)
        | field #"I" = digits (2, (hour date + 11) mod 12 + 1)
        | field #"j" = digits (3, yearDay date + 1)
        | field #"m" = digits (2, #month date + 1)
        | field #"M" = digits (2, minute date)
        | field #"p" = if hour date < 12 then "AM" else "PM"
        | field #"S" = digits (2, second date)
        | field #"U" = week 0
        | field #"w" = Int.toString (sinceSunday date)
        | field #"W" = week 1
        | field #"x" = fmt "%m/%d/%y" date
        | field #"X" = fmt "%H:%M:%S" date
        | field #"y" = digits (2, year date mod 100)
        | field #"Y" = Int.toString (year date)
        | field #"Z" =
            (case offset date of
              NONE => #3 (zone (seconds (toTime date)))
            | SOME west => if west = Time.zeroTime then "UTC" else "")
        | field other = str other
      fun expand (#"%" :: c :: rest) = field c :: expand rest
        | expand (c :: rest) = str c :: expand rest
        | expand [] = []
    in
      concat (expand (explode format))
    end
  val toString : date -> string = fmt "%a %b %d %H:%M:%S %Y"

  (* Reads what `toString` writes. *)
  fun scan (getc : (char, 'a) StringCvt.reader) (start : 'a) : (date * 'a) option =
    let
      exception Mismatch
      val input = ref (StringCvt.skipWS getc start)
      fun next (test : char -> bool) : char =
        case getc (!input) of
          SOME (c, rest) => if test c then (input := rest; c) else raise Mismatch
        | NONE => raise Mismatch
      fun found (option : 'b option) : 'b = case option of SOME value => value | NONE => raise Mismatch
      fun after (separator : char) (value : int) : int = (next (fn c => c = separator); value)
      fun name (names : string vector) : int =
        let val word = CharVector.tabulate (3, fn _ => next Char.isAlpha)
        in #1 (found (Vector.findi (fn (_, name) => short name = word) names)) end
      fun number (width : int) : int =
        found (Int.fromString (CharVector.tabulate
          (width, fn i => next (fn c => Char.isDigit c orelse i = 0 andalso c = #" "))))
    in
      let
        val _ = after #" " (name weekdayNames)
        val month = Vector.sub (months, after #" " (name monthNames))
        val day = after #" " (number 2)
        val (hour, minute, second) = (after #":" (number 2), after #":" (number 2), after #" " (number 2))
        val year = number 4
      in
        SOME (date {year = year, month = month, day = day, hour = hour, minute = minute, second = second,
          offset = NONE}, !input)
      end
      handle Mismatch => NONE
    end
  val fromString : string -> date option = StringCvt.scanString scan
end
