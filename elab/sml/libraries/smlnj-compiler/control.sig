(* With most of basics.sig, $smlnj/compiler.cm and $smlnj/compiler/current.cm. *)

(* The switches for people who use the compiler. Those for debugging it are left out. *)
structure Control : sig
    structure Print : PRINTCONTROL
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
