(* expect: accept *)
(* says: takes all the rules after it *)
fun both (a, b) =
  case a of
    true => case b of true => 1 | false => 2
  | false => 3
(* gives: W0302 at 6:5 *)
