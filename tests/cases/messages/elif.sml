(* expect: reject *)
(* fixed: else if n = 0 *)
fun sign n = if n < 0 then ~1 elif n = 0 then 0 else 1 (* ERROR *)
(* gives: E0101 at 3:42 *)
