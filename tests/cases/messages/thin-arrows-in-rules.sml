(* expect: reject *)
(* fixed: NONE => 0 | SOME n => n *)
fun get x = case x of NONE -> 0 | SOME n -> n (* ERROR *)
(* gives: E0101 at 3:28 *)
