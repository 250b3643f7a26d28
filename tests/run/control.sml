fun say text value = (print (text ^ " "); value)
val _ = (say "function" (fn _ => ())) {z = say "z" 1, a = say "a" 2}
fun generate () = let exception Own in (Own, fn Own => "mine" | _ => "another's") end
val ((first, test), (second, _)) = (generate (), generate ())
val () = line (test first ^ " " ^ test second)
exception Alias = Div
val () = app (try int)
  [fn () => 1 div 0 handle Alias => 2, fn () => (raise Fail "x") handle Div => 1, fn () => (fn 0 => 0) 1,
   fn () => let val SOME n = NONE in n end, fn () => (fn 0 => 0) 1 handle Match => 3,
   fn () => hd (map (fn n => raise Fail "inside") [1]) handle Fail text => size text]
functor Counter () = struct val count = say "applied" (ref 0) fun next () = (count := !count + 1; !count) end
structure A = Counter ()
structure B = Counter ()
val () = line (ints [A.next (), A.next (), B.next ()])
datatype 'a nest = Flat of 'a | Deep of ('a * 'a) nest
val () = line (list bool [Deep (Flat (1, 2)) = Deep (Flat (1, 2)), Deep (Flat (1, 2)) = Flat 1, ref 0 = ref 0])
val () = line (list bool [[1, 2] = [1, 2], [1] = [1, 2], [SOME LESS] = [SOME EQUAL], NONE = SOME 1])
