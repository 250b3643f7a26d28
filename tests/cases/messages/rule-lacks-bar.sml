(* expect: reject *)
(* fixed: | SOME n *)
fun get x =
  case x of
      NONE => 0
      SOME n => n (* ERROR *)
(* gives: E0101 at 6:14 *)
