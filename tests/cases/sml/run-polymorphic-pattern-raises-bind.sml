(* expect: accept *)
(* A pattern that fails raises Bind at its declaration, however polymorphic it is. *)
fun try f = (f (); "ran") handle Bind => "Bind"
val plain = try (fn () => let val SOME (f : 'a -> 'a) = NONE in () end)
val equal = try (fn () => let val SOME (f : ''a -> ''a) = NONE in () end)
val () = print (plain ^ " " ^ equal ^ "\n")
(* gives: W0301 at 4:35, W0301 at 5:35 *)
