functor Set (K : sig type t end) :> sig type t val add : K.t * t -> t end =
  struct type t = K.t list val add = op :: end
structure S = Set (datatype t = Red | Green)
