(* expect: reject *)
(* fixed: (case key of NONE => 0 | SOME k => k) *)
datatype door = Open | Shut
fun step (d, key) =
  case d of
    Shut => case key of NONE => 0 | SOME k => k
  | Open => 1 (* ERROR *)
(* gives: E0302 at 7:5 *)
