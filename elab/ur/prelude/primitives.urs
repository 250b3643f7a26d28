(* What the built-in prelude assumes. Everything else in it is defined from these, and certified. *)

type int
type float
type string
type char

(* A comparison gives -1, 0 or 1, and 2 for floats that are unordered. Division truncates. *)

val addInt : int -> int -> int
val subInt : int -> int -> int
val mulInt : int -> int -> int
val divInt : int -> int -> int
val modInt : int -> int -> int
val compareInt : int -> int -> int
val showInt : int -> string

val addFloat : float -> float -> float
val subFloat : float -> float -> float
val mulFloat : float -> float -> float
val divFloat : float -> float -> float
val modFloat : float -> float -> float
val powFloat : float -> float -> float
val compareFloat : float -> float -> int
val showFloat : float -> string
val float : int -> float
val trunc : float -> int

val strcat : string -> string -> string
val compareString : string -> string -> int
val strlen : string -> int
val strsub : string -> int -> char
val str1 : char -> string
val ord : char -> int
val chr : int -> char

(* Prints a line, and gives 0. *)
val naughtyDebug : string -> int

con sql_table :: {Type} -> {{Unit}} -> Type
type sql_sequence
con http_cookie :: Type -> Type
