assume sml-basis type list :: Type -> Type
claim struct type t = fn 'a 'b => list 'a -> 'b end
: sig type t :: Type -> Type -> Type = fn 'a 'b => list 'a -> 'b end
