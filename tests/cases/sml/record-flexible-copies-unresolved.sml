(* expect: reject *)
fun get r = #key r (* ERROR *)
fun twice r = (get r, get r)
(* gives: E0309 at 2:13 *)
