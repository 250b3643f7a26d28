(* expect: reject *)
(* fixed: val n = length [] *)
val n = lenght [] (* ERROR *)
(* gives: E0301 at 3:9 *)
