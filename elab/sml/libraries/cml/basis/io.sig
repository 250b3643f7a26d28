(* Input and output that block one thread, and have events. *)
signature PRIM_IO = sig
    type 'a event = 'a CML.event
    type elem
    type vector
    type vector_slice
    type array
    type array_slice
    eqtype pos
    datatype reader = RD of
      {name : string, chunkSize : int, ioDesc : OS.IO.iodesc option, close : unit -> unit,
       readVec : int -> vector, readVecEvt : int -> vector event,
       readArr : array_slice -> int, readArrEvt : array_slice -> int event,
       avail : unit -> Position.int option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
    datatype writer = WR of
      {name : string, chunkSize : int, ioDesc : OS.IO.iodesc option, close : unit -> unit,
       writeVec : vector_slice -> int, writeVecEvt : vector_slice -> int event,
       writeArr : array_slice -> int, writeArrEvt : array_slice -> int event,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
    val compare : pos * pos -> order
  end
structure BinPrimIO : PRIM_IO
  where type elem = Word8.word where type pos = Position.int
  where type vector = Word8Vector.vector where type vector_slice = Word8VectorSlice.slice
  where type array = Word8Array.array where type array_slice = Word8ArraySlice.slice
structure TextPrimIO : PRIM_IO
  where type elem = char where type pos = Position.int
  where type vector = string where type vector_slice = substring
  where type array = CharArray.array where type array_slice = CharArraySlice.slice

signature Cml'STREAM_IO = sig
    include STREAM_IO
    val input1Evt : instream -> (elem * instream) option CML.event
    val inputAllEvt : instream -> (vector * instream) CML.event
    val inputEvt : instream -> (vector * instream) CML.event
    val inputNEvt : instream * int -> (vector * instream) CML.event
  end

signature Cml'TEXT_STREAM_IO = sig
    include TEXT_STREAM_IO
    val input1Evt : instream -> (elem * instream) option CML.event
    val inputAllEvt : instream -> (vector * instream) CML.event
    val inputEvt : instream -> (vector * instream) CML.event
    val inputNEvt : instream * int -> (vector * instream) CML.event
    val inputLineEvt : instream -> (vector * instream) option CML.event
  end

signature Cml'IMPERATIVE_IO = sig
    structure StreamIO : Cml'STREAM_IO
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
    val input1Evt : instream -> elem option CML.event
    val inputAllEvt : instream -> vector CML.event
    val inputEvt : instream -> vector CML.event
    val inputNEvt : instream * int -> vector CML.event
  end

signature Cml'BIN_IO = sig
    include Cml'IMPERATIVE_IO
      where type StreamIO.elem = Word8.word where type StreamIO.vector = Word8Vector.vector
      where type StreamIO.reader = BinPrimIO.reader where type StreamIO.writer = BinPrimIO.writer
      where type StreamIO.pos = BinPrimIO.pos
    val openIn : string -> instream
    val openAppend : string -> outstream
    val openOut : string -> outstream
  end
structure BinIO : Cml'BIN_IO

signature Cml'TEXT_IO = sig
    structure StreamIO : Cml'TEXT_STREAM_IO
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
    val input1Evt : instream -> elem option CML.event
    val inputAllEvt : instream -> vector CML.event
    val inputEvt : instream -> vector CML.event
    val inputNEvt : instream * int -> vector CML.event
    val openChanIn : string CML.chan -> instream
    val openChanOut : string CML.chan -> outstream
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
structure TextIO : Cml'TEXT_IO

signature UNIX = sig
    type proc
    val execute : string * string list -> proc
    val executeInEnv : string * string list * string list -> proc
    val kill : proc * Posix.Signal.signal -> unit
    val reap : proc -> Posix.Process.exit_status
    val reapEvt : proc -> Posix.Process.exit_status CML.event
    val streamsOf : proc -> TextIO.instream * TextIO.outstream
  end
structure Unix : UNIX
