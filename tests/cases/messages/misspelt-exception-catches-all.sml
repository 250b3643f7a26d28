(* expect: accept *)
(* fixed: handle Overflow *)
fun safe n = n * n handle Overflw => 0
(* gives: W0304 at 3:27 *)
