(* expect: reject *)
(* fixed: fun double x *)
let rec double x = 2 * x (* ERROR *)
val y = double 2
(* gives: E0101 at 3:5 *)
