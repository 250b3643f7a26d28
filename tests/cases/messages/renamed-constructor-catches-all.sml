(* expect: accept *)
(* says: `Green` is not a constructor *)
datatype light = Red | Amber | Go
fun isGreen l = case l of Red => false | Green => true
(* gives: W0304 at 4:42 *)
