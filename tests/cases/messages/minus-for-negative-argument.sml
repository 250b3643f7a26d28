(* expect: reject *)
(* fixed: Real.toString ~0.5 *)
val text = Real.toString -0.5 (* ERROR *)
(* gives: E0306 at 3:12 *)
