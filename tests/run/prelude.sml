(* Shared by the other programs here. Their .out files are what Poly/ML 5.7.1 prints. *)
fun line text = print (text ^ "\n")
fun try show f = line (show (f ()) handle e => "raises " ^ exnName e)
fun list show items = "[" ^ String.concatWith "," (map show items) ^ "]"
fun option show NONE = "NONE" | option show (SOME x) = "SOME " ^ show x
fun pair (left, right) (x, y) = "(" ^ left x ^ "," ^ right y ^ ")"
fun order LESS = "LESS" | order EQUAL = "EQUAL" | order GREATER = "GREATER"
fun quoted text = "\"" ^ String.toString text ^ "\""
val int = Int.toString
val bool = Bool.toString
val ints = list int
