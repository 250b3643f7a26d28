(* expect: reject *)
(* fixed: (print "a"; print "b") *)
fun greet ok = if ok then print "a"; print "b" else () (* ERROR *)
(* gives: E0101 at 3:36 *)
