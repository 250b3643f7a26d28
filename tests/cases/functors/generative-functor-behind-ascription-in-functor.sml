(* expect: reject *)
(* A matched functor that generates types is returned from a functor, and applied outside. *)
signature V = sig type t val v : t end
structure I = struct type t = int val v = 7 end

functor Make (Z : V) : sig functor F (X : V) : V end = struct
  functor F (X : V) = struct datatype t = P of Z.t * X.t val v = P (Z.v, X.v) end
end
functor Use (L : sig functor F (X : V) : V end) = struct structure A = L.F (I) structure B = L.F (A) end
structure L = Make (I)
structure R = Use (L)
structure S = L.F (I)
val fine : R.A.t list = [R.A.v]
val bad = [R.A.v, S.v] (* ERROR *)
(* gives: E0302 at 14:19 *)
