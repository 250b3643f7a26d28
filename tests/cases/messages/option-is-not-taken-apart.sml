(* expect: reject *)
(* says: may be `NONE` *)
val n = Int.fromString "1" + 1 (* ERROR *)
(* gives: E0306 at 3:9 *)
