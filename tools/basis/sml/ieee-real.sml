(* Decimal approximations as text. The rounding mode is the evaluator's. *)
structure IEEEReal = struct
  datatype float_class = datatype IEEEReal.float_class
  type decimal_approx = IEEEReal.decimal_approx

  fun toString ({class, sign, digits, exp} : decimal_approx) : string =
    (if sign then "~" else "")
    ^ (case class of
        ZERO => "0.0"
      | INF => "inf"
      | NAN => "nan"
      | _ => concat ("0." :: map Int.toString digits) ^ (if exp = 0 then "" else "E" ^ Int.toString exp))

  fun withoutLeadingZeros (0 :: digits : int list) : int list = withoutLeadingZeros digits
    | withoutLeadingZeros digits = digits

  fun scan (getc : (char, 'a) StringCvt.reader) (input : 'a) : (decimal_approx * 'a) option =
    let
      fun after ([] : char list, input : 'a) : 'a option = SOME input
        | after (letter :: letters, input) =
            case getc input of
              SOME (c, rest) => if Char.toLower c = letter then after (letters, rest) else NONE
            | NONE => NONE
      fun signOf (input : 'a) : bool * 'a =
        case getc input of
          SOME (c, rest) => if Char.contains "+~-" c then (c <> #"+", rest) else (false, input)
        | NONE => (false, input)
      fun digitsOf (input : 'a) : string * 'a = StringCvt.splitl Char.isDigit getc input
      val (sign, input) = signOf (StringCvt.skipWS getc input)
      fun bare (class : float_class) (rest : 'a) = SOME ({class = class, sign = sign, digits = [], exp = 0}, rest)

      fun exponent (input : 'a) : LargeInt.int * 'a =
        case Option.map signOf (after ([#"e"], input)) of
          NONE => (0, input)
        | SOME (isNegative, rest) =>
            case digitsOf rest of
              ("", _) => (0, input)
            | (digits, rest) => (valOf (LargeInt.fromString ((if isNegative then "~" else "") ^ digits)), rest)
      fun numeral () =
        let
          val (whole, input) = digitsOf input
          val (fraction, input) =
            case Option.map digitsOf (after ([#"."], input)) of SOME ("", _) => ("", input)
              | found => getOpt (found, ("", input))
          val (exp, input) = exponent input
          val digits = withoutLeadingZeros (map (fn c => ord c - ord #"0") (explode (whole ^ fraction)))
          val exp = exp + Int.toLarge (length digits - size fraction)
        in
          if whole ^ fraction = "" then NONE
          else if null digits then bare ZERO input
          else
            SOME ({class = NORMAL, sign = sign, digits = rev (withoutLeadingZeros (rev digits)),
              exp = Int.fromLarge exp}, input)
            handle Overflow => bare (if exp > 0 then INF else ZERO) input
        end
      fun named [] = numeral ()
        | named ((name, class) :: others) =
          case after (explode name, input) of SOME rest => bare class rest | NONE => named others
    in
      named [("infinity", INF), ("inf", INF), ("nan", NAN)]
    end
  val fromString : string -> decimal_approx option = StringCvt.scanString scan
end
