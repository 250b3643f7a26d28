(* Monomorphic vectors, arrays and their slices. *)
signature MONO_VECTOR = sig
    type elem
    type vector
    val maxLen : int
    val fromList : elem list -> vector
    val tabulate : int * (int -> elem) -> vector
    val update : vector * int * elem -> vector
    val concat : vector list -> vector
    val map : (elem -> elem) -> vector -> vector
    val mapi : (int * elem -> elem) -> vector -> vector
    val length : vector -> int
    val sub : vector * int -> elem
    val app : (elem -> unit) -> vector -> unit
    val appi : (int * elem -> unit) -> vector -> unit
    val foldl : (elem * 'a -> 'a) -> 'a -> vector -> 'a
    val foldr : (elem * 'a -> 'a) -> 'a -> vector -> 'a
    val foldli : (int * elem * 'a -> 'a) -> 'a -> vector -> 'a
    val foldri : (int * elem * 'a -> 'a) -> 'a -> vector -> 'a
    val find : (elem -> bool) -> vector -> elem option
    val findi : (int * elem -> bool) -> vector -> (int * elem) option
    val all : (elem -> bool) -> vector -> bool
    val exists : (elem -> bool) -> vector -> bool
    val collate : (elem * elem -> order) -> vector * vector -> order
  end

signature MONO_VECTOR_SLICE = sig
    type elem
    type vector
    type slice
    val base : slice -> vector * int * int
    val full : vector -> slice
    val slice : vector * int * int option -> slice
    val subslice : slice * int * int option -> slice
    val vector : slice -> vector
    val getItem : slice -> (elem * slice) option
    val isEmpty : slice -> bool
    val concat : slice list -> vector
    val map : (elem -> elem) -> slice -> vector
    val mapi : (int * elem -> elem) -> slice -> vector
    val length : slice -> int
    val sub : slice * int -> elem
    val app : (elem -> unit) -> slice -> unit
    val appi : (int * elem -> unit) -> slice -> unit
    val foldl : (elem * 'a -> 'a) -> 'a -> slice -> 'a
    val foldr : (elem * 'a -> 'a) -> 'a -> slice -> 'a
    val foldli : (int * elem * 'a -> 'a) -> 'a -> slice -> 'a
    val foldri : (int * elem * 'a -> 'a) -> 'a -> slice -> 'a
    val find : (elem -> bool) -> slice -> elem option
    val findi : (int * elem -> bool) -> slice -> (int * elem) option
    val all : (elem -> bool) -> slice -> bool
    val exists : (elem -> bool) -> slice -> bool
    val collate : (elem * elem -> order) -> slice * slice -> order
  end

signature MONO_ARRAY = sig
    type elem
    type vector
    eqtype array
    val maxLen : int
    val fromList : elem list -> array
    val tabulate : int * (int -> elem) -> array
    val array : int * elem -> array
    val vector : array -> vector
    val update : array * int * elem -> unit
    val modify : (elem -> elem) -> array -> unit
    val modifyi : (int * elem -> elem) -> array -> unit
    val copy : {di : int, dst : array, src : array} -> unit
    val copyVec : {di : int, dst : array, src : vector} -> unit
    val length : array -> int
    val sub : array * int -> elem
    val app : (elem -> unit) -> array -> unit
    val appi : (int * elem -> unit) -> array -> unit
    val foldl : (elem * 'a -> 'a) -> 'a -> array -> 'a
    val foldr : (elem * 'a -> 'a) -> 'a -> array -> 'a
    val foldli : (int * elem * 'a -> 'a) -> 'a -> array -> 'a
    val foldri : (int * elem * 'a -> 'a) -> 'a -> array -> 'a
    val find : (elem -> bool) -> array -> elem option
    val findi : (int * elem -> bool) -> array -> (int * elem) option
    val all : (elem -> bool) -> array -> bool
    val exists : (elem -> bool) -> array -> bool
    val collate : (elem * elem -> order) -> array * array -> order
  end

signature MONO_ARRAY_SLICE = sig
    type elem
    type vector
    type vector_slice
    type array
    type slice
    val base : slice -> array * int * int
    val full : array -> slice
    val slice : array * int * int option -> slice
    val subslice : slice * int * int option -> slice
    val vector : slice -> vector
    val getItem : slice -> (elem * slice) option
    val isEmpty : slice -> bool
    val update : slice * int * elem -> unit
    val modify : (elem -> elem) -> slice -> unit
    val modifyi : (int * elem -> elem) -> slice -> unit
    val copy : {di : int, dst : array, src : slice} -> unit
    val copyVec : {di : int, dst : array, src : vector_slice} -> unit
    val length : slice -> int
    val sub : slice * int -> elem
    val app : (elem -> unit) -> slice -> unit
    val appi : (int * elem -> unit) -> slice -> unit
    val foldl : (elem * 'a -> 'a) -> 'a -> slice -> 'a
    val foldr : (elem * 'a -> 'a) -> 'a -> slice -> 'a
    val foldli : (int * elem * 'a -> 'a) -> 'a -> slice -> 'a
    val foldri : (int * elem * 'a -> 'a) -> 'a -> slice -> 'a
    val find : (elem -> bool) -> slice -> elem option
    val findi : (int * elem -> bool) -> slice -> (int * elem) option
    val all : (elem -> bool) -> slice -> bool
    val exists : (elem -> bool) -> slice -> bool
    val collate : (elem * elem -> order) -> slice * slice -> order
  end

signature MONO_ARRAY2 = sig
    type elem
    type vector
    eqtype array
    type region = {base : array, col : int, ncols : int option, nrows : int option, row : int}
    datatype traversal = datatype Array2.traversal
    val array : int * int * elem -> array
    val fromList : elem list list -> array
    val tabulate : traversal -> int * int * (int * int -> elem) -> array
    val dimensions : array -> int * int
    val nCols : array -> int
    val nRows : array -> int
    val sub : array * int * int -> elem
    val update : array * int * int * elem -> unit
    val column : array * int -> vector
    val row : array * int -> vector
    val copy : {dst : array, dst_col : int, dst_row : int, src : region} -> unit
    val app : traversal -> (elem -> unit) -> array -> unit
    val appi : traversal -> (int * int * elem -> unit) -> region -> unit
    val fold : traversal -> (elem * 'a -> 'a) -> 'a -> array -> 'a
    val foldi : traversal -> (int * int * elem * 'a -> 'a) -> 'a -> region -> 'a
    val modify : traversal -> (elem -> elem) -> array -> unit
    val modifyi : traversal -> (int * int * elem -> elem) -> region -> unit
  end

eqtype CharArray'array
type CharArraySlice'slice
structure CharVector : MONO_VECTOR where type elem = char where type vector = string
structure CharVectorSlice : MONO_VECTOR_SLICE
  where type elem = char where type vector = string
  where type slice = substring
structure CharArray : MONO_ARRAY
  where type elem = char where type vector = string
  where type array = CharArray'array
structure CharArraySlice : MONO_ARRAY_SLICE
  where type elem = char where type vector = string
  where type vector_slice = substring where type array = CharArray'array
  where type slice = CharArraySlice'slice
structure CharArray2 : MONO_ARRAY2 where type elem = char where type vector = string

(* Byte vectors admit equality, as they do in every implementation. *)
eqtype Word8Vector'vector
type Word8VectorSlice'slice
eqtype Word8Array'array
type Word8ArraySlice'slice
structure Word8Vector : MONO_VECTOR where type elem = Word8'word where type vector = Word8Vector'vector
structure Word8VectorSlice : MONO_VECTOR_SLICE
  where type elem = Word8'word where type vector = Word8Vector'vector
  where type slice = Word8VectorSlice'slice
structure Word8Array : MONO_ARRAY
  where type elem = Word8'word where type vector = Word8Vector'vector
  where type array = Word8Array'array
structure Word8ArraySlice : MONO_ARRAY_SLICE
  where type elem = Word8'word where type vector = Word8Vector'vector
  where type vector_slice = Word8VectorSlice'slice where type array = Word8Array'array
  where type slice = Word8ArraySlice'slice
structure Word8Array2 : MONO_ARRAY2 where type elem = Word8'word where type vector = Word8Vector'vector

type RealVector'vector
type RealVectorSlice'slice
eqtype RealArray'array
type RealArraySlice'slice
structure RealVector : MONO_VECTOR where type elem = real where type vector = RealVector'vector
structure RealVectorSlice : MONO_VECTOR_SLICE
  where type elem = real where type vector = RealVector'vector
  where type slice = RealVectorSlice'slice
structure RealArray : MONO_ARRAY
  where type elem = real where type vector = RealVector'vector
  where type array = RealArray'array
structure RealArraySlice : MONO_ARRAY_SLICE
  where type elem = real where type vector = RealVector'vector
  where type vector_slice = RealVectorSlice'slice where type array = RealArray'array
  where type slice = RealArraySlice'slice
structure RealArray2 : MONO_ARRAY2 where type elem = real where type vector = RealVector'vector

structure WideCharVector : MONO_VECTOR where type elem = WideChar'char where type vector = WideString'string
structure WideCharVectorSlice : MONO_VECTOR_SLICE
  where type elem = WideChar'char where type vector = WideString'string
  where type slice = WideSubstring.substring
structure WideCharArray : MONO_ARRAY where type elem = WideChar'char where type vector = WideString'string
structure WideCharArraySlice : MONO_ARRAY_SLICE
  where type elem = WideChar'char where type vector = WideString'string
  where type vector_slice = WideSubstring.substring where type array = WideCharArray.array
structure WideCharArray2 : MONO_ARRAY2 where type elem = WideChar'char where type vector = WideString'string

structure BoolVector : MONO_VECTOR where type elem = bool
structure BoolVectorSlice : MONO_VECTOR_SLICE where type elem = bool where type vector = BoolVector.vector
structure BoolArray : MONO_ARRAY where type elem = bool where type vector = BoolVector.vector
structure BoolArraySlice : MONO_ARRAY_SLICE
  where type elem = bool where type vector = BoolVector.vector
  where type vector_slice = BoolVectorSlice.slice where type array = BoolArray.array
structure BoolArray2 : MONO_ARRAY2 where type elem = bool where type vector = BoolVector.vector

structure IntVector : MONO_VECTOR where type elem = int
structure IntVectorSlice : MONO_VECTOR_SLICE where type elem = int where type vector = IntVector.vector
structure IntArray : MONO_ARRAY where type elem = int where type vector = IntVector.vector
structure IntArraySlice : MONO_ARRAY_SLICE
  where type elem = int where type vector = IntVector.vector
  where type vector_slice = IntVectorSlice.slice where type array = IntArray.array
structure IntArray2 : MONO_ARRAY2 where type elem = int where type vector = IntVector.vector

structure WordVector : MONO_VECTOR where type elem = word
structure WordVectorSlice : MONO_VECTOR_SLICE where type elem = word where type vector = WordVector.vector
structure WordArray : MONO_ARRAY where type elem = word where type vector = WordVector.vector
structure WordArraySlice : MONO_ARRAY_SLICE
  where type elem = word where type vector = WordVector.vector
  where type vector_slice = WordVectorSlice.slice where type array = WordArray.array
structure WordArray2 : MONO_ARRAY2 where type elem = word where type vector = WordVector.vector

structure Real32Vector : MONO_VECTOR where type elem = Real32.real
structure Real32VectorSlice : MONO_VECTOR_SLICE
  where type elem = Real32.real where type vector = Real32Vector.vector
structure Real32Array : MONO_ARRAY where type elem = Real32.real where type vector = Real32Vector.vector
structure Real32ArraySlice : MONO_ARRAY_SLICE
  where type elem = Real32.real where type vector = Real32Vector.vector
  where type vector_slice = Real32VectorSlice.slice where type array = Real32Array.array
structure Real32Array2 : MONO_ARRAY2 where type elem = Real32.real where type vector = Real32Vector.vector

structure Int8Vector : MONO_VECTOR where type elem = Int8.int
structure Int8VectorSlice : MONO_VECTOR_SLICE where type elem = Int8.int where type vector = Int8Vector.vector
structure Int8Array : MONO_ARRAY where type elem = Int8.int where type vector = Int8Vector.vector
structure Int8ArraySlice : MONO_ARRAY_SLICE
  where type elem = Int8.int where type vector = Int8Vector.vector
  where type vector_slice = Int8VectorSlice.slice where type array = Int8Array.array
structure Int8Array2 : MONO_ARRAY2 where type elem = Int8.int where type vector = Int8Vector.vector

structure Int16Vector : MONO_VECTOR where type elem = Int16.int
structure Int16VectorSlice : MONO_VECTOR_SLICE
  where type elem = Int16.int where type vector = Int16Vector.vector
structure Int16Array : MONO_ARRAY where type elem = Int16.int where type vector = Int16Vector.vector
structure Int16ArraySlice : MONO_ARRAY_SLICE
  where type elem = Int16.int where type vector = Int16Vector.vector
  where type vector_slice = Int16VectorSlice.slice where type array = Int16Array.array
structure Int16Array2 : MONO_ARRAY2 where type elem = Int16.int where type vector = Int16Vector.vector

structure Int31Vector : MONO_VECTOR where type elem = Int31.int
structure Int31VectorSlice : MONO_VECTOR_SLICE
  where type elem = Int31.int where type vector = Int31Vector.vector
structure Int31Array : MONO_ARRAY where type elem = Int31.int where type vector = Int31Vector.vector
structure Int31ArraySlice : MONO_ARRAY_SLICE
  where type elem = Int31.int where type vector = Int31Vector.vector
  where type vector_slice = Int31VectorSlice.slice where type array = Int31Array.array
structure Int31Array2 : MONO_ARRAY2 where type elem = Int31.int where type vector = Int31Vector.vector

structure Int32Vector : MONO_VECTOR where type elem = Int32.int
structure Int32VectorSlice : MONO_VECTOR_SLICE
  where type elem = Int32.int where type vector = Int32Vector.vector
structure Int32Array : MONO_ARRAY where type elem = Int32.int where type vector = Int32Vector.vector
structure Int32ArraySlice : MONO_ARRAY_SLICE
  where type elem = Int32.int where type vector = Int32Vector.vector
  where type vector_slice = Int32VectorSlice.slice where type array = Int32Array.array
structure Int32Array2 : MONO_ARRAY2 where type elem = Int32.int where type vector = Int32Vector.vector

structure Int64Vector : MONO_VECTOR where type elem = Int64.int
structure Int64VectorSlice : MONO_VECTOR_SLICE
  where type elem = Int64.int where type vector = Int64Vector.vector
structure Int64Array : MONO_ARRAY where type elem = Int64.int where type vector = Int64Vector.vector
structure Int64ArraySlice : MONO_ARRAY_SLICE
  where type elem = Int64.int where type vector = Int64Vector.vector
  where type vector_slice = Int64VectorSlice.slice where type array = Int64Array.array
structure Int64Array2 : MONO_ARRAY2 where type elem = Int64.int where type vector = Int64Vector.vector

structure IntInfVector : MONO_VECTOR where type elem = IntInf.int
structure IntInfVectorSlice : MONO_VECTOR_SLICE
  where type elem = IntInf.int where type vector = IntInfVector.vector
structure IntInfArray : MONO_ARRAY where type elem = IntInf.int where type vector = IntInfVector.vector
structure IntInfArraySlice : MONO_ARRAY_SLICE
  where type elem = IntInf.int where type vector = IntInfVector.vector
  where type vector_slice = IntInfVectorSlice.slice where type array = IntInfArray.array
structure IntInfArray2 : MONO_ARRAY2 where type elem = IntInf.int where type vector = IntInfVector.vector

structure Word16Vector : MONO_VECTOR where type elem = Word16.word
structure Word16VectorSlice : MONO_VECTOR_SLICE
  where type elem = Word16.word where type vector = Word16Vector.vector
structure Word16Array : MONO_ARRAY where type elem = Word16.word where type vector = Word16Vector.vector
structure Word16ArraySlice : MONO_ARRAY_SLICE
  where type elem = Word16.word where type vector = Word16Vector.vector
  where type vector_slice = Word16VectorSlice.slice where type array = Word16Array.array
structure Word16Array2 : MONO_ARRAY2 where type elem = Word16.word where type vector = Word16Vector.vector

structure Word31Vector : MONO_VECTOR where type elem = Word31.word
structure Word31VectorSlice : MONO_VECTOR_SLICE
  where type elem = Word31.word where type vector = Word31Vector.vector
structure Word31Array : MONO_ARRAY where type elem = Word31.word where type vector = Word31Vector.vector
structure Word31ArraySlice : MONO_ARRAY_SLICE
  where type elem = Word31.word where type vector = Word31Vector.vector
  where type vector_slice = Word31VectorSlice.slice where type array = Word31Array.array
structure Word31Array2 : MONO_ARRAY2 where type elem = Word31.word where type vector = Word31Vector.vector

structure Word32Vector : MONO_VECTOR where type elem = Word32.word
structure Word32VectorSlice : MONO_VECTOR_SLICE
  where type elem = Word32.word where type vector = Word32Vector.vector
structure Word32Array : MONO_ARRAY where type elem = Word32.word where type vector = Word32Vector.vector
structure Word32ArraySlice : MONO_ARRAY_SLICE
  where type elem = Word32.word where type vector = Word32Vector.vector
  where type vector_slice = Word32VectorSlice.slice where type array = Word32Array.array
structure Word32Array2 : MONO_ARRAY2 where type elem = Word32.word where type vector = Word32Vector.vector

structure Word64Vector : MONO_VECTOR where type elem = Word64.word
structure Word64VectorSlice : MONO_VECTOR_SLICE
  where type elem = Word64.word where type vector = Word64Vector.vector
structure Word64Array : MONO_ARRAY where type elem = Word64.word where type vector = Word64Vector.vector
structure Word64ArraySlice : MONO_ARRAY_SLICE
  where type elem = Word64.word where type vector = Word64Vector.vector
  where type vector_slice = Word64VectorSlice.slice where type array = Word64Array.array
structure Word64Array2 : MONO_ARRAY2 where type elem = Word64.word where type vector = Word64Vector.vector

structure LargeIntVector = IntInfVector
structure LargeIntVectorSlice = IntInfVectorSlice
structure LargeIntArray = IntInfArray
structure LargeIntArraySlice = IntInfArraySlice
structure LargeIntArray2 = IntInfArray2

structure LargeWordVector = Word64Vector
structure LargeWordVectorSlice = Word64VectorSlice
structure LargeWordArray = Word64Array
structure LargeWordArraySlice = Word64ArraySlice
structure LargeWordArray2 = Word64Array2

structure Real64Vector = RealVector
structure Real64VectorSlice = RealVectorSlice
structure Real64Array = RealArray
structure Real64ArraySlice = RealArraySlice
structure Real64Array2 = RealArray2

structure LargeRealVector = RealVector
structure LargeRealVectorSlice = RealVectorSlice
structure LargeRealArray = RealArray
structure LargeRealArraySlice = RealArraySlice
structure LargeRealArray2 = RealArray2
