val x = 5
assume sml-basis type list :: Type -> Type
assume sml-basis val list.datatype : forall 'a. list 'a <=> [nil | `::` of 'a * list 'a]
val l = gen 'a : list 'a => nil<list.datatype['a]>
claim struct val x = x val l = l end : sig val x : int val l : forall 'a. list 'a end
