(* expect: reject *)
(* says: `size` *)
val n = length "abc" (* ERROR *)
(* gives: E0302 at 3:16 *)
