(* expect: reject *)
(* fixed: real n * 1.5 *)
fun scale (n : int) = n * 1.5 (* ERROR *)
(* gives: E0302 at 3:27 *)
