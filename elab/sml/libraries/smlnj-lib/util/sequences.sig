(* Arrays and lists: growing, sorting and searching. *)
functor MonoArrayFn (X : sig type elem end) : MONO_ARRAY where type elem = X.elem

signature BIT_ARRAY = sig
    include MONO_ARRAY where type elem = bool
    val complement : array -> unit
    val intersection : array -> array -> unit
    val union : array -> array -> unit
    val clrBit : array * int -> unit
    val setBit : array * int -> unit
    val notb : array -> array
    val andb : array * array * int -> array
    val orb : array * array * int -> array
    val xorb : array * array * int -> array
    val extend0 : array * int -> array
    val extend1 : array * int -> array
    val lshift : array * int -> array
    val rshift : array * int -> array
    val << : array * word -> array
    val >> : array * word -> array
    val eqBits : array * array -> bool
    val equal : array * array -> bool
    val isZero : array -> bool
    val getBits : array -> int list
    val toString : array -> string
    val bits : int * int list -> array
    val fromString : string -> array option
  end
structure BitArray : BIT_ARRAY

signature DYNAMIC_ARRAY = sig
    type 'a array
    val bound : 'a array -> int
    val default : 'a array -> 'a
    val toList : 'a array -> 'a list
    val toVector : 'a array -> 'a vector
    val vector : 'a array -> 'a vector
    val sub : 'a array * int -> 'a
    val subArray : 'a array * int * int -> 'a array
    val truncate : 'a array * int -> unit
    val update : 'a array * int * 'a -> unit
    val array : int * 'a -> 'a array
    val fromList : 'a list * 'a -> 'a array
    val fromVector : 'a vector * 'a -> 'a array
    val tabulate : int * (int -> 'a) * 'a -> 'a array
    val all : ('a -> bool) -> 'a array -> bool
    val exists : ('a -> bool) -> 'a array -> bool
    val app : ('a -> unit) -> 'a array -> unit
    val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
    val find : ('a -> bool) -> 'a array -> 'a option
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val modify : ('a -> 'a) -> 'a array -> unit
    val appi : (int * 'a -> unit) -> 'a array -> unit
    val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
    val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val modifyi : (int * 'a -> 'a) -> 'a array -> unit
  end
structure DynamicArray : DYNAMIC_ARRAY

signature MONO_DYNAMIC_ARRAY = sig
    type array
    type elem
    val bound : array -> int
    val default : array -> elem
    val toList : array -> elem list
    val sub : array * int -> elem
    val subArray : array * int * int -> array
    val truncate : array * int -> unit
    val update : array * int * elem -> unit
    val array : int * elem -> array
    val fromList : elem list * elem -> array
    val tabulate : int * (int -> elem) * elem -> array
  end
functor DynamicArrayFn (X : MONO_ARRAY) : MONO_DYNAMIC_ARRAY where type elem = X.elem

signature ARRAY_SORT = sig
    val sorted : ('a * 'a -> order) -> 'a array -> bool
    val sort : ('a * 'a -> order) -> 'a array -> unit
  end
structure ArrayQSort : ARRAY_SORT

signature MONO_ARRAY_SORT = sig
    structure A : MONO_ARRAY
    val sorted : (A.elem * A.elem -> order) -> A.array -> bool
    val sort : (A.elem * A.elem -> order) -> A.array -> unit
  end
functor ArrayQSortFn (X : MONO_ARRAY) : MONO_ARRAY_SORT where type A.array = X.array
  where type A.elem = X.elem where type A.vector = X.vector

functor BSearchFn (X : MONO_ARRAY) : sig
    structure A : MONO_ARRAY where type array = X.array where type elem = X.elem where type vector = X.vector
    val bsearch : ('a * A.elem -> order) -> 'a * A.array -> (int * A.elem) option
  end

signature LIST_SORT = sig
    val sorted : ('a * 'a -> bool) -> 'a list -> bool
    val sort : ('a * 'a -> bool) -> 'a list -> 'a list
    val uniqueSort : ('a * 'a -> order) -> 'a list -> 'a list
  end
structure ListMergeSort : LIST_SORT

signature LIST_XPROD = sig
    val app : ('a * 'b -> unit) -> 'a list * 'b list -> unit
    val appX : ('a * 'b -> unit) -> 'a list * 'b list -> unit
    val fold : ('a * 'b * 'c -> 'c) -> 'c -> 'a list * 'b list -> 'c
    val foldX : ('a * 'b * 'c -> 'c) -> 'a list * 'b list -> 'c -> 'c
    val map : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
    val mapX : ('a * 'b -> 'c) -> 'a list * 'b list -> 'c list
  end
structure ListXProd : LIST_XPROD
