(* expect: reject *)
(* fixed: area 3 (2 + 2) *)
fun area w h = w * h
val a = area (3, 2 + 2) (* ERROR *)
(* gives: E0306 at 4:14 *)
