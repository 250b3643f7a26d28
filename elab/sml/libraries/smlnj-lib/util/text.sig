(* Formatting, scanning and encodings. *)
signature FORMAT = sig
    exception BadFmtList
    exception BadFormat
    datatype fmt_item = ATOM of Atom.atom | BOOL of bool | CHR of char | INT of int | LEFT of int * fmt_item
      | LINT of LargeInt.int | LREAL of LargeReal.real | LWORD of LargeWord.word | REAL of real
      | RIGHT of int * fmt_item | STR of string | WORD of word | WORD8 of Word8.word
    val formatf : string -> (string -> unit) -> fmt_item list -> unit
    val format : string -> fmt_item list -> string
  end
structure Format : FORMAT

signature SCAN = sig
    exception BadFormat
    datatype fmt_item = ATOM of Atom.atom | BOOL of bool | CHR of char | INT of int | LEFT of int * fmt_item
      | LINT of LargeInt.int | LREAL of LargeReal.real | LWORD of LargeWord.word | REAL of real
      | RIGHT of int * fmt_item | STR of string | WORD of word | WORD8 of Word8.word
    val scanf : string -> (char, 's) StringCvt.reader -> (fmt_item list, 's) StringCvt.reader
    val sscanf : string -> string -> fmt_item list option
  end
structure Scan : SCAN where type fmt_item = Format.fmt_item

signature FORMAT_COMB = sig
    type place
    type 'a gg
    type 'a format
    type ('a, 'b) fragment = 'a format -> 'b format
    type ('a, 't) element = ('a, 't -> 'a) fragment
    type 'a glue = ('a, 'a) fragment
    val center : place
    val left : place
    val right : place
    val fit : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
    val pad : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
    val trim : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
    val padl : int -> ('a, 't) fragment -> ('a, 't) fragment
    val padr : int -> ('a, 't) fragment -> ('a, 't) fragment
    val nl : 'a glue
    val nothing : 'a glue
    val tab : 'a glue
    val sp : int -> 'a glue
    val text : string -> 'a glue
    val glue : ('a, 't) element -> 't -> 'a glue
    val listg : ('t -> 'a glue) -> 't list -> 'a glue
    val optiong : ('t -> 'a glue) -> 't option -> 'a glue
    val seqg : (('t * 'a gg -> 'a gg) -> 'a gg -> 's -> 'a gg) -> 'a glue -> ('t -> 'a glue) -> 's -> 'a glue
    val bool : ('a, bool) element
    val char : ('a, char) element
    val char' : ('a, char) element
    val int : ('a, int) element
    val int' : StringCvt.radix -> ('a, int) element
    val real : ('a, real) element
    val real' : StringCvt.realfmt -> ('a, real) element
    val string : ('a, string) element
    val string' : ('a, string) element
    val elem : ('t -> 'a glue) -> ('a, 't) element
    val using : ('t -> string) -> ('a, 't) element
    val list : ('a, 't) element -> ('a, 't list) element
    val option : ('a, 't) element -> ('a, 't option) element
    val seq : (('t * 'a gg -> 'a gg) -> 'a gg -> 's -> 'a gg) -> 'a glue -> ('a, 't) element ->
      ('a, 's) element
    val format : (string, 'a) fragment -> 'a
    val format' : (string list -> 'b) -> ('b, 'a) fragment -> 'a
  end
structure FormatComb : FORMAT_COMB

signature LIST_FORMAT = sig
    val listToString : ('a -> string) -> 'a list -> string
    val fmt : {final : string, fmt : 'a -> string, init : string, sep : string} -> 'a list -> string
    val scan : {final : string, init : string, sep : string, scan : (char, 's) StringCvt.reader ->
      ('a, 's) StringCvt.reader} -> (char, 's) StringCvt.reader -> ('a list, 's) StringCvt.reader
  end
structure ListFormat : LIST_FORMAT

signature PARSER_COMB = sig
    type ('a, 's) parser = (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader
    val failure : ('a, 's) parser
    val char : char -> (char, 's) parser
    val eatChar : (char -> bool) -> (char, 's) parser
    val result : 'a -> ('a, 's) parser
    val string : string -> (string, 's) parser
    val token : (char -> bool) -> (string, 's) parser
    val join : ('a option, 's) parser -> ('a, 's) parser
    val oneOrMore : ('a, 's) parser -> ('a list, 's) parser
    val zeroOrMore : ('a, 's) parser -> ('a list, 's) parser
    val option : ('a, 's) parser -> ('a option, 's) parser
    val skipBefore : (char -> bool) -> ('a, 's) parser -> ('a, 's) parser
    val wrap : ('a, 's) parser * ('a -> 'b) -> ('b, 's) parser
    val bind : ('a, 's) parser * ('a -> ('b, 's) parser) -> ('b, 's) parser
    val or : ('a, 's) parser * ('a, 's) parser -> ('a, 's) parser
    val or' : ('a, 's) parser list -> ('a, 's) parser
    val seq : ('a, 's) parser * ('b, 's) parser -> ('a * 'b, 's) parser
    val seqWith : ('a * 'b -> 'c) -> ('a, 's) parser * ('b, 's) parser -> ('c, 's) parser
  end
structure ParserComb : PARSER_COMB

signature BASE64 = sig
    exception Incomplete
    exception Invalid of int * char
    val decode : string -> Word8Vector.vector
    val decodeStrict : string -> Word8Vector.vector
    val decodeSlice : substring -> Word8Vector.vector
    val decodeSliceStrict : substring -> Word8Vector.vector
    val encode : Word8Vector.vector -> string
    val encodeSlice : Word8VectorSlice.slice -> string
    val isBase64 : char -> bool
  end
structure Base64 : BASE64

signature UTF8 = sig
    exception Incomplete
    exception Invalid
    datatype decode_strategy = REPLACE | STRICT
    type wchar = word
    val maxCodePoint : wchar
    val replacementCodePoint : wchar
    val fromAscii : char -> wchar
    val isAscii : wchar -> bool
    val toAscii : wchar -> char
    val encode : wchar -> string
    val toString : wchar -> string
    val implode : wchar list -> string
    val explode : string -> wchar list
    val size : string -> int
    val size' : substring -> int
    val all : (wchar -> bool) -> string -> bool
    val exists : (wchar -> bool) -> string -> bool
    val app : (wchar -> unit) -> string -> unit
    val fold : (wchar * 'a -> 'a) -> 'a -> string -> 'a
    val map : (wchar -> wchar) -> string -> string
    val getu : (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
    val getWCStrict : (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
    val getWC : decode_strategy -> (char, 's) StringCvt.reader -> (wchar, 's) StringCvt.reader
  end
structure UTF8 : UTF8

structure EditDistance : sig val distance : string * string -> int end

structure JSON : sig
    datatype value = ARRAY of value list | BOOL of bool | FLOAT of real | INT of IntInf.int | NULL
      | OBJECT of (string * value) list | STRING of string
  end
