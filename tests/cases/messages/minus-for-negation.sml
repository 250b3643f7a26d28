(* expect: reject *)
(* fixed: [1, ~2] *)
val xs = [1, -2] (* ERROR *)
(* gives: E0107 at 3:14 *)
