(* Command lines, files, terminals and time limits. *)
signature GET_OPT = sig
    datatype 'a arg_descr = NoArg of unit -> 'a | ReqArg of (string -> 'a) * string
      | OptArg of (string option -> 'a) * string
    type 'a opt_descr = {desc : 'a arg_descr, help : string, long : string list, short : string}
    datatype 'a arg_order = RequireOrder | Permute | ReturnInOrder of string -> 'a
    val getOpt : {argOrder : 'a arg_order, errFn : string -> unit, options : 'a opt_descr list} ->
      string list -> 'a list * string list
    val usageInfo : {header : string, options : 'a opt_descr list} -> string
  end
structure GetOpt : GET_OPT

signature IO_UTIL = sig
    val withInputFile : string * ('a -> 'b) -> 'a -> 'b
    val withOutputFile : string * ('a -> 'b) -> 'a -> 'b
    val withInstream : TextIO.instream * ('a -> 'b) -> 'a -> 'b
    val withOutstream : TextIO.outstream * ('a -> 'b) -> 'a -> 'b
  end
structure IOUtil : IO_UTIL

signature PATH_UTIL = sig
    val allFiles : (string -> bool) -> string list -> string -> string list
    val existsFile : (string -> bool) -> string list -> string -> string option
    val findExe : string list -> string -> string option
    val findFile : string list -> string -> string option
    val findFiles : string list -> string -> string list
  end
structure PathUtil : PATH_UTIL

structure ANSITerm : sig
    datatype color = Black | Blue | Cyan | Default | Green | Magenta | Red | White | Yellow
    datatype style = BF | BG of color | BLINK | BLINK_OFF | DIM | FG of color | INVIS | INVIS_OFF | NORMAL
      | RESET | REV | REV_OFF | UL | UL_OFF
    val setStyle : TextIO.outstream * style list -> unit
    val toString : style list -> string
  end

structure TimeLimit : sig
    val timeLimit : Time.time -> ('a -> 'b) -> 'a -> 'b
    exception TimeOut
  end
