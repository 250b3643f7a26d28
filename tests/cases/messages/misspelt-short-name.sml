(* expect: reject *)
(* fixed: length xs *)
fun count xs = length sx (* ERROR *)
(* gives: E0301 at 3:23 *)
