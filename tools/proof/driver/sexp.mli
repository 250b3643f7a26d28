(** S-expressions: atoms and lists, with comments from [;] to the end of the line. *)

type t = Atom of string | List of int * t list  (** A list has the line that it starts on. *)

(** A line, and what is wrong there. *)
exception Malformed of int * string

(** The one list that a text holds. *)
val parse : string -> t
