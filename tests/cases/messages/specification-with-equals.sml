(* expect: reject *)
(* fixed: val size : int *)
signature S = sig val size = int end (* ERROR *)
(* gives: E0101 at 3:28 *)
