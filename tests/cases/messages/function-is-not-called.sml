(* expect: reject *)
(* fixed: now () *)
fun now () = 1
val later = now + 1 (* ERROR *)
(* gives: E0306 at 4:13 *)
