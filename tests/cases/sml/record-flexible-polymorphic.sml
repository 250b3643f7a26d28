(* expect: accept *)
fun line parts = print (String.concatWith " " parts ^ "\n")
val get = #key
val () = line [Int.toString (get {key = 1, other = 1.0}), get {key = "one", other = false}]

(* The unlisted fields admit equality, and each use passes its own. *)
fun same (a as {id = _, ...}, b) = a = b
val () = line (map Bool.toString [same ({id = 1, tag = "x"}, {id = 1, tag = "x"}), same ({id = "i", tag = [1]}, {id = "i", tag = [2]})])

(* A copy is generalized in its turn, in a recursive group and in a pattern. *)
fun last [r] = #v r | last rs = rest rs
and rest rs = last (tl rs)
fun viaLast r = last [r, r]
val (first, second) = (fn r => viaLast r, fn {v, ...} => v)
val () = line [Int.toString (first {v = 2, w = ()}), first {v = "b", w = 0}]
val () = line [Int.toString (second {v = 3}), second {v = "c"}];

(* A signature gives the labels, and a functor exports the scheme. *)
functor Make (type t) = struct
  fun pick {a : t, ...} = a
  structure Sealed :> sig val pick : {a : t, b : 'x} -> t end = struct val pick = pick end
end
structure Made = Make (type t = int)
val () = line [Int.toString (Made.pick {a = 1, b = "b"} + Made.Sealed.pick {a = 3, b = ()})]
