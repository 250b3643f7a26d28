(* expect: reject *)
(* fixed: Circle of *)
datatype shape = Circle (real * real) | Dot (* ERROR *)
(* gives: E0101 at 3:25 *)
