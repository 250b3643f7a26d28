(* What $cml/cml.cm and $(SML_LIB)/cml/cml.mlb have in common. Mentions only the Basis. *)
signature CML = sig
    type 'a chan
    type 'a event
    type thread_id
    val banner : string
    val version : {date : string, system : string, version_id : int list}
    val alwaysEvt : 'a -> 'a event
    val never : 'a event
    val atTimeEvt : Time.time -> unit event
    val timeOutEvt : Time.time -> unit event
    val choose : 'a event list -> 'a event
    val guard : (unit -> 'a event) -> 'a event
    val withNack : (unit event -> 'a event) -> 'a event
    val wrap : 'a event * ('a -> 'b) -> 'b event
    val wrapHandler : 'a event * (exn -> 'a) -> 'a event
    val select : 'a event list -> 'a
    val sync : 'a event -> 'a
    val channel : unit -> 'a chan
    val recv : 'a chan -> 'a
    val recvEvt : 'a chan -> 'a event
    val recvPoll : 'a chan -> 'a option
    val sameChannel : 'a chan * 'a chan -> bool
    val send : 'a chan * 'a -> unit
    val sendEvt : 'a chan * 'a -> unit event
    val sendPoll : 'a chan * 'a -> bool
    val compareTid : thread_id * thread_id -> order
    val exit : unit -> 'a
    val getTid : unit -> thread_id
    val hashTid : thread_id -> word
    val joinEvt : thread_id -> unit event
    val sameTid : thread_id * thread_id -> bool
    val spawn : (unit -> unit) -> thread_id
    val spawnc : ('a -> unit) -> 'a -> thread_id
    val tidToString : thread_id -> string
    val yield : unit -> unit
    val newThreadFlag : unit -> {getFn : unit -> bool, setFn : bool -> unit}
    val newThreadProp :
      (unit -> 'a)
      -> {clrFn : unit -> unit, getFn : unit -> 'a, peekFn : unit -> 'a option, setFn : 'a -> unit}
  end
eqtype CML'thread_id
structure CML : CML where type thread_id = CML'thread_id

signature MAILBOX = sig
    type 'a mbox
    val mailbox : unit -> 'a mbox
    val recv : 'a mbox -> 'a
    val recvEvt : 'a mbox -> 'a CML.event
    val recvPoll : 'a mbox -> 'a option
    val sameMailbox : 'a mbox * 'a mbox -> bool
    val send : 'a mbox * 'a -> unit
  end
eqtype 'a Mailbox'mbox
structure Mailbox : MAILBOX where type 'a mbox = 'a Mailbox'mbox

signature SYNC_VAR = sig
    exception Put
    type 'a ivar
    val iGet : 'a ivar -> 'a
    val iGetEvt : 'a ivar -> 'a CML.event
    val iGetPoll : 'a ivar -> 'a option
    val iPut : 'a ivar * 'a -> unit
    val iVar : unit -> 'a ivar
    val sameIVar : 'a ivar * 'a ivar -> bool
    type 'a mvar
    val mGet : 'a mvar -> 'a
    val mTake : 'a mvar -> 'a
    val mGetEvt : 'a mvar -> 'a CML.event
    val mTakeEvt : 'a mvar -> 'a CML.event
    val mGetPoll : 'a mvar -> 'a option
    val mTakePoll : 'a mvar -> 'a option
    val mPut : 'a mvar * 'a -> unit
    val mSwap : 'a mvar * 'a -> 'a
    val mSwapEvt : 'a mvar * 'a -> 'a CML.event
    val mVar : unit -> 'a mvar
    val mVarInit : 'a -> 'a mvar
    val sameMVar : 'a mvar * 'a mvar -> bool
  end
structure SyncVar : SYNC_VAR
