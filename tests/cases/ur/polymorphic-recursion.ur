(* expect: accept *)
(* A function may call itself at another type, and a later declaration may settle an earlier one. *)
datatype nest a = Flat of a | Deeper of nest (a * a)
fun depth [a] (n : nest a) = case n of Flat _ => 0 | Deeper inner => 1 + depth inner
fun even [a] (l : list a) : bool = case l of [] => True | _ :: rest => odd rest
and odd [a] (l : list a) : bool = case l of [] => False | _ :: rest => even rest
val empty = []
val _ = naughtyDebug (show (depth (Deeper (Flat (1, 2)))) ^ show (odd (1 :: empty)))
