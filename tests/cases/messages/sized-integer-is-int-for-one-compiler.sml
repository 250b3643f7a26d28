(* expect: reject *)
(* says: use `--dialect mlton` *)
fun widen (n : Int32.int) : int = n (* ERROR *)
(* gives: E0302 at 3:35 *)
