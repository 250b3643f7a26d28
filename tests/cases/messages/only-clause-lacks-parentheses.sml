(* expect: reject *)
(* fixed: get (ref n) *)
fun get ref n = n (* ERROR *)
(* gives: E0312 at 3:9 *)
