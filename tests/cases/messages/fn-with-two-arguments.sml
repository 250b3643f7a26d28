(* expect: reject *)
(* fixed: fn x => fn y *)
val add = fn x y => x + y (* ERROR *)
(* gives: E0301 at 3:14 *)
