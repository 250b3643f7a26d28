signature ORD = sig type t val compare : t * t -> order end
signature SET = sig type elem type set val empty : set val add : elem * set -> set end
functor Set (O : ORD) :> SET where type elem = O.t =
  struct type elem = O.t type set = elem list val empty = [] val add = op :: end
structure Ints = Set (struct type t = int val compare = Int.compare end)
val one = Ints.add (1, Ints.empty)
structure P = struct datatype t = A | B of t structure Q = struct type u = t list val none : u = [] end end
functor Apply (functor F (X : ORD) : SET structure A : ORD) = F (A)
functor Pair (X : ORD) (Y : ORD) = struct datatype t = P of X.t * Y.t end
funsig MAKE (X : ORD) = sig type t val least : X.t -> t end
