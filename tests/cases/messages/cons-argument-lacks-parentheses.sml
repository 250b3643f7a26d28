(* expect: reject *)
(* fixed: length (1 :: [2]) *)
val n = length 1 :: [2] (* ERROR *)
(* gives: E0302 at 3:16 *)
