(* expect: reject *)
(* fixed: map abs [1] *)
val a = map (abs, [1]) (* ERROR *)
(* gives: E0302 at 3:13 *)
