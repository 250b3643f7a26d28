(* expect: accept *)
fun describe [r ::: {Type}] (x : $r) (_ : $(map show r)) (title : string) : string = title
val some = describe {Size = 3} "one field"
val none = describe {} "no fields"
