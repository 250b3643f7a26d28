(* $/smlnj-lib.cm; $(SML_LIB)/smlnj-lib/Util/smlnj-lib.mlb; mentions the Basis, and its Either. *)
signature LIB_BASE = sig
    exception NotFound
    exception Impossible of string
    exception Unimplemented of string
    val failure : {func : string, module : string, msg : string} -> 'a
  end
structure LibBase : LIB_BASE

structure NativeInt = Int64
structure NativeWord = Word64

signature ATOM = sig
    type atom
    val hash : atom -> word
    val compare : atom * atom -> order
    val lexCompare : atom * atom -> order
    val same : atom * atom -> bool
    val sameAtom : atom * atom -> bool
    val toString : atom -> string
    val atom : string -> atom
    val atom' : substring -> atom
  end
structure Atom : ATOM
