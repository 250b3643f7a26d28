(* The structures that only SML/NJ's library has. *)
signature CONT = sig
    type 'a cont
    type 'a control_cont
    val callcc : ('a cont -> 'a) -> 'a
    val isolate : ('a -> unit) -> 'a cont
    val throw : 'a cont -> 'a -> 'b
    val capture : ('a control_cont -> 'a) -> 'a
    val escape : 'a control_cont -> 'a -> 'b
  end

signature INTERVAL_TIMER = sig
    val minInterval : unit -> Time'time
    val setIntTimer : Time'time option -> unit
  end

signature CLEAN_UP = sig
    datatype when = AtExit | AtExportFn | AtExportML | AtInit | AtInitFn
    val atAll : when list
    val addCleaner : string * when list * (when -> unit) -> (when list * (when -> unit)) option
    val removeCleaner : string -> (when list * (when -> unit)) option
    val clean : when -> unit
  end

signature GC = sig
    val doGC : int -> unit
    val signalThreshold : int -> unit
    val messages : bool -> unit
    val resetCounters : bool -> unit
    val numGens : unit -> int
    val nurserySizeInBytes : unit -> int
    val readCounters : unit ->
      {nGCs : int list, nStores : IntInf'int option, nbAlloc : IntInf'int, nbAlloc1 : IntInf'int,
       nbPromote : IntInf'int}
  end

signature INTERNALS = sig
    structure CleanUp : CLEAN_UP
    structure GC : GC
    structure TDP : sig
      type monitor = {monitor : bool * (unit -> unit) -> unit, name : string}
      type plugin =
        {enter : int * int -> unit, name : string, nopush : int * int -> unit, push : int * int -> unit -> unit,
         register : int * int * int * string -> unit, save : unit -> unit -> unit}
      val active_monitors : monitor list ref
      val active_plugins : plugin list ref
      val idk_entry_point : int
      val idk_non_tail_call : int
      val idk_tail_call : int
      val reserve : int -> int
      val reset : unit -> unit
      val mode : bool ref
      val with_monitors : bool -> (unit -> unit) -> unit
    end
    val prHook : (string -> unit) ref
    val clearSigTbl : unit -> unit
    val initSigTbl : unit -> unit
    val resetSigTbl : unit -> unit
    val resetTimers : unit -> unit
  end

signature SYS_INFO = sig
    datatype os_kind = BEOS | MACOS | OS2 | UNIX | WIN32
    exception UNKNOWN
    val getOSKind : unit -> os_kind
    val getArchName : unit -> string
    val getHeapSuffix : unit -> string
    val getHostArch : unit -> string
    val getOSName : unit -> string
    val getOSVersion : unit -> string
    val getTargetArch : unit -> string
    val getArchSize : unit -> int
    val getHostSize : unit -> int
    val hasMultiprocessing : unit -> bool
    val hasSoftwarePolling : unit -> bool
  end

signature SUSP = sig
    type 'a susp
    val delay : (unit -> 'a) -> 'a susp
    val force : 'a susp -> 'a
  end

signature WEAK = sig
    type 'a weak
    type weak'
    val strong : 'a weak -> 'a option
    val strong' : weak' -> bool
    val weak : 'a -> 'a weak
    val weak' : 'a -> weak'
  end

signature SML_OF_NJ = sig
    datatype 'a frag = ANTIQUOTE of 'a | QUOTE of string
    structure Cont : CONT
    structure Internals : INTERNALS
    structure IntervalTimer : INTERVAL_TIMER
    structure Susp : SUSP
    structure SysInfo : SYS_INFO
    structure Weak : WEAK
    val exnHistory : exn -> string list
    val exportFn : string * (string * string list -> OS'Process'status) -> unit
    val exportML : string -> bool
    val getAllArgs : unit -> string list
    val getArgs : unit -> string list
    val getCmdName : unit -> string
    val shiftArgs : unit -> unit
  end
structure SMLofNJ : SML_OF_NJ where type 'a Cont.cont = 'a SMLofNJ'Cont'cont

signature SIGNALS = sig
    eqtype signal
    datatype sig_action =
      DEFAULT | IGNORE | HANDLER of signal * int * unit SMLofNJ.Cont.cont -> unit SMLofNJ.Cont.cont
    datatype sigmask = MASK of signal list | MASKALL
    val sigALRM : signal
    val sigGC : signal
    val sigINT : signal
    val sigTERM : signal
    val listSignals : unit -> signal list
    val fromString : string -> signal option
    val toString : signal -> string
    val inqHandler : signal -> sig_action
    val overrideHandler : signal * sig_action -> sig_action
    val setHandler : signal * sig_action -> sig_action
    val masked : unit -> sigmask
    val maskSignals : sigmask -> unit
    val unmaskSignals : sigmask -> unit
    val pause : unit -> unit
  end
structure Signals : SIGNALS

signature UNIX_SIGNALS = sig
    include SIGNALS
    val sigCHLD : signal
    val sigCONT : signal
    val sigHUP : signal
    val sigPIPE : signal
    val sigQUIT : signal
    val sigTSTP : signal
    val sigTTIN : signal
    val sigTTOU : signal
    val sigURG : signal
    val sigUSR1 : signal
    val sigUSR2 : signal
    val sigVTALRM : signal
    val sigWINCH : signal
  end
structure UnixSignals : UNIX_SIGNALS
  where type signal = Signals.signal where type sig_action = Signals.sig_action
  where type sigmask = Signals.sigmask

signature EITHER = sig
    datatype ('a, 'b) either = INL of 'a | INR of 'b
    val isLeft : ('a, 'b) either -> bool
    val isRight : ('a, 'b) either -> bool
    val asLeft : ('a, 'b) either -> 'a option
    val asRight : ('a, 'b) either -> 'b option
    val app : ('a -> unit) * ('b -> unit) -> ('a, 'b) either -> unit
    val appLeft : ('a -> unit) -> ('a, 'b) either -> unit
    val appRight : ('b -> unit) -> ('a, 'b) either -> unit
    val map : ('a -> 'c) * ('b -> 'd) -> ('a, 'b) either -> ('c, 'd) either
    val mapLeft : ('a -> 'c) -> ('a, 'b) either -> ('c, 'b) either
    val mapRight : ('b -> 'c) -> ('a, 'b) either -> ('a, 'c) either
    val fold : ('a * 'c -> 'c) * ('b * 'c -> 'c) -> 'c -> ('a, 'b) either -> 'c
    val partition : ('a, 'b) either list -> 'a list * 'b list
    val proj : ('a, 'a) either -> 'a
  end
structure Either : EITHER

signature FN = sig
    val apply : ('a -> 'b) * 'a -> 'b
    val const : 'a -> 'b -> 'a
    val curry : ('a * 'b -> 'c) -> 'a -> 'b -> 'c
    val uncurry : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
    val equal : ''a -> ''a -> bool
    val notEqual : ''a -> ''a -> bool
    val flip : ('a * 'b -> 'c) -> 'b * 'a -> 'c
    val id : 'a -> 'a
    val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
    val repeat : int -> ('a -> 'a) -> 'a -> 'a
  end
structure Fn : FN

signature REF = sig
    datatype ref = datatype ref
    val ! : 'a ref -> 'a
    val := : 'a ref * 'a -> unit
    val app : ('a -> unit) -> 'a ref -> unit
    val exchange : 'a ref * 'a -> 'a
    val map : ('a -> 'b) -> 'a ref -> 'b ref
    val modify : ('a -> 'a) -> 'a ref -> unit
    val swap : 'a ref * 'a ref -> unit
  end
structure Ref : REF

signature UNIVERSAL = sig
    type universal
    type 'a tag
    val tag : unit -> 'a tag
    val tagInject : 'a tag -> 'a -> universal
    val tagIs : 'a tag -> universal -> bool
    val tagProject : 'a tag -> universal -> 'a
  end
structure Universal : UNIVERSAL

signature MONO_BUFFER = sig
    type buf
    type elem
    type vector
    type slice
    type array
    type array_slice
    val maxLen : int
    val new : int -> buf
    val add1 : buf * elem -> unit
    val addArr : buf * array -> unit
    val addArrSlice : buf * array_slice -> unit
    val addSlice : buf * slice -> unit
    val addVec : buf * vector -> unit
    val clear : buf -> unit
    val reset : buf -> unit
    val contents : buf -> vector
    val copy : {di : int, dst : array, src : buf} -> unit
    val length : buf -> int
    val reserve : buf * int -> unit
    val sub : buf * int -> elem
  end
structure CharBuffer : MONO_BUFFER
  where type elem = char where type vector = string where type slice = substring
  where type array = CharArray'array where type array_slice = CharArraySlice'slice
structure Word8Buffer : MONO_BUFFER
  where type elem = Word8'word where type vector = Word8Vector'vector where type slice = Word8VectorSlice'slice
  where type array = Word8Array'array where type array_slice = Word8ArraySlice'slice

signature SYNCHRONOUS_SOCKET = Blocking'SOCKET

signature NET_DB = sig
    eqtype net_addr
    type addr_family
    type entry
    val addr : entry -> net_addr
    val addrType : entry -> addr_family
    val aliases : entry -> string list
    val name : entry -> string
    val getByAddr : net_addr * addr_family -> entry option
    val getByName : string -> entry option
    val fromString : string -> net_addr option
    val scan : (char, 'a) StringCvt.reader -> (net_addr, 'a) StringCvt.reader
    val toString : net_addr -> string
  end
structure NetDB : NET_DB where type addr_family = NetHostDB.addr_family

structure Lazy : sig
    datatype 'a susp = $ of 'a
  end
