(* expect: reject *)
(* says: only a reference can be assigned *)
val count = 0
fun bump () = count := 1 (* ERROR *)
(* gives: E0302 at 4:15 *)
