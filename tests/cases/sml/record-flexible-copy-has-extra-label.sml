(* expect: reject *)
fun get r = #key r
fun both r = (get r, #extra r) (* ERROR *)
val a = get {key = 1, other = 2}
(* gives: E0307 at 3:15 *)
