(* $/unix-lib.cm; $(SML_LIB)/smlnj-lib/Unix/unix-lib.mlb; mentions only the Basis. *)
signature UNIX_ENV = sig
    val environ : unit -> string list
    val getEnv : string -> string option
    val addToEnv : string * string list -> string list
    val removeFromEnv : string * string list -> string list
    val getFromEnv : string * string list -> string option
    val getValue : {default : string, env : string list, name : string} -> string
  end
structure UnixEnv : UNIX_ENV

signature UNIX_PATH = sig
    datatype access_mode = datatype OS.FileSys.access_mode
    datatype file_type = F_BLK | F_CHR | F_DIR | F_REGULAR | F_SOCK | F_SYMLINK
    type path_list = string list
    val findFile : path_list * access_mode list -> string -> string option
    val findFileOfType : path_list * file_type * access_mode list -> string -> string option
    val findFiles : path_list * access_mode list -> string -> string list
    val findFilesOfType : path_list * file_type * access_mode list -> string -> string list
    val getPath : unit -> path_list
  end
structure UnixPath : UNIX_PATH
