local datatype t = Hidden in val early = Hidden type late = t end
datatype shown = Shown
structure Opaque : sig type t end = struct datatype t = datatype shown end
local structure Inner = struct datatype t = Leaf | Node of t end in
  type plain = Inner.t
  structure Open = Inner
end
functor Wrap (type t) = struct datatype wrapped = Wrapped of t end
structure Ints = Wrap (type t = int)
datatype 'a option = Other
val parse = Int.fromString
