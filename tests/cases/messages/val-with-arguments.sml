(* expect: reject *)
(* fixed: fun twice n *)
val twice n = 2 * n (* ERROR *)
(* gives: E0301 at 3:5 *)
