(* $/controls-lib.cm; $(SML_LIB)/smlnj-lib/Controls/controls-lib.mlb; mentions util. *)
signature CONTROLS = sig
    type 'a control
    type 'a value_cvt = {fromString : string -> 'a option, toString : 'a -> string, tyName : string}
    type priority = int list
    exception ValueSyntax of {ctlName : string, tyName : string, value : string}
    val compare : 'a control * 'a control -> order
    val get : 'a control -> 'a
    val help : 'a control -> string
    val name : 'a control -> string
    val info : 'a control -> {help : string, obscurity : int, priority : priority}
    val save'restore : 'a control -> unit -> unit
    val set : 'a control * 'a -> unit
    val set' : 'a control * 'a -> unit -> unit
    val control : {ctl : 'a ref, help : string, name : string, obscurity : int, pri : priority} -> 'a control
    val genControl : {default : 'a, help : string, name : string, obscurity : int, pri : priority} ->
      'a control
    val stringControl : 'a value_cvt -> 'a control -> string control
    val mkOption : {arg : string, ctl : string control, default : string, long : string option,
      short : string} -> unit GetOpt.opt_descr
    val mkOptionFlag : {ctl : bool control, long : string option, short : string} -> unit GetOpt.opt_descr
    val mkOptionReqArg : {arg : string, ctl : string control, long : string option, short : string} ->
      unit GetOpt.opt_descr
  end
structure Controls : CONTROLS

signature CONTROL_UTIL = sig
    structure EnvName : sig val toUpper : string -> string -> string end
    structure Cvt : sig
      val bool : bool Controls.value_cvt
      val int : int Controls.value_cvt
      val real : real Controls.value_cvt
      val string : string Controls.value_cvt
      val stringList : string list Controls.value_cvt
    end
  end
structure ControlUtil : CONTROL_UTIL

signature CONTROL_SET = sig
    type ('a, 'i) control_set
    type 'a control = 'a Controls.control
    val app : ({ctl : 'a control, info : 'i} -> unit) -> ('a, 'i) control_set -> unit
    val find : ('a, 'i) control_set * Atom.atom -> {ctl : 'a control, info : 'i} option
    val infoOf : ('a, 'i) control_set -> 'a control -> 'i option
    val insert : ('a, 'i) control_set * 'a control * 'i -> unit
    val listControls : ('a, 'i) control_set -> {ctl : 'a control, info : 'i} list
    val listControls' : ('a, 'i) control_set * int -> {ctl : 'a control, info : 'i} list
    val member : ('a, 'i) control_set * Atom.atom -> bool
    val new : unit -> ('a, 'i) control_set
    val remove : ('a, 'i) control_set * Atom.atom -> unit
    val stringControls : 'a Controls.value_cvt -> ('a, 'i) control_set -> (string, 'i) control_set
  end
structure ControlSet : CONTROL_SET where type ('a, 'i) control_set = {ctl : 'a Controls.control,
  info : 'i} AtomTable.hash_table

signature CONTROL_REGISTRY = sig
    type control_info = {envName : string option}
    datatype registry_tree = RTree of {ctls : {ctl : string Controls.control, info : control_info} list,
      help : string, path : string list, subregs : registry_tree list}
    type registry
    val control : registry -> string list -> string Controls.control option
    val controls : registry * int option -> registry_tree
    val init : registry -> unit
    val nest : registry -> {obscurity : int, prefix : string option, pri : Controls.priority,
      reg : registry} -> unit
    val new : {help : string} -> registry
    val register : registry -> {ctl : string Controls.control, envName : string option} -> unit
    val registerSet : registry -> {ctls : (string, 'i) ControlSet.control_set, mkEnvName : string ->
      string option} -> unit
  end
structure ControlRegistry : CONTROL_REGISTRY
