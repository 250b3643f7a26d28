val text = "a,b;;c d"
val all = List.tabulate (256, chr)
val () = app (fn test => line (quoted (implode (List.filter test all))))
  [Char.isAlpha, Char.isAlphaNum, Char.isCntrl, Char.isHexDigit, Char.isPunct, Char.isSpace, Char.isPrint]
val () = line (String.toCString (implode (List.take (all, 66))) ^ Char.toString #"\200")
val () = app (try quoted)
  [fn () => str (chr 256), fn () => str (Char.succ Char.maxChar), fn () => str (String.sub (text, 8)),
   fn () => substring (text, 2, 3), fn () => substring (text, 7, 2), fn () => String.extract (text, 8, NONE),
   fn () => String.map Char.toUpper text, fn () => String.translate (fn #";" => "" | c => implode [c, c]) text,
   fn () => StringCvt.padLeft #"." 4 "ab", fn () => StringCvt.padRight #"." ~1 "ab", fn () => concat ["a", "", "b"],
   fn () => Byte.bytesToString (Word8Vector.map (fn w => w + 0w1) (Byte.stringToBytes "HAL"))]
val () = app (fn split => line (list quoted (split Char.isPunct text))) [String.fields, String.tokens]
val () = line (list bool [String.isPrefix "a," text, String.isSuffix "c" text, String.isSubstring ";;" text, "ab" < "b"])
val () = line (list (option quoted o String.fromString) ["a\\n\\065\\^A\\u0041", "a\\q", "\\q", "", "a\\ \n\\b", "\\300"])
val () = line (list (option quoted o String.fromCString) ["\\101\\x41\\?", "\\8"])
val () = line (list (option bool o Bool.fromString) [" true!", "false", "yes"])

structure S = Substring
val part = S.substring (text, 1, 6)
val shown = quoted o S.string
val () = app (try shown)
  [fn () => S.triml 2 part, fn () => S.trimr 9 part, fn () => S.triml ~1 part, fn () => S.slice (part, 1, SOME 2),
   fn () => S.slice (part, 1, SOME 6), fn () => S.dropl Char.isPunct part, fn () => S.taker Char.isSpace part,
   fn () => S.dropr Char.isSpace part, fn () => S.span (S.splitAt (part, 2)), fn () => S.span (part, S.full "x")]
val () = app (line o pair (shown, shown)) [S.position ";" part, S.position "z" part, S.splitr (not o Char.isPunct) part]
val () = line (list shown (S.tokens Char.isPunct part) ^ int (#2 (S.base (S.triml 1 part))))
val () = line (implode (S.foldl op :: [] part) ^ order (S.compare (part, S.full ",b")))
val () = line (option (pair (int, shown)) (Int.scan StringCvt.DEC S.getc (S.full " 42 rest")))
val () = line (pair (quoted, shown) (StringCvt.splitl Char.isAlpha S.getc (S.full "ab1")))
val () = (TextIO.output (TextIO.stdOut, "to "); TextIO.outputSubstr (TextIO.stdOut, part); TextIO.output1 (TextIO.stdOut, #"\n"))
