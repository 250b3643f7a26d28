(* $smlnj/compiler/minimal.cm, and the prompt. *)
structure Compiler : sig
    val architecture : string
    val version : {releaseDate : string, suffix : string, system : string, version_id : int list}
  end
