(* The top-level environment. The elaborator adds ref, =, <> and the overloaded operators. *)
type unit = {}
eqtype int
eqtype word
type real
eqtype char
eqtype string
type substring
type exn
eqtype 'a array
eqtype 'a vector
datatype bool = false | true
datatype 'a list = nil | op :: of 'a * 'a list
datatype 'a option = NONE | SOME of 'a
datatype order = LESS | EQUAL | GREATER

(* For signatures whose own components hide these names. *)
type Int'int = int
type Word'word = word
type Real'real = real
type Char'char = char
type String'string = string

exception Bind = General.Bind
exception Chr = General.Chr
exception Div = General.Div
exception Domain = General.Domain
exception Empty = List.Empty
exception Fail = General.Fail
exception Match = General.Match
exception Option = Option.Option
exception Overflow = General.Overflow
exception Size = General.Size
exception Span = General.Span
exception Subscript = General.Subscript

val ! = General.!
val op := = General.:=
val op @ = List.@
val op ^ = String.^
val app = List.app
val op before = General.before
val ceil = Real.ceil
val chr = Char.chr
val concat = String.concat
val exnMessage = General.exnMessage
val exnName = General.exnName
val explode = String.explode
val floor = Real.floor
val foldl = List.foldl
val foldr = List.foldr
val getOpt = Option.getOpt
val hd = List.hd
val ignore = General.ignore
val implode = String.implode
val isSome = Option.isSome
val length = List.length
val map = List.map
val not = Bool.not
val null = List.null
val op o = General.o
val ord = Char.ord
val real = Real.fromInt
val rev = List.rev
val round = Real.round
val size = String.size
val str = String.str
val substring = String.substring
val tl = List.tl
val trunc = Real.trunc
val valOf = Option.valOf
val vector = Vector.fromList

(* Not an alias, so that printing does not load the I/O stack. *)
val print : string -> unit
val use : string -> unit
