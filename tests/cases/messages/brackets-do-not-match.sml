(* expect: reject *)
(* fixed: [1, 2] *)
val x = length [1, 2) (* ERROR *)
(* gives: E0101 at 3:21 *)
