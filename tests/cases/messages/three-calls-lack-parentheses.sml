(* expect: reject *)
(* fixed: print (Int.toString (length [1])) *)
val () = print Int.toString length [1] (* ERROR *)
(* gives: E0302 at 3:16 *)
