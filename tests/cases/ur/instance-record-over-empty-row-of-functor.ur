(* expect: accept *)
functor F (M : sig con r :: {Type} end) = struct fun title (_ : $(map show M.r)) (text : string) = text end
structure Empty = F(struct con r = [] end)
val a : string = Empty.title "a"
fun explicit [r :: {Type}] (_ : $(map (fn t => show (option t)) r)) (text : string) = text
val b : string = explicit [[]] "b"
