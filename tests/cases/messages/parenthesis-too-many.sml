(* expect: reject *)
(* says: remove this `)` *)
val x = (1 + 2)) * 3 (* ERROR *)
(* gives: E0101 at 3:16 *)
