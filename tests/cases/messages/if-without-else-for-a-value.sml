(* expect: reject *)
(* says: every `if` needs an `else` *)
fun sign n = if n < 0 then ~1 (* ERROR *)
(* gives: E0101 at 3:30 *)
