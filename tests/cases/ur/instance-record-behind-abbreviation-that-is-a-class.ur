(* expect: accept *)
con shows t = show t
fun eta (d : {Age : shows int}) (n : int) = n
con showsMaybe t = Basis.show (option t)
fun qualified (d : {Age : showsMaybe int}) (n : int) = n
val both : int = eta 1 + qualified 2
