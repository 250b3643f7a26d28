(* expect: reject *)
(* fixed: Real.toString *)
val text = toString 1.5 (* ERROR *)
(* gives: E0301 at 3:12 *)
