(* Input and output: primitive readers and writers, functional streams and imperative streams. *)
signature IO = sig
    exception Io of {cause : exn, function : string, name : string}
    exception BlockingNotSupported and ClosedStream and NonblockingNotSupported and RandomAccessNotSupported
    datatype buffer_mode = NO_BUF | LINE_BUF | BLOCK_BUF
  end
structure IO : IO

signature PRIM_IO = sig
    type elem
    type vector
    type vector_slice
    type array
    type array_slice
    eqtype pos
    datatype reader = RD of
      {name : string, chunkSize : int, ioDesc : OS'IO'iodesc option, close : unit -> unit,
       readVec : (int -> vector) option, readVecNB : (int -> vector option) option,
       readArr : (array_slice -> int) option, readArrNB : (array_slice -> int option) option,
       avail : unit -> int option, block : (unit -> unit) option, canInput : (unit -> bool) option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
    datatype writer = WR of
      {name : string, chunkSize : int, ioDesc : OS'IO'iodesc option, close : unit -> unit,
       writeVec : (vector_slice -> int) option, writeVecNB : (vector_slice -> int option) option,
       writeArr : (array_slice -> int) option, writeArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option, canOutput : (unit -> bool) option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
    val augmentReader : reader -> reader
    val augmentWriter : writer -> writer
    val compare : pos * pos -> order
    val nullRd : unit -> reader
    val nullWr : unit -> writer
    val openVector : vector -> reader
  end
structure BinPrimIO : PRIM_IO
  where type elem = Word8'word where type pos = Position'int
  where type vector = Word8Vector'vector where type vector_slice = Word8VectorSlice'slice
  where type array = Word8Array'array where type array_slice = Word8ArraySlice'slice
structure TextPrimIO : PRIM_IO
  where type elem = char where type pos = Position'int
  where type vector = string where type vector_slice = substring
  where type array = CharArray'array where type array_slice = CharArraySlice'slice
structure WideTextPrimIO : PRIM_IO
  where type elem = WideChar'char
  where type vector = WideString'string where type vector_slice = WideSubstring.substring
  where type array = WideCharArray.array where type array_slice = WideCharArraySlice.slice

signature STREAM_IO = sig
    type elem
    type vector
    type reader
    type writer
    type pos
    type instream
    type outstream
    type out_pos
    val mkInstream : reader * vector -> instream
    val getReader : instream -> reader * vector
    val input : instream -> vector * instream
    val inputAll : instream -> vector * instream
    val input1 : instream -> (elem * instream) option
    val inputN : instream * int -> vector * instream
    val canInput : instream * int -> int option
    val endOfStream : instream -> bool
    val filePosIn : instream -> pos
    val closeIn : instream -> unit
    val mkOutstream : writer * IO.buffer_mode -> outstream
    val getWriter : outstream -> writer * IO.buffer_mode
    val output : outstream * vector -> unit
    val output1 : outstream * elem -> unit
    val getBufferMode : outstream -> IO.buffer_mode
    val setBufferMode : outstream * IO.buffer_mode -> unit
    val getPosOut : outstream -> out_pos
    val setPosOut : out_pos -> outstream
    val filePosOut : out_pos -> pos
    val closeOut : outstream -> unit
    val flushOut : outstream -> unit
  end

signature TEXT_STREAM_IO = sig
    include STREAM_IO where type elem = char where type vector = string
    val inputLine : instream -> (string * instream) option
    val outputSubstr : outstream * substring -> unit
  end

signature IMPERATIVE_IO = sig
    structure StreamIO : STREAM_IO
    type elem = StreamIO.elem
    type vector = StreamIO.vector
    type instream
    type outstream
    val mkInstream : StreamIO.instream -> instream
    val getInstream : instream -> StreamIO.instream
    val setInstream : instream * StreamIO.instream -> unit
    val input : instream -> vector
    val inputAll : instream -> vector
    val input1 : instream -> elem option
    val lookahead : instream -> elem option
    val inputN : instream * int -> vector
    val canInput : instream * int -> int option
    val endOfStream : instream -> bool
    val closeIn : instream -> unit
    val mkOutstream : StreamIO.outstream -> outstream
    val getOutstream : outstream -> StreamIO.outstream
    val setOutstream : outstream * StreamIO.outstream -> unit
    val output : outstream * vector -> unit
    val output1 : outstream * elem -> unit
    val getPosOut : outstream -> StreamIO.out_pos
    val setPosOut : outstream * StreamIO.out_pos -> unit
    val closeOut : outstream -> unit
    val flushOut : outstream -> unit
  end

signature BIN_IO = sig
    include IMPERATIVE_IO
      where type StreamIO.elem = Word8'word where type StreamIO.vector = Word8Vector'vector
      where type StreamIO.reader = BinPrimIO.reader where type StreamIO.writer = BinPrimIO.writer
      where type StreamIO.pos = BinPrimIO.pos
    val openIn : string -> instream
    val openAppend : string -> outstream
    val openOut : string -> outstream
  end
structure BinIO : BIN_IO

(* It cannot include IMPERATIVE_IO, whose StreamIO is smaller. *)
signature TEXT_IO = sig
    structure StreamIO : TEXT_STREAM_IO
      where type reader = TextPrimIO.reader where type writer = TextPrimIO.writer
      where type pos = TextPrimIO.pos
    type elem = StreamIO.elem
    type vector = StreamIO.vector
    type instream
    type outstream
    val mkInstream : StreamIO.instream -> instream
    val getInstream : instream -> StreamIO.instream
    val setInstream : instream * StreamIO.instream -> unit
    val input : instream -> vector
    val inputAll : instream -> vector
    val input1 : instream -> elem option
    val lookahead : instream -> elem option
    val inputN : instream * int -> vector
    val canInput : instream * int -> int option
    val endOfStream : instream -> bool
    val closeIn : instream -> unit
    val mkOutstream : StreamIO.outstream -> outstream
    val getOutstream : outstream -> StreamIO.outstream
    val setOutstream : outstream * StreamIO.outstream -> unit
    val output : outstream * vector -> unit
    val output1 : outstream * elem -> unit
    val getPosOut : outstream -> StreamIO.out_pos
    val setPosOut : outstream * StreamIO.out_pos -> unit
    val closeOut : outstream -> unit
    val flushOut : outstream -> unit
    val stdIn : instream
    val stdErr : outstream
    val stdOut : outstream
    val openIn : string -> instream
    val openString : string -> instream
    val openAppend : string -> outstream
    val openOut : string -> outstream
    val inputLine : instream -> string option
    val outputSubstr : outstream * substring -> unit
    val print : string -> unit
    val scanStream :
      ((char, StreamIO.instream) StringCvt.reader -> ('a, StreamIO.instream) StringCvt.reader)
      -> instream -> 'a option
  end
structure TextIO : TEXT_IO
