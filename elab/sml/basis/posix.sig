(* Posix and Unix. *)
signature BIT_FLAGS = sig
    eqtype flags
    val all : flags
    val flags : flags list -> flags
    val intersect : flags list -> flags
    val clear : flags * flags -> flags
    val allSet : flags * flags -> bool
    val anySet : flags * flags -> bool
    val fromWord : SysWord'word -> flags
    val toWord : flags -> SysWord'word
  end

signature POSIX_ERROR = sig
    type syserror = OS'syserror
    val errorMsg : syserror -> string
    val errorName : syserror -> string
    val syserror : string -> syserror option
    val fromWord : SysWord'word -> syserror
    val toWord : syserror -> SysWord'word
    val acces : syserror
    val again : syserror
    val badf : syserror
    val badmsg : syserror
    val busy : syserror
    val canceled : syserror
    val child : syserror
    val deadlk : syserror
    val dom : syserror
    val exist : syserror
    val fault : syserror
    val fbig : syserror
    val inprogress : syserror
    val intr : syserror
    val inval : syserror
    val io : syserror
    val isdir : syserror
    val loop : syserror
    val mfile : syserror
    val mlink : syserror
    val msgsize : syserror
    val nametoolong : syserror
    val nfile : syserror
    val nodev : syserror
    val noent : syserror
    val noexec : syserror
    val nolck : syserror
    val nomem : syserror
    val nospc : syserror
    val nosys : syserror
    val notdir : syserror
    val notempty : syserror
    val notsup : syserror
    val notty : syserror
    val nxio : syserror
    val perm : syserror
    val pipe : syserror
    val range : syserror
    val rofs : syserror
    val spipe : syserror
    val srch : syserror
    val toobig : syserror
    val xdev : syserror
  end

signature POSIX_SIGNAL = sig
    eqtype signal
    val fromWord : SysWord'word -> signal
    val toWord : signal -> SysWord'word
    val abrt : signal
    val alrm : signal
    val bus : signal
    val chld : signal
    val cont : signal
    val fpe : signal
    val hup : signal
    val ill : signal
    val int : signal
    val kill : signal
    val pipe : signal
    val quit : signal
    val segv : signal
    val stop : signal
    val term : signal
    val tstp : signal
    val ttin : signal
    val ttou : signal
    val usr1 : signal
    val usr2 : signal
  end

signature POSIX_PROCESS = sig
    eqtype signal
    eqtype pid
    datatype exit_status = W_EXITED | W_EXITSTATUS of Word8'word | W_SIGNALED of signal | W_STOPPED of signal
    datatype killpid_arg = K_PROC of pid | K_SAME_GROUP | K_GROUP of pid
    datatype waitpid_arg = W_ANY_CHILD | W_CHILD of pid | W_SAME_GROUP | W_GROUP of pid
    structure W : sig
      include BIT_FLAGS
      val untraced : flags
    end
    val pidToWord : pid -> SysWord'word
    val wordToPid : SysWord'word -> pid
    val fork : unit -> pid option
    val exec : string * string list -> 'a
    val execp : string * string list -> 'a
    val exece : string * string list * string list -> 'a
    val exit : Word8'word -> 'a
    val fromStatus : OS'Process'status -> exit_status
    val wait : unit -> pid * exit_status
    val waitpid : waitpid_arg * W.flags list -> pid * exit_status
    val waitpid_nh : waitpid_arg * W.flags list -> (pid * exit_status) option
    val kill : killpid_arg * signal -> unit
    val alarm : Time'time -> Time'time
    val sleep : Time'time -> Time'time
    val pause : unit -> unit
  end

signature POSIX_PROC_ENV = sig
    eqtype pid
    eqtype uid
    eqtype gid
    eqtype file_desc
    val uidToWord : uid -> SysWord'word
    val wordToUid : SysWord'word -> uid
    val gidToWord : gid -> SysWord'word
    val wordToGid : SysWord'word -> gid
    val getpgrp : unit -> pid
    val getpid : unit -> pid
    val getppid : unit -> pid
    val setsid : unit -> pid
    val setpgid : {pgid : pid option, pid : pid option} -> unit
    val geteuid : unit -> uid
    val getuid : unit -> uid
    val setuid : uid -> unit
    val getegid : unit -> gid
    val getgid : unit -> gid
    val setgid : gid -> unit
    val getgroups : unit -> gid list
    val ctermid : unit -> string
    val getlogin : unit -> string
    val uname : unit -> (string * string) list
    val time : unit -> Time'time
    val times :
      unit ->
      {cstime : Time'time, cutime : Time'time, elapsed : Time'time, stime : Time'time, utime : Time'time}
    val environ : unit -> string list
    val getenv : string -> string option
    val isatty : file_desc -> bool
    val ttyname : file_desc -> string
    val sysconf : string -> SysWord'word
  end

signature Open'FLAGS = sig
    include BIT_FLAGS
    val append : flags
    val excl : flags
    val noctty : flags
    val nonblock : flags
    val sync : flags
    val trunc : flags
  end

signature POSIX_FILE_SYS = sig
    eqtype uid
    eqtype gid
    eqtype file_desc
    eqtype dev
    eqtype ino
    type dirstream
    datatype access_mode = A_READ | A_WRITE | A_EXEC
    datatype open_mode = O_RDONLY | O_WRONLY | O_RDWR
    structure S : sig
      eqtype mode
      include BIT_FLAGS where type flags = mode
      val irwxu : mode
      val irusr : mode
      val iwusr : mode
      val ixusr : mode
      val irwxg : mode
      val irgrp : mode
      val iwgrp : mode
      val ixgrp : mode
      val irwxo : mode
      val iroth : mode
      val iwoth : mode
      val ixoth : mode
      val isuid : mode
      val isgid : mode
    end
    structure O : sig include Open'FLAGS end
    structure ST : sig
      type stat
      val isBlk : stat -> bool
      val isChr : stat -> bool
      val isDir : stat -> bool
      val isFIFO : stat -> bool
      val isLink : stat -> bool
      val isReg : stat -> bool
      val isSock : stat -> bool
      val atime : stat -> Time'time
      val ctime : stat -> Time'time
      val mtime : stat -> Time'time
      val dev : stat -> dev
      val gid : stat -> gid
      val ino : stat -> ino
      val mode : stat -> S.mode
      val nlink : stat -> int
      val size : stat -> Position'int
      val uid : stat -> uid
    end
    val stderr : file_desc
    val stdin : file_desc
    val stdout : file_desc
    val fdToWord : file_desc -> SysWord'word
    val wordToFD : SysWord'word -> file_desc
    val fdToIOD : file_desc -> OS'IO'iodesc
    val iodToFD : OS'IO'iodesc -> file_desc option
    val devToWord : dev -> SysWord'word
    val wordToDev : SysWord'word -> dev
    val inoToWord : ino -> SysWord'word
    val wordToIno : SysWord'word -> ino
    val opendir : string -> dirstream
    val readdir : dirstream -> string option
    val closedir : dirstream -> unit
    val rewinddir : dirstream -> unit
    val chdir : string -> unit
    val rmdir : string -> unit
    val unlink : string -> unit
    val getcwd : unit -> string
    val creat : string * S.mode -> file_desc
    val createf : string * open_mode * O.flags * S.mode -> file_desc
    val openf : string * open_mode * O.flags -> file_desc
    val umask : S.mode -> S.mode
    val link : {new : string, old : string} -> unit
    val rename : {new : string, old : string} -> unit
    val symlink : {new : string, old : string} -> unit
    val chmod : string * S.mode -> unit
    val mkdir : string * S.mode -> unit
    val mkfifo : string * S.mode -> unit
    val readlink : string -> string
    val lstat : string -> ST.stat
    val stat : string -> ST.stat
    val fstat : file_desc -> ST.stat
    val access : string * access_mode list -> bool
    val fchmod : file_desc * S.mode -> unit
    val chown : string * uid * gid -> unit
    val fchown : file_desc * uid * gid -> unit
    val utime : string * {actime : Time'time, modtime : Time'time} option -> unit
    val ftruncate : file_desc * Position'int -> unit
    val pathconf : string * string -> SysWord'word option
    val fpathconf : file_desc * string -> SysWord'word option
  end

signature Status'FLAGS = sig
    include BIT_FLAGS
    val append : flags
    val nonblock : flags
    val sync : flags
  end

signature POSIX_IO = sig
    eqtype file_desc
    eqtype pid
    datatype lock_type = F_RDLCK | F_WRLCK | F_UNLCK
    datatype open_mode = O_RDONLY | O_WRONLY | O_RDWR
    datatype whence = SEEK_SET | SEEK_CUR | SEEK_END
    structure FD : sig
      include BIT_FLAGS
      val cloexec : flags
    end
    structure O : sig include Status'FLAGS end
    structure FLock : sig
      type flock
      val flock :
        {len : Position'int, ltype : lock_type, pid : pid option, start : Position'int, whence : whence}
        -> flock
      val len : flock -> Position'int
      val start : flock -> Position'int
      val ltype : flock -> lock_type
      val pid : flock -> pid option
      val whence : flock -> whence
    end
    val pipe : unit -> {infd : file_desc, outfd : file_desc}
    val dup : file_desc -> file_desc
    val dup2 : {new : file_desc, old : file_desc} -> unit
    val dupfd : {base : file_desc, old : file_desc} -> file_desc
    val close : file_desc -> unit
    val fsync : file_desc -> unit
    val readArr : file_desc * Word8ArraySlice'slice -> int
    val readVec : file_desc * int -> Word8Vector'vector
    val writeArr : file_desc * Word8ArraySlice'slice -> int
    val writeVec : file_desc * Word8VectorSlice'slice -> int
    val getfd : file_desc -> FD.flags
    val setfd : file_desc * FD.flags -> unit
    val getfl : file_desc -> O.flags * open_mode
    val setfl : file_desc * O.flags -> unit
    val lseek : file_desc * Position'int * whence -> Position'int
    val getlk : file_desc * FLock.flock -> FLock.flock
    val setlk : file_desc * FLock.flock -> FLock.flock
    val setlkw : file_desc * FLock.flock -> FLock.flock
    val mkBinReader : {fd : file_desc, initBlkMode : bool, name : string} -> BinPrimIO.reader
    val mkTextReader : {fd : file_desc, initBlkMode : bool, name : string} -> TextPrimIO.reader
    val mkBinWriter :
      {appendMode : bool, chunkSize : int, fd : file_desc, initBlkMode : bool, name : string}
      -> BinPrimIO.writer
    val mkTextWriter :
      {appendMode : bool, chunkSize : int, fd : file_desc, initBlkMode : bool, name : string}
      -> TextPrimIO.writer
  end

signature POSIX_SYS_DB = sig
    eqtype uid
    eqtype gid
    structure Passwd : sig
      type passwd
      val home : passwd -> string
      val name : passwd -> string
      val shell : passwd -> string
      val gid : passwd -> gid
      val uid : passwd -> uid
    end
    structure Group : sig
      type group
      val gid : group -> gid
      val members : group -> string list
      val name : group -> string
    end
    val getgrgid : gid -> Group.group
    val getgrnam : string -> Group.group
    val getpwnam : string -> Passwd.passwd
    val getpwuid : uid -> Passwd.passwd
  end

signature POSIX_TTY = sig
    eqtype pid
    eqtype file_desc
    eqtype speed
    type termios
    structure V : sig
      type cc
      val eof : int
      val eol : int
      val erase : int
      val intr : int
      val kill : int
      val min : int
      val nccs : int
      val quit : int
      val start : int
      val stop : int
      val susp : int
      val time : int
      val cc : (int * char) list -> cc
      val sub : cc * int -> char
      val update : cc * (int * char) list -> cc
    end
    structure I : sig
      include BIT_FLAGS
      val brkint : flags
      val icrnl : flags
      val ignbrk : flags
      val igncr : flags
      val ignpar : flags
      val inlcr : flags
      val inpck : flags
      val istrip : flags
      val ixoff : flags
      val ixon : flags
      val parmrk : flags
    end
    structure O : sig
      include BIT_FLAGS
      val opost : flags
    end
    structure C : sig
      include BIT_FLAGS
      val clocal : flags
      val cread : flags
      val cs5 : flags
      val cs6 : flags
      val cs7 : flags
      val cs8 : flags
      val csize : flags
      val cstopb : flags
      val hupcl : flags
      val parenb : flags
      val parodd : flags
    end
    structure L : sig
      include BIT_FLAGS
      val echo : flags
      val echoe : flags
      val echok : flags
      val echonl : flags
      val icanon : flags
      val iexten : flags
      val isig : flags
      val noflsh : flags
      val tostop : flags
    end
    val b0 : speed
    val b50 : speed
    val b75 : speed
    val b110 : speed
    val b134 : speed
    val b150 : speed
    val b200 : speed
    val b300 : speed
    val b600 : speed
    val b1200 : speed
    val b1800 : speed
    val b2400 : speed
    val b4800 : speed
    val b9600 : speed
    val b19200 : speed
    val b38400 : speed
    val compareSpeed : speed * speed -> order
    val speedToWord : speed -> SysWord'word
    val wordToSpeed : SysWord'word -> speed
    val termios :
      {iflag : I.flags, oflag : O.flags, cflag : C.flags, lflag : L.flags,
       cc : V.cc, ispeed : speed, ospeed : speed} -> termios
    val fieldsOf : termios ->
      {iflag : I.flags, oflag : O.flags, cflag : C.flags, lflag : L.flags,
       cc : V.cc, ispeed : speed, ospeed : speed}
    val getcc : termios -> V.cc
    val getcflag : termios -> C.flags
    val getiflag : termios -> I.flags
    val getlflag : termios -> L.flags
    val getoflag : termios -> O.flags
    structure CF : sig
      val getispeed : termios -> speed
      val getospeed : termios -> speed
      val setispeed : termios * speed -> termios
      val setospeed : termios * speed -> termios
    end
    structure TC : sig
      eqtype flow_action
      eqtype queue_sel
      eqtype set_action
      val ioff : flow_action
      val ion : flow_action
      val ooff : flow_action
      val oon : flow_action
      val iflush : queue_sel
      val ioflush : queue_sel
      val oflush : queue_sel
      val sadrain : set_action
      val saflush : set_action
      val sanow : set_action
      val drain : file_desc -> unit
      val flow : file_desc * flow_action -> unit
      val flush : file_desc * queue_sel -> unit
      val getattr : file_desc -> termios
      val setattr : file_desc * set_action * termios -> unit
      val getpgrp : file_desc -> pid
      val setpgrp : file_desc * pid -> unit
      val sendbreak : file_desc * int -> unit
    end
  end

signature POSIX = sig
    structure Error : POSIX_ERROR
    structure Signal : POSIX_SIGNAL
    structure Process : POSIX_PROCESS where type signal = Signal.signal
    structure ProcEnv : POSIX_PROC_ENV where type pid = Process.pid
    structure FileSys : POSIX_FILE_SYS
      where type file_desc = ProcEnv.file_desc where type uid = ProcEnv.uid where type gid = ProcEnv.gid
    structure IO : POSIX_IO
      where type file_desc = ProcEnv.file_desc where type pid = Process.pid
      where type open_mode = FileSys.open_mode
    structure SysDB : POSIX_SYS_DB where type uid = ProcEnv.uid where type gid = ProcEnv.gid
    structure TTY : POSIX_TTY where type file_desc = ProcEnv.file_desc where type pid = Process.pid
  end
structure Posix : POSIX where type FileSys.access_mode = OS.FileSys.access_mode
  where type FileSys.dirstream = OS.FileSys.dirstream

signature UNIX = sig
    type ('a, 'b) proc
    type signal
    datatype exit_status = W_EXITED | W_EXITSTATUS of Word8'word | W_SIGNALED of signal | W_STOPPED of signal
    val execute : string * string list -> ('a, 'b) proc
    val executeInEnv : string * string list * string list -> ('a, 'b) proc
    val binInstreamOf : (BinIO.instream, 'a) proc -> BinIO.instream
    val binOutstreamOf : ('a, BinIO.outstream) proc -> BinIO.outstream
    val textInstreamOf : (TextIO.instream, 'a) proc -> TextIO.instream
    val textOutstreamOf : ('a, TextIO.outstream) proc -> TextIO.outstream
    val streamsOf : (TextIO.instream, TextIO.outstream) proc -> TextIO.instream * TextIO.outstream
    val kill : ('a, 'b) proc * signal -> unit
    val reap : ('a, 'b) proc -> OS'Process'status
    val fromStatus : OS'Process'status -> exit_status
    val exit : Word8'word -> 'a
  end
structure Unix : UNIX
  where type signal = Posix.Signal.signal where type exit_status = Posix.Process.exit_status
