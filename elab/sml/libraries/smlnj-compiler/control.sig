(* $smlnj/compiler.cm, $smlnj/viscomp/basics.cm and their kin, and the prompt. Mentions only the Basis. *)
signature Print'CONTROL = sig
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
structure Control_Print : Print'CONTROL

(* The switches for people who use the compiler. Those for debugging it are left out. *)
structure Control : sig
    structure Print : Print'CONTROL
    structure Elab : sig
      val instantiateSigs : bool ref
      val markabsyn : bool ref
      val multDefWarn : bool ref
      val printAbsyn : bool ref
      val shareDefError : bool ref
      val showTypeErrorCulprits : bool ref
      val unusedWarn : bool ref
      val valueRestrictionLocalWarn : bool ref
      val valueRestrictionTopWarn : bool ref
    end
    structure MC : sig
      val bindNonExhaustiveError : bool ref
      val bindNonExhaustiveWarn : bool ref
      val bindNoVariableWarn : bool ref
      val matchNonExhaustiveError : bool ref
      val matchNonExhaustiveWarn : bool ref
      val matchRedundantError : bool ref
      val matchRedundantWarn : bool ref
      val printArgs : bool ref
      val printRet : bool ref
    end
    structure CG : sig
      val printit : bool ref
    end
    val debugging : bool ref
    val interp : bool ref
    val lazysml : bool ref
    val overloadKW : bool ref
    val polyEqWarn : bool ref
    val printAbsyn : bool ref
    val printAst : bool ref
    val printWarnings : bool ref
    val progressMsgs : bool ref
    val quotation : bool ref
    val tdp_instrument : bool ref
    val trackExn : bool ref
    val primaryPrompt : string ref
    val secondaryPrompt : string ref
    val setSuccML : bool -> unit
  end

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

structure SMLNJVersion : sig
    val banner : string
    val version : {releaseDate : string, suffix : string, system : string, version_id : int list}
    val version' : string
  end

structure Backend : sig
    val abi_variant : string option
    val architecture : string
    structure Interact : sig
      exception Interrupt
      val interact : unit -> unit
      val use : string -> bool
      val useFile : string -> bool
      val useStream : TextIO.instream -> unit
    end
    structure Profile : sig
      val getProfMode : unit -> bool
      val getTimingMode : unit -> bool
      val setProfMode : bool -> unit
      val setTimingMode : bool -> unit
      val report : TextIO.outstream -> unit
      val reportAll : TextIO.outstream -> unit
      val reportData : unit -> {count : int, name : string, time : Time.time} list
      val reset : unit -> unit
    end
  end
