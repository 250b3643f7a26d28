(* expect: accept *)
fun keep [shape ::: {Type} -> {Type}] [r ::: {Type}] (plain : $r) (shaped : $(shape r)) : $(shape r) = shaped
fun drafts [r ::: {Type}] (saved : $r) (edits : $(map option r)) : $(map option r) = keep saved edits
