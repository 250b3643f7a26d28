(* expect: reject *)
(* fixed: val limit *)
fun limit = 10 (* ERROR *)
(* gives: E0101 at 3:11 *)
