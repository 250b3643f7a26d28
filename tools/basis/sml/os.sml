(* What the evaluator's own primitives leave of OS.FileSys, OS.IO and OS.Process. *)
structure OS = struct
  structure FileSys = struct
    (* The names that are still to be read, or none once the stream is closed. *)
    type dirstream = {path : string, names : string list option ref}

    val list = _prim "list" : string -> string list;
    fun remaining (stream : dirstream) : string list =
      case !(#names stream) of SOME names => names | NONE => raise OS.SysErr ("the directory stream is closed", NONE)
    fun openDir (path : string) : dirstream = {names = ref (SOME (list path)), path = OS.FileSys.fullPath path}
    fun readDir (stream : dirstream) : string option =
      case remaining stream of [] => NONE | name :: rest => (#names stream := SOME rest; SOME name)
    fun rewindDir (stream : dirstream) : unit = (remaining stream; #names stream := SOME (list (#path stream)))
    fun closeDir (stream : dirstream) : unit = #names stream := NONE

    fun realPath (path : string) : string =
      if OS.Path.isAbsolute path then OS.FileSys.fullPath path
      else OS.Path.mkRelative {path = OS.FileSys.fullPath path, relativeTo = OS.FileSys.fullPath "."}

    fun access (path : string, modes : OS.FileSys.access_mode list) : bool =
      let
        fun wants (mode : OS.FileSys.access_mode) : bool = List.exists (fn other => other = mode) modes
        val access = _prim "access" : string * (bool * bool * bool) -> bool;
      in
        access (path, (wants OS.FileSys.A_READ, wants OS.FileSys.A_WRITE, wants OS.FileSys.A_EXEC))
      end

    fun rename {old : string, new : string} : unit = (_prim "rename" : string * string -> unit;) (old, new)
    fun modTime (path : string) : Time.time = Time.fromNanoseconds ((_prim "modTime" : string -> LargeInt.int;) path)
    fun setTime (path : string, time : Time.time option) : unit =
      (_prim "setTime" : string * LargeInt.int -> unit;) (path, Time.toNanoseconds (getOpt (time, Time.now ())))

    (* The device and the inode. *)
    type file_id = Word64.word * Word64.word
    val fileId = _prim "identity" : string -> Word64.word * Word64.word;
    fun hash ((device, inode) : file_id) : word = Word.fromLargeInt (Word64.toLargeInt (device * 0w65599 + inode))
    fun compare (a : file_id, b : file_id) : order = List.collate Word64.compare ([#1 a, #2 a], [#1 b, #2 b])
  end

  structure IO : OS_IO = struct
    type iodesc = int
    val compare = Int.compare
    val hash = Word.fromInt

    type iodesc_kind = string
    val kind = _prim "kind" : int -> string;
    structure Kind = struct
      val (file, dir, symlink, tty) = ("file", "dir", "symlink", "tty")
      val (pipe, socket, device) = ("pipe", "socket", "device")
    end

    (* Input, output and urgent input. *)
    type conditions = bool * bool * bool
    type poll_desc = iodesc * conditions
    type poll_info = poll_desc * conditions
    exception Poll = OS.IO.Poll

    val none : conditions = (false, false, false)
    fun pollDesc (descriptor : iodesc) : poll_desc option = SOME (descriptor, none)
    val pollToIODesc : poll_desc -> iodesc = #1
    fun pollIn ((descriptor, (_, output, urgent)) : poll_desc) : poll_desc = (descriptor, (true, output, urgent))
    fun pollOut ((descriptor, (input, _, urgent)) : poll_desc) : poll_desc = (descriptor, (input, true, urgent))
    fun pollPri ((descriptor, (input, output, _)) : poll_desc) : poll_desc = (descriptor, (input, output, true))
    fun poll (asked : poll_desc list, time : Time.time option) : poll_info list =
      let val poll = _prim "poll" : poll_desc list * LargeInt.int option -> conditions list;
      in
        List.filter (fn (_, found) => found <> none)
          (ListPair.zip (asked, poll (asked, Option.map Time.toNanoseconds time)))
      end
    fun isIn ((_, found) : poll_info) : bool = #1 found
    fun isOut ((_, found) : poll_info) : bool = #2 found
    fun isPri ((_, found) : poll_info) : bool = #3 found
    val infoToPollDesc : poll_info -> poll_desc = #1
  end

  structure Process = struct
    fun sleep (time : Time.time) : unit = (_prim "sleep" : LargeInt.int -> unit;) (Time.toNanoseconds time)
  end
end
