(* Integers, words and reals. Int and Word have 63 bits, and differ from every sized type. *)
eqtype IntInf'int
eqtype Int64'int
eqtype Word8'word
eqtype Word32'word
eqtype Word64'word
type LargeInt'int = IntInf'int
type LargeWord'word = Word64'word
type Position'int = Int64'int
type SysWord'word = Word64'word

signature INTEGER = sig
    eqtype int
    val precision : Int'int option
    val maxInt : int option
    val minInt : int option
    val + : int * int -> int
    val - : int * int -> int
    val * : int * int -> int
    val div : int * int -> int
    val mod : int * int -> int
    val quot : int * int -> int
    val rem : int * int -> int
    val max : int * int -> int
    val min : int * int -> int
    val ~ : int -> int
    val abs : int -> int
    val < : int * int -> bool
    val <= : int * int -> bool
    val > : int * int -> bool
    val >= : int * int -> bool
    val sameSign : int * int -> bool
    val compare : int * int -> order
    val sign : int -> Int'int
    val toInt : int -> Int'int
    val fromInt : Int'int -> int
    val fromLarge : LargeInt'int -> int
    val toLarge : int -> LargeInt'int
    val fmt : StringCvt.radix -> int -> string
    val fromString : string -> int option
    val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (int, 'a) StringCvt.reader
    val toString : int -> string
  end
structure Int : INTEGER where type int = int
structure Int8 : INTEGER
structure Int16 : INTEGER
structure Int31 : INTEGER
structure Int32 : INTEGER
structure Int64 : INTEGER where type int = Int64'int
structure FixedInt = Int64
structure Position = Int64

signature INT_INF = sig
    include INTEGER
    val divMod : int * int -> int * int
    val quotRem : int * int -> int * int
    val log2 : int -> Int'int
    val pow : int * Int'int -> int
    val andb : int * int -> int
    val orb : int * int -> int
    val xorb : int * int -> int
    val notb : int -> int
    val << : int * word -> int
    val ~>> : int * word -> int
  end
structure IntInf : INT_INF where type int = IntInf'int
structure LargeInt : INTEGER where type int = IntInf'int

signature WORD = sig
    eqtype word
    val wordSize : int
    val + : word * word -> word
    val - : word * word -> word
    val * : word * word -> word
    val div : word * word -> word
    val mod : word * word -> word
    val max : word * word -> word
    val min : word * word -> word
    val andb : word * word -> word
    val orb : word * word -> word
    val xorb : word * word -> word
    val ~ : word -> word
    val notb : word -> word
    val << : word * Word'word -> word
    val >> : word * Word'word -> word
    val ~>> : word * Word'word -> word
    val < : word * word -> bool
    val <= : word * word -> bool
    val > : word * word -> bool
    val >= : word * word -> bool
    val compare : word * word -> order
    val fromInt : int -> word
    val toInt : word -> int
    val toIntX : word -> int
    val fromLargeInt : LargeInt'int -> word
    val toLargeInt : word -> LargeInt'int
    val toLargeIntX : word -> LargeInt'int
    val fromLarge : LargeWord'word -> word
    val fromLargeWord : LargeWord'word -> word
    val toLarge : word -> LargeWord'word
    val toLargeX : word -> LargeWord'word
    val toLargeWord : word -> LargeWord'word
    val toLargeWordX : word -> LargeWord'word
    val fmt : StringCvt.radix -> word -> string
    val fromString : string -> word option
    val scan : StringCvt.radix -> (char, 'a) StringCvt.reader -> (word, 'a) StringCvt.reader
    val toString : word -> string
  end
structure Word : WORD where type word = word
structure Word8 : WORD where type word = Word8'word
structure Word16 : WORD
structure Word31 : WORD
structure Word32 : WORD where type word = Word32'word
structure Word64 : WORD where type word = Word64'word
structure LargeWord = Word64
structure SysWord = Word64

signature IEEE_REAL = sig
    exception Unordered
    datatype real_order = LESS | EQUAL | GREATER | UNORDERED
    datatype float_class = NAN | INF | ZERO | NORMAL | SUBNORMAL
    datatype rounding_mode = TO_NEAREST | TO_NEGINF | TO_POSINF | TO_ZERO
    type decimal_approx = {class : float_class, digits : int list, exp : int, sign : bool}
    val getRoundingMode : unit -> rounding_mode
    val setRoundingMode : rounding_mode -> unit
    val fromString : string -> decimal_approx option
    val scan : (char, 'a) StringCvt.reader -> (decimal_approx, 'a) StringCvt.reader
    val toString : decimal_approx -> string
  end
structure IEEEReal : IEEE_REAL

signature MATH = sig
    type real
    val e : real
    val pi : real
    val acos : real -> real
    val asin : real -> real
    val atan : real -> real
    val cos : real -> real
    val cosh : real -> real
    val exp : real -> real
    val ln : real -> real
    val log10 : real -> real
    val sin : real -> real
    val sinh : real -> real
    val sqrt : real -> real
    val tan : real -> real
    val tanh : real -> real
    val atan2 : real * real -> real
    val pow : real * real -> real
  end
structure Math : MATH where type real = real

signature Real'MATH = MATH
signature REAL = sig
    type real
    structure Math : Real'MATH where type real = real
    val precision : int
    val radix : int
    val maxFinite : real
    val minNormalPos : real
    val minPos : real
    val negInf : real
    val posInf : real
    val + : real * real -> real
    val - : real * real -> real
    val * : real * real -> real
    val / : real * real -> real
    val copySign : real * real -> real
    val max : real * real -> real
    val min : real * real -> real
    val nextAfter : real * real -> real
    val rem : real * real -> real
    val *+ : real * real * real -> real
    val *- : real * real * real -> real
    val ~ : real -> real
    val abs : real -> real
    val checkFloat : real -> real
    val realCeil : real -> real
    val realFloor : real -> real
    val realMod : real -> real
    val realRound : real -> real
    val realTrunc : real -> real
    val < : real * real -> bool
    val <= : real * real -> bool
    val > : real * real -> bool
    val >= : real * real -> bool
    val == : real * real -> bool
    val != : real * real -> bool
    val ?= : real * real -> bool
    val sameSign : real * real -> bool
    val unordered : real * real -> bool
    val compare : real * real -> order
    val compareReal : real * real -> IEEEReal.real_order
    val isFinite : real -> bool
    val isNan : real -> bool
    val isNormal : real -> bool
    val signBit : real -> bool
    val class : real -> IEEEReal.float_class
    val ceil : real -> int
    val floor : real -> int
    val round : real -> int
    val sign : real -> int
    val trunc : real -> int
    val split : real -> {frac : real, whole : real}
    val fromManExp : {exp : int, man : real} -> real
    val toManExp : real -> {exp : int, man : real}
    val fromInt : int -> real
    val toInt : IEEEReal.rounding_mode -> real -> int
    val fromLargeInt : LargeInt'int -> real
    val toLargeInt : IEEEReal.rounding_mode -> real -> LargeInt'int
    val fromLarge : IEEEReal.rounding_mode -> Real'real -> real
    val toLarge : real -> Real'real
    val fromDecimal : IEEEReal.decimal_approx -> real option
    val toDecimal : real -> IEEEReal.decimal_approx
    val fmt : StringCvt.realfmt -> real -> string
    val fromString : string -> real option
    val scan : (char, 'a) StringCvt.reader -> (real, 'a) StringCvt.reader
    val toString : real -> string
  end
structure Real : REAL where type real = real
structure Real32 : REAL
structure Real64 = Real
structure LargeReal = Real

signature PACK_WORD = sig
    val bytesPerElem : int
    val isBigEndian : bool
    val subArr : Word8Array'array * int -> LargeWord'word
    val subArrX : Word8Array'array * int -> LargeWord'word
    val subVec : Word8Vector'vector * int -> LargeWord'word
    val subVecX : Word8Vector'vector * int -> LargeWord'word
    val update : Word8Array'array * int * LargeWord'word -> unit
  end
structure PackWord8Big : PACK_WORD
structure PackWord8Little : PACK_WORD
structure PackWord16Big : PACK_WORD
structure PackWord16Little : PACK_WORD
structure PackWord32Big : PACK_WORD
structure PackWord32Little : PACK_WORD
structure PackWord64Big : PACK_WORD
structure PackWord64Little : PACK_WORD

signature PACK_REAL = sig
    type real
    val bytesPerElem : int
    val isBigEndian : bool
    val fromBytes : Word8Vector'vector -> real
    val toBytes : real -> Word8Vector'vector
    val subArr : Word8Array'array * int -> real
    val subVec : Word8Vector'vector * int -> real
    val update : Word8Array'array * int * real -> unit
  end
structure PackRealBig : PACK_REAL where type real = real
structure PackRealLittle : PACK_REAL where type real = real
structure PackReal32Big : PACK_REAL where type real = Real32.real
structure PackReal32Little : PACK_REAL where type real = Real32.real
structure PackReal64Big = PackRealBig
structure PackReal64Little = PackRealLittle
