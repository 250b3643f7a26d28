(* General, Bool, Option, List and ListPair. *)
signature GENERAL = sig
    eqtype unit
    type exn = exn
    datatype order = LESS | EQUAL | GREATER
    exception Bind and Chr and Div and Domain and Match and Overflow and Size and Span and Subscript
    exception Fail of string
    val exnMessage : exn -> string
    val exnName : exn -> string
    val ! : 'a ref -> 'a
    val := : 'a ref * 'a -> unit
    val before : 'a * unit -> 'a
    val ignore : 'a -> unit
    val o : ('b -> 'c) * ('a -> 'b) -> 'a -> 'c
  end
structure General : GENERAL where type unit = unit where type order = order

signature BOOL = sig
    datatype bool = datatype bool
    val fromString : string -> bool option
    val not : bool -> bool
    val scan : (char, 'a) StringCvt.reader -> (bool, 'a) StringCvt.reader
    val toString : bool -> string
  end
structure Bool : BOOL

signature OPTION = sig
    datatype 'a option = NONE | SOME of 'a
    exception Option
    val app : ('a -> unit) -> 'a option -> unit
    val compose : ('a -> 'b) * ('c -> 'a option) -> 'c -> 'b option
    val composePartial : ('a -> 'b option) * ('c -> 'a option) -> 'c -> 'b option
    val filter : ('a -> bool) -> 'a -> 'a option
    val getOpt : 'a option * 'a -> 'a
    val isSome : 'a option -> bool
    val join : 'a option option -> 'a option
    val map : ('a -> 'b) -> 'a option -> 'b option
    val mapPartial : ('a -> 'b option) -> 'a option -> 'b option
    val valOf : 'a option -> 'a
  end
structure Option : OPTION where type 'a option = 'a option

signature LIST = sig
    datatype list = datatype list
    exception Empty
    val @ : 'a list * 'a list -> 'a list
    val all : ('a -> bool) -> 'a list -> bool
    val app : ('a -> unit) -> 'a list -> unit
    val collate : ('a * 'a -> order) -> 'a list * 'a list -> order
    val concat : 'a list list -> 'a list
    val drop : 'a list * int -> 'a list
    val exists : ('a -> bool) -> 'a list -> bool
    val filter : ('a -> bool) -> 'a list -> 'a list
    val find : ('a -> bool) -> 'a list -> 'a option
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
    val getItem : 'a list -> ('a * 'a list) option
    val hd : 'a list -> 'a
    val last : 'a list -> 'a
    val length : 'a list -> int
    val map : ('a -> 'b) -> 'a list -> 'b list
    val mapPartial : ('a -> 'b option) -> 'a list -> 'b list
    val nth : 'a list * int -> 'a
    val null : 'a list -> bool
    val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
    val rev : 'a list -> 'a list
    val revAppend : 'a list * 'a list -> 'a list
    val tabulate : int * (int -> 'a) -> 'a list
    val take : 'a list * int -> 'a list
    val tl : 'a list -> 'a list
  end
structure List : LIST

signature LIST_PAIR = sig
    exception UnequalLengths
    val all : ('a * 'b -> bool) -> 'a list * 'b list -> bool
    val allEq : ('a * 'b -> bool) -> 'a list * 'b list -> bool
    val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
    val appEq : ('a * 'b -> unit) -> 'a list * 'b list -> unit
    val exists : ('a * 'b -> bool) -> 'a list * 'b list -> bool
    val foldl : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldlEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldr : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldrEq : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
    val mapEq : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
    val unzip : ('a * 'b) list -> 'a list * 'b list
    val zip : 'a list * 'b list -> ('a * 'b) list
    val zipEq : 'a list * 'b list -> ('a * 'b) list
  end
structure ListPair : LIST_PAIR

signature SML90 = sig
    type instream
    type outstream
    exception Abs and Diff and Exp and Floor and Interrupt and Ln and Mod and Neg and Ord and Prod and Quot
    exception Sqrt and Sum
    exception Io of string
    val arctan : real -> real
    val cos : real -> real
    val exp : real -> real
    val ln : real -> real
    val sin : real -> real
    val sqrt : real -> real
    val chr : int -> string
    val ord : string -> int
    val explode : string -> string list
    val implode : string list -> string
    val std_in : instream
    val open_in : string -> instream
    val input : instream * int -> string
    val lookahead : instream -> string
    val end_of_stream : instream -> bool
    val close_in : instream -> unit
    val std_out : outstream
    val open_out : string -> outstream
    val output : outstream * string -> unit
    val close_out : outstream -> unit
  end
structure SML90 : SML90
