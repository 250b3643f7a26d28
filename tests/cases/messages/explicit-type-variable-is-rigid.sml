(* expect: reject *)
(* says: stands for every type *)
fun push (item : 'a, stack : 'b list) = item :: stack (* ERROR *)
(* gives: E0302 at 3:49 *)
