(* expect: reject *)
(* fixed: fun twice n = 2 *)
fun twice n => 2 * n (* ERROR *)
(* gives: E0101 at 3:13 *)
