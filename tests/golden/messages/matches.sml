fun first (x :: _) = x
fun zip [] [] = [] | zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys
fun digit (SOME 0) = 0 | digit NONE = 1 | digit NONE = 2
val {a = true, ...} = {a = true, b = 1}
val letter = fn #"a" => 1
val caught = 1 handle Div => 2 | _ => 3 | Overflow => 4
fun complete (true, _) = 1 | complete (_, true) = 2 | complete (false, false) = 3
