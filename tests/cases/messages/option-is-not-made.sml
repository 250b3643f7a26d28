(* expect: reject *)
(* fixed: SOME (n + 1) *)
fun next n = if n < 0 then NONE else n + 1 (* ERROR *)
(* gives: E0302 at 3:38 *)
