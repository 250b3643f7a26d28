(* expect: reject *)
val a = (1 + 2
val b = fn x = x (* ERROR *)
val c = size 3
(* gives: E0101 at 3:1, E0101 at 3:14, E0302 at 4:14 *)
