val xs = [3, 1, 4, 1, 5]
fun odd n = n mod 2 = 1
fun noisy n = (print (int n ^ " "); n)
val () = app (try ints)
  [fn () => rev xs @ [9], fn () => List.revAppend (xs, [0]), fn () => List.concat [xs, [], xs],
   fn () => tl xs, fn () => tl [], fn () => List.take (xs, 2), fn () => List.take (xs, 6),
   fn () => List.drop (xs, 5), fn () => List.drop (xs, ~1), fn () => List.filter odd xs,
   fn () => #2 (List.partition odd xs), fn () => map noisy xs, fn () => List.tabulate (3, noisy),
   fn () => List.tabulate (~1, noisy), fn () => List.mapPartial (Option.filter odd) xs,
   fn () => foldl op :: [] xs, fn () => foldr (fn (x, rest) => noisy x :: rest) [] xs,
   fn () => ListPair.map op + (xs, [1, 2]), fn () => ListPair.mapEq op + (xs, [1, 2]),
   fn () => #1 (ListPair.unzip (ListPair.zip (xs, "a" :: ["b"]))),
   fn () => ListPair.foldr (fn (x, y, rest) => x - y :: rest) [] (xs, [1, 2]),
   fn () => ListPair.foldlEq (fn (x, y, rest) => x * y :: rest) [] (xs, xs)]
val () = app (try int)
  [fn () => hd xs, fn () => hd [], fn () => List.last xs, fn () => List.last [], fn () => length xs,
   fn () => List.nth (xs, 2), fn () => List.nth (xs, 5), fn () => valOf NONE, fn () => getOpt (NONE, 2),
   fn () => (noisy o abs o noisy) ~2, fn () => noisy 1 before ignore (noisy 2)]
val () = app (try bool)
  [fn () => null xs, fn () => List.exists (not o odd o noisy) xs, fn () => List.all (odd o noisy) xs,
   fn () => ListPair.all op = (xs, [3]), fn () => ListPair.allEq op = (xs, [3]),
   fn () => ListPair.exists op < (xs, [0, 2]), fn () => isSome (List.getItem xs)]
val () = app (try (option int))
  [fn () => List.find (fn n => n > 3) xs, fn () => Option.join (SOME (SOME 1)), fn () => Option.map ~ (SOME 1),
   fn () => Option.mapPartial (Option.filter odd) (SOME 2), fn () => Option.compose (~, Int.fromString) "4",
   fn () => Option.composePartial (Option.filter odd, Int.fromString) "5"]
val () = app (fn ys => line (order (List.collate Int.compare (xs, ys)))) [xs, [3], [3, 2]]
