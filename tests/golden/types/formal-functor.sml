functor Fresh () = struct datatype key = Key end
functor Both (functor Make () : sig datatype key = Key end) = struct
  structure Left = Make ()
  structure Right = Make ()
end
structure Pair = Both (functor Make = Fresh)
val left = Pair.Left.Key
val right = Pair.Right.Key
