(* expect: reject *)
(* fixed: let val y *)
fun next x = let y = x + 1 in y end (* ERROR *)
(* gives: E0101 at 3:18 *)
