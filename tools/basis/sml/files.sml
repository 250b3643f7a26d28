(* TextIO and BinIO: the three layers, over the evaluator's descriptors. 0, 1 and 2 are the standard streams. *)
structure Descriptor = struct
  val read = _prim "read" : int * int -> string;
  val write = _prim "write" : int * string -> unit;
  val flushStandardOutput = _prim "flush" : unit -> unit;
  val close = _prim "close" : int -> unit;
  val kind = _prim "kind" : int -> string;
  val poll = _prim "poll" : (int * (bool * bool * bool)) list * LargeInt.int option -> (bool * bool * bool) list;
  val openIn = _prim "openIn" : string -> int;
  val openOut = _prim "openOut" : string -> int;
  val openAppend = _prim "openAppend" : string -> int;
  val seekTo = _prim "seekTo" : int * Position.int -> Position.int;
  val seekBy = _prim "seekBy" : int * Position.int -> Position.int;
  val size = _prim "size" : int -> Position.int;
  val ioDesc = _prim "same" : int -> OS.IO.iodesc;

  val chunkSize = 8192
  fun isSeekable (descriptor : int) : bool = descriptor > 2 andalso kind descriptor = "file"
  fun isReady (descriptor : int, conditions : bool * bool * bool, limit : LargeInt.int option) : bool =
    poll ([(descriptor, conditions)], limit) = [conditions]
end

functor Files (
  include SEQUENCES
  val isNewline : Vector.elem -> bool
  val fromString : string -> Vector.vector
  val toString : VectorSlice.slice -> string
) = struct
  structure Sequences = struct
    structure Vector = Vector and VectorSlice = VectorSlice and Array = Array and ArraySlice = ArraySlice
    val someElem = someElem
  end
  structure PrimIO = PrimIO (open Sequences type pos = Position.int val compare = Position.compare)
  structure Streams = Streams (open Sequences structure PrimIO = PrimIO val isNewline = isNewline)
  structure Imperative = ImperativeIO (structure StreamIO = Streams)

  (* What a reader and a writer have in common. *)
  fun device (descriptor : int, conditions : bool * bool * bool) =
    let
      val (isClosed, isSeekable) = (ref false, Descriptor.isSeekable descriptor)
      fun check () : unit = if !isClosed then raise IO.ClosedStream else ()
      fun seeking (operation : 'a -> 'b) : ('a -> 'b) option =
        if isSeekable then SOME (fn x => (check (); operation x)) else NONE
    in
      {check = check,
       close = fn () => if !isClosed then () else (isClosed := true; Descriptor.close descriptor),
       block = SOME (fn () => (check (); ignore (Descriptor.isReady (descriptor, conditions, NONE)))),
       isReady = SOME (fn () => (check (); Descriptor.isReady (descriptor, conditions, SOME 0))),
       getPos = seeking (fn () => Descriptor.seekBy (descriptor, 0)),
       setPos = seeking (fn pos => ignore (Descriptor.seekTo (descriptor, pos))),
       endPos = seeking (fn () => Descriptor.size descriptor)}
    end

  fun reader (name : string, descriptor : int) : PrimIO.reader =
    let
      val {check, close, block, isReady, getPos, setPos, endPos} = device (descriptor, (true, false, false))
      fun read (most : int) : Vector.vector =
        (check (); if most < 0 then raise Size else fromString (Descriptor.read (descriptor, most)))
      fun avail () =
        case (getPos, endPos) of (SOME here, SOME last) => SOME (Position.toInt (last () - here ())) | _ => NONE
    in
      PrimIO.augmentReader (PrimIO.RD
        {name = name, chunkSize = Descriptor.chunkSize, ioDesc = SOME (Descriptor.ioDesc descriptor), close = close,
         readVec = SOME read, readVecNB = NONE, readArr = NONE, readArrNB = NONE, avail = avail, block = block,
         canInput = isReady, getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = getPos})
    end

  fun writer (name : string, descriptor : int) : PrimIO.writer =
    let
      val {check, close, block, isReady, getPos, setPos, endPos} = device (descriptor, (false, true, false))
      fun write (slice : VectorSlice.slice) : int =
        (check (); Descriptor.write (descriptor, toString slice); Descriptor.flushStandardOutput ();
          VectorSlice.length slice)
    in
      PrimIO.augmentWriter (PrimIO.WR
        {name = name, chunkSize = Descriptor.chunkSize, ioDesc = SOME (Descriptor.ioDesc descriptor), close = close,
         writeVec = SOME write, writeVecNB = NONE, writeArr = NONE, writeArrNB = NONE, block = block,
         canOutput = isReady, getPos = getPos, setPos = setPos, endPos = endPos, verifyPos = getPos})
    end

  fun instream (reader : PrimIO.reader) : Imperative.instream = ref (Streams.mkInstream (reader, Streams.empty))

  (* The output streams that may still be open. This action is the first to be left for the exit, so it runs last. *)
  val opened : Streams.outstream list ref = ref []
  fun flushAtExit (stream : Streams.outstream) : unit =
    Streams.flushOut stream handle failure => Descriptor.write
      (2, "output was lost at exit: " ^ exnMessage failure ^ "\n")
  val () = OS.Process.atExit (fn () => app flushAtExit (!opened))
  fun outstream (stream : Streams.outstream) : Imperative.outstream =
    (opened := stream :: List.filter Streams.isActive (!opened); ref stream)

  fun opening (function : string, descriptor : string -> int) (name : string) : string * int =
    (name, descriptor name handle cause => Streams.fail (name, function) cause)
  fun buffered (file : string * int) : Imperative.outstream =
    outstream (Streams.mkOutstream (writer file, IO.BLOCK_BUF))

  structure IO = struct
    open Imperative
    val openIn : string -> instream = instream o reader o opening ("openIn", Descriptor.openIn)
    val openOut : string -> outstream = buffered o opening ("openOut", Descriptor.openOut)
    val openAppend : string -> outstream = buffered o opening ("openAppend", Descriptor.openAppend)
  end
end

local
  structure Binary = Files (
    structure Vector = Word8Vector and VectorSlice = Word8VectorSlice and Array = Word8Array and ArraySlice = Word8ArraySlice
    val someElem : Word8.word = 0w0
    fun isNewline (_ : Word8.word) : bool = false
    val fromString = Byte.stringToBytes
    val toString = Byte.unpackStringVec
  )
  structure Text = Files (
    structure Vector = CharVector and VectorSlice = CharVectorSlice and Array = CharArray and ArraySlice = CharArraySlice
    val someElem = #"\000"
    fun isNewline (c : char) : bool = c = #"\n"
    fun fromString (text : string) : string = text
    val toString = Substring.string
  )
in
  structure BinPrimIO = Binary.PrimIO
  structure BinIO = Binary.IO
  structure TextPrimIO = Text.PrimIO

  structure TextIO = struct
    open Text.IO

    structure StreamIO = struct
      open Text.Streams
      fun inputLine (stream : instream) : (string * instream) option =
        case upToNewline stream of
          ("", _, _) => NONE
        | (line, rest, hasEnded) => SOME (if hasEnded then line ^ "\n" else line, rest)
      fun outputSubstr (stream : outstream, text : substring) : unit =
        outputAs ("outputSubstr", stream, Substring.string text)
    end

    val stdIn : instream = Text.instream (Text.reader ("<stdIn>", 0))
    (* The evaluator holds this buffer, so that what is in it is written even if the run fails. *)
    val stdOut : outstream =
      ref (StreamIO.withBuffer (Text.writer ("<stdOut>", 1), IO.BLOCK_BUF,
        {add = fn text => (Descriptor.write (1, text); false), flush = Descriptor.flushStandardOutput}))
    val stdErr : outstream = Text.outstream (StreamIO.mkOutstream (Text.writer ("<stdErr>", 2), IO.NO_BUF))

    val openString : string -> instream = Text.instream o TextPrimIO.openVector
    fun print (text : string) : unit = (output (stdOut, text); flushOut stdOut)
    fun outputSubstr (stream : outstream, text : substring) : unit = StreamIO.outputSubstr (!stream, text)
    fun inputLine (stream : instream) : string option =
      case StreamIO.inputLine (!stream) of
        SOME (line, rest) => (stream := rest; SOME line)
      | NONE => (input stream; NONE)
    fun scanStream (scan : (char, StreamIO.instream) StringCvt.reader ->
      ('a, StreamIO.instream) StringCvt.reader) (stream : instream) : 'a option =
      Option.map (fn (found, rest) => (stream := rest; found)) (scan StreamIO.input1 (!stream))
  end
end
