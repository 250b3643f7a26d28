(* expect: reject *)
(* A datatype without equality gains none by being held in a formal's result. *)
signature V = sig type t val v : t end
functor Closure (X : V) = struct datatype hidden = F of X.t -> int type t = hidden list val v = [] end
functor Apply (functor F (X : V) : V) = F (type t = int val v = 7)
structure A = Apply (functor F = Closure)
val bad = A.v = A.v (* ERROR *)
(* gives: E0304 at 7:11 *)
