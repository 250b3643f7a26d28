(* $smlnj/viscomp/basics.cm: symbols, positions, error messages and statistics. Mentions smlnj-lib/pp. *)
structure CompileExn : sig
    exception Compile of string
  end

signature SYMBOL = sig
    type symbol
    datatype namespace =
      FCTspace | FIXspace | FSIGspace | LABspace | SIGspace | STRspace | TYCspace | TYVspace | VALspace
    val fctSymbol : string -> symbol
    val fixSymbol : string -> symbol
    val fsigSymbol : string -> symbol
    val labSymbol : string -> symbol
    val sigSymbol : string -> symbol
    val strSymbol : string -> symbol
    val tycSymbol : string -> symbol
    val tyvSymbol : string -> symbol
    val varSymbol : string -> symbol
    val var'n'fix : string -> symbol * symbol
    val compare : symbol * symbol -> order
    val eq : symbol * symbol -> bool
    val symbolCMLt : symbol * symbol -> bool
    val symbolGt : symbol * symbol -> bool
    val describe : symbol -> string
    val name : symbol -> string
    val symbolToString : symbol -> string
    val nameSpace : symbol -> namespace
    val nameSpaceToString : namespace -> string
    val number : symbol -> word
  end
eqtype Symbol'symbol
structure Symbol : SYMBOL where type symbol = Symbol'symbol

signature PRETTYPRINT = sig
    include PP_STREAM
    val defaultDevice : device
    val openVBoxI : stream -> int -> unit
    val pp_to_string : int -> (stream -> 'a -> unit) -> 'a -> string
    val with_default_pp : (stream -> unit) -> unit
    val with_pp : device -> (stream -> unit) -> unit
  end
structure PrettyPrint : PRETTYPRINT
  where type device = {consumer : string -> unit, flush : unit -> unit, linewidth : unit -> int}
  where type style = unit where type token = string

signature SOURCE_MAP = sig
    type charpos = int
    type region = charpos * charpos
    type sourceloc = {column : int, fileName : string, line : int}
    type sourcemap
    val filepos : sourcemap -> charpos -> sourceloc
    val fileregion : sourcemap -> region -> (sourceloc * sourceloc) list
    val lastLinePos : sourcemap -> charpos
    val newline : sourcemap -> charpos -> unit
    val newlineCount : sourcemap -> region -> int
    val newSourceMap : string -> sourcemap
    val nullRegion : region
    val resynch : sourcemap -> charpos * charpos * int * int * string option -> unit
    val widenToLines : sourcemap -> region -> region
  end
structure SourceMap : SOURCE_MAP

signature SOURCE = sig
    type inputSource =
      {anyErrors : bool ref, content : string option ref, errConsumer : PrettyPrint.device, fileOpened : string,
       interactive : bool, sourceMap : SourceMap.sourcemap, sourceStream : TextIO.instream}
    val closeSource : inputSource -> unit
    val filepos : inputSource -> SourceMap.charpos -> SourceMap.sourceloc
    val getContent : inputSource -> string option
    val newSource : string * TextIO.instream * bool * PrettyPrint.device -> inputSource
    val regionContent : inputSource * SourceMap.region -> (string * SourceMap.region * int) option
  end
structure Source : SOURCE

signature ERRORMSG = sig
    datatype severity = COMPLAIN | TERMINAL | WARN
    type complainer = severity -> string -> (PrettyPrint.stream -> unit) -> unit
    type errorFn = SourceMap.region -> complainer
    type errors
    exception Error
    val anyErrors : errors -> bool
    val defaultConsumer : unit -> PrettyPrint.device
    val error : Source.inputSource -> errorFn
    val errorNoFile : PrettyPrint.device * bool ref -> errorFn
    val errorNoSource : PrettyPrint.device * bool ref -> string -> complainer
    val errors : Source.inputSource -> errors
    val errorsNoFile : PrettyPrint.device * bool ref -> errors
    val impossible : string -> 'a
    val impossibleWithBody : string -> (PrettyPrint.stream -> unit) -> 'a
    val matchErrorString : Source.inputSource -> SourceMap.region -> string
    val nullErrorBody : PrettyPrint.stream -> unit
  end
structure ErrorMsg : ERRORMSG

signature PRINTCONTROL = sig
    val intinfDepth : int ref
    val linewidth : int ref
    val printDepth : int ref
    val printLength : int ref
    val signatures : int ref
    val stringDepth : int ref
    val printLoop : bool ref
    val printOpens : bool ref
    val out : {flush : unit -> unit, say : string -> unit} ref
    val flush : unit -> unit
    val say : string -> unit
  end
structure Control_Print : PRINTCONTROL

signature STATS = sig
    type counter
    type phase
    type stat
    val approxTime : bool ref
    val keepTime : bool ref
    val sayBegin : bool ref
    val sayEnd : bool ref
    val reset : unit -> unit
    val summary : unit -> unit
    val summarySp : unit -> unit
    val addCounter : counter -> int -> unit
    val getCounter : counter -> int
    val newCounter : counter list -> counter
    val doPhase : phase -> ('a -> 'b) -> 'a -> 'b
    val makePhase : string -> phase
    val addStat : stat -> int -> unit
    val getStat : stat -> int
    val makeStat : string -> stat
    val newStat : string * counter list -> stat
    val registerStat : stat -> unit
  end
structure Stats : STATS
