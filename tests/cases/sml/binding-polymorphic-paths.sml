(* expect: accept *)
(* flags: --dialect smlnj *)
fun line parts = print (String.concatWith " " parts ^ "\n")
val cell = ref 1
val pair = (cell, SOME [fn (a, b) => a = b, fn (a, b) => a <> b])
val (ref n, all as SOME [same, differ]) = pair
val (#[_, ((ref 1, test, _) | (_, _, test))], ((0, id) | (_, id))) = (#[(cell, same, same), (cell, same, differ)], (1, fn x => x))
val () = cell := 2
val () = line [Int.toString n, Bool.toString (same ("a", "a")), Bool.toString (differ (1, 1))]
val () = line [Bool.toString (test (id 1, 1)), Bool.toString (test (id "a", "a") andalso isSome all)]
val () = let val (ref 1, unused) = pair in line ["matched"] end handle Bind => line ["Bind"]
(* gives: W0301 at 6:5, W0301 at 7:5, W0301 at 11:18 *)
