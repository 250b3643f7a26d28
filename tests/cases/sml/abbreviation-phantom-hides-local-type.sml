(* expect: accept *)
(* A local type may be the argument of an abbreviation that ignores it. *)
type 'a ignoring = int
val n = let datatype t = T in 1 : t ignoring end + 1
