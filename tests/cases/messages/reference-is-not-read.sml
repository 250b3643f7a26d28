(* expect: reject *)
(* fixed: := !count + 1 *)
val count = ref 0
fun bump () = count := count + 1 (* ERROR *)
(* gives: E0306 at 4:24 *)
