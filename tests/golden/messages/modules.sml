signature S = sig
  type t
  val x : t
  structure In : sig val length : int val f : int -> int exception E end
  datatype d = A | B
end
structure M :> S = struct
  type t = int
  val x = 1
  structure In = struct val lenght = 2 fun f (_ : int) = "a" end
  datatype d = A | C
end
val y = M.x + 1
functor Make () = struct datatype t = T end
structure A = Make ()
structure B = Make ()
val both = [A.T, B.T]
