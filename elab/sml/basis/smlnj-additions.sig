(* SML/NJ's additions to the standard's structures. These entries hide the standard ones. *)
signature ARRAY_2004 = Abstract'ARRAY
signature ARRAY_SLICE_2004 = Basis'ARRAY_SLICE
signature LIST_2004 = Basis'LIST
signature LIST_PAIR_2004 = Basis'LIST_PAIR
signature MONO_ARRAY_2004 = Basis'MONO_ARRAY
signature MONO_ARRAY_SLICE_2004 = Basis'MONO_ARRAY_SLICE
signature MONO_VECTOR_2004 = Basis'MONO_VECTOR
signature MONO_VECTOR_SLICE_2004 = Basis'MONO_VECTOR_SLICE
signature OPTION_2004 = Basis'OPTION
signature STRING_2004 = Basis'STRING
signature TEXT_2004 = Basis'TEXT
signature VECTOR_2004 = Basis'VECTOR
signature VECTOR_SLICE_2004 = Basis'VECTOR_SLICE
signature WORD_2004 = Basis'WORD
signature MATH_2004 = Basis'MATH
signature REAL_2004 = Basis'REAL

signature LIST = sig
    include Basis'LIST
    val appi : (int * 'a -> unit) -> 'a list -> unit
    val concatMap : ('a -> 'b list) -> 'a list -> 'b list
    val concatMapi : (int * 'a -> 'b list) -> 'a list -> 'b list
    val findi : (int * 'a -> bool) -> 'a list -> (int * 'a) option
    val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
    val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a list -> 'b
    val foldMapl : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
    val foldMapr : ('b * 'c -> 'c) -> ('a -> 'b) -> 'c -> 'a list -> 'c
    val mapi : (int * 'a -> 'b) -> 'a list -> 'b list
    val revMapi : (int * 'a -> 'b) -> 'a list -> 'b list
    val mapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
    val revMapPartiali : (int * 'a -> 'b option) -> 'a list -> 'b list
    val reduce : ('a * 'a -> 'a) -> 'a -> 'a list -> 'a
    val revMap : ('a -> 'b) -> 'a list -> 'b list
    val revMapPartial : ('a -> 'b option) -> 'a list -> 'b list
    val splitAt : 'a list * int -> 'a list * 'a list
    val sub : 'a list * int -> 'a
    val unfoldl : ('b -> ('a * 'b) option) -> 'b -> 'a list
    val unfoldr : ('b -> ('a * 'b) option) -> 'b -> 'a list
    val update : 'a list * int * 'a -> 'a list
  end
structure List : LIST

signature LIST_PAIR = sig
    include Basis'LIST_PAIR
    val appi : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
    val appiEq : (int * 'a * 'b -> unit) -> 'a list * 'b list -> unit
    val find : ('a * 'b -> bool) -> 'a list * 'b list -> ('a * 'b) option
    val findi : (int * 'a * 'b -> bool) -> 'a list * 'b list -> (int * 'a * 'b) option
    val foldli : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldliEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldri : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldriEq : (int * 'a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val mapi : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
    val mapiEq : (int * 'a * 'b -> 'c) -> 'a list * 'b list -> 'c list
    val mapPartial : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
    val mapPartialEq : ('a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
    val mapPartiali : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
    val mapPartialiEq : (int * 'a * 'b -> 'c option) -> 'a list * 'b list -> 'c list
    val unzipMap : ('a -> 'b * 'c) -> 'a list -> 'b list * 'c list
    val unzipMapi : (int * 'a -> 'b * 'c) -> 'a list -> 'b list * 'c list
  end
structure ListPair : LIST_PAIR

signature OPTION = sig
    include Basis'OPTION
    val fold : ('a * 'b -> 'b) -> 'b -> 'a option -> 'b
    val isNone : 'a option -> bool
  end
structure Option : OPTION where type 'a option = 'a option

signature STRING = sig
    include Basis'STRING
    val concatWithMap : string -> ('a -> string) -> 'a list -> string
    val implodeRev : char list -> string
    val rev : string -> string
  end
structure String : STRING where type char = char where type string = string

signature WORD = sig
    include Basis'WORD
    val popCount : word -> int
  end
structure Word : WORD where type word = word
structure Word8 : WORD where type word = Word8'word
structure Word16 : WORD where type word = Word16.word
structure Word31 : WORD where type word = Word31.word
structure Word32 : WORD where type word = Word32'word
structure Word64 : WORD where type word = Word64'word
structure LargeWord = Word64
structure SysWord = Word64
structure Word63 = Word
structure Int63 = Int

signature VECTOR = sig
    include Basis'VECTOR
    val append : 'a vector * 'a -> 'a vector
    val prepend : 'a * 'a vector -> 'a vector
    val toList : 'a vector -> 'a list
  end
structure Vector : VECTOR where type 'a vector = 'a vector

signature VECTOR_SLICE = sig
    include Basis'VECTOR_SLICE
    val getVec : 'a slice * int -> ('a vector * 'a slice) option
    val splitAt : 'a slice * int -> 'a slice * 'a slice
    val triml : int -> 'a slice -> 'a slice
    val trimr : int -> 'a slice -> 'a slice
  end
structure VectorSlice : VECTOR_SLICE where type 'a slice = 'a Basis'VectorSlice.slice

signature ARRAY = sig
    include Abstract'ARRAY
    val fromVector : 'a vector -> 'a array
    val toList : 'a array -> 'a list
    val toVector : 'a array -> 'a vector
  end
structure Array : ARRAY where type 'a array = 'a array where type 'a vector = 'a vector

signature ARRAY_SLICE = sig
    include Basis'ARRAY_SLICE
    val getVec : 'a slice * int -> ('a vector * 'a slice) option
    val splitAt : 'a slice * int -> 'a slice * 'a slice
    val triml : int -> 'a slice -> 'a slice
    val trimr : int -> 'a slice -> 'a slice
  end
structure ArraySlice : ARRAY_SLICE where type 'a slice = 'a Basis'ArraySlice.slice

signature MONO_VECTOR = sig
    include Basis'MONO_VECTOR
    val append : vector * elem -> vector
    val prepend : elem * vector -> vector
    val toList : vector -> elem list
  end

signature MONO_VECTOR_SLICE = sig
    include Basis'MONO_VECTOR_SLICE
    val getVec : slice * int -> (vector * slice) option
    val splitAt : slice * int -> slice * slice
    val triml : int -> slice -> slice
    val trimr : int -> slice -> slice
  end

signature MONO_ARRAY = sig
    include Basis'MONO_ARRAY
    val fromVector : vector -> array
    val toList : array -> elem list
    val toVector : array -> vector
  end

signature MONO_ARRAY_SLICE = sig
    include Basis'MONO_ARRAY_SLICE
    val getVec : slice * int -> (vector * slice) option
    val splitAt : slice * int -> slice * slice
    val triml : int -> slice -> slice
    val trimr : int -> slice -> slice
  end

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
structure Real64Vector = RealVector
structure Real64VectorSlice = RealVectorSlice
structure Real64Array = RealArray
structure Real64ArraySlice = RealArraySlice

signature TEXT = sig
    structure Char : CHAR
    structure String : STRING where type char = Char.char where type string = Char.string
    structure Substring : SUBSTRING where type char = Char.char where type string = Char.string
    structure CharVector : MONO_VECTOR where type elem = Char.char where type vector = Char.string
    structure CharArray : MONO_ARRAY where type elem = Char.char where type vector = Char.string
    structure CharVectorSlice : MONO_VECTOR_SLICE
      where type elem = Char.char where type vector = Char.string
    structure CharArraySlice : MONO_ARRAY_SLICE
      where type elem = Char.char where type vector = Char.string
      where type array = CharArray.array where type vector_slice = CharVectorSlice.slice
  end
structure Text : TEXT
  where type Char.char = char
  where type Char.string = string
  where type Substring.substring = substring
  where type CharArray.array = CharArray.array
  where type CharVectorSlice.slice = CharVectorSlice.slice
  where type CharArraySlice.slice = CharArraySlice.slice

signature MATH = sig
    include Basis'MATH
    val tau : real
  end
structure Math : MATH where type real = real
