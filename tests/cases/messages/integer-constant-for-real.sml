(* expect: reject *)
(* fixed: Math.sqrt 2.0 *)
val root = Math.sqrt 2 (* ERROR *)
(* gives: E0302 at 3:22 *)
