(* expect: reject *)
structure S : sig val twice : int -> string end = struct fun twice n = 2 * n end (* ERROR *)
val a = S.twice 1 + 1
val b = S.twice 2 + 2
(* gives: E0402 at 2:15 *)
