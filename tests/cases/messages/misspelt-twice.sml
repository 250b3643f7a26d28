(* expect: reject *)
(* fixed: total + total *)
val total = 1
val twice = totl + totl (* ERROR *)
(* gives: E0301 at 4:13 *)
