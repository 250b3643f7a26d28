(* expect: reject *)
(* fixed: x= ~1 *)
val x=~1 (* ERROR *)
(* gives: E0101 at 3:8 *)
