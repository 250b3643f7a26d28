(* $cml/basis.cm: these entries hide those of SML/NJ's Basis. Mentions cml/core. *)
signature OS_IO = sig
    eqtype iodesc
    eqtype iodesc_kind
    type poll_desc
    type poll_info
    exception Poll
    structure Kind : sig
      val device : iodesc_kind
      val dir : iodesc_kind
      val file : iodesc_kind
      val pipe : iodesc_kind
      val socket : iodesc_kind
      val symlink : iodesc_kind
      val tty : iodesc_kind
    end
    val compare : iodesc * iodesc -> order
    val hash : iodesc -> word
    val kind : iodesc -> iodesc_kind
    val pollDesc : iodesc -> poll_desc option
    val pollToIODesc : poll_desc -> iodesc
    val pollIn : poll_desc -> poll_desc
    val pollOut : poll_desc -> poll_desc
    val pollPri : poll_desc -> poll_desc
    val poll : poll_desc list * Time.time option -> poll_info list
    val isIn : poll_info -> bool
    val isOut : poll_info -> bool
    val isPri : poll_info -> bool
    val infoToPollDesc : poll_info -> poll_desc
    val pollEvt : poll_desc list -> poll_info list CML.event
  end

signature OS_PROCESS = sig
    type status
    val failure : status
    val success : status
    val isSuccess : status -> bool
    val exit : status -> 'a
    val terminate : status -> 'a
    val atExit : (unit -> unit) -> unit
    val getEnv : string -> string option
    val sleep : Time.time -> unit
    val system : string -> status
    val systemEvt : string -> status CML.event
  end

signature OS = sig
    type syserror
    exception SysErr of string * syserror option
    val errorMsg : syserror -> string
    val errorName : syserror -> string
    structure FileSys : OS_FILE_SYS
    structure IO : OS_IO
    structure Path : OS_PATH
    structure Process : OS_PROCESS
  end
structure OS : OS
  where type syserror = OS.syserror where FileSys = OS.FileSys where IO = OS.IO
  where type Process.status = OS.Process.status
