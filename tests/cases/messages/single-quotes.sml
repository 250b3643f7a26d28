(* expect: reject *)
(* fixed: #"a" *)
val c = 'a' (* ERROR *)
(* gives: E0101 at 3:9 *)
