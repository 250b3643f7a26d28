(* expect: accept *)
(* A functor's inferred result may rest on types, instances and constraints that it does not name. *)
functor Split (M : sig end) : sig con a :: {Type} con b :: {Type} constraint a ~ b val x : $a val y : $b end = struct
    val x = {A = 1}
    val y = {B = 2}
    con a = [A = int]
    con b = [B = int]
    constraint a ~ b
end
functor Join (M : sig type t end) = struct
    structure S = Split(M)
    val all = S.x ++ S.y
    structure S = struct end
    datatype t = T of M.t
    val _ = mkShow (fn (_ : t) => "T")
    val _ = 0
    type t = int
end
structure J = Join(struct type t = int end)
val text = case J.T 1 of J.T n => show (J.T n)
val all = J.all
