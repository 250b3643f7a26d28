(* expect: accept *)
(* The sequencing syntax finds any monad, and takes patterns. *)
val option_monad = mkMonad {Return = @@Some,
                            Bind = fn [a] [b] (o : option a) (f : a -> option b) => case o of None => None | Some x => f x}
val sum = (a, b) <- Some (1, 2); {C = c, ...} <- Some {C = 3, D = 4}; Some (); return (a + b + c)
val _ = naughtyDebug (show sum)
