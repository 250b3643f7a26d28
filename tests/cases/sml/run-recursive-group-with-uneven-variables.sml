(* expect: accept *)
(* A function of a recursive group is generalized over only the variables of its own type. *)
fun count (n, x) = if n = 0 then 0 else 1 + tick (n - 1)
and tick n = if n = 0 then 0 else 1 + tick (n - 1)
and same (a, b) = a = b andalso tick 1 = 1
val () = print (Int.toString (count (3, "x") + count (2, 1.0)) ^ " " ^ Bool.toString (same ([1], [1])) ^ "\n")
