(* Calls to C. Nothing checks that a conversion fits the C function that it describes. *)
signature FOREIGN = sig
    type 'a closure
    type 'a conversion
    type library
    type symbol
    exception Foreign of string
    structure Error : sig
      type syserror = OS.syserror
      val fromWord : SysWord.word -> syserror
      val getLastError : unit -> SysWord.word
      val setLastError : SysWord.word -> unit
      val toWord : syserror -> SysWord.word
    end
    structure Memory : sig
      eqtype voidStar
      eqtype volatileRef
      exception Memory
      val ++ : voidStar * word -> voidStar
      val -- : voidStar * word -> voidStar
      val alloca : word * (voidStar -> 'a) -> 'a
      val free : voidStar -> unit
      val get8 : voidStar * word -> Word8.word
      val get16 : voidStar * word -> word
      val get32 : voidStar * word -> Word32.word
      val get64 : voidStar * word -> SysWord.word
      val getAddress : voidStar * word -> voidStar
      val getDouble : voidStar * word -> real
      val getFloat : voidStar * word -> real
      val getVolatileRef : volatileRef -> SysWord.word
      val malloc : word -> voidStar
      val memoise : ('a -> voidStar) -> 'a -> unit -> voidStar
      val null : voidStar
      val set8 : voidStar * word * Word8.word -> unit
      val set16 : voidStar * word * word -> unit
      val set32 : voidStar * word * Word32.word -> unit
      val set64 : voidStar * word * SysWord.word -> unit
      val setAddress : voidStar * word * voidStar -> unit
      val setDouble : voidStar * word * real -> unit
      val setFloat : voidStar * word * real -> unit
      val setVolatileRef : volatileRef * SysWord.word -> unit
      val sysWord2VoidStar : SysWord.word -> voidStar
      val voidStar2Sysword : voidStar -> SysWord.word
      val volatileRef : SysWord.word -> volatileRef
    end
    structure System : sig
      type externalSymbol
      type voidStar = Memory.voidStar
      val addressOfExternal : externalSymbol -> voidStar
      val externalDataSymbol : string -> externalSymbol
      val externalFunctionSymbol : string -> externalSymbol
      val freeLibrary : voidStar -> unit
      val getSymbol : voidStar * string -> voidStar
      val loadExecutable : unit -> voidStar
      val loadLibrary : string -> voidStar
    end
    structure LowLevel : sig
      eqtype abi
      datatype cTypeForm =
        CTypeFloatingPt | CTypePointer | CTypeSignedInt | CTypeUnsignedInt | CTypeVoid
      | CTypeStruct of {align : word, size : word, typeForm : cTypeForm} list
      type cType = {align : word, size : word, typeForm : cTypeForm}
      val abiDefault : abi
      val abiList : (string * abi) list
      val call : cType list -> cType -> symbol -> Memory.voidStar * Memory.voidStar -> unit
      val callwithAbi : abi -> cType list -> cType -> symbol -> Memory.voidStar * Memory.voidStar -> unit
      val cFunction : cType list -> cType -> (Memory.voidStar * Memory.voidStar -> unit) -> Memory.voidStar
      val cFunctionWithAbi :
        abi -> cType list -> cType -> (Memory.voidStar * Memory.voidStar -> unit) -> Memory.voidStar
      val cStruct : cType list -> cType
      val cTypeChar : cType
      val cTypeDouble : cType
      val cTypeFloat : cType
      val cTypeInt : cType
      val cTypeInt8 : cType
      val cTypeInt16 : cType
      val cTypeInt32 : cType
      val cTypeInt64 : cType
      val cTypeLong : cType
      val cTypePointer : cType
      val cTypeSize : cType
      val cTypeSsize : cType
      val cTypeUchar : cType
      val cTypeUint : cType
      val cTypeUint8 : cType
      val cTypeUint16 : cType
      val cTypeUint32 : cType
      val cTypeUint64 : cType
      val cTypeUlong : cType
      val cTypeVoid : cType
      val symbolFromAddress : (unit -> Memory.voidStar) -> symbol
    end
    val breakConversion :
      'a conversion -> {ctype : LowLevel.cType, load : Memory.voidStar -> 'a, store : Memory.voidStar * 'a
      -> unit -> unit}
    val buildCall0 : symbol * unit * 'a conversion -> unit -> 'a
    val buildCall0withAbi : LowLevel.abi * symbol * unit * 'a conversion -> unit -> 'a
    val buildCall1 : symbol * 'a conversion * 'b conversion -> 'a -> 'b
    val buildCall1withAbi : LowLevel.abi * symbol * 'a conversion * 'b conversion -> 'a -> 'b
    val buildCall2 : symbol * ('a conversion * 'b conversion) * 'c conversion -> 'a * 'b -> 'c
    val buildCall2withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion) * 'c conversion -> 'a * 'b -> 'c
    val buildCall3 :
      symbol * ('a conversion * 'b conversion * 'c conversion) * 'd conversion -> 'a * 'b * 'c -> 'd
    val buildCall3withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion) * 'd conversion -> 'a * 'b * 'c
      -> 'd
    val buildCall4 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion) * 'e conversion -> 'a * 'b * 'c
      * 'd -> 'e
    val buildCall4withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion) * 'e conversion
      -> 'a * 'b * 'c * 'd -> 'e
    val buildCall5 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion) * 'f conversion
      -> 'a * 'b * 'c * 'd * 'e -> 'f
    val buildCall5withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion)
      * 'f conversion -> 'a * 'b * 'c * 'd * 'e -> 'f
    val buildCall6 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion)
      * 'g conversion -> 'a * 'b * 'c * 'd * 'e * 'f -> 'g
    val buildCall6withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion) * 'g conversion -> 'a * 'b * 'c * 'd * 'e * 'f -> 'g
    val buildCall7 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion) * 'h conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g -> 'h
    val buildCall7withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion) * 'h conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g -> 'h
    val buildCall8 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion) * 'i conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h -> 'i
    val buildCall8withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion) * 'i conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h
      -> 'i
    val buildCall9 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion * 'i conversion) * 'j conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g *
      'h * 'i -> 'j
    val buildCall9withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion * 'i conversion) * 'j conversion -> 'a * 'b * 'c * 'd * 'e
      * 'f * 'g * 'h * 'i -> 'j
    val buildCall10 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion * 'i conversion * 'j conversion) * 'k conversion -> 'a * 'b * 'c * 'd *
      'e * 'f * 'g * 'h * 'i * 'j -> 'k
    val buildCall10withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion * 'i conversion * 'j conversion) * 'k conversion -> 'a *
      'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j -> 'k
    val buildCall11 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion) * 'l conversion -> 'a *
      'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k -> 'l
    val buildCall11withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion) *
      'l conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k -> 'l
    val buildCall12 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion) *
      'm conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l -> 'm
    val buildCall12withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion *
      'l conversion) * 'm conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l -> 'm
    val buildCall13 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion) * 'n conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm -> 'n
    val buildCall13withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion *
      'l conversion * 'm conversion) * 'n conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k *
      'l * 'm -> 'n
    val buildCall14 :
      symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion
      * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion) * 'o conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k *
      'l * 'm * 'n -> 'o
    val buildCall14withAbi :
      LowLevel.abi * symbol * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion * 'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion *
      'l conversion * 'm conversion * 'n conversion) * 'o conversion -> 'a * 'b * 'c * 'd * 'e * 'f * 'g * 'h
      * 'i * 'j * 'k * 'l * 'm * 'n -> 'o
    val buildCallback0 : unit * 'a conversion -> (unit -> 'a) -> (unit -> 'a) closure
    val buildCallback0withAbi : LowLevel.abi * unit * 'a conversion -> (unit -> 'a) -> (unit -> 'a) closure
    val buildCallback1 : 'a conversion * 'b conversion -> ('a -> 'b) -> ('a -> 'b) closure
    val buildCallback1withAbi :
      LowLevel.abi * 'a conversion * 'b conversion -> ('a -> 'b) -> ('a -> 'b) closure
    val buildCallback2 :
      ('a conversion * 'b conversion) * 'c conversion -> ('a * 'b -> 'c) -> ('a * 'b -> 'c) closure
    val buildCallback2withAbi :
      LowLevel.abi * ('a conversion * 'b conversion) * 'c conversion -> ('a * 'b -> 'c) -> ('a * 'b -> 'c)
      closure
    val buildCallback3 :
      ('a conversion * 'b conversion * 'c conversion) * 'd conversion -> ('a * 'b * 'c -> 'd) -> ('a * 'b * 'c
      -> 'd) closure
    val buildCallback3withAbi :
      LowLevel.abi * ('a conversion * 'b conversion * 'c conversion) * 'd conversion -> ('a * 'b * 'c -> 'd)
      -> ('a * 'b * 'c -> 'd) closure
    val buildCallback4 :
      ('a conversion * 'b conversion * 'c conversion * 'd conversion) * 'e conversion -> ('a * 'b * 'c * 'd
      -> 'e) -> ('a * 'b * 'c * 'd -> 'e) closure
    val buildCallback4withAbi :
      LowLevel.abi * ('a conversion * 'b conversion * 'c conversion * 'd conversion) * 'e conversion -> ('a *
      'b * 'c * 'd -> 'e) -> ('a * 'b * 'c * 'd -> 'e) closure
    val buildCallback5 :
      ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion) * 'f conversion -> ('a *
      'b * 'c * 'd * 'e -> 'f) -> ('a * 'b * 'c * 'd * 'e -> 'f) closure
    val buildCallback5withAbi :
      LowLevel.abi * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion) *
      'f conversion -> ('a * 'b * 'c * 'd * 'e -> 'f) -> ('a * 'b * 'c * 'd * 'e -> 'f) closure
    val buildCallback6 :
      ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion) *
      'g conversion -> ('a * 'b * 'c * 'd * 'e * 'f -> 'g) -> ('a * 'b * 'c * 'd * 'e * 'f -> 'g) closure
    val buildCallback6withAbi :
      LowLevel.abi * ('a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion *
      'f conversion) * 'g conversion -> ('a * 'b * 'c * 'd * 'e * 'f -> 'g) -> ('a * 'b * 'c * 'd * 'e * 'f
      -> 'g) closure
    val buildClosure0 : (unit -> 'a) * unit * 'a conversion -> (unit -> 'a) closure
    val buildClosure1 : ('a -> 'b) * 'a conversion * 'b conversion -> ('a -> 'b) closure
    val buildClosure2 :
      ('a * 'b -> 'c) * ('a conversion * 'b conversion) * 'c conversion -> ('a * 'b -> 'c) closure
    val buildClosure3 :
      ('a * 'b * 'c -> 'd) * ('a conversion * 'b conversion * 'c conversion) * 'd conversion -> ('a * 'b * 'c
      -> 'd) closure
    val buildClosure4 :
      ('a * 'b * 'c * 'd -> 'e) * ('a conversion * 'b conversion * 'c conversion * 'd conversion) *
      'e conversion -> ('a * 'b * 'c * 'd -> 'e) closure
    val buildClosure5 :
      ('a * 'b * 'c * 'd * 'e -> 'f) * ('a conversion * 'b conversion * 'c conversion * 'd conversion *
      'e conversion) * 'f conversion -> ('a * 'b * 'c * 'd * 'e -> 'f) closure
    val buildClosure6 :
      ('a * 'b * 'c * 'd * 'e * 'f -> 'g) * ('a conversion * 'b conversion * 'c conversion * 'd conversion *
      'e conversion * 'f conversion) * 'g conversion -> ('a * 'b * 'c * 'd * 'e * 'f -> 'g) closure
    val cArrayPointer : 'a conversion -> 'a array conversion
    val cByteArray : Word8Vector.vector conversion
    val cChar : char conversion
    val cConstStar : 'a conversion -> 'a conversion
    val cDouble : real conversion
    val cFloat : real conversion
    val cFunction : ('a -> 'b) closure conversion
    val cInt : int conversion
    val cInt8 : int conversion
    val cInt16 : int conversion
    val cInt32 : int conversion
    val cInt32Large : LargeInt.int conversion
    val cInt64 : int conversion
    val cInt64Large : LargeInt.int conversion
    val cIntLarge : LargeInt.int conversion
    val cIntptr : int conversion
    val cIntptrLarge : LargeInt.int conversion
    val cLong : int conversion
    val cLongLarge : LargeInt.int conversion
    val cLonglong : int conversion
    val cLonglongLarge : LargeInt.int conversion
    val cOptionPtr : 'a conversion -> 'a option conversion
    val cPointer : Memory.voidStar conversion
    val cPtrdiff : int conversion
    val cPtrdiffLarge : LargeInt.int conversion
    val cShort : int conversion
    val cSize : int conversion
    val cSizeLarge : LargeInt.int conversion
    val cSsize : int conversion
    val cSsizeLarge : LargeInt.int conversion
    val cStar : 'a conversion -> 'a ref conversion
    val cString : string conversion
    val cStruct2 : 'a conversion * 'b conversion -> ('a * 'b) conversion
    val cStruct3 : 'a conversion * 'b conversion * 'c conversion -> ('a * 'b * 'c) conversion
    val cStruct4 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion -> ('a * 'b * 'c * 'd) conversion
    val cStruct5 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion -> ('a * 'b * 'c * 'd *
      'e) conversion
    val cStruct6 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion -> ('a *
      'b * 'c * 'd * 'e * 'f) conversion
    val cStruct7 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g) conversion
    val cStruct8 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h) conversion
    val cStruct9 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i) conversion
    val cStruct10 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h
      * 'i * 'j) conversion
    val cStruct11 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion -> ('a * 'b * 'c * 'd * 'e
      * 'f * 'g * 'h * 'i * 'j * 'k) conversion
    val cStruct12 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion -> ('a *
      'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l) conversion
    val cStruct13 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm) conversion
    val cStruct14 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm * 'n)
      conversion
    val cStruct15 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion * 'o conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k *
      'l * 'm * 'n * 'o) conversion
    val cStruct16 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion * 'o conversion * 'p conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h
      * 'i * 'j * 'k * 'l * 'm * 'n * 'o * 'p) conversion
    val cStruct17 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion * 'o conversion * 'p conversion * 'q conversion -> ('a * 'b * 'c * 'd * 'e
      * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm * 'n * 'o * 'p * 'q) conversion
    val cStruct18 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion * 'o conversion * 'p conversion * 'q conversion * 'r conversion -> ('a *
      'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm * 'n * 'o * 'p * 'q * 'r) conversion
    val cStruct19 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion * 'o conversion * 'p conversion * 'q conversion * 'r conversion *
      's conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm * 'n * 'o * 'p * 'q *
      'r * 's) conversion
    val cStruct20 :
      'a conversion * 'b conversion * 'c conversion * 'd conversion * 'e conversion * 'f conversion *
      'g conversion * 'h conversion * 'i conversion * 'j conversion * 'k conversion * 'l conversion *
      'm conversion * 'n conversion * 'o conversion * 'p conversion * 'q conversion * 'r conversion *
      's conversion * 't conversion -> ('a * 'b * 'c * 'd * 'e * 'f * 'g * 'h * 'i * 'j * 'k * 'l * 'm * 'n *
      'o * 'p * 'q * 'r * 's * 't) conversion
    val cUchar : Word8.word conversion
    val cUint : int conversion
    val cUint8 : int conversion
    val cUint16 : int conversion
    val cUint32 : int conversion
    val cUint32Large : LargeInt.int conversion
    val cUint64 : int conversion
    val cUint64Large : LargeInt.int conversion
    val cUintLarge : LargeInt.int conversion
    val cUintptr : int conversion
    val cUintptrLarge : LargeInt.int conversion
    val cUlong : int conversion
    val cUlongLarge : LargeInt.int conversion
    val cUlonglong : int conversion
    val cUlonglongLarge : LargeInt.int conversion
    val cUshort : int conversion
    val cVectorFixedSize : int * 'a conversion -> 'a vector conversion
    val cVectorPointer : 'a conversion -> 'a vector conversion
    val cVoid : unit conversion
    val externalDataSymbol : string -> symbol
    val externalFunctionSymbol : string -> symbol
    val getSymbol : library -> string -> symbol
    val loadExecutable : unit -> library
    val loadLibrary : string -> library
    val loadLibraryIndirect : (unit -> string) -> library
    val makeConversion :
      {ctype : LowLevel.cType, load : Memory.voidStar -> 'a, store : Memory.voidStar * 'a -> unit -> unit}
      -> 'a conversion
    val permanent : 'a conversion -> 'a conversion
    val symbolAsAddress : symbol -> Memory.voidStar
    val touchClosure : 'a closure -> unit
  end
structure Foreign : FOREIGN
