(* expect: accept *)
(* The optional functors of the Basis build streams of integers, alone, inside a functor and as arguments. *)
structure Sequences = struct
  structure Vector = IntVector
  structure VectorSlice = IntVectorSlice
  structure Array = IntArray
  structure ArraySlice = IntArraySlice
  val someElem = 0
  type pos = int
  val compare = Int.compare
end
structure Prim = PrimIO (Sequences)
structure Stream = StreamIO (open Sequences structure PrimIO = Prim)
structure Ints = ImperativeIO (open Sequences structure StreamIO = Stream)
fun first (v : IntVector.vector) : int option =
  Ints.input1 (Ints.mkInstream (Stream.mkInstream (Prim.openVector v, v)))
fun name (Prim.RD {name, ...}) = name

functor Wrapped (X : PRIM_IO_ARG) = struct structure P = PrimIO (X) end
structure Inner = Wrapped (Sequences)
val reader : IntVector.vector -> Inner.P.reader = Inner.P.openVector

functor Apply (functor F (X : PRIM_IO_ARG) : PRIM_IO) = F (Sequences)
structure Passed = Apply (functor F = PrimIO)
val order : int * int -> order = Passed.compare
functor Alias = PrimIO
