(* $/uuid-lib.cm; $(SML_LIB)/smlnj-lib/UUID/uuid-lib.mlb; mentions only the Basis. *)
structure UUID : sig
    type t
    val fromBytes : Word8Vector.vector -> t
    val fromString : string -> t option
    val null : t
    val hash : t -> word
    val toBytes : t -> Word8Vector.vector
    val toString : t -> string
    val compare : t * t -> order
    val same : t * t -> bool
  end
structure GenUUID : sig val new : unit -> UUID.t end
