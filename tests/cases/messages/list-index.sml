(* expect: reject *)
(* fixed: List.nth (xs, 0) *)
val xs = [1]
val n = xs[0] (* ERROR *)
(* gives: E0308 at 4:9 *)
