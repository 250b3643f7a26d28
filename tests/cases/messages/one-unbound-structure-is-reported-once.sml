(* expect: reject *)
(* says: the same problem shows here *)
val a = Tokn.first (* ERROR *)
val b = Tokn.next a
val c = Tokn.next b
(* gives: E0301 at 3:9 *)
