(* expect: reject *)
(* says: `;` separates *)
fun greet () = let val s = "a" in print s; end (* ERROR *)
(* gives: E0105 at 3:42 *)
