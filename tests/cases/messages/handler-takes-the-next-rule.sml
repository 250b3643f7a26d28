(* expect: reject *)
(* fixed: (10 div n handle Div => 0) *)
fun share x =
  case x of
    SOME n => 10 div n handle Div => 0
  | NONE => 0 (* ERROR *)
(* gives: E0302 at 6:5 *)
