(* expect: reject *)
(* fixed: 1 :: [2] *)
val ys = 1 @ [2] (* ERROR *)
(* gives: E0302 at 3:10 *)
