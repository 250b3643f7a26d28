(* Reading and writing JSON text. *)
structure JSONParser : sig
    type source = (TextIO.StreamIO.instream * int) option ref
    val close : source -> unit
    val openFile : string -> source
    val openString : string -> source
    val openStream : TextIO.instream -> source
    val parse : source -> JSON.value
    val parseFile : string -> JSON.value
  end

structure JSONStreamParser : sig
    type 'a callbacks = {null : 'a -> 'a, boolean : 'a * bool -> 'a, float : 'a * real -> 'a,
      integer : 'a * IntInf.int -> 'a, string : 'a * string -> 'a, startArray : 'a -> 'a, endArray : 'a -> 'a,
      startObject : 'a -> 'a, endObject : 'a -> 'a, objectKey : 'a * string -> 'a, error : 'a * string ->
      unit}
    type source = JSONParser.source
    val close : source -> unit
    val openFile : string -> source
    val openString : string -> source
    val openStream : TextIO.instream -> source
    val parse : 'a callbacks -> source * 'a -> 'a
    val parseFile : 'a callbacks -> string * 'a -> 'a
  end

structure JSONPrinter : sig
    val sizeOfValue : JSON.value -> int
    val print : TextIO.outstream * JSON.value -> unit
    val print' : {pretty : bool, strm : TextIO.outstream} -> JSON.value -> unit
  end

signature JSON_STREAM_OUTPUT = sig
    type printer
    type outstream
    val new : outstream -> printer
    val new' : {pretty : bool, strm : outstream} -> printer
    val beginArray : printer -> unit
    val beginObject : printer -> unit
    val close : printer -> unit
    val endArray : printer -> unit
    val endObject : printer -> unit
    val null : printer -> unit
    val boolean : printer * bool -> unit
    val float : printer * real -> unit
    val int : printer * int -> unit
    val integer : printer * IntInf.int -> unit
    val objectKey : printer * string -> unit
    val string : printer * string -> unit
    val value : printer * JSON.value -> unit
    val sizeOfValue : JSON.value -> int
  end
structure JSONBufferPrinter : JSON_STREAM_OUTPUT where type outstream = CharBuffer.buf
structure JSONStreamPrinter : JSON_STREAM_OUTPUT where type outstream = TextIO.outstream
