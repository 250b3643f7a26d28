(* expect: reject *)
(* fixed: print (Int.toString n) *)
fun show (n : int) = print n (* ERROR *)
(* gives: E0302 at 3:28 *)
