(* expect: reject *)
(* says: not a truth value *)
fun f (n : int) = if n then 1 else 0 (* ERROR *)
(* gives: E0302 at 3:22 *)
