(* The MLton structure, which $(SML_LIB)/basis/mlton.mlb names. *)
type MLton'Thread'Runnable't

signature MLTON_ARRAY = sig
    val unfoldi : int * 'b * (int * 'b -> 'a * 'b) -> 'a array * 'b
  end

signature MLTON_VECTOR = sig
    val create : int -> {done : unit -> 'a vector, sub : int -> 'a, update : int * 'a -> unit}
    val unfoldi : int * 'b * (int * 'b -> 'a * 'b) -> 'a vector * 'b
  end

signature MLTON_MONO_ARRAY = sig
    type elem
    type t
    val fromPoly : elem array -> t
    val toPoly : t -> elem array
  end

signature MLTON_MONO_VECTOR = sig
    type elem
    type t
    val fromPoly : elem vector -> t
    val toPoly : t -> elem vector
  end

signature MLTON_IO = sig
    type instream
    type outstream
    val inFd : instream -> Posix.IO.file_desc
    val outFd : outstream -> Posix.IO.file_desc
    val newIn : Posix.IO.file_desc * string -> instream
    val newOut : Posix.IO.file_desc * string -> outstream
    val mkstemp : string -> string * outstream
    val mkstemps : {prefix : string, suffix : string} -> string * outstream
    val tempPrefix : string -> string
  end
signature MLTON_BIN_IO = MLTON_IO
signature MLTON_TEXT_IO = MLTON_IO

signature MLTON_CONT = sig
    type 'a t
    val callcc : ('a t -> 'a) -> 'a
    val isolate : ('a -> unit) -> 'a t
    val prepend : 'a t * ('b -> 'a) -> 'b t
    val throw : 'a t * 'a -> 'b
    val throw' : 'a t * (unit -> 'a) -> 'b
  end

signature MLTON_EXN = sig
    val addExnMessager : (exn -> string option) -> unit
    val history : exn -> string list
    val defaultTopLevelHandler : exn -> 'a
    val topLevelHandler : exn -> 'a
    val getTopLevelHandler : unit -> exn -> unit
    val setTopLevelHandler : (exn -> unit) -> unit
  end

signature MLTON_FINALIZABLE = sig
    type 'a t
    val addFinalizer : 'a t * ('a -> unit) -> unit
    val finalizeBefore : 'a t * 'b t -> unit
    val new : 'a -> 'a t
    val touch : 'a t -> unit
    val withValue : 'a t * ('a -> 'b) -> 'b
  end

signature MLTON_GC = sig
    val collect : unit -> unit
    val pack : unit -> unit
    val unpack : unit -> unit
    val setMessages : bool -> unit
    val setSummary : bool -> unit
    structure Statistics : sig
      val bytesAllocated : unit -> IntInf'int
      val lastBytesLive : unit -> IntInf'int
      val maxBytesLive : unit -> IntInf'int
      val numCopyingGCs : unit -> IntInf'int
      val numMarkCompactGCs : unit -> IntInf'int
      val numMinorGCs : unit -> IntInf'int
    end
  end

signature MLTON_INT_INF = sig
    type t
    structure BigWord : WORD
    structure SmallInt : INTEGER
    datatype rep = Big of BigWord.word vector | Small of SmallInt.int
    val areSmall : t * t -> bool
    val isSmall : t -> bool
    val gcd : t * t -> t
    val fromRep : rep -> t option
    val rep : t -> rep
  end

signature MLTON_ITIMER = sig
    datatype t = Prof | Real | Virtual
    val set : t * {interval : Time'time, value : Time'time} -> unit
    val signal : t -> Posix.Signal.signal
  end

signature MLTON_PLATFORM = sig
    structure Arch : sig
      datatype t =
        Alpha | AMD64 | ARM | ARM64 | HPPA | IA64 | LoongArch64 | m68k | MIPS | PowerPC | PowerPC64
      | RISCV | S390 | Sparc | Wasm32 | X86
      val host : t
      val fromString : string -> t option
      val toString : t -> string
    end
    structure Format : sig
      datatype t = Archive | Executable | LibArchive | Library
      val host : t
      val fromString : string -> t option
      val toString : t -> string
    end
    structure OS : sig
      datatype t =
        AIX | Cygwin | Darwin | FreeBSD | HPUX | Hurd | Linux | MinGW | NetBSD | OpenBSD | Solaris | WASI
      val host : t
      val fromString : string -> t option
      val toString : t -> string
    end
  end

signature MLTON_POINTER = sig
    eqtype t
    val null : t
    val sizeofPointer : word
    val add : t * word -> t
    val sub : t * word -> t
    val compare : t * t -> order
    val diff : t * t -> word
    val getInt8 : t * int -> Int8.int
    val setInt8 : t * int * Int8.int -> unit
    val getInt16 : t * int -> Int16.int
    val setInt16 : t * int * Int16.int -> unit
    val getInt32 : t * int -> Int32.int
    val setInt32 : t * int * Int32.int -> unit
    val getInt64 : t * int -> Int64.int
    val setInt64 : t * int * Int64.int -> unit
    val getWord8 : t * int -> Word8.word
    val setWord8 : t * int * Word8.word -> unit
    val getWord16 : t * int -> Word16.word
    val setWord16 : t * int * Word16.word -> unit
    val getWord32 : t * int -> Word32.word
    val setWord32 : t * int * Word32.word -> unit
    val getWord64 : t * int -> Word64.word
    val setWord64 : t * int * Word64.word -> unit
    val getReal32 : t * int -> Real32.real
    val setReal32 : t * int * Real32.real -> unit
    val getReal64 : t * int -> real
    val setReal64 : t * int * real -> unit
    val getPointer : t * int -> t
    val setPointer : t * int * t -> unit
  end

signature MLTON_PROC_ENV = sig
    type gid
    val setenv : {name : string, value : string} -> unit
    val setgroups : gid list -> unit
  end

signature MLTON_PROCESS = sig
    type pid
    type ('stdin, 'stdout, 'stderr) t
    type any
    type chain
    type none
    type input
    type output
    exception DoublyRedirected and MisuseOfForget
    structure Child : sig
      type ('use, 'dir) t
      val binIn : (BinIO.instream, input) t -> BinIO.instream
      val binOut : (BinIO.outstream, output) t -> BinIO.outstream
      val textIn : (TextIO.instream, input) t -> TextIO.instream
      val textOut : (TextIO.outstream, output) t -> TextIO.outstream
      val fd : (Posix.IO.file_desc, 'dir) t -> Posix.IO.file_desc
      val remember : (any, 'dir) t -> ('use, 'dir) t
    end
    structure Param : sig
      type ('use, 'dir) t
      val null : (none, 'dir) t
      val self : (none, 'dir) t
      val pipe : ('use, 'dir) t
      val child : (chain, 'dir) Child.t -> (none, 'dir) t
      val fd : Posix.IO.file_desc -> (none, 'dir) t
      val file : string -> (none, 'dir) t
      val forget : ('use, 'dir) t -> (any, 'dir) t
    end
    val create :
      {path : string, args : string list, env : string list option, stdin : ('stdin, input) Param.t,
       stdout : ('stdout, output) Param.t, stderr : ('stderr, output) Param.t}
      -> ('stdin, 'stdout, 'stderr) t
    val getStderr : ('stdin, 'stdout, 'stderr) t -> ('stderr, input) Child.t
    val getStdin : ('stdin, 'stdout, 'stderr) t -> ('stdin, output) Child.t
    val getStdout : ('stdin, 'stdout, 'stderr) t -> ('stdout, input) Child.t
    val kill : ('stdin, 'stdout, 'stderr) t * Posix.Signal.signal -> unit
    val reap : ('stdin, 'stdout, 'stderr) t -> Posix.Process.exit_status
    val spawn : {args : string list, path : string} -> pid
    val spawne : {args : string list, env : string list, path : string} -> pid
    val spawnp : {args : string list, file : string} -> pid
  end

signature MLTON_PROFILE = sig
    structure Data : sig
      type t
      val equals : t * t -> bool
      val free : t -> unit
      val malloc : unit -> t
      val write : t * string -> unit
    end
    val isOn : bool
    val withData : Data.t * (unit -> 'a) -> 'a
  end

signature MLTON_RANDOM = sig
    val alphaNumChar : unit -> char
    val alphaNumString : int -> string
    val rand : unit -> word
    val seed : unit -> word option
    val useed : unit -> word option
    val srand : word -> unit
  end

signature MLTON_REAL = sig
    type t
    val fromLargeWord : LargeWord'word -> t
    val fromWord : word -> t
    val toLargeWord : IEEEReal.rounding_mode -> t -> LargeWord'word
    val toWord : IEEEReal.rounding_mode -> t -> word
  end

signature MLTON_RLIMIT = sig
    type t
    structure RLim : sig
      type t
      val castFromSysWord : SysWord'word -> t
      val castToSysWord : t -> SysWord'word
    end
    val coreFileSize : t
    val cpuTime : t
    val dataSize : t
    val fileSize : t
    val lockedInMemorySize : t
    val numFiles : t
    val numProcesses : t
    val residentSetSize : t
    val stackSize : t
    val virtualMemorySize : t
    val infinity : RLim.t
    val get : t -> {hard : RLim.t, soft : RLim.t}
    val set : t * {hard : RLim.t, soft : RLim.t} -> unit
  end

signature MLTON_RUSAGE = sig
    type t = {stime : Time'time, utime : Time'time}
    val measureGC : bool -> unit
    val rusage : unit -> {children : t, gc : t, self : t}
  end

signature MLTON_SIGNAL = sig
    type t
    type signal = t
    structure Handler : sig
      type t
      val default : t
      val ignore : t
      val handler : (MLton'Thread'Runnable't -> MLton'Thread'Runnable't) -> t
      val simple : (unit -> unit) -> t
      val isDefault : t -> bool
      val isIgnore : t -> bool
    end
    structure Mask : sig
      type t
      val all : t
      val none : t
      val allBut : signal list -> t
      val some : signal list -> t
      val block : t -> unit
      val setBlocked : t -> unit
      val unblock : t -> unit
      val getBlocked : unit -> t
      val isMember : t * signal -> bool
    end
    val prof : t
    val vtalrm : t
    val restart : bool ref
    val getHandler : t -> Handler.t
    val setHandler : t * Handler.t -> unit
    val handled : unit -> Mask.t
    val suspend : Mask.t -> unit
  end

signature MLTON_SYSLOG = sig
    type facility
    type loglevel
    type openflag
    val AUTHPRIV : facility
    val CRON : facility
    val DAEMON : facility
    val KERN : facility
    val LOCAL0 : facility
    val LOCAL1 : facility
    val LOCAL2 : facility
    val LOCAL3 : facility
    val LOCAL4 : facility
    val LOCAL5 : facility
    val LOCAL6 : facility
    val LOCAL7 : facility
    val LPR : facility
    val MAIL : facility
    val NEWS : facility
    val SYSLOG : facility
    val USER : facility
    val UUCP : facility
    val ALERT : loglevel
    val CRIT : loglevel
    val DEBUG : loglevel
    val EMERG : loglevel
    val ERR : loglevel
    val INFO : loglevel
    val NOTICE : loglevel
    val WARNING : loglevel
    val CONS : openflag
    val NDELAY : openflag
    val NOWAIT : openflag
    val ODELAY : openflag
    val PERROR : openflag
    val PID : openflag
    val closelog : unit -> unit
    val log : loglevel * string -> unit
    val openlog : string * openflag list * facility -> unit
  end

signature MLTON_THREAD = sig
    type 'a t
    structure AtomicState : sig
      datatype t = Atomic of int | NonAtomic
    end
    structure Runnable : sig
      type t
    end
    val atomically : (unit -> 'a) -> 'a
    val atomicBegin : unit -> unit
    val atomicEnd : unit -> unit
    val atomicState : unit -> AtomicState.t
    val new : ('a -> unit) -> 'a t
    val prepare : 'a t * 'a -> Runnable.t
    val prepend : 'a t * ('b -> 'a) -> 'b t
    val atomicSwitch : ('a t -> Runnable.t) -> 'a
    val switch : ('a t -> Runnable.t) -> 'a
  end

signature MLTON_WEAK = sig
    type 'a t
    val get : 'a t -> 'a option
    val new : 'a -> 'a t
  end

signature MLTON_WORD = sig
    type t
    val bswap : t -> t
    val rol : t * word -> t
    val ror : t * word -> t
  end

signature MLTON_WORLD = sig
    datatype status = Clone | Original
    val load : string -> 'a
    val save : string -> status
    val saveThread : string * MLton'Thread'Runnable't -> unit
  end

signature MLTON = sig
    val debug : bool
    val isMLton : bool
    val safe : bool
    val eq : 'a * 'a -> bool
    val equal : 'a * 'a -> bool
    val hash : 'a -> Word32'word
    val share : 'a -> unit
    val shareAll : unit -> unit
    val size : 'a -> IntInf'int
    val sizeAll : unit -> IntInf'int
    structure Array : MLTON_ARRAY
    structure BinIO : MLTON_BIN_IO
    structure CharArray : MLTON_MONO_ARRAY
    structure CharVector : MLTON_MONO_VECTOR
    structure Cont : MLTON_CONT
    structure Exn : MLTON_EXN
    structure Finalizable : MLTON_FINALIZABLE
    structure GC : MLTON_GC
    structure IntInf : MLTON_INT_INF
    structure Itimer : MLTON_ITIMER
    structure LargeReal : MLTON_REAL
    structure LargeWord : MLTON_WORD
    structure Platform : MLTON_PLATFORM
    structure Pointer : MLTON_POINTER
    structure ProcEnv : MLTON_PROC_ENV
    structure Process : MLTON_PROCESS
    structure Profile : MLTON_PROFILE
    structure Random : MLTON_RANDOM
    structure Real : MLTON_REAL
    structure Real32 : sig
      include MLTON_REAL
      val castFromWord : Word32'word -> t
      val castToWord : t -> Word32'word
    end
    structure Real64 : sig
      include MLTON_REAL
      val castFromWord : Word64'word -> real
      val castToWord : real -> Word64'word
    end
    structure Rlimit : MLTON_RLIMIT
    structure Rusage : MLTON_RUSAGE
    structure Signal : MLTON_SIGNAL
    structure Syslog : MLTON_SYSLOG
    structure TextIO : MLTON_TEXT_IO
    structure Thread : MLTON_THREAD
    structure Vector : MLTON_VECTOR
    structure Weak : MLTON_WEAK
    structure Word : MLTON_WORD
    structure Word8 : MLTON_WORD
    structure Word16 : MLTON_WORD
    structure Word32 : MLTON_WORD
    structure Word64 : MLTON_WORD
    structure Word8Array : MLTON_MONO_ARRAY
    structure Word8Vector : MLTON_MONO_VECTOR
    structure World : MLTON_WORLD
  end
structure MLton : MLTON
  where type BinIO.instream = BinIO.instream where type BinIO.outstream = BinIO.outstream
  where type TextIO.instream = TextIO.instream where type TextIO.outstream = TextIO.outstream
  where type CharArray.elem = char where type CharArray.t = CharArray'array
  where type CharVector.elem = char where type CharVector.t = string
  where type Word8Array.elem = Word8'word where type Word8Array.t = Word8Array'array
  where type Word8Vector.elem = Word8'word where type Word8Vector.t = Word8Vector'vector
  where type IntInf.t = IntInf'int
  where type IntInf.BigWord.word = Word64'word where type IntInf.SmallInt.int = Int64'int
  where type Real.t = real where type Real32.t = Real32.real
  where type Real64.t = real where type LargeReal.t = real
  where type Word.t = word where type Word8.t = Word8'word where type Word16.t = Word16.word
  where type Word32.t = Word32'word where type Word64.t = Word64'word where type LargeWord.t = Word64'word
  where type ProcEnv.gid = Posix.ProcEnv.gid where type Process.pid = Posix.Process.pid
  where type Signal.t = Posix.Signal.signal where type Thread.Runnable.t = MLton'Thread'Runnable't
