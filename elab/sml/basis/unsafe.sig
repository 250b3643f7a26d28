(* Unsafe: what MLton offers under that name, together with what SML/NJ does. *)
signature UNSAFE_MONO_ARRAY = sig
    type elem
    type array
    val create : int -> array
    val sub : array * int -> elem
    val update : array * int * elem -> unit
  end

signature UNSAFE_MONO_VECTOR = sig
    type elem
    type vector
    val create : int -> vector
    val sub : vector * int -> elem
    val update : vector * int * elem -> unit
  end

signature UNSAFE_ARRAY = sig
    val create : int * 'a -> 'a array
    val create0 : unit -> 'a array
    val sub : 'a array * int -> 'a
    val update : 'a array * int * 'a -> unit
  end

signature UNSAFE_VECTOR = sig
    val create : int * 'a list -> 'a vector
    val sub : 'a vector * int -> 'a
  end

signature UNSAFE_OBJECT = sig
    type object
    datatype representation =
      ByteArray | ByteVector | Pair | PolyArray | PolyVector | Raw | Raw64 | RealArray | Record | Ref | Susp
    | Unboxed | WeakPtr
    exception Representation
    val toObject : 'a -> object
    val mkTuple : object list -> object
    val boxed : object -> bool
    val unboxed : object -> bool
    val rep : object -> representation
    val length : object -> int
    val toInt : object -> int
    val nth : object * int -> object
    val toArray : object -> object array
    val toByteArray : object -> Word8Array'array
    val toByteVector : object -> Word8Vector'vector
    val toExn : object -> exn
    val toInt32 : object -> Int32.int
    val toInt64 : object -> Int64'int
    val toReal64 : object -> real
    val toRealArray : object -> RealArray'array
    val toRef : object -> object ref
    val toString : object -> string
    val toTuple : object -> object list
    val toVector : object -> object vector
    val toWord : object -> word
    val toWord8 : object -> Word8'word
    val toWord32 : object -> Word32'word
    val toWord64 : object -> Word64'word
  end

signature POLL = sig
    exception BadPollFreq
    val pollEvent : bool ref
    val inqFreq : unit -> int option
    val setFreq : int option -> unit
    val inqHandler : unit -> (unit SMLofNJ'Cont'cont -> unit SMLofNJ'Cont'cont) option
    val setHandler : (unit SMLofNJ'Cont'cont -> unit SMLofNJ'Cont'cont) option -> unit
  end

signature UNSAFE = sig
    val blastRead : Word8Vector'vector -> 'a
    val blastWrite : 'a -> Word8Vector'vector
    val boxed : 'a -> bool
    val cast : 'a -> 'b
    val getVar : unit -> 'a
    val setVar : 'a -> unit
    val isBigEndian : unit -> bool
    val wordSize : unit -> int
    val realToBits : real -> Word64'word
    val scalb : real * int -> real
    structure Array : sig
      include UNSAFE_ARRAY
      val alloc : int -> 'a array
      val uninit : 'a array * int -> unit
      val uninitIsNop : 'a array -> bool
      structure Raw : sig
        type 'a rawarr
        val alloc : int -> 'a rawarr
        val toArray : 'a rawarr -> 'a array
        val uninit : 'a rawarr * int -> unit
        val uninitIsNop : 'a rawarr -> bool
      end
    end
    structure Vector : UNSAFE_VECTOR
    structure Object : UNSAFE_OBJECT
    structure Poll : POLL
    datatype runDynEnv = NILrde | CONSrde of Word8Vector'vector * Object.object * runDynEnv
    val pStruct : runDynEnv ref
    val getHdlr : unit -> 'a SMLofNJ'Cont'cont
    val setHdlr : 'a SMLofNJ'Cont'cont -> unit
    val topLevelCont : unit SMLofNJ'Cont'cont ref
    structure CInterface : sig
      type c_function
      type system_const = int * string
      exception CFunNotFound of string
      exception SysConstNotFound of string
      val bindCFun : string * string -> c_function
      val bindSysConst : string * system_const list -> system_const
      val c_function : string -> string -> 'a -> 'b
      val findSysConst : string * system_const list -> system_const option
    end
    structure Real64 : sig
      val castFromWord : Word64'word -> real
      val castToWord : real -> Word64'word
    end
    structure BoolArray : UNSAFE_MONO_ARRAY
      where type elem = bool where type array = BoolArray.array
    structure BoolVector : UNSAFE_MONO_VECTOR
      where type elem = bool where type vector = BoolVector.vector
    structure CharArray : UNSAFE_MONO_ARRAY
      where type elem = char where type array = CharArray.array
    structure CharVector : UNSAFE_MONO_VECTOR
      where type elem = char where type vector = CharVector.vector
    structure IntArray : UNSAFE_MONO_ARRAY
      where type elem = int where type array = IntArray.array
    structure IntVector : UNSAFE_MONO_VECTOR
      where type elem = int where type vector = IntVector.vector
    structure Int16Array : UNSAFE_MONO_ARRAY
      where type elem = Int16.int where type array = Int16Array.array
    structure Int16Vector : UNSAFE_MONO_VECTOR
      where type elem = Int16.int where type vector = Int16Vector.vector
    structure Int32Array : UNSAFE_MONO_ARRAY
      where type elem = Int32.int where type array = Int32Array.array
    structure Int32Vector : UNSAFE_MONO_VECTOR
      where type elem = Int32.int where type vector = Int32Vector.vector
    structure Int64Array : UNSAFE_MONO_ARRAY
      where type elem = Int64.int where type array = Int64Array.array
    structure Int64Vector : UNSAFE_MONO_VECTOR
      where type elem = Int64.int where type vector = Int64Vector.vector
    structure Int8Array : UNSAFE_MONO_ARRAY
      where type elem = Int8.int where type array = Int8Array.array
    structure Int8Vector : UNSAFE_MONO_VECTOR
      where type elem = Int8.int where type vector = Int8Vector.vector
    structure IntInfArray : UNSAFE_MONO_ARRAY
      where type elem = IntInf'int where type array = IntInfArray.array
    structure IntInfVector : UNSAFE_MONO_VECTOR
      where type elem = IntInf'int where type vector = IntInfVector.vector
    structure LargeIntArray : UNSAFE_MONO_ARRAY
      where type elem = IntInf'int where type array = LargeIntArray.array
    structure LargeIntVector : UNSAFE_MONO_VECTOR
      where type elem = IntInf'int where type vector = LargeIntVector.vector
    structure LargeRealArray : UNSAFE_MONO_ARRAY
      where type elem = real where type array = LargeRealArray.array
    structure LargeRealVector : UNSAFE_MONO_VECTOR
      where type elem = real where type vector = LargeRealVector.vector
    structure LargeWordArray : UNSAFE_MONO_ARRAY
      where type elem = Word64'word where type array = LargeWordArray.array
    structure LargeWordVector : UNSAFE_MONO_VECTOR
      where type elem = Word64'word where type vector = LargeWordVector.vector
    structure RealArray : UNSAFE_MONO_ARRAY
      where type elem = real where type array = RealArray.array
    structure RealVector : UNSAFE_MONO_VECTOR
      where type elem = real where type vector = RealVector.vector
    structure Real32Array : UNSAFE_MONO_ARRAY
      where type elem = Real32.real where type array = Real32Array.array
    structure Real32Vector : UNSAFE_MONO_VECTOR
      where type elem = Real32.real where type vector = Real32Vector.vector
    structure Real64Array : UNSAFE_MONO_ARRAY
      where type elem = real where type array = Real64Array.array
    structure Real64Vector : UNSAFE_MONO_VECTOR
      where type elem = real where type vector = Real64Vector.vector
    structure WordArray : UNSAFE_MONO_ARRAY
      where type elem = word where type array = WordArray.array
    structure WordVector : UNSAFE_MONO_VECTOR
      where type elem = word where type vector = WordVector.vector
    structure Word16Array : UNSAFE_MONO_ARRAY
      where type elem = Word16.word where type array = Word16Array.array
    structure Word16Vector : UNSAFE_MONO_VECTOR
      where type elem = Word16.word where type vector = Word16Vector.vector
    structure Word32Array : UNSAFE_MONO_ARRAY
      where type elem = Word32.word where type array = Word32Array.array
    structure Word32Vector : UNSAFE_MONO_VECTOR
      where type elem = Word32.word where type vector = Word32Vector.vector
    structure Word64Array : UNSAFE_MONO_ARRAY
      where type elem = Word64.word where type array = Word64Array.array
    structure Word64Vector : UNSAFE_MONO_VECTOR
      where type elem = Word64.word where type vector = Word64Vector.vector
    structure Word8Array : UNSAFE_MONO_ARRAY
      where type elem = Word8.word where type array = Word8Array.array
    structure Word8Vector : UNSAFE_MONO_VECTOR
      where type elem = Word8.word where type vector = Word8Vector.vector
    structure PackRealBig : PACK_REAL where type real = real
    structure PackRealLittle : PACK_REAL where type real = real
    structure PackReal32Big : PACK_REAL where type real = Real32.real
    structure PackReal32Little : PACK_REAL where type real = Real32.real
    structure PackReal64Big : PACK_REAL where type real = real
    structure PackReal64Little : PACK_REAL where type real = real
    structure PackWord16Big : PACK_WORD
    structure PackWord16Little : PACK_WORD
    structure PackWord32Big : PACK_WORD
    structure PackWord32Little : PACK_WORD
    structure PackWord64Big : PACK_WORD
    structure PackWord64Little : PACK_WORD
  end
structure Unsafe : UNSAFE
