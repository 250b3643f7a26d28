(* expect: accept *)
(* flags: --dialect smlnj *)
val cell = ref 1
val ((ref 1, test, _) | (_, _, test)) = (cell, fn (a, b) => a = b, fn (a, b) => a <> b)
val () = cell := 2
val () = print (Bool.toString (test (7, 7)) ^ "\n")
