(* With cml/core and cml/multicast, $(SML_LIB)/cml/cml.mlb. Mentions cml/core. *)
structure RunCML : sig
    val doit : (unit -> unit) * Time.time option -> OS.Process.status
    val isRunning : unit -> bool
    val shutdown : OS.Process.status -> 'a
  end

signature IO_MANAGER = sig
    type iodesc
    type poll_desc
    type poll_info
    datatype preempt_type = EMPTYQUEUE | INQUEUE of poll_desc list | READIED
    val ioEvt : poll_desc -> poll_info CML.event
    val preempt : unit -> preempt_type
  end
structure IOManager : IO_MANAGER
  where type iodesc = OS.IO.iodesc where type poll_desc = OS.IO.poll_desc
  where type poll_info = OS.IO.poll_info
