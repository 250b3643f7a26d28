(* expect: reject *)
(* fixed: [1, 2, 3] *)
val xs = [1 2 3] (* ERROR *)
(* gives: E0308 at 3:11 *)
