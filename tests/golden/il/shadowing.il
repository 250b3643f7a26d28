val x = 5
assume sml-basis type bool
assume sml-basis val bool.datatype : bool <=> [false | true]
val x = true<bool.datatype>
assume sml-basis type list :: Type -> Type
assume sml-basis val list.datatype : forall 'a. list 'a <=> [nil | `::` of 'a * list 'a]
val x = gen 'a : list 'a => nil<list.datatype['a]>
val t = 5
val u = t
val t#2 = 5
val v = t#2
claim struct
  module Shadow = struct val x = x end
  module NoShadow = struct
    type t = int
    val t = t
    module t@structure = struct end
  end
  type u = int
  val u = u
  module u@structure = struct end
  type t = int
  val t = t#2
  module t@structure = struct end
  type v = int
  val v = v
  module v@structure = struct end
end
: sig
  module Shadow : sig val x : forall 'a. list 'a end
  module NoShadow : sig
    type t = int
    val t : int
    module t@structure : sig end
  end
  type u = int
  val u : int
  module u@structure : sig end
  type t = int
  val t : int
  module t@structure : sig end
  type v = int
  val v : int
  module v@structure : sig end
end
