(* expect: reject *)
(* fixed: div 2 *)
fun mean (a : int, b) = (a + b) / 2 (* ERROR *)
(* gives: E0302 at 3:26 *)
