(* expect: reject *)
(* fixed: xs @ [3] *)
val xs = [1, 2]
val ys = xs :: [3] (* ERROR *)
(* gives: E0302 at 4:17 *)
