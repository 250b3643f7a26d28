(* expect: accept *)
(* The type variables of a library value are in one order, whichever field the program names first. *)
val order = {stderr = 1, stdout = 2, stdin = 3}
val create = MLton.Process.create
