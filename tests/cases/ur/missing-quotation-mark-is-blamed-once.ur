(* expect: reject *)
val a = "one (* ERROR *)
val b = "two"
val c = a ^ b ^ "three"
(* gives: E0601 at 2:9 *)
