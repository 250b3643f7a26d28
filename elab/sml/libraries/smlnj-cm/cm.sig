(* $smlnj/cm.cm, $smlnj/cm/cm.cm and SML/NJ's prompt. Mentions only the Basis. *)

(* The datatype of $/pgraph.cm, which is not built in. *)
type PortableGraph'graph

signature CM = sig
    type 'a controller = {get : unit -> 'a, set : 'a -> unit}
    val autoload : string -> bool
    val load_plugin : string -> bool
    val make : string -> bool
    val recomp : string -> bool
    val stabilize : bool -> string -> bool
    val cm_dir_arc : string
    val mk_standalone :
      bool option -> {project : string, setup : string option, target : string, wrapper : string}
      -> string list option
    val redump_heap : string -> unit
    val sources :
      {arch : string, os : string} option -> string
      -> {class : string, derived : bool, file : string} list option
    val symval : string -> int option controller
    structure Anchor : sig
      val anchor : string -> string option controller
      val reset : unit -> unit
    end
    structure Control : sig
      val conserve_memory : bool controller
      val debug : bool controller
      val generate_index : bool controller
      val keep_going : bool controller
      val verbose : bool controller
      val warn_obsolete : bool controller
      val parse_caching : int controller
    end
    structure Library : sig
      type lib
      val descr : lib -> string
      val osstring : lib -> string
      val dismiss : lib -> unit
      val unshare : lib -> unit
      val known : unit -> lib list
    end
    structure Graph : sig
      val graph :
        string
        -> {graph : PortableGraph'graph, imports : Library.lib list, nativesrc : string -> string} option
    end
    structure Server : sig
      type server
      val kill : server -> unit
      val stop : server -> unit
      val name : server -> string
      val start :
        {cmd : string * string list, name : string, pathtrans : (string -> string) option, pref : int}
        -> server option
    end
    structure State : sig
      val pending : unit -> string list
      val reset : unit -> unit
      val showBindings : unit -> unit
      val synchronize : unit -> unit
    end
  end
structure CM : CM
