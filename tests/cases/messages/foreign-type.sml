(* expect: reject *)
(* fixed: x : real *)
fun half (x : float) = x / 2.0 (* ERROR *)
(* gives: E0301 at 3:15 *)
