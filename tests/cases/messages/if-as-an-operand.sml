(* expect: reject *)
(* fixed: (if b then 1 else 0) *)
fun count (n, b) = n + if b then 1 else 0 (* ERROR *)
(* gives: E0101 at 3:24 *)
