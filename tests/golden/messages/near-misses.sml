fun get None = 0
  | get (SOME x) = x
fun constant size = 0
  | constant 1 = 1
val id = (fn x => x) (fn x => x)
val uses = (id 1, id "a")
val add = (fn n => fn xs => n + length xs) 1
val unrelated = add "a"
structure Stack : sig
  val push : 'a * 'a list -> 'a list
  val join : string -> string -> string
  val size : 'a list -> int
end = struct
  fun push x s = x :: s
  fun join (a, b) = a ^ b
  fun szie s = length s
end
structure Fold : sig val foldl : int val foldr : int end = struct val foldl = 1 end
