(* expect: reject *)
(* fixed: Real.== (x, 0.0) *)
fun isZero (x : real) = x = 0.0 (* ERROR *)
(* gives: E0304 at 3:25 *)
