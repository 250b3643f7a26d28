(* expect: reject *)
(* fixed: val b = 2 *)
val a = 1
b = 2 (* ERROR *)
val c = a + b
(* gives: E0301 at 4:1 *)
