(** From an s-expression to the syntax of [Statement.v]. [docs/proof.md] has the grammar. *)

(** The program, and how it spells each of its variables. Raises [Sexp.Malformed]. *)
val program : Sexp.t -> Checker.program * (Checker.var -> string)

val nat : int -> Checker.nat
