(* The structure PolyML. The compiler specializes print and makestring to each use, which changes no type. *)
type PolyML'NameSpace'Functors'functorVal
type PolyML'NameSpace'Infixes'fixity
type PolyML'NameSpace'Signatures'signatureVal
type PolyML'NameSpace'Structures'structureVal
type PolyML'NameSpace'TypeConstrs'typeConstr
type PolyML'NameSpace'Values'value
type PolyML'NameSpace'Values'typeExpression
type PolyML'declarations =
  {fixes : (string * PolyML'NameSpace'Infixes'fixity) list,
   functors : (string * PolyML'NameSpace'Functors'functorVal) list,
   signatures : (string * PolyML'NameSpace'Signatures'signatureVal) list,
   structures : (string * PolyML'NameSpace'Structures'structureVal) list,
   types : (string * PolyML'NameSpace'TypeConstrs'typeConstr) list,
   values : (string * PolyML'NameSpace'Values'value) list}

structure PolyML : sig
    type location = {endLine : int, endPosition : int, file : string, startLine : int, startPosition : int}
    datatype context = ContextLocation of location | ContextProperty of string * string
    datatype pretty =
      PrettyBlock of int * bool * context list * pretty list | PrettyBreak of int * int | PrettyLineBreak
    | PrettyString of string | PrettyStringWithWidth of string * int
    datatype ptProperties =
      PTbreakPoint of bool ref | PTcompletions of string list | PTdefId of int | PTrefId of int
    | PTdeclaredAt of location | PTopenedAt of location | PTstructureAt of location
    | PTfirstChild of unit -> location * ptProperties list | PTparent of unit -> location * ptProperties list
    | PTnextSibling of unit -> location * ptProperties list
    | PTpreviousSibling of unit -> location * ptProperties list
    | PTprint of int -> pretty | PTreferences of bool * location list
    | PTtype of PolyML'NameSpace'Values'typeExpression
    type parseTree = location * ptProperties list
    structure CodeTree : sig
      type codeBinding
      type codetree
      type machineWord
      val evalue : codetree -> machineWord option
      val genCode : codetree * int -> unit -> codetree
      val mkBeginLoop : codetree * (int * codetree) list -> codetree
      val mkCall : codetree * codetree list -> codetree
      val mkConstant : machineWord -> codetree
      val mkDec : int * codetree -> codeBinding
      val mkEnv : codeBinding list * codetree -> codetree
      val mkFunction : codetree * int * string * codetree list * int -> codetree
      val mkHandle : codetree * codetree * int -> codetree
      val mkIf : codetree * codetree * codetree -> codetree
      val mkInd : int * codetree -> codetree
      val mkInlineFunction : codetree * int * string * codetree list * int -> codetree
      val mkLoadArgument : int -> codetree
      val mkLoadClosure : int -> codetree
      val mkLoadLocal : int -> codetree
      val mkLoop : codetree list -> codetree
      val mkMutualDecs : (int * codetree) list -> codeBinding
      val mkNullDec : codetree -> codeBinding
      val mkRaise : codetree -> codetree
      val mkTuple : codetree list -> codetree
      val mkWhile : codetree * codetree -> codetree
      val pretty : codetree -> pretty
    end
    structure NameSpace : sig
      type nameSpace =
        {allFix : unit -> (string * PolyML'NameSpace'Infixes'fixity) list,
         allFunct : unit -> (string * PolyML'NameSpace'Functors'functorVal) list,
         allSig : unit -> (string * PolyML'NameSpace'Signatures'signatureVal) list,
         allStruct : unit -> (string * PolyML'NameSpace'Structures'structureVal) list,
         allType : unit -> (string * PolyML'NameSpace'TypeConstrs'typeConstr) list,
         allVal : unit -> (string * PolyML'NameSpace'Values'value) list,
         enterFix : string * PolyML'NameSpace'Infixes'fixity -> unit,
         enterFunct : string * PolyML'NameSpace'Functors'functorVal -> unit,
         enterSig : string * PolyML'NameSpace'Signatures'signatureVal -> unit,
         enterStruct : string * PolyML'NameSpace'Structures'structureVal -> unit,
         enterType : string * PolyML'NameSpace'TypeConstrs'typeConstr -> unit,
         enterVal : string * PolyML'NameSpace'Values'value -> unit,
         lookupFix : string -> PolyML'NameSpace'Infixes'fixity option,
         lookupFunct : string -> PolyML'NameSpace'Functors'functorVal option,
         lookupSig : string -> PolyML'NameSpace'Signatures'signatureVal option,
         lookupStruct : string -> PolyML'NameSpace'Structures'structureVal option,
         lookupType : string -> PolyML'NameSpace'TypeConstrs'typeConstr option,
         lookupVal : string -> PolyML'NameSpace'Values'value option}
      structure Functors : sig
        type functorVal = PolyML'NameSpace'Functors'functorVal
        val code : functorVal -> CodeTree.codetree
        val name : functorVal -> string
        val print : functorVal * int * nameSpace option -> pretty
        val properties : functorVal -> ptProperties list
      end
      structure Infixes : sig
        type fixity = PolyML'NameSpace'Infixes'fixity
        val name : fixity -> string
        val print : fixity -> pretty
      end
      structure Signatures : sig
        type signatureVal = PolyML'NameSpace'Signatures'signatureVal
        val name : signatureVal -> string
        val print : signatureVal * int * nameSpace option -> pretty
        val properties : signatureVal -> ptProperties list
      end
      structure Structures : sig
        type structureVal = PolyML'NameSpace'Structures'structureVal
        val code : structureVal -> CodeTree.codetree
        val contents : structureVal -> nameSpace
        val name : structureVal -> string
        val print : structureVal * int * nameSpace option -> pretty
        val properties : structureVal -> ptProperties list
      end
      structure TypeConstrs : sig
        type typeConstr = PolyML'NameSpace'TypeConstrs'typeConstr
        val name : typeConstr -> string
        val print : typeConstr * int * nameSpace option -> pretty
        val properties : typeConstr -> ptProperties list
      end
      structure Values : sig
        type value = PolyML'NameSpace'Values'value
        type typeExpression = PolyML'NameSpace'Values'typeExpression
        val code : value -> CodeTree.codetree
        val isConstructor : value -> bool
        val isException : value -> bool
        val name : value -> string
        val print : value * int -> pretty
        val printType : typeExpression * int * nameSpace option -> pretty
        val printWithType : value * int * nameSpace option -> pretty
        val properties : value -> ptProperties list
        val typeof : value -> typeExpression
      end
    end
    structure Compiler : sig
      datatype compilerParameters =
        CPAllocationProfiling of int | CPErrorDepth of int | CPLineLength of int | CPProfiling of int
      | CPDebug of bool | CPPrintInAlphabeticalOrder of bool | CPTiming of bool
      | CPBindingSeq of unit -> int | CPLineNo of unit -> int | CPLineOffset of unit -> int
      | CPPrintDepth of unit -> int | CPOutStream of string -> unit | CPPrintStream of string -> unit
      | CPFileName of string | CPNameSpace of NameSpace.nameSpace | CPResultFun of PolyML'declarations -> unit
      | CPCompilerResultFun of parseTree option * (unit -> PolyML'declarations) option -> unit -> unit
      | CPDebuggerFunction of
          int * NameSpace.Values.value * int * string * string * NameSpace.nameSpace -> unit
      | CPErrorMessageProc of
          {context : pretty option, hard : bool, location : location, message : pretty} -> unit
      | CPRootTree of
          {next : (unit -> parseTree) option, parent : (unit -> parseTree) option,
           previous : (unit -> parseTree) option}
      val allocationProfiling : bool ref
      val assemblyCode : bool ref
      val codetree : bool ref
      val codetreeAfterOpt : bool ref
      val compilerDebug : int ref
      val compilerVersion : string
      val compilerVersionNumber : int
      val createPrintFunctions : bool ref
      val debug : bool ref
      val errorDepth : int ref
      val fixityNames : unit -> string list
      val forgetFixity : string -> unit
      val forgetFunctor : string -> unit
      val forgetSignature : string -> unit
      val forgetStructure : string -> unit
      val forgetType : string -> unit
      val forgetValue : string -> unit
      val functorNames : unit -> string list
      val icode : bool ref
      val inlineFunctors : bool ref
      val languageExtensions : bool ref
      val lineLength : int ref
      val lowlevelOptimise : bool ref
      val maxInlineSize : int ref
      val narrowOverloadFlexRecord : bool ref
      val parsetree : bool ref
      val printDepth : int ref
      val printInAlphabeticalOrder : bool ref
      val prompt1 : string ref
      val prompt2 : string ref
      val reportDiscardFunction : bool ref
      val reportDiscardNonUnit : bool ref
      val reportExhaustiveHandlers : bool ref
      val reportUnreferencedIds : bool ref
      val signatureNames : unit -> string list
      val structureNames : unit -> string list
      val timing : bool ref
      val traceCompiler : bool ref
      val typeNames : unit -> string list
      val valueNames : unit -> string list
    end
    structure Debug : sig
      val breakAt : string * int -> unit
      val breakEx : exn -> unit
      val breakIn : string -> unit
      val clearAt : string * int -> unit
      val clearEx : exn -> unit
      val clearIn : string -> unit
      val continue : unit -> unit
      val continueWithEx : exn -> unit
      val down : unit -> unit
      val dump : unit -> unit
      val locals : unit -> unit
      val stack : unit -> unit
      val step : unit -> unit
      val stepOut : unit -> unit
      val stepOver : unit -> unit
      val trace : bool -> unit
      val up : unit -> unit
      val variables : unit -> unit
    end
    structure DebuggerInterface : sig
      type debugState
      val debugFunction : debugState -> string
      val debugFunctionArg : debugState -> NameSpace.Values.value
      val debugFunctionResult : debugState -> NameSpace.Values.value
      val debugLocalNameSpace : debugState -> NameSpace.nameSpace
      val debugLocation : debugState -> location
      val debugNameSpace : debugState -> NameSpace.nameSpace
      val debugState : Thread.Thread.thread -> debugState list
      val setOnBreakPoint : (location * bool ref -> unit) option -> unit
      val setOnEntry : (string * location -> unit) option -> unit
      val setOnExit : (string * location -> unit) option -> unit
      val setOnExitException : (string * location -> exn -> unit) option -> unit
    end
    structure Exception : sig
      val exception_trace : (unit -> 'a) -> 'a
      val exceptionLocation : exn -> location option
      val raiseWithLocation : exn * location -> 'a
      val reraise : exn -> 'a
      val traceException : (unit -> 'a) * (string list * exn -> 'a) -> 'a
    end
    structure IDEInterface : sig
      val parseTree : (string * parseTree list) ref
      val runIDEProtocol : unit -> unit
    end
    structure IntInf : sig
      val gcd : LargeInt.int * LargeInt.int -> LargeInt.int
      val lcm : LargeInt.int * LargeInt.int -> LargeInt.int
    end
    structure Profiling : sig
      datatype profileDataMode = ProfileLiveData | ProfileLiveMutableData
      datatype profileMode =
        ProfileAllocations | ProfileLongIntEmulation | ProfileMutexContention
      | ProfileTime | ProfileTimeThisThread
      val profile : profileMode -> ('a -> 'b) -> 'a -> 'b
      val profileData : profileDataMode -> unit
      val profileDataStream : ((int * string) list -> unit) -> profileDataMode -> unit
      val profileStream : ((int * string) list -> unit) -> profileMode -> ('a -> 'b) -> 'a -> 'b
    end
    structure SaveState : sig
      eqtype moduleId
      structure Tags : sig
        val fixityTag : (string * NameSpace.Infixes.fixity) Universal.tag
        val functorTag : (string * NameSpace.Functors.functorVal) Universal.tag
        val signatureTag : (string * NameSpace.Signatures.signatureVal) Universal.tag
        val startupTag : (unit -> unit) Universal.tag
        val structureTag : (string * NameSpace.Structures.structureVal) Universal.tag
        val typeTag : (string * NameSpace.TypeConstrs.typeConstr) Universal.tag
        val valueTag : (string * NameSpace.Values.value) Universal.tag
      end
      val getModuleInfo : string -> moduleId * (moduleId * string) list
      val loadHierarchy : string list -> unit
      val loadModule : string -> moduleId
      val loadModuleBasic : string -> Universal.universal list * moduleId
      val loadState : string -> unit
      val releaseModule : moduleId -> unit
      val renameParent : {child : string, newParent : string} -> unit
      val saveChild : string * int -> unit
      val saveDependentModule :
        string * {functors : string list, onStartup : (unit -> unit) option, sigs : string list,
        structs : string list} * (moduleId * string) list -> moduleId
      val saveDependentModuleBasic : string * Universal.universal list * (moduleId * string) list -> moduleId
      val saveModule :
        string * {functors : string list, onStartup : (unit -> unit) option, sigs : string list,
        structs : string list} -> moduleId
      val saveModuleBasic : string * Universal.universal list -> moduleId
      val saveState : string -> unit
      val showHierarchy : unit -> string list
      val showHierarchyWithIds : unit -> (moduleId * string) list
      val showLoadedModules : unit -> moduleId list
      val showParent : string -> string option
    end
    structure Statistics : sig
      datatype gcState = GCSharing of int | MajorGC of int | MinorGC of int | MLCode | OtherState of int
      val getLocalStats :
        unit -> {gcFullGCs : int, gcPartialGCs : int, gcSharePasses : int, gcState : gcState,
        sizeAllocation : LargeInt.int, sizeAllocationFree : LargeInt.int, sizeCode : LargeInt.int,
        sizeHeap : LargeInt.int, sizeHeapFreeLastFullGC : LargeInt.int, sizeHeapFreeLastGC : LargeInt.int,
        sizeStacks : LargeInt.int, threadsInML : int, threadsTotal : int, threadsWaitCondVar : int,
        threadsWaitIO : int, threadsWaitMutex : int, threadsWaitSignal : int, timeGCReal : Time.time,
        timeGCSystem : Time.time, timeGCUser : Time.time, timeNonGCReal : Time.time,
        timeNonGCSystem : Time.time, timeNonGCUser : Time.time, userCounters : int vector}
      val getRemoteStats :
        int -> {gcFullGCs : int, gcPartialGCs : int, gcSharePasses : int, gcState : gcState,
        sizeAllocation : LargeInt.int, sizeAllocationFree : LargeInt.int, sizeCode : LargeInt.int,
        sizeHeap : LargeInt.int, sizeHeapFreeLastFullGC : LargeInt.int, sizeHeapFreeLastGC : LargeInt.int,
        sizeStacks : LargeInt.int, threadsInML : int, threadsTotal : int, threadsWaitCondVar : int,
        threadsWaitIO : int, threadsWaitMutex : int, threadsWaitSignal : int, timeGCReal : Time.time,
        timeGCSystem : Time.time, timeGCUser : Time.time, timeNonGCReal : Time.time,
        timeNonGCSystem : Time.time, timeNonGCUser : Time.time, userCounters : int vector}
      val numUserCounters : unit -> int
      val setUserCounter : int * int -> unit
    end
    val addPrettyPrinter : (int -> 'b -> 'a -> pretty) -> unit
    val architecture : unit -> string
    val compiler : (unit -> char option) * Compiler.compilerParameters list -> unit -> unit
    val error_depth : int -> unit
    val exception_trace : (unit -> 'a) -> 'a
    val exceptionLocation : exn -> location option
    val export : string * (unit -> 'a) -> unit
    val exportedFileExtension : unit -> string
    val exportPortable : string * (unit -> 'a) -> unit
    val fullGC : unit -> unit
    val getUseFileName : unit -> string option
    val globalNameSpace : NameSpace.nameSpace
    val line_length : int -> unit
    val loadModule : string -> SaveState.moduleId
    val make : string -> unit
    val makestring : 'a -> string
    val objProfile : 'a -> int
    val objSize : 'a -> int
    val onEntry : (unit -> unit) -> unit
    val pointerEq : 'a * 'a -> bool
    val prettyMarkup :
      (context list -> unit) * (context list -> unit) -> (string -> unit) * int -> pretty -> unit
    val prettyPrint : (string -> unit) * int -> pretty -> unit
    val prettyPrintWithIDEMarkup : (string -> unit) * int -> pretty -> unit
    val prettyRepresentation : 'a * int -> pretty
    val print : 'a -> 'a
    val print_depth : int -> unit
    val raiseWithLocation : exn * location -> 'a
    val rootFunction : unit -> unit
    val rtsArgumentHelp : unit -> string
    val rtsVersion : unit -> int
    val shareCommonData : 'a -> unit
    val shell : unit -> unit
    val showSize : 'a -> int
    val sourceLocation : unit -> location
    val suffixes : string list ref
    val timing : bool -> unit
    val use : string -> unit
  end
