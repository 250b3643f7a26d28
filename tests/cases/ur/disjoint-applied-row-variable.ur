(* expect: accept *)
(* A guard may speak of a component of a tuple, or of an abstract function's result. *)
fun part [p ::: ({Type} * {Type})] [p.1 ~ p.2] (x : $p.1) (y : $p.2) = x ++ y
fun applied [f :: Type -> {Type}] [t :: Type] [f t ~ [A]] (x : $(f t)) = x ++ {A = 0}
val both : {A : int, B : int} = applied [fn t => [B = t]] [int] (part {} {B = 1})
