(* expect: accept *)
structure Level = struct datatype t = Low | High end
structure View : sig datatype t = High | Low end = Level
fun rank Level.Low = 0 | rank View.Low = 1
val () = print ((Int.toString (rank Level.High) handle Match => "Match") ^ "\n")
(* gives: W0301 at 4:5, W0302 at 4:31 *)
