(* expect: reject *)
(* fixed: foldl (op +) 0 *)
val total = foldl + 0 [1, 2] (* ERROR *)
(* gives: E0306 at 3:13 *)
