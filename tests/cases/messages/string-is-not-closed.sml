(* expect: reject *)
(* says: close the string *)
val () = print ("hello) (* ERROR *)
val x = 1
(* gives: E0103 at 3:17 *)
