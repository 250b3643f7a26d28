(* $(SML_LIB)/basis/build/sources.mlb: the Basis before it is sealed. These entries hide the standard ones. *)
signature VECTOR_SLICE_EXTRA = sig
    include VECTOR_SLICE
    val toList : 'a slice -> 'a list
    val unsafeSub : 'a slice * int -> 'a
    val unsafeSubslice : 'a slice * int * int option -> 'a slice
    val unsafeSlice : 'a vector * int * int option -> 'a slice
    val concatWith : 'a vector -> 'a slice list -> 'a vector
    val dropl : ('a -> bool) -> 'a slice -> 'a slice
    val dropr : ('a -> bool) -> 'a slice -> 'a slice
    val takel : ('a -> bool) -> 'a slice -> 'a slice
    val taker : ('a -> bool) -> 'a slice -> 'a slice
    val fields : ('a -> bool) -> 'a slice -> 'a slice list
    val tokens : ('a -> bool) -> 'a slice -> 'a slice list
    val isPrefix : ('a * 'a -> bool) -> 'a vector -> 'a slice -> bool
    val isSubvector : ('a * 'a -> bool) -> 'a vector -> 'a slice -> bool
    val isSuffix : ('a * 'a -> bool) -> 'a vector -> 'a slice -> bool
    val position : ('a * 'a -> bool) -> 'a vector -> 'a slice -> 'a slice * 'a slice
    val splitAt : 'a slice * int -> 'a slice * 'a slice
    val splitl : ('a -> bool) -> 'a slice -> 'a slice * 'a slice
    val splitr : ('a -> bool) -> 'a slice -> 'a slice * 'a slice
    val triml : int -> 'a slice -> 'a slice
    val trimr : int -> 'a slice -> 'a slice
    val copy : {di : int, dst : 'a array, src : 'a slice} -> unit
    val unsafeCopy : {di : int, dst : 'a array, src : 'a slice} -> unit
    val span : ''a slice * ''a slice -> ''a slice
    val translate : ('a -> 'b vector) -> 'a slice -> 'b vector
  end
structure VectorSlice : VECTOR_SLICE_EXTRA where type 'a slice = 'a VectorSlice.slice

signature VECTOR_EXTRA = sig
    include VECTOR
    structure VectorSlice : VECTOR_SLICE_EXTRA
    val append : 'a vector * 'a vector -> 'a vector
    val concatWith : 'a vector -> 'a vector list -> 'a vector
    val duplicate : 'a vector -> 'a vector
    val fields : ('a -> bool) -> 'a vector -> 'a vector list
    val tokens : ('a -> bool) -> 'a vector -> 'a vector list
    val isPrefix : ('a * 'a -> bool) -> 'a vector -> 'a vector -> bool
    val isSubvector : ('a * 'a -> bool) -> 'a vector -> 'a vector -> bool
    val isSuffix : ('a * 'a -> bool) -> 'a vector -> 'a vector -> bool
    val toList : 'a vector -> 'a list
    val unfoldi : int * 's * (int * 's -> 'a * 's) -> 'a vector * 's
    val unsafeFromArray : 'a array -> 'a vector
    val unsafeSub : 'a vector * int -> 'a
    val vector : int * 'a -> 'a vector
    val copy : {di : int, dst : 'a array, src : 'a vector} -> unit
    val unsafeCopy : {di : int, dst : 'a array, src : 'a vector} -> unit
    val create : int -> {done : unit -> 'a vector, sub : int -> 'a, update : int * 'a -> unit}
    val translate : ('a -> 'b vector) -> 'a vector -> 'b vector
    val unfold : int * 's * ('s -> 'a * 's) -> 'a vector * 's
  end
structure Vector : VECTOR_EXTRA
  where type 'a vector = 'a vector where type 'a VectorSlice.slice = 'a VectorSlice.slice

signature ARRAY_SLICE_EXTRA = sig
    include ARRAY_SLICE
    val toList : 'a slice -> 'a list
    val unsafeSub : 'a slice * int -> 'a
    val unsafeSubslice : 'a slice * int * int option -> 'a slice
    val unsafeSlice : 'a array * int * int option -> 'a slice
    val concat : 'a slice list -> 'a array
    val uninit : 'a slice * int -> unit
    val uninitIsNop : 'a slice -> bool
    val unsafeUninit : 'a slice * int -> unit
    val unsafeUpdate : 'a slice * int * 'a -> unit
    val unsafeCopy : {di : int, dst : 'a array, src : 'a slice} -> unit
    val unsafeCopyVec : {di : int, dst : 'a array, src : 'a VectorSlice.slice} -> unit
  end
structure ArraySlice : ARRAY_SLICE_EXTRA where type 'a slice = 'a ArraySlice.slice

signature ARRAY_EXTRA = sig
    include ARRAY
    structure ArraySlice : ARRAY_SLICE_EXTRA
    val alloc : int -> 'a array
    val concat : 'a array list -> 'a array
    val duplicate : 'a array -> 'a array
    val toList : 'a array -> 'a list
    val unfoldi : int * 's * (int * 's -> 'a * 's) -> 'a array * 's
    val uninit : 'a array * int -> unit
    val uninitIsNop : 'a array -> bool
    val unsafeAlloc : int -> 'a array
    val unsafeSub : 'a array * int -> 'a
    val unsafeUninit : 'a array * int -> unit
    val unsafeUpdate : 'a array * int * 'a -> unit
    val unfold : int * 's * ('s -> 'a * 's) -> 'a array * 's
    val unsafeArray : int * 'a -> 'a array
    val unsafeCopy : {di : int, dst : 'a array, src : 'a array} -> unit
    val unsafeCopyVec : {di : int, dst : 'a array, src : 'a vector} -> unit
    structure Raw : sig
      type 'a rawarr
      val alloc : int -> 'a rawarr
      val unsafeAlloc : int -> 'a rawarr
      val length : 'a rawarr -> int
      val uninit : 'a rawarr * int -> unit
      val unsafeUninit : 'a rawarr * int -> unit
      val uninitIsNop : 'a rawarr -> bool
      val unsafeToArray : 'a rawarr -> 'a array
    end
  end
structure Array : ARRAY_EXTRA where type 'a ArraySlice.slice = 'a ArraySlice.slice

signature Extra'MONO_VECTOR = sig
    include MONO_VECTOR
    type array
    val append : vector * vector -> vector
    val concatWith : vector -> vector list -> vector
    val duplicate : vector -> vector
    val fields : (elem -> bool) -> vector -> vector list
    val tokens : (elem -> bool) -> vector -> vector list
    val isPrefix : (elem * elem -> bool) -> vector -> vector -> bool
    val isSubvector : (elem * elem -> bool) -> vector -> vector -> bool
    val isSuffix : (elem * elem -> bool) -> vector -> vector -> bool
    val toList : vector -> elem list
    val unfoldi : int * 's * (int * 's -> elem * 's) -> vector * 's
    val unsafeFromArray : array -> vector
    val unsafeSub : vector * int -> elem
    val vector : int * elem -> vector
    val fromPoly : elem Vector.vector -> vector
    val toPoly : vector -> elem Vector.vector
    val translate : (elem -> vector) -> vector -> vector
  end
structure CharVector : Extra'MONO_VECTOR
  where type elem = char where type vector = string where type array = CharArray'array
structure Word8Vector : Extra'MONO_VECTOR
  where type elem = Word8'word where type vector = Word8Vector'vector where type array = Word8Array'array

signature Extra'MONO_ARRAY = sig
    include MONO_ARRAY
    val alloc : int -> array
    val concat : array list -> array
    val duplicate : array -> array
    val toList : array -> elem list
    val unfoldi : int * 's * (int * 's -> elem * 's) -> array * 's
    val uninit : array * int -> unit
    val uninitIsNop : array -> bool
    val unsafeAlloc : int -> array
    val unsafeSub : array * int -> elem
    val unsafeUninit : array * int -> unit
    val unsafeUpdate : array * int * elem -> unit
    val fromPoly : elem Array.array -> array
    val toPoly : array -> elem Array.array
  end
structure CharArray : Extra'MONO_ARRAY
  where type elem = char where type vector = string where type array = CharArray'array
structure Word8Array : Extra'MONO_ARRAY
  where type elem = Word8'word where type vector = Word8Vector'vector where type array = Word8Array'array
