(* expect: accept *)
(* The newest instance wins, a parameter beats them all, and one that has gone out of scope is not found. *)
fun loud (_ : show int) (n : int) = show n
val quiet = let val _ = mkShow (fn (_ : int) => "hidden") in show 1 end
val plain = show 2
structure Roman = struct val numerals = mkShow (fn (_ : int) => "III") end
val _ = naughtyDebug (@loud (mkShow (fn _ => "!")) 0 ^ quiet ^ plain ^ show 3)
