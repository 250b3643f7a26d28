(* expect: reject *)
(* fixed: length xs *)
val xs = [1]
val n = xs.length (* ERROR *)
(* gives: E0301 at 4:9 *)
