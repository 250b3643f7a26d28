(* Functional input streams and buffered output streams: the middle layer. *)
signature STREAM_PARTS = sig
  include SEQUENCES
  structure PrimIO : PRIM_IO
    where type elem = Vector.elem where type vector = Vector.vector where type vector_slice = VectorSlice.slice
    where type array = Array.array where type array_slice = ArraySlice.slice
end

functor Streams (include STREAM_PARTS val isNewline : Vector.elem -> bool) = struct
  type elem = Vector.elem
  type vector = Vector.vector
  type reader = PrimIO.reader
  type writer = PrimIO.writer
  type pos = PrimIO.pos

  (* A stream is detached when its reader or writer has been taken from it. *)
  datatype state = Active | Detached | Closed

  val empty : vector = Vector.fromList []
  fun fail (name : string, function : string) (cause : exn) : 'a =
    raise IO.Io {name = name, function = function, cause = cause}
  fun provided (operation : 'a option, lack : exn) : 'a =
    case operation of SOME operation => operation | NONE => raise lack

  (* What has been read: each result of the reader, with the position before it. An empty one is an end of stream. *)
  datatype chunks = Unread | Chunk of vector * pos option * chunks ref
  type source = {original : reader, reader : reader, name : string, state : state ref}
  (* The offset lies within the first chunk, unless that is empty. *)
  type instream = source * chunks ref * int

  fun position (PrimIO.RD {getPos, setPos, ...}) : pos option =
    Option.mapPartial (fn _ => Option.map (fn get => get ()) getPos) setPos

  fun mkInstream (original as PrimIO.RD {name, ...}, first : vector) : instream =
    ({original = original, reader = PrimIO.augmentReader original, name = name, state = ref Active},
     ref (if Vector.length first = 0 then Unread else Chunk (first, NONE, ref Unread)), 0)

  (* The first chunk, which is read if need be. A stream that is not active ends where its reading did. *)
  fun force (function : string, ({reader as PrimIO.RD r, name, state, ...}, chunks, _) : instream) : chunks =
    case (!chunks, !state) of
      (Unread, Active) =>
        (let val start = position reader
         in
           chunks := Chunk (provided (#readVec r, IO.BlockingNotSupported) (#chunkSize r), start, ref Unread); !chunks
         end
         handle cause => fail (name, function) cause)
    | (known, _) => known

  (* Gathers elements until `enough` says how many of the next piece finish the task. Also tells if the stream ended first. *)
  fun gather (function : string, enough : int * VectorSlice.slice -> int option)
    (stream : instream) : vector * instream * bool =
    let
      fun finish (pieces, rest, hasEnded) = (VectorSlice.concat (rev pieces), rest, hasEnded)
      fun loop (pieces, count, stream as (source, chunks, offset)) =
        case force (function, stream) of
          Unread => finish (pieces, stream, true)
        | Chunk (data, _, next) =>
            let
              val piece = VectorSlice.slice (data, offset, NONE)
              val available = VectorSlice.length piece
            in
              if available = 0 then finish (pieces, stream, true)
              else
                case enough (count, piece) of
                  NONE => loop (piece :: pieces, count + available, (source, next, 0))
                | SOME n =>
                    finish (VectorSlice.subslice (piece, 0, SOME n) :: pieces,
                            if n = available then (source, next, 0) else (source, chunks, offset + n), false)
            end
    in
      loop ([], 0, stream)
    end

  (* Goes past the end of stream, if gathering met one. *)
  fun pastEnd (data : vector, (source, ref (Chunk (_, _, next)), _) : instream, true) : vector * instream =
    (data, (source, next, 0))
    | pastEnd (data, stream, _) = (data, stream)

  val input : instream -> vector * instream =
    pastEnd o gather ("input", fn (_, piece) => SOME (VectorSlice.length piece))
  val inputAll : instream -> vector * instream = pastEnd o gather ("inputAll", fn _ => NONE)

  fun inputN (stream : instream, wanted : int) : vector * instream =
    let fun enough (count, piece) = if wanted - count <= VectorSlice.length piece then SOME (wanted - count) else NONE
    in
      if wanted < 0 orelse wanted > Vector.maxLen then raise Size else if wanted = 0 then (empty, stream)
      else pastEnd (gather ("inputN", enough) stream)
    end

  val upToNewline : instream -> vector * instream * bool =
    gather ("inputLine", fn (_, piece) => Option.map (fn (i, _) => i + 1)
      (VectorSlice.findi (fn (_, elem) => isNewline elem) piece))

  fun input1 (stream as (source, chunks, offset) : instream) : (elem * instream) option =
    case force ("input1", stream) of
      Unread => NONE
    | Chunk (data, _, next) =>
        case Vector.length data - offset of
          0 => NONE
        | 1 => SOME (Vector.sub (data, offset), (source, next, 0))
        | _ => SOME (Vector.sub (data, offset), (source, chunks, offset + 1))

  fun endOfStream (stream : instream) : bool =
    case force ("endOfStream", stream) of Unread => true | Chunk (data, _, _) => Vector.length data = 0

  fun canInput (({reader as PrimIO.RD r, name, state, ...}, chunks, offset) : instream, wanted : int) : int option =
    let
      fun read (chunks : chunks ref) : unit =
        let val start = position reader
        in
          Option.app (fn data => chunks := Chunk (data, start, ref Unread))
            (provided (#readVecNB r, IO.NonblockingNotSupported) (#chunkSize r))
        end
        handle cause => fail (name, "canInput") cause
    in
      if wanted < 0 then raise Size else ();
      (case (!chunks, !state) of (Unread, Active) => read chunks | _ => ());
      case !chunks of
        Chunk (data, _, _) => SOME (Int.min (wanted, Vector.length data - offset))
      | Unread => if !state = Active then NONE else SOME 0
    end

  fun closeIn (({reader = PrimIO.RD r, name, state, ...}, _, _) : instream) : unit =
    if !state = Closed then () else (state := Closed; #close r () handle cause => fail (name, "closeIn") cause)

  fun getReader (({original, name, state, ...}, chunks, offset) : instream) : reader * vector =
    let
      fun unconsumed (Unread, _) = []
        | unconsumed (Chunk (data, _, next), offset) = VectorSlice.slice (data, offset, NONE) :: unconsumed (!next, 0)
    in
      if !state = Active then state := Detached else fail (name, "getReader") IO.ClosedStream;
      (original, VectorSlice.concat (unconsumed (!chunks, offset)))
    end

  (* A position is abstract. So one inside a chunk is found by reading up to it again. *)
  fun filePosIn (({reader as PrimIO.RD r, name, state, ...}, chunks, offset) : instream) : pos =
    let
      fun here () : pos = provided (position reader, IO.RandomAccessNotSupported)
      fun seek (pos : pos) : unit = provided (#setPos r, IO.RandomAccessNotSupported) pos
      fun skip 0 = ()
        | skip count =
          case Vector.length (provided (#readVec r, IO.BlockingNotSupported) count) of 0 => () | n => skip (count - n)
    in
      case (!state, !chunks) of
        (Active, Unread) => here ()
      | (Active, Chunk (_, start, _)) =>
          let val (start, saved) = (provided (start, IO.RandomAccessNotSupported), here ())
          in if offset = 0 then start else (seek start; skip offset; here () before seek saved) end
      | _ => raise IO.ClosedStream
    end
    handle cause => fail (name, "filePosIn") cause

  (* Where elements wait: `add` tells if it is time to `flush` them to the writer. *)
  type buffer = {add : vector -> bool, flush : unit -> unit}
  type outstream = {writer : writer, name : string, buffer : buffer, mode : IO.buffer_mode ref, state : state ref}
  type out_pos = outstream * pos

  fun withBuffer (writer as PrimIO.WR {name, ...}, mode : IO.buffer_mode, buffer : buffer) : outstream =
    {writer = writer, name = name, buffer = buffer, mode = ref mode, state = ref Active}

  fun mkOutstream (writer : writer, mode : IO.buffer_mode) : outstream =
    let
      val PrimIO.WR {writeVec, chunkSize, ...} = PrimIO.augmentWriter writer
      val (waiting, count) = (ref [], ref 0)
      fun write (slice : VectorSlice.slice) : unit =
        if VectorSlice.isEmpty slice then ()
        else write (VectorSlice.subslice (slice, provided (writeVec, IO.BlockingNotSupported) slice, NONE))
      fun add (data : vector) : bool =
        (waiting := data :: !waiting; count := !count + Vector.length data; !count >= chunkSize)
      fun flush () : unit = write (VectorSlice.full (Vector.concat (rev (!waiting)) before (waiting := []; count := 0)))
    in
      withBuffer (writer, mode, {add = add, flush = flush})
    end

  fun isActive (stream : outstream) : bool = case !(#state stream) of Active => true | _ => false
  fun whileActive (function : string, stream : outstream) (action : unit -> 'a) : 'a =
    (if isActive stream then action () else raise IO.ClosedStream) handle cause => fail (#name stream, function) cause
  fun flushed (function : string, stream : outstream) (action : unit -> 'a) : 'a =
    whileActive (function, stream) (fn () => (#flush (#buffer stream) (); action ()))

  fun outputAs (function : string, stream as {buffer = {add, flush}, mode, ...} : outstream, data : vector) : unit =
    whileActive (function, stream) (fn () =>
      if add data orelse (case !mode of IO.BLOCK_BUF => false | IO.LINE_BUF => Vector.exists isNewline data
        | IO.NO_BUF => true)
      then flush () else ())
  fun output (stream : outstream, data : vector) : unit = outputAs ("output", stream, data)
  fun output1 (stream : outstream, elem : elem) : unit = outputAs ("output1", stream, Vector.fromList [elem])
  fun flushOut (stream : outstream) : unit = if isActive stream then flushed ("flushOut", stream) ignore else ()

  fun closeOut (stream as {writer = PrimIO.WR w, name, state, ...} : outstream) : unit =
    if !state = Closed then ()
    else (flushOut stream; state := Closed; #close w () handle cause => fail (name, "closeOut") cause)

  fun getBufferMode (stream : outstream) : IO.buffer_mode = !(#mode stream)
  fun setBufferMode (stream : outstream, mode : IO.buffer_mode) : unit =
    (#mode stream := mode; if mode = IO.NO_BUF then flushOut stream else ())

  fun getWriter (stream : outstream) : writer * IO.buffer_mode =
    flushed ("getWriter", stream) (fn () => (#state stream := Detached; (#writer stream, getBufferMode stream)))

  fun getPosOut (stream as {writer = PrimIO.WR w, ...} : outstream) : out_pos =
    flushed ("getPosOut", stream) (fn () => (stream, provided (#getPos w, IO.RandomAccessNotSupported) ()))
  fun setPosOut ((stream as {writer = PrimIO.WR w, ...}, pos) : out_pos) : outstream =
    flushed ("setPosOut", stream) (fn () => (provided (#setPos w, IO.RandomAccessNotSupported) pos; stream))
  val filePosOut : out_pos -> pos = #2
end

functor StreamIO (Parts : STREAM_PARTS) : STREAM_IO = Streams
  (open Parts fun isNewline (_ : Vector.elem) : bool = false)
