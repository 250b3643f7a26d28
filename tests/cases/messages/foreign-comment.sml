(* expect: reject *)
// the limit of all (* ERROR *)
val limit = 10
(* gives: E0101 at 2:14 *)
