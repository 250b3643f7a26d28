(* expect: reject *)
(* fixed: let fun twice *)
fun next x = let twice n = 2 * n in twice x end (* ERROR *)
(* gives: E0101 at 3:18 *)
