(* expect: reject *)
(* says: took its default type `int` *)
(* fixed: (x : real) + x *)
fun double x = x + x;
val tau = double 3.14; (* ERROR *)
(* gives: E0302 at 5:18 *)
