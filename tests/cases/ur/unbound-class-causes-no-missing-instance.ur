(* expect: reject *)
(* fixed: (_ : show a) *)
fun twice [a] (_ : shows a) (x : a) : string = show x ^ show x (* ERROR *)
val text : string = twice 1
(* gives: E0701 at 3:20 *)
