(* expect: reject *)
(* fixed: {x = 1, y = 2} *)
val p = {x : 1, y : 2} (* ERROR *)
(* gives: E0101 at 3:12 *)
