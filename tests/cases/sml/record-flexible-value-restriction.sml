(* expect: reject *)
val cell = ref (fn r => #key r)
val a = !cell {key = 1, other = 1}
val b = !cell {key = 1, other = "one"} (* ERROR *)
(* gives: E0302 at 4:33 *)
