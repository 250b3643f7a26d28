(* expect: reject *)
(* fixed: print ("n = " ^ Int.toString 3 ^ "\n") *)
val () = print "n = " ^ Int.toString 3 ^ "\n" (* ERROR *)
(* gives: E0302 at 3:10 *)
