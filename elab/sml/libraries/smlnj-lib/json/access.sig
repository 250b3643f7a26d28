(* $/json-lib.cm; $(SML_LIB)/smlnj-lib/JSON/json-lib.mlb; mentions util, and SML/NJ's CharBuffer. *)
structure JSON = JSON

structure JSONUtil : sig
    datatype edge = FIND of JSON.value -> bool | SEL of string | SUB of int
    type path = edge list
    val append : JSON.value * path * JSON.value list -> JSON.value
    val get : JSON.value * path -> JSON.value
    val insert : JSON.value * path * string * JSON.value -> JSON.value
    val replace : JSON.value * path * JSON.value -> JSON.value
    val arrayMap : (JSON.value -> 'a) -> JSON.value -> 'a list
    val asArray : JSON.value -> JSON.value vector
    val asBool : JSON.value -> bool
    val asInt : JSON.value -> int
    val asIntInf : JSON.value -> IntInf.int
    val asNumber : JSON.value -> real
    val asString : JSON.value -> string
    val findField : JSON.value -> string -> JSON.value option
    val hasField : string -> JSON.value -> bool
    val lookupField : JSON.value -> string -> JSON.value
    val testField : string -> (JSON.value -> bool) -> JSON.value -> bool
    exception ArrayBounds of int
    exception FieldNotFound of string
    exception JSONError of exn * JSON.value
    exception ElemNotFound and NotArray and NotBool and NotInt and NotNumber and NotObject and NotString
    val exnMessage : exn -> string
  end

structure JSONDecode : sig
    type 'a decoder
    val bool : bool decoder
    val int : int decoder
    val intInf : IntInf.int decoder
    val number : real decoder
    val raw : JSON.value decoder
    val rawArray : JSON.value vector decoder
    val rawObject : (string * JSON.value) list decoder
    val string : string decoder
    val fail : string -> 'a decoder
    val null : 'a -> 'a decoder
    val succeed : 'a -> 'a decoder
    val array : 'a decoder -> 'a list decoder
    val nullable : 'a decoder -> 'a option decoder
    val try : 'a decoder -> 'a option decoder
    val at : JSONUtil.path -> 'a decoder -> 'a decoder
    val field : string -> 'a decoder -> 'a decoder
    val sub : int -> 'a decoder -> 'a decoder
    val dfltField : string -> 'a decoder -> 'a -> ('a -> 'b) decoder -> 'b decoder
    val optField : string -> 'a decoder -> ('a option -> 'b) decoder -> 'b decoder
    val reqField : string -> 'a decoder -> ('a -> 'b) decoder -> 'b decoder
    val andThen : ('a -> 'b decoder) -> 'a decoder -> 'b decoder
    val choose : 'a decoder list -> 'a decoder
    val delay : (unit -> 'a decoder) -> 'a decoder
    val orElse : 'a decoder * 'a decoder -> 'a decoder
    val seq : 'a decoder -> ('a -> 'b) decoder -> 'b decoder
    val tuple2 : 'a decoder * 'b decoder -> ('a * 'b) decoder
    val tuple3 : 'a decoder * 'b decoder * 'c decoder -> ('a * 'b * 'c) decoder
    val tuple4 : 'a decoder * 'b decoder * 'c decoder * 'd decoder -> ('a * 'b * 'c * 'd) decoder
    val map : ('a -> 'r) -> 'a decoder -> 'r decoder
    val map2 : ('a * 'b -> 'r) -> 'a decoder * 'b decoder -> 'r decoder
    val map3 : ('a * 'b * 'c -> 'r) -> 'a decoder * 'b decoder * 'c decoder -> 'r decoder
    val map4 : ('a * 'b * 'c * 'd -> 'r) -> 'a decoder * 'b decoder * 'c decoder * 'd decoder -> 'r decoder
    val decode : 'a decoder -> JSON.value -> 'a
    val decodeFile : 'a decoder -> string -> 'a
    val decodeString : 'a decoder -> string -> 'a
    exception ArrayBounds of int
    exception FieldNotFound of string
    exception JSONError of exn * JSON.value
    exception ElemNotFound and NotArray and NotBool and NotInt and NotNull and NotNumber and NotObject
    and NotString
    val exnMessage : exn -> string
  end
