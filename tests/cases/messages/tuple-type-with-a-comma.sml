(* expect: reject *)
(* fixed: (int * int) *)
fun first (p : (int, int)) = #1 p (* ERROR *)
(* gives: E0101 at 3:26 *)
