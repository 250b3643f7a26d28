(* $(SML_LIB)/basis/c-types.mlb on an LP64 target. Mentions MLton. *)
structure C_Char = struct open Int8 type t = int end
structure C_SChar = struct open Int8 type t = int end
structure C_UChar = struct open Word8 type t = word end
structure C_Short = struct open Int16 type t = int end
structure C_SShort = struct open Int16 type t = int end
structure C_UShort = struct open Word16 type t = word end
structure C_Int = struct open Int32 type t = int end
structure C_SInt = struct open Int32 type t = int end
structure C_UInt = struct open Word32 type t = word end
structure C_Long = struct open Int64 type t = int end
structure C_SLong = struct open Int64 type t = int end
structure C_ULong = struct open Word64 type t = word end
structure C_LongLong = struct open Int64 type t = int end
structure C_SLongLong = struct open Int64 type t = int end
structure C_ULongLong = struct open Word64 type t = word end
structure C_Float = struct open Real32 type t = real end
structure C_Double = struct open Real64 type t = real end
structure C_Size = struct open Word64 type t = word end
structure C_Ptrdiff = struct open Int64 type t = int end
structure C_Intmax = struct open Int64 type t = int end
structure C_UIntmax = struct open Word64 type t = word end
structure C_Intptr = struct open Int64 type t = int end
structure C_UIntptr = struct open Word64 type t = word end

(* Each functor picks the value for its type's width. *)
signature Int'CHOICE = sig
    type 'a t
    val fInt8 : Int8.int t
    val fInt16 : Int16.int t
    val fInt32 : Int32.int t
    val fInt64 : Int64.int t
  end
signature Word'CHOICE = sig
    type 'a t
    val fWord8 : Word8.word t
    val fWord16 : Word16.word t
    val fWord32 : Word32.word t
    val fWord64 : Word64.word t
  end
signature Real'CHOICE = sig
    type 'a t
    val fReal32 : Real32.real t
    val fReal64 : Real64.real t
  end
functor C_SChar_ChooseIntN (X : Int'CHOICE) : sig val f : Int8.int X.t end
functor C_UChar_ChooseWordN (X : Word'CHOICE) : sig val f : Word8.word X.t end
functor C_SShort_ChooseIntN (X : Int'CHOICE) : sig val f : Int16.int X.t end
functor C_UShort_ChooseWordN (X : Word'CHOICE) : sig val f : Word16.word X.t end
functor C_SInt_ChooseIntN (X : Int'CHOICE) : sig val f : Int32.int X.t end
functor C_UInt_ChooseWordN (X : Word'CHOICE) : sig val f : Word32.word X.t end
functor C_SLong_ChooseIntN (X : Int'CHOICE) : sig val f : Int64.int X.t end
functor C_ULong_ChooseWordN (X : Word'CHOICE) : sig val f : Word64.word X.t end
functor C_SLongLong_ChooseIntN (X : Int'CHOICE) : sig val f : Int64.int X.t end
functor C_ULongLong_ChooseWordN (X : Word'CHOICE) : sig val f : Word64.word X.t end
functor C_Float_ChooseRealN (X : Real'CHOICE) : sig val f : Real32.real X.t end
functor C_Double_ChooseRealN (X : Real'CHOICE) : sig val f : Real64.real X.t end
functor C_Size_ChooseWordN (X : Word'CHOICE) : sig val f : Word64.word X.t end
functor C_Ptrdiff_ChooseIntN (X : Int'CHOICE) : sig val f : Int64.int X.t end
functor C_Intmax_ChooseIntN (X : Int'CHOICE) : sig val f : Int64.int X.t end
functor C_UIntmax_ChooseWordN (X : Word'CHOICE) : sig val f : Word64.word X.t end
functor C_Intptr_ChooseIntN (X : Int'CHOICE) : sig val f : Int64.int X.t end
functor C_UIntptr_ChooseWordN (X : Word'CHOICE) : sig val f : Word64.word X.t end

signature C_POINTER = sig
    type t = MLton.Pointer.t
    val null : t
    val isNull : t -> bool
    val compare : t * t -> order
    val add : t * Int64.int -> t
    val sub : t * Int64.int -> t
    val diff : t * t -> Int64.int
    val fromWord : Word64.word -> t
    val toWord : t -> Word64.word
    val sizeofPointer : Word64.word
    val getInt8 : t * Int64.int -> Int8.int
    val setInt8 : t * Int64.int * Int8.int -> unit
    val getInt16 : t * Int64.int -> Int16.int
    val setInt16 : t * Int64.int * Int16.int -> unit
    val getInt32 : t * Int64.int -> Int32.int
    val setInt32 : t * Int64.int * Int32.int -> unit
    val getInt64 : t * Int64.int -> Int64.int
    val setInt64 : t * Int64.int * Int64.int -> unit
    val getWord8 : t * Int64.int -> Word8.word
    val setWord8 : t * Int64.int * Word8.word -> unit
    val getWord16 : t * Int64.int -> Word16.word
    val setWord16 : t * Int64.int * Word16.word -> unit
    val getWord32 : t * Int64.int -> Word32.word
    val setWord32 : t * Int64.int * Word32.word -> unit
    val getWord64 : t * Int64.int -> Word64.word
    val setWord64 : t * Int64.int * Word64.word -> unit
    val getReal32 : t * Int64.int -> Real32.real
    val setReal32 : t * Int64.int * Real32.real -> unit
    val getReal64 : t * Int64.int -> Real64.real
    val setReal64 : t * Int64.int * Real64.real -> unit
    val getC_SChar : t * Int64.int -> Int8.int
    val setC_SChar : t * Int64.int * Int8.int -> unit
    val getC_UChar : t * Int64.int -> Word8.word
    val setC_UChar : t * Int64.int * Word8.word -> unit
    val getC_SShort : t * Int64.int -> Int16.int
    val setC_SShort : t * Int64.int * Int16.int -> unit
    val getC_UShort : t * Int64.int -> Word16.word
    val setC_UShort : t * Int64.int * Word16.word -> unit
    val getC_SInt : t * Int64.int -> Int32.int
    val setC_SInt : t * Int64.int * Int32.int -> unit
    val getC_UInt : t * Int64.int -> Word32.word
    val setC_UInt : t * Int64.int * Word32.word -> unit
    val getC_SLong : t * Int64.int -> Int64.int
    val setC_SLong : t * Int64.int * Int64.int -> unit
    val getC_ULong : t * Int64.int -> Word64.word
    val setC_ULong : t * Int64.int * Word64.word -> unit
    val getC_SLongLong : t * Int64.int -> Int64.int
    val setC_SLongLong : t * Int64.int * Int64.int -> unit
    val getC_ULongLong : t * Int64.int -> Word64.word
    val setC_ULongLong : t * Int64.int * Word64.word -> unit
    val getC_Float : t * Int64.int -> Real32.real
    val setC_Float : t * Int64.int * Real32.real -> unit
    val getC_Double : t * Int64.int -> Real64.real
    val setC_Double : t * Int64.int * Real64.real -> unit
    val getC_Size : t * Int64.int -> Word64.word
    val setC_Size : t * Int64.int * Word64.word -> unit
    val getC_Ptrdiff : t * Int64.int -> Int64.int
    val setC_Ptrdiff : t * Int64.int * Int64.int -> unit
    val getC_Intmax : t * Int64.int -> Int64.int
    val setC_Intmax : t * Int64.int * Int64.int -> unit
    val getC_UIntmax : t * Int64.int -> Word64.word
    val setC_UIntmax : t * Int64.int * Word64.word -> unit
    val getC_Intptr : t * Int64.int -> Int64.int
    val setC_Intptr : t * Int64.int * Int64.int -> unit
    val getC_UIntptr : t * Int64.int -> Word64.word
    val setC_UIntptr : t * Int64.int * Word64.word -> unit
    val getC_Pointer : t * Int64.int -> t
    val setC_Pointer : t * Int64.int * t -> unit
  end
structure C_Pointer : C_POINTER
