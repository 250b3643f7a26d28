(* expect: reject *)
fun get r = #key r
val a = get {key = 1, other = 2}
val b = get {key = 1} (* ERROR *)
(* gives: E0302 at 4:13 *)
