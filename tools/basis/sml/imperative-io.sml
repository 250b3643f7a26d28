(* Streams that can be redirected: the top layer. *)
functor ImperativeIO (structure StreamIO : STREAM_IO) : IMPERATIVE_IO
  where type instream = StreamIO.instream ref where type outstream = StreamIO.outstream ref =
struct
  structure StreamIO = StreamIO
  type elem = StreamIO.elem
  type vector = StreamIO.vector
  type instream = StreamIO.instream ref
  type outstream = StreamIO.outstream ref

  val mkInstream : StreamIO.instream -> instream = ref
  val getInstream : instream -> StreamIO.instream = !
  val setInstream : instream * StreamIO.instream -> unit = op :=

  fun advance (stream : instream) (data : vector, rest : StreamIO.instream) : vector = (stream := rest; data)
  fun input (stream : instream) : vector = advance stream (StreamIO.input (!stream))
  fun inputAll (stream : instream) : vector = advance stream (StreamIO.inputAll (!stream))
  fun inputN (stream : instream, count : int) : vector = advance stream (StreamIO.inputN (!stream, count))
  fun input1 (stream : instream) : elem option =
    case StreamIO.input1 (!stream) of
      SOME (elem, rest) => (stream := rest; SOME elem)
    | NONE => (input stream; NONE)
  fun lookahead (stream : instream) : elem option = Option.map #1 (StreamIO.input1 (!stream))
  fun canInput (stream : instream, count : int) : int option = StreamIO.canInput (!stream, count)
  fun endOfStream (stream : instream) : bool = StreamIO.endOfStream (!stream)

  (* What had been read ahead is dropped, so that a closed stream is at its end. *)
  fun closeIn (stream : instream) : unit =
    let
      fun drain (ends : int) : unit =
        if ends = 2 then () else if endOfStream stream then (input stream; drain (ends + 1))
        else (input stream; drain 0)
    in
      StreamIO.closeIn (!stream); drain 0
    end

  val mkOutstream : StreamIO.outstream -> outstream = ref
  val getOutstream : outstream -> StreamIO.outstream = fn stream => (StreamIO.flushOut (!stream); !stream)
  fun setOutstream (stream : outstream, next : StreamIO.outstream) : unit =
    (StreamIO.flushOut (!stream); stream := next)
  fun output (stream : outstream, data : vector) : unit = StreamIO.output (!stream, data)
  fun output1 (stream : outstream, elem : elem) : unit = StreamIO.output1 (!stream, elem)
  fun flushOut (stream : outstream) : unit = StreamIO.flushOut (!stream)
  fun closeOut (stream : outstream) : unit = StreamIO.closeOut (!stream)
  fun getPosOut (stream : outstream) : StreamIO.out_pos = StreamIO.getPosOut (!stream)
  fun setPosOut (stream : outstream, pos : StreamIO.out_pos) : unit = stream := StreamIO.setPosOut pos
end
