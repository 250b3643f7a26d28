(* expect: reject *)
(* A type of the actual functor that has no equality gains none through the formal. *)
signature V = sig type t val v : t end
structure I = struct type t = int val v = 7 end

functor Closure (X : V) = struct datatype t = F of int -> int val v = F (fn n => n) end
functor Apply (functor F (X : V) : V) = F (I)
structure A = Apply (functor F = Closure)
val bad = A.v = A.v (* ERROR *)
(* gives: E0304 at 9:11 *)
