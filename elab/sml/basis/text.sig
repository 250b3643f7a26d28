(* Characters, strings and substrings, narrow and wide. *)
signature STRING_CVT = sig
    datatype radix = BIN | OCT | DEC | HEX
    datatype realfmt = SCI of int option | FIX of int option | GEN of int option | EXACT
    type ('a, 'b) reader = 'b -> ('a * 'b) option
    type cs
    val padLeft : char -> int -> string -> string
    val padRight : char -> int -> string -> string
    val dropl : (char -> bool) -> (char, 'a) reader -> 'a -> 'a
    val skipWS : (char, 'a) reader -> 'a -> 'a
    val splitl : (char -> bool) -> (char, 'a) reader -> 'a -> string * 'a
    val takel : (char -> bool) -> (char, 'a) reader -> 'a -> string
    val scanString : ((char, cs) reader -> ('a, cs) reader) -> string -> 'a option
  end
structure StringCvt : STRING_CVT

signature CHAR = sig
    eqtype char
    eqtype string
    val maxChar : char
    val minChar : char
    val maxOrd : int
    val chr : int -> char
    val ord : char -> int
    val pred : char -> char
    val succ : char -> char
    val toLower : char -> char
    val toUpper : char -> char
    val < : char * char -> bool
    val <= : char * char -> bool
    val > : char * char -> bool
    val >= : char * char -> bool
    val compare : char * char -> order
    val contains : string -> char -> bool
    val notContains : string -> char -> bool
    val isAlpha : char -> bool
    val isAlphaNum : char -> bool
    val isAscii : char -> bool
    val isCntrl : char -> bool
    val isDigit : char -> bool
    val isGraph : char -> bool
    val isHexDigit : char -> bool
    val isLower : char -> bool
    val isPrint : char -> bool
    val isPunct : char -> bool
    val isSpace : char -> bool
    val isUpper : char -> bool
    val fromCString : String'string -> char option
    val fromString : String'string -> char option
    val scan : (Char'char, 'a) StringCvt.reader -> (char, 'a) StringCvt.reader
    val toCString : char -> String'string
    val toString : char -> String'string
  end
structure Char : CHAR where type char = char where type string = string
structure WideChar : CHAR where type char = WideChar'char where type string = WideString'string
eqtype WideChar'char
eqtype WideString'string

signature STRING = sig
    eqtype char
    eqtype string
    val maxSize : int
    val size : string -> int
    val sub : string * int -> char
    val extract : string * int * int option -> string
    val substring : string * int * int -> string
    val ^ : string * string -> string
    val concat : string list -> string
    val concatWith : string -> string list -> string
    val explode : string -> char list
    val implode : char list -> string
    val str : char -> string
    val map : (char -> char) -> string -> string
    val translate : (char -> string) -> string -> string
    val fields : (char -> bool) -> string -> string list
    val tokens : (char -> bool) -> string -> string list
    val isPrefix : string -> string -> bool
    val isSubstring : string -> string -> bool
    val isSuffix : string -> string -> bool
    val < : string * string -> bool
    val <= : string * string -> bool
    val > : string * string -> bool
    val >= : string * string -> bool
    val collate : (char * char -> order) -> string * string -> order
    val compare : string * string -> order
    val fromCString : String'string -> string option
    val fromString : String'string -> string option
    val scan : (Char'char, 'a) StringCvt.reader -> (string, 'a) StringCvt.reader
    val toCString : string -> String'string
    val toString : string -> String'string
  end
structure String : STRING where type char = char where type string = string
structure WideString : STRING where type char = WideChar'char where type string = WideString'string

signature SUBSTRING = sig
    eqtype char
    eqtype string
    type substring
    val base : substring -> string * int * int
    val extract : string * int * int option -> substring
    val full : string -> substring
    val slice : substring * int * int option -> substring
    val substring : string * int * int -> substring
    val string : substring -> string
    val size : substring -> int
    val isEmpty : substring -> bool
    val sub : substring * int -> char
    val first : substring -> char option
    val getc : substring -> (char * substring) option
    val triml : int -> substring -> substring
    val trimr : int -> substring -> substring
    val concat : substring list -> string
    val concatWith : string -> substring list -> string
    val explode : substring -> char list
    val isPrefix : string -> substring -> bool
    val isSubstring : string -> substring -> bool
    val isSuffix : string -> substring -> bool
    val collate : (char * char -> order) -> substring * substring -> order
    val compare : substring * substring -> order
    val dropl : (char -> bool) -> substring -> substring
    val dropr : (char -> bool) -> substring -> substring
    val takel : (char -> bool) -> substring -> substring
    val taker : (char -> bool) -> substring -> substring
    val splitl : (char -> bool) -> substring -> substring * substring
    val splitr : (char -> bool) -> substring -> substring * substring
    val splitAt : substring * int -> substring * substring
    val position : string -> substring -> substring * substring
    val span : substring * substring -> substring
    val translate : (char -> string) -> substring -> string
    val fields : (char -> bool) -> substring -> substring list
    val tokens : (char -> bool) -> substring -> substring list
    val app : (char -> unit) -> substring -> unit
    val foldl : (char * 'a -> 'a) -> 'a -> substring -> 'a
    val foldr : (char * 'a -> 'a) -> 'a -> substring -> 'a
  end
structure Substring : SUBSTRING
  where type char = char where type string = string where type substring = substring
structure WideSubstring : SUBSTRING where type char = WideChar'char where type string = WideString'string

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
structure WideText : TEXT
  where type Char.char = WideChar.char
  where type Char.string = WideChar.string
  where type Substring.substring = WideSubstring.substring
  where type CharArray.array = WideCharArray.array
  where type CharVectorSlice.slice = WideCharVectorSlice.slice
  where type CharArraySlice.slice = WideCharArraySlice.slice

signature BYTE = sig
    val byteToChar : Word8'word -> char
    val charToByte : char -> Word8'word
    val bytesToString : Word8Vector'vector -> string
    val stringToBytes : string -> Word8Vector'vector
    val packString : Word8Array'array * int * substring -> unit
    val unpackString : Word8ArraySlice'slice -> string
    val unpackStringVec : Word8VectorSlice'slice -> string
  end
structure Byte : BYTE
