(* expect: reject *)
(* fixed: x > 0 andalso y > 0 andalso x < 9 *)
fun inside (x, y) = if x > 0 and y > 0 and x < 9 then 1 else 0 (* ERROR *)
(* gives: E0101 at 3:30 *)
