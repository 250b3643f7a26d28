(* expect: reject *)
(* fixed: datatype colour *)
type colour = Red | Green (* ERROR *)
(* gives: E0101 at 3:19 *)
