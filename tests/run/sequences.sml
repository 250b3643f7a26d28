val v = Vector.fromList [3, 1, 4]
val items = ints o Vector.foldr op :: []
val () = app (try items)
  [fn () => Vector.tabulate (3, ~), fn () => Vector.update (v, 1, 9), fn () => Vector.update (v, 3, 9),
   fn () => Vector.concat [v, v], fn () => Vector.mapi op + v, fn () => VectorSlice.vector (VectorSlice.slice (v, 1, NONE)),
   fn () => VectorSlice.mapi op * (VectorSlice.slice (v, 1, SOME 2)), fn () => Array.vector (Array.array (~1, 0))]
val () = line (ints (Vector.foldri (fn (i, x, rest) => i :: x :: rest) [] v))
val () = line (option (pair (int, int)) (Vector.findi (fn (i, x) => i = x) v))
val () = line (order (Vector.collate Int.compare (v, Vector.fromList [3, 1])))

val a = Array.tabulate (5, fn i => i)
val () = app (fn change => try items (fn () => (change (); Array.vector a)))
  [fn () => Array.update (a, 0, 7), fn () => Array.update (a, 5, 7), fn () => Array.modifyi op * a,
   fn () => Array.copyVec {src = v, dst = a, di = 2}, fn () => Array.copyVec {src = v, dst = a, di = 3},
   fn () => ArraySlice.copy {src = ArraySlice.slice (a, 0, SOME 4), dst = a, di = 1},
   fn () => Array.appi (fn (i, x) => if i < 4 then Array.update (a, i + 1, x + 1) else ()) a,
   fn () => ArraySlice.modify ~ (ArraySlice.subslice (ArraySlice.full a, 3, NONE))]
val () = line (list bool [a = a, a = Array.fromList [], v = Vector.fromList [3, 1, 4], vector [[v]] = vector [[]]])
val letters = CharArray.array (3, #"x")
val () = (CharArray.update (letters, 1, #"y"); line (CharArray.vector letters ^ CharVector.tabulate (2, fn i => chr (65 + i))))
