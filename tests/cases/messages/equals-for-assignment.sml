(* expect: reject *)
(* fixed: count := !count *)
val count = ref 0
fun bump () = (count = !count + 1; ()) (* ERROR *)
(* gives: E0302 at 4:24 *)
