val typo = List.mapp (fn x => x) [1]
val mixed = [1, 2.0]
type point = {x : int, y : int}
val p : point = {x = 1, z = 2}
val w = #w p
val close = 1.0 = 2.0
val sum = true + false
datatype t = T
val old = T
datatype t = T
val new : t = old
val long = ([(1, ["a"], fn x => x > 1, SOME 1.0)], {name = "a", age = 1})
val longer : (int * string list * (int -> bool) * int option) list * {name : string, age : int} = long
val later = typo + size mixed
