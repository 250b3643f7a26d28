(* Tables, write-once cells, ASN.1, IPv6, and the run-time system's unchecked operations. *)
structure HashArray : sig
    type 'a hash
    val delete : 'a hash * string -> unit
    val fold : (string * 'a * 'b -> 'b) -> 'b -> 'a hash -> 'b
    val hash : int -> 'a hash
    val sub : 'a hash * string -> 'a option
    val update : 'a hash * string * 'a -> unit
  end

structure UniversalArray : sig
    type 'a tag = 'a Universal.tag
    type universal = Universal.universal
    type univArray
    val delete : univArray * 'a tag * string -> unit
    val fold : (string * universal * 'a -> 'a) -> 'a -> univArray -> 'a
    val sub : univArray * 'a tag * string -> 'a option
    val univArray : int -> univArray
    val update : univArray * 'a tag * string * 'a -> unit
  end

structure SingleAssignment : sig
    type 'a saref
    exception Locked
    val saref : unit -> 'a saref
    val saset : 'a saref * 'a -> unit
    val savalue : 'a saref -> 'a option
  end

signature ASN1 = sig
    datatype form = Constructed | Primitive
    datatype tagType =
      Application of int * form | Context of int * form | Private of int * form | Universal of int * form
    val asn1BitString : tagType
    val asn1Boolean : tagType
    val asn1Integer : tagType
    val asn1OctetString : tagType
    val decodeBool : Word8VectorSlice.slice -> bool
    val decodeInt : Word8VectorSlice.slice -> int
    val decodeItem :
      Word8VectorSlice.slice -> {data : Word8VectorSlice.slice, remainder : Word8VectorSlice.slice,
      tag : tagType} option
    val decodeLargeInt : Word8VectorSlice.slice -> LargeInt.int
    val decodeString : Word8VectorSlice.slice -> string
    val encodeBool : bool -> Word8Vector.vector
    val encodeInt : int -> Word8Vector.vector
    val encodeItem : tagType * Word8Vector.vector list -> Word8Vector.vector list
    val encodeString : string -> Word8Vector.vector
    val readHeader : (Word8.word, 'a) StringCvt.reader -> (tagType * int, 'a) StringCvt.reader
  end
structure Asn1 : ASN1

structure Net6HostDB : NET_HOST_DB where type addr_family = NetHostDB.addr_family

signature INET6_SOCK = sig
    type inet
    type 'sock_type sock = (inet, 'sock_type) Socket.sock
    type 'mode stream_sock = 'mode Socket.stream sock
    type dgram_sock = Socket.dgram sock
    type sock_addr = inet Socket.sock_addr
    val inetAF : Socket.AF.addr_family
    val any : int -> sock_addr
    val fromAddr : sock_addr -> Net6HostDB.in_addr * int
    val toAddr : Net6HostDB.in_addr * int -> sock_addr
    structure TCP : sig
      val socket : unit -> 'mode stream_sock
      val socket' : int -> 'mode stream_sock
      val getNODELAY : 'mode stream_sock -> bool
      val setNODELAY : 'mode stream_sock * bool -> unit
    end
    structure UDP : sig
      val socket : unit -> dgram_sock
      val socket' : int -> dgram_sock
    end
  end
structure INet6Sock : INET6_SOCK

structure RunCall : sig
    exception Bind and Div and Interrupt and Match and Overflow and Size and Subscript
    exception Conversion of string and Fail of string and Thread of string and XWindows of string
    exception SysErr of string * LargeWord.word option
    val addOverload : ('b -> 'a) -> string -> unit
    val allocateByteMemory : word * word -> 'a
    val allocateWordMemory : word * word * 'a -> 'b
    val bytesPerWord : word
    val byteVectorCompare : 'a * 'a * word * word * word -> int
    val byteVectorEqual : 'a * 'a * word * word * word -> bool
    val clearMutableBit : 'a -> unit
    val isShort : 'a -> bool
    val loadByte : 'a * word -> 'b
    val loadByteFromImmutable : 'a * word -> 'b
    val loadNativeWord : 'a * word -> LargeWord.word
    val loadPolyWord : 'a * word -> LargeWord.word
    val loadUntagged : string * word -> word
    val loadWord : 'a * word -> 'b
    val loadWordFromImmutable : 'a * word -> 'b
    val memoryCellFlags : 'a -> word
    val memoryCellLength : 'a -> word
    val moveBytes : 'a * 'a * word * word * word -> unit
    val moveWords : 'a * 'a * word * word * word -> unit
    val pointerEq : 'a * 'a -> bool
    val rtsCallFast0 : string -> unit -> 'a
    val rtsCallFast1 : string -> 'a -> 'b
    val rtsCallFast2 : string -> 'a * 'b -> 'c
    val rtsCallFast3 : string -> 'a * 'b * 'c -> 'd
    val rtsCallFast4 : string -> 'a * 'b * 'c * 'd -> 'e
    val rtsCallFull0 : string -> unit -> 'a
    val rtsCallFull1 : string -> 'a -> 'b
    val rtsCallFull2 : string -> 'a * 'b -> 'c
    val rtsCallFull3 : string -> 'a * 'b * 'c -> 'd
    val rtsCallFull4 : string -> 'a * 'b * 'c * 'd -> 'e
    val rtsCallFull5 : string -> 'a * 'b * 'c * 'd * 'e -> 'f
    val setDefaultIntTypeArbitrary : bool -> unit
    val storeByte : 'a * word * 'b -> unit
    val storeByteInitialise : 'a * word * 'b -> unit
    val storeNativeWord : 'a * word * LargeWord.word -> unit
    val storePolyWord : 'a * word * LargeWord.word -> unit
    val storeUntagged : string * word * word -> unit
    val storeWord : 'a * word * 'b -> unit
    val storeWordInitialise : 'a * word * 'b -> unit
    val touch : 'a -> unit
    val unsafeCast : 'a -> 'b
  end

structure Int63 = Int
