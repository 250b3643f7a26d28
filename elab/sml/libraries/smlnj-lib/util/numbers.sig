(* Random numbers, statistics and the LEB128 encoding. *)
signature RAND = sig
    type rand = word
    val randMax : rand
    val randMin : rand
    val norm : rand -> real
    val random : rand -> rand
    val mkRandom : rand -> unit -> rand
    val range : int * int -> rand -> int
  end
structure Rand : RAND

signature RANDOM = sig
    type rand
    val fromBytes : Word8Vector.vector -> rand
    val fromList : Word64.word list -> rand
    val fromString : string -> rand
    val toBytes : rand -> Word8Vector.vector
    val toString : rand -> string
    val rand : int * int -> rand
    val randInt : rand -> int
    val randNat : rand -> int
    val randNativeInt : rand -> Int64.int
    val randNativeWord : rand -> Word64.word
    val randRange : int * int -> rand -> int
    val randReal : rand -> real
    val randWord : rand -> word
  end
structure Random : RANDOM

structure RealOrderStats : sig
    val median : real array -> real
    val select : real array * int -> real
    val median' : real ArraySlice.slice -> real
    val select' : real ArraySlice.slice * int -> real
  end

structure UnivariateStats : sig
    type 'a evaluation
    type 'a sample
    type heavy
    type light
    val evaluate : 'a sample -> 'a evaluation
    val hadd : real * heavy sample -> heavy sample
    val hempty : unit -> heavy sample
    val ladd : real * light sample -> light sample
    val lempty : light sample
    val averageDeviation : heavy evaluation -> real
    val median : heavy evaluation -> real
    val kurtosis : 'a evaluation -> real
    val mean : 'a evaluation -> real
    val n : 'a evaluation -> real
    val skew : 'a evaluation -> real
    val standardDeviation : 'a evaluation -> real
    val variance : 'a evaluation -> real
    val N : 'a evaluation -> int
  end

signature LEB128 = sig
    type ('a, 's) encoder = ('s * Word8.word -> 's) -> 's * 'a -> 's
    type ('a, 's) decoder = (Word8.word, 's) StringCvt.reader -> 's -> ('a * 's) option
    val decodeInt : (int, 's) decoder
    val encodeInt : (int, 's) encoder
    val intToBytes : int -> Word8Vector.vector
    val sizeOfInt : int -> int
    val decodeInt64 : (Int64.int, 's) decoder
    val decodeNativeInt : (Int64.int, 's) decoder
    val encodeInt64 : (Int64.int, 's) encoder
    val encodeNativeInt : (Int64.int, 's) encoder
    val int64ToBytes : Int64.int -> Word8Vector.vector
    val nativeIntToBytes : Int64.int -> Word8Vector.vector
    val sizeOfInt64 : Int64.int -> int
    val sizeOfNativeInt : Int64.int -> int
    val decodeIntInf : (IntInf.int, 's) decoder
    val decodeUIntInf : (IntInf.int, 's) decoder
    val encodeIntInf : (IntInf.int, 's) encoder
    val encodeUIntInf : (IntInf.int, 's) encoder
    val intInfToBytes : IntInf.int -> Word8Vector.vector
    val uIntInfToBytes : IntInf.int -> Word8Vector.vector
    val sizeOfIntInf : IntInf.int -> int
    val sizeOfUIntInf : IntInf.int -> int
    val decodeWord : (word, 's) decoder
    val encodeWord : (word, 's) encoder
    val wordToBytes : word -> Word8Vector.vector
    val sizeOfWord : word -> int
    val decodeNativeWord : (Word64.word, 's) decoder
    val decodeWord64 : (Word64.word, 's) decoder
    val encodeNativeWord : (Word64.word, 's) encoder
    val encodeWord64 : (Word64.word, 's) encoder
    val nativeWordToBytes : Word64.word -> Word8Vector.vector
    val word64ToBytes : Word64.word -> Word8Vector.vector
    val sizeOfNativeWord : Word64.word -> int
    val sizeOfWord64 : Word64.word -> int
  end
structure LEB128 : LEB128
