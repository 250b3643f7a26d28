(* expect: reject *)
(* fixed: x > 0 andalso y > 0 *)
fun inside (x, y) = x > 0 and y > 0 (* ERROR *)
(* gives: E0101 at 3:36 *)
