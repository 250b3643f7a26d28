(* expect: reject *)
(* The body cannot compare an abstract type of the formal's result. *)
signature V = sig type t val v : t end
structure I = struct type t = int val v = 7 end

functor Apply (functor F (X : V) : V) = struct structure R = F (I) val bad = R.v = R.v (* ERROR *) end
(* gives: E0304 at 6:78 *)
