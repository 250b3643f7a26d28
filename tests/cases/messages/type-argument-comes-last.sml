(* expect: reject *)
(* fixed: int list *)
fun total (xs : list int) = foldl op+ 0 xs (* ERROR *)
(* gives: E0310 at 3:17 *)
