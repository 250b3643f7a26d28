(* expect: reject *)
fun id (n : int) = n
val style = 1 (* ERROR *)
val a = id style
val b = style + a
(* gives: E0602 at 3:5 *)
