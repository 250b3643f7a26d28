(* Devices, and the streams that print to them. *)
structure StringToken : PP_TOKEN where type style = unit where type token = string

structure SimpleTextIODev : sig
    include PP_DEVICE where type style = unit
    val openDev : {dst : TextIO.outstream, wid : int} -> device
  end
structure TextIOPP : sig
    include PP_STREAM where type device = SimpleTextIODev.device where type style = unit
      where type token = string
    val openOut : {dst : TextIO.outstream, wid : int} -> stream
  end

structure CharBufferPP : sig
    include PP_STREAM where type style = unit where type token = string
    val openBuf : {dst : CharBuffer.buf, wid : int} -> stream
  end

structure TextPP : sig
    include PP_STREAM where type style = unit where type token = string
    val openBuffer : {dst : CharBuffer.buf, wid : int} -> stream
    val openOutstream : {dst : TextIO.outstream, wid : int} -> stream
  end

structure ANSITermDev : sig
    include PP_DEVICE where type style = ANSITerm.style list
    val styleMode : device * bool option -> bool
    val openDev : {dst : TextIO.outstream, wid : int} -> device
  end
structure ANSITermPP : sig
    structure Tok : sig
      eqtype token
      type style = ANSITermDev.style
      val size : token -> int
      val string : token -> string
      val style : token -> style
      val token : style * string -> token
    end
    include PP_STREAM where type device = ANSITermDev.device where type style = Tok.style
      where type token = Tok.token
    val openOut : {dst : TextIO.outstream, wid : int} -> stream
  end
