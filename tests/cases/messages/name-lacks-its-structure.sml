(* expect: reject *)
(* fixed: List.filter *)
val evens = filter (fn n => n mod 2 = 0) [1, 2] (* ERROR *)
(* gives: E0301 at 3:13 *)
