(* expect: reject *)
(* says: the caller chooses `'a` *)
fun next (x : 'a) = x + 1 (* ERROR *)
(* gives: E0306 at 3:21 *)
