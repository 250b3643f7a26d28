(* expect: accept *)
(* Well-typed programs that Ur/Web's own elaborator or parser refuses. *)
structure Lib = struct datatype chain a = Last | Link of a * chain a end
structure Spelt : sig datatype chain b = Last | Link of b * chain b end = struct datatype chain = datatype Lib.chain end
structure Rows = struct con a = [A = int] con b = [B = int] constraint a ~ b end
structure Sealed : sig con a :: {Type} con b :: {Type} constraint a ~ b end = Rows
type both = $(Sealed.a ++ Sealed.b)
fun first [r ::: {Type}] [[A] ~ r] (x : $([A = int] ++ r)) = case x of {A = a, ...} => a
fun withIdentity (k : (t :: Type -> t -> t) -> int) = k (fn [t :: Type] x => x)
val one = withIdentity (fn id => id [int] 1)
val two = let val inner p = p.1.2 in case Some (inner ((1, 2), 3)) :: [] of Some x :: _ => x | _ => 0 end
