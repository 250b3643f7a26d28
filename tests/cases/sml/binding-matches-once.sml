(* expect: accept *)
val r = ref 1
val (ref 1, same) = (r, fn (a, b) => a = b)
val () = r := 2
val () = print (Bool.toString (same (1, 1)) ^ "\n")
(* gives: W0301 at 3:5 *)
