(* expect: accept *)
val () = print (Word5.toString (0w31 + 0w3) ^ " " ^ Int3.toString (valOf Int3.minInt) ^ "\n")
val () = print (Int2.toString (1 + 1) handle Overflow => "overflow\n")
