(* expect: reject *)
(* fixed: val x = 3 *)
x = 3; (* ERROR *)
val y = x + 1;
(* gives: E0301 at 3:1 *)
