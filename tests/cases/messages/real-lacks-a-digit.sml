(* expect: reject *)
(* fixed: 0.5 *)
val half = .5 (* ERROR *)
(* gives: E0101 at 3:12 *)
