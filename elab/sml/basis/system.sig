(* The portable interface to the operating system: time, files, paths and processes. *)
eqtype Time'time
eqtype OS'syserror
eqtype OS'IO'iodesc

signature TIME = sig
    eqtype time
    exception Time
    val zeroTime : time
    val now : unit -> time
    val + : time * time -> time
    val - : time * time -> time
    val < : time * time -> bool
    val <= : time * time -> bool
    val > : time * time -> bool
    val >= : time * time -> bool
    val compare : time * time -> order
    val fromReal : real -> time
    val toReal : time -> real
    val fromSeconds : LargeInt'int -> time
    val fromMilliseconds : LargeInt'int -> time
    val fromMicroseconds : LargeInt'int -> time
    val fromNanoseconds : LargeInt'int -> time
    val toSeconds : time -> LargeInt'int
    val toMilliseconds : time -> LargeInt'int
    val toMicroseconds : time -> LargeInt'int
    val toNanoseconds : time -> LargeInt'int
    val fmt : int -> time -> string
    val fromString : string -> time option
    val scan : (char, 'a) StringCvt.reader -> (time, 'a) StringCvt.reader
    val toString : time -> string
  end
structure Time : TIME where type time = Time'time

signature TIMER = sig
    type cpu_timer
    type real_timer
    val startCPUTimer : unit -> cpu_timer
    val totalCPUTimer : unit -> cpu_timer
    val checkCPUTimer : cpu_timer -> {sys : Time'time, usr : Time'time}
    val checkCPUTimes :
      cpu_timer -> {gc : {sys : Time'time, usr : Time'time}, nongc : {sys : Time'time, usr : Time'time}}
    val checkGCTime : cpu_timer -> Time'time
    val startRealTimer : unit -> real_timer
    val totalRealTimer : unit -> real_timer
    val checkRealTimer : real_timer -> Time'time
  end
structure Timer : TIMER

signature DATE = sig
    type date
    datatype month = Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec
    datatype weekday = Mon | Tue | Wed | Thu | Fri | Sat | Sun
    exception Date
    val date :
      {year : int, month : month, day : int, hour : int, minute : int, second : int,
       offset : Time'time option} -> date
    val year : date -> int
    val day : date -> int
    val hour : date -> int
    val minute : date -> int
    val second : date -> int
    val yearDay : date -> int
    val month : date -> month
    val weekDay : date -> weekday
    val isDst : date -> bool option
    val offset : date -> Time'time option
    val localOffset : unit -> Time'time
    val compare : date * date -> order
    val fromTimeLocal : Time'time -> date
    val fromTimeUniv : Time'time -> date
    val toTime : date -> Time'time
    val fmt : string -> date -> string
    val fromString : string -> date option
    val scan : (char, 'a) StringCvt.reader -> (date, 'a) StringCvt.reader
    val toString : date -> string
  end
structure Date : DATE

signature COMMAND_LINE = sig
    val arguments : unit -> string list
    val name : unit -> string
  end
structure CommandLine : COMMAND_LINE

signature OS_FILE_SYS = sig
    type dirstream
    eqtype file_id
    datatype access_mode = A_READ | A_WRITE | A_EXEC
    val openDir : string -> dirstream
    val readDir : dirstream -> string option
    val closeDir : dirstream -> unit
    val rewindDir : dirstream -> unit
    val chDir : string -> unit
    val mkDir : string -> unit
    val remove : string -> unit
    val rmDir : string -> unit
    val getDir : unit -> string
    val tmpName : unit -> string
    val isDir : string -> bool
    val isLink : string -> bool
    val fullPath : string -> string
    val readLink : string -> string
    val realPath : string -> string
    val access : string * access_mode list -> bool
    val fileSize : string -> Position'int
    val modTime : string -> Time'time
    val setTime : string * Time'time option -> unit
    val rename : {new : string, old : string} -> unit
    val fileId : string -> file_id
    val compare : file_id * file_id -> order
    val hash : file_id -> word
  end

signature OS_IO = sig
    eqtype iodesc
    eqtype iodesc_kind
    eqtype poll_desc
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
    val poll : poll_desc list * Time'time option -> poll_info list
    val isIn : poll_info -> bool
    val isOut : poll_info -> bool
    val isPri : poll_info -> bool
    val infoToPollDesc : poll_info -> poll_desc
  end

signature OS_PATH = sig
    exception InvalidArc and Path
    val currentArc : string
    val parentArc : string
    val fromString : string -> {arcs : string list, isAbs : bool, vol : string}
    val toString : {arcs : string list, isAbs : bool, vol : string} -> string
    val validVolume : {isAbs : bool, vol : string} -> bool
    val splitDirFile : string -> {dir : string, file : string}
    val joinDirFile : {dir : string, file : string} -> string
    val splitBaseExt : string -> {base : string, ext : string option}
    val joinBaseExt : {base : string, ext : string option} -> string
    val ext : string -> string option
    val base : string -> string
    val dir : string -> string
    val file : string -> string
    val getParent : string -> string
    val getVolume : string -> string
    val mkCanonical : string -> string
    val fromUnixPath : string -> string
    val toUnixPath : string -> string
    val isAbsolute : string -> bool
    val isCanonical : string -> bool
    val isRelative : string -> bool
    val isRoot : string -> bool
    val mkAbsolute : {path : string, relativeTo : string} -> string
    val mkRelative : {path : string, relativeTo : string} -> string
    val concat : string * string -> string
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
    val sleep : Time'time -> unit
    val system : string -> status
  end

signature OS = sig
    eqtype syserror
    exception SysErr of string * syserror option
    val errorMsg : syserror -> string
    val errorName : syserror -> string
    val syserror : string -> syserror option
    structure FileSys : OS_FILE_SYS
    structure IO : OS_IO
    structure Path : OS_PATH
    structure Process : OS_PROCESS
  end
structure OS : OS
  where type syserror = OS'syserror where type IO.iodesc = OS'IO'iodesc
  where type Process.status = OS'Process'status

(* The standard leaves its equality open. Programs compare statuses, and SML/NJ and MLton let them. *)
eqtype OS'Process'status

signature SML90 = sig
    type instream
    type outstream
    exception Abs and Diff and Exp and Floor and Interrupt and Ln and Mod and Neg and Ord and Prod
    exception Quot and Sqrt and Sum
    exception Io of string
    val arctan : real -> real
    val cos : real -> real
    val exp : real -> real
    val ln : real -> real
    val sin : real -> real
    val sqrt : real -> real
    val chr : int -> string
    val ord : string -> int
    val explode : string -> string list
    val implode : string list -> string
    val std_in : instream
    val open_in : string -> instream
    val input : instream * int -> string
    val lookahead : instream -> string
    val end_of_stream : instream -> bool
    val close_in : instream -> unit
    val std_out : outstream
    val open_out : string -> outstream
    val output : outstream * string -> unit
    val close_out : outstream -> unit
  end
structure SML90 : SML90
