(* expect: reject *)
(* fixed: area (3, 4) *)
fun area (w, h) = w * h
val a = area 3 4 (* ERROR *)
(* gives: E0302 at 4:14 *)
