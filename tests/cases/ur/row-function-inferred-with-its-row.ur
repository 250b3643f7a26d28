(* expect: accept *)
fun count [shape ::: {Unit} -> {Type}] [r ::: {Unit}] (v : variant (shape r)) : int = 1
fun ints [r ::: {Unit}] (v : variant (mapU int r)) : int = count v
fun keep [m ::: (Type -> Type) -> {Type} -> {Type}] [r ::: {Type}] (plain : $r) (shaped : $(m option r)) : int = 1
fun drafts [r ::: {Type}] (saved : $r) (edits : $(map option r)) : int = keep saved edits
