(* $/pp-lib.cm; $(SML_LIB)/smlnj-lib/PP/pp-lib.mlb; mentions util, and SML/NJ's CharBuffer. *)
signature PP_TOKEN = sig
    type style
    type token
    val size : token -> int
    val string : token -> string
    val style : token -> style
  end

signature PP_DEVICE = sig
    type style
    type device
    val flush : device -> unit
    val newline : device -> unit
    val popStyle : device -> unit
    val char : device * char -> unit
    val indent : device * int -> unit
    val space : device * int -> unit
    val string : device * string -> unit
    val lineWidth : device -> int option
    val maxDepth : device -> int option
    val maxIndent : device -> int option
    val textWidth : device -> int option
    val setLineWidth : device * int option -> unit
    val setMaxDepth : device * int option -> unit
    val setMaxIndent : device * int option -> unit
    val setTextWidth : device * int option -> unit
    val ellipses : device -> string * int
    val setEllipses : device * string -> unit
    val setEllipsesWithSz : device * string * int -> unit
    val defaultStyle : device -> style
    val pushStyle : device * style -> unit
    val sameStyle : style * style -> bool
  end

signature PP_STREAM = sig
    datatype indent = Abs of int | Rel of int
    type device
    type stream
    type style
    type token
    val closeBox : stream -> unit
    val closeStream : stream -> unit
    val cut : stream -> unit
    val flushStream : stream -> unit
    val newline : stream -> unit
    val openHBox : stream -> unit
    val popStyle : stream -> unit
    val openBox : stream -> indent -> unit
    val openHOVBox : stream -> indent -> unit
    val openHVBox : stream -> indent -> unit
    val openVBox : stream -> indent -> unit
    val nbSpace : stream -> int -> unit
    val space : stream -> int -> unit
    val break : stream -> {nsp : int, offset : int} -> unit
    val control : stream -> (device -> unit) -> unit
    val string : stream -> string -> unit
    val token : stream -> token -> unit
    val pushStyle : stream * style -> unit
    val getDevice : stream -> device
    val openStream : device -> stream
  end
functor PPStreamFn (X : sig structure Token : PP_TOKEN structure Device : PP_DEVICE
  where type style = Token.style end) : sig
    include PP_STREAM where type device = X.Device.device where type style = X.Token.style
      where type token = X.Token.token
    val dump : TextIO.outstream * stream -> unit
  end
functor PPDebugFn (X : sig include PP_STREAM val dump : TextIO.outstream * stream -> unit end) : sig
    include PP_STREAM where type device = X.device where type indent = X.indent where type stream = X.stream
      where type style = X.style where type token = X.token
    val debugStrm : TextIO.outstream ref
  end

signature PP_DESC = sig
    type pp_desc
    structure PPS : PP_STREAM
    val description : PPS.stream * pp_desc -> unit
    val cut : pp_desc
    val newline : pp_desc
    val nbSpace : int -> pp_desc
    val space : int -> pp_desc
    val break : {nsp : int, offset : int} -> pp_desc
    val control : (PPS.device -> unit) -> pp_desc
    val string : string -> pp_desc
    val token : PPS.token -> pp_desc
    val hBox : pp_desc list -> pp_desc
    val box : PPS.indent * pp_desc list -> pp_desc
    val hovBox : PPS.indent * pp_desc list -> pp_desc
    val hvBox : PPS.indent * pp_desc list -> pp_desc
    val vBox : PPS.indent * pp_desc list -> pp_desc
    val style : PPS.style * pp_desc list -> pp_desc
  end
functor PPDescFn (X : PP_STREAM) : PP_DESC where PPS = X
