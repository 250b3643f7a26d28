(* expect: reject *)
(* fixed: map abs [1, 2] *)
val a = map [1, 2] abs (* ERROR *)
(* gives: E0302 at 3:13 *)
