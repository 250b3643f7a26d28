(* With cml/core, $cml/cml.cm. Mentions cml/core and cml/basis. *)
signature BARRIER = sig
    type 'a barrier
    type 'a enrollment
    val barrier : ('a -> 'a) -> 'a -> 'a barrier
    val enroll : 'a barrier -> 'a enrollment
    val resign : 'a enrollment -> unit
    val value : 'a enrollment -> 'a
    val wait : 'a enrollment -> 'a
  end
structure Barrier : BARRIER

structure Debug : sig
    val sayDebug : string -> unit
    val sayDebugId : string -> unit
    val sayDebugTS : string -> unit
  end

structure RunCML : sig
    val doit : (unit -> unit) * Time.time option -> OS.Process.status
    val isRunning : unit -> bool
    val shutdown : OS.Process.status -> 'a
    val exportFn : string * (string * string list -> OS.Process.status) * Time.time option -> unit
    datatype when = AtExit | AtInit | AtInitFn | AtShutdown
    val atAll : when list
    val addCleaner : string * when list * (when -> unit) -> (when list * (when -> unit)) option
    val removeCleaner : string -> (when list * (when -> unit)) option
    exception Unlog
    val logChannel : string * 'a CML.chan -> unit
    val logMailbox : string * 'a Mailbox.mbox -> unit
    val logServer : string * (unit -> unit) * (unit -> unit) -> unit
    val unlogAll : unit -> unit
    val unlogChannel : string -> unit
    val unlogMailbox : string -> unit
    val unlogServer : string -> unit
  end

signature CML_BIN_IO = Cml'BIN_IO
signature CML_IMPERATIVE_IO = Cml'IMPERATIVE_IO
signature CML_STREAM_IO = Cml'STREAM_IO
signature CML_TEXT_IO = Cml'TEXT_IO
signature CML_TEXT_STREAM_IO = Cml'TEXT_STREAM_IO
