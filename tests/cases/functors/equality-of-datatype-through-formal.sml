(* expect: accept *)
(* A datatype of the actual functor keeps its equality, though the formal promises none. *)
signature V = sig type t val v : t end
structure I = struct type t = int val v = 7 end

functor Colour (X : V) = struct datatype t = Red | Green val v = Red end
functor Apply (functor F (X : V) : V) = F (I)
functor Outer (functor G (X : V) : V) = struct structure R = Apply (functor F = G) end
functor Nested (functor F (X : V) : sig structure In : V end) = F (I)
functor Inside (X : V) = struct structure In = Colour (X) end
structure A = Apply (functor F = Colour)
structure B = Outer (functor G = Colour)
structure C = Nested (functor F = Inside)
val () = print (Bool.toString (A.v = A.v andalso [B.R.v] = [B.R.v] andalso C.In.v = C.In.v) ^ "\n")
