(* expect: reject *)
(* fixed: xs @ [4] *)
val xs = [1, 2]
val ys = xs :: 4 (* ERROR *)
(* gives: E0302 at 4:16 *)
