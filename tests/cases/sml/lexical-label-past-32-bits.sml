(* expect: accept *)
val r = {4294967296 = "a", 2 = 1}
val n = #2 r
