(* expect: accept *)
(* A functor may return constructors without their type, and a type without its constructors. *)
functor F (type a) = struct
  datatype t = A of a | B
  type t = int
  datatype u = C | D
  fun C' x = x
  exception C
end
structure R = F (type a = string)
datatype u = datatype R.u
fun name (R.A s) = s | name R.B = "b"
val () = print (name (R.A "a") ^ name R.B ^ (case C of C => "c" | D => "d") ^ "\n")
