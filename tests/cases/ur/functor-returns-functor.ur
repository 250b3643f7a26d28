(* expect: accept *)
(* Functors may be curried, renamed and passed whole, as the manual has it. *)
signature T = sig type t val x : t end
structure Pair = functor (A : T) => functor (B : T) => struct val both = (A.x, B.x) end
structure First = Pair(struct val x = 1 end)
structure Again = First
structure P = Again(struct val x = "s" end)
val both : int * string = P.both
functor Use (F : functor (X : T) : sig val both : int * X.t end) = F(struct val x = #"c" end)
structure U = Use(First)
val c : char = U.both.2
