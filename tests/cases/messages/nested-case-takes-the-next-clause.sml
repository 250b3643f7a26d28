(* expect: reject *)
(* fixed: (case x of NONE => 0 | SOME n => n) *)
fun get (true, x) = case x of NONE => 0 | SOME n => n
  | get (false, _) = 1 (* ERROR *)
(* gives: E0101 at 4:20 *)
