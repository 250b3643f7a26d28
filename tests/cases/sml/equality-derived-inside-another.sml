(* expect: accept *)
(* One datatype's equality is first needed while another's is derived, and both need one instance. *)
datatype inner = Inner of string list option
datatype outer = Outer of string list option * inner list * outer list
functor F () = struct val same = Outer (NONE, [], []) = Outer (NONE, [Inner NONE], []) end
structure R = F ()
val () = print (Bool.toString R.same ^ " " ^ Bool.toString (Inner (SOME ["a"]) = Inner (SOME ["a"])) ^ "\n")
