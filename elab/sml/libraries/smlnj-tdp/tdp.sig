(* $smlnj-tdp/back-trace.cm, $smlnj-tdp/coverage.cm and $smlnj-tdp/plugins.cm. Mentions only the Basis. *)
structure BackTrace : sig
    val install : unit -> unit
    val monitor : (unit -> 'a) -> 'a
    val trigger : unit -> 'a
  end
structure InstallBackTrace : sig end

structure Coverage : sig
    type kind = int
    val functions : kind
    val non_tail_calls : kind
    val tail_calls : kind
    val hot_spots : kind list -> int -> unit
    val install : unit -> unit
    val not_covered : kind list -> unit
  end
structure InstallCoverage : sig end
