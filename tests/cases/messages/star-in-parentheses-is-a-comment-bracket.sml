(* expect: reject *)
(* fixed: (op * ) *)
fun product ns = List.foldl (*) 1 ns (* ERROR *)
val six = product [1, 2, 3]
(* gives: E0103 at 3:29 *)
