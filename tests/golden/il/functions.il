assume sml-basis val Int.+ : int * int -> int
val g = fn (x : int) => Int.+ (x, 7)
val f = gen 'a : 'a -> 'a => fn (x : 'a) => x
val compose =
  gen 'a 'a#2 'a#3 : ('a -> 'a#2) -> ('a#3 -> 'a) -> 'a#3 -> 'a#2 =>
    fn (f#2 : 'a -> 'a#2) => fn (g#2 : 'a#3 -> 'a) => fn (x : 'a#3) => f#2 (g#2 x)
claim struct
  val g = g
  val f = f
  val compose = compose
end
: sig
  val g : int -> int
  val f : forall 'a. 'a -> 'a
  val compose : forall 'a 'a#2 'a#3. ('a -> 'a#2) -> ('a#3 -> 'a) -> 'a#3 -> 'a#2
end
