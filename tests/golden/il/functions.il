assume sml-basis val Int.+ : int * int -> int
val g = fn (x : int) => Int.+ (x, 7)
val f = gen 'a : 'a -> 'a => fn (x : 'a) => x
val compose =
  gen 'a 'b 'c : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b =>
    fn (f#2 : 'a -> 'b) => fn (g#2 : 'c -> 'a) => fn (x : 'c) => f#2 (g#2 x)
claim struct
  val g = g
  val f = f
  val compose = compose
end
: sig
  val g : int -> int
  val f : forall 'a. 'a -> 'a
  val compose : forall 'a 'b 'c. ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
end
