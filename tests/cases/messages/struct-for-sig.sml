(* expect: reject *)
(* fixed: = sig *)
signature S = struct val size : int end (* ERROR *)
(* gives: E0101 at 3:15 *)
