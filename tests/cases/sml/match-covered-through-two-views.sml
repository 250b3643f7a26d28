(* expect: accept *)
structure Level = struct datatype t = Low | High end
structure View : sig datatype t = High | Low end = Level
fun rank Level.Low = 0 | rank View.High = 1
