(* expect: accept *)
(* says: does not compare *)
val limit = 10
fun describe n =
  case n of
    limit => "full"
  | _ => "room left"
(* gives: W0302 at 7:5 *)
