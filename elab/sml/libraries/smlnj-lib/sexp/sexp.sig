(* $/sexp-lib.cm; $(SML_LIB)/smlnj-lib/SExp/sexp-lib.mlb; mentions util and pp. *)
structure SExp : sig
    datatype value = BOOL of bool | FLOAT of real | INT of IntInf.int | LIST of value list | QUOTE of value
      | STRING of string | SYMBOL of Atom.atom
    val compare : value * value -> order
    val same : value * value -> bool
  end
structure SExpParser : sig
    val parseFile : string -> SExp.value list
    val parse : TextIO.instream -> SExp.value list
  end
structure SExpPrinter : sig val print : TextIO.outstream * SExp.value -> unit end
structure SExpPP : sig val output : TextIOPP.stream * SExp.value -> unit end
