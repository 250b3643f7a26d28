(* expect: reject *)
(* fixed: Int.toString (twice 5) *)
fun twice n = 2 * n
val s = Int.toString twice 5 (* ERROR *)
(* gives: E0302 at 4:22 *)
