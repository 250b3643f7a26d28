(* expect: reject *)
(* says: no `return` *)
fun twice n = return (2 * n) (* ERROR *)
(* gives: E0301 at 3:15 *)
