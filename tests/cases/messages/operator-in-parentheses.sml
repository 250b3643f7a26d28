(* expect: reject *)
(* fixed: (op +) *)
val total = foldl (+) 0 [1, 2] (* ERROR *)
(* gives: E0107 at 3:20 *)
