(* expect: reject *)
(* fixed: SOME (hd xs) *)
fun first xs = SOME hd xs (* ERROR *)
(* gives: E0308 at 3:16 *)
