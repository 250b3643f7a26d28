(* expect: reject *)
(* says: no `;` before `else` *)
fun greet ok = if ok then print "a"; else () (* ERROR *)
(* gives: E0101 at 3:36 *)
