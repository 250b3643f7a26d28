(* Polymorphic vectors, arrays and their slices. *)
signature VECTOR = sig
    eqtype 'a vector
    val maxLen : int
    val fromList : 'a list -> 'a vector
    val tabulate : int * (int -> 'a) -> 'a vector
    val update : 'a vector * int * 'a -> 'a vector
    val concat : 'a vector list -> 'a vector
    val map : ('a -> 'b) -> 'a vector -> 'b vector
    val mapi : (int * 'a -> 'b) -> 'a vector -> 'b vector
    val length : 'a vector -> int
    val sub : 'a vector * int -> 'a
    val app : ('a -> unit) -> 'a vector -> unit
    val appi : (int * 'a -> unit) -> 'a vector -> unit
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a vector -> 'b
    val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
    val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a vector -> 'b
    val find : ('a -> bool) -> 'a vector -> 'a option
    val findi : (int * 'a -> bool) -> 'a vector -> (int * 'a) option
    val all : ('a -> bool) -> 'a vector -> bool
    val exists : ('a -> bool) -> 'a vector -> bool
    val collate : ('a * 'a -> order) -> 'a vector * 'a vector -> order
  end
structure Vector : VECTOR where type 'a vector = 'a vector

signature VECTOR_SLICE = sig
    type 'a slice
    val base : 'a slice -> 'a vector * int * int
    val full : 'a vector -> 'a slice
    val slice : 'a vector * int * int option -> 'a slice
    val subslice : 'a slice * int * int option -> 'a slice
    val vector : 'a slice -> 'a vector
    val getItem : 'a slice -> ('a * 'a slice) option
    val isEmpty : 'a slice -> bool
    val concat : 'a slice list -> 'a vector
    val map : ('a -> 'b) -> 'a slice -> 'b vector
    val mapi : (int * 'a -> 'b) -> 'a slice -> 'b vector
    val length : 'a slice -> int
    val sub : 'a slice * int -> 'a
    val app : ('a -> unit) -> 'a slice -> unit
    val appi : (int * 'a -> unit) -> 'a slice -> unit
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val find : ('a -> bool) -> 'a slice -> 'a option
    val findi : (int * 'a -> bool) -> 'a slice -> (int * 'a) option
    val all : ('a -> bool) -> 'a slice -> bool
    val exists : ('a -> bool) -> 'a slice -> bool
    val collate : ('a * 'a -> order) -> 'a slice * 'a slice -> order
  end
structure VectorSlice : VECTOR_SLICE

signature Abstract'ARRAY = sig
    type 'a array
    type 'a vector
    val maxLen : int
    val fromList : 'a list -> 'a array
    val tabulate : int * (int -> 'a) -> 'a array
    val array : int * 'a -> 'a array
    val vector : 'a array -> 'a vector
    val update : 'a array * int * 'a -> unit
    val modify : ('a -> 'a) -> 'a array -> unit
    val modifyi : (int * 'a -> 'a) -> 'a array -> unit
    val copy : {di : int, dst : 'a array, src : 'a array} -> unit
    val copyVec : {di : int, dst : 'a array, src : 'a vector} -> unit
    val length : 'a array -> int
    val sub : 'a array * int -> 'a
    val app : ('a -> unit) -> 'a array -> unit
    val appi : (int * 'a -> unit) -> 'a array -> unit
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val find : ('a -> bool) -> 'a array -> 'a option
    val findi : (int * 'a -> bool) -> 'a array -> (int * 'a) option
    val all : ('a -> bool) -> 'a array -> bool
    val exists : ('a -> bool) -> 'a array -> bool
    val collate : ('a * 'a -> order) -> 'a array * 'a array -> order
  end
signature ARRAY = Abstract'ARRAY where type 'a array = 'a array where type 'a vector = 'a vector
structure Array : ARRAY

signature ARRAY_SLICE = sig
    type 'a slice
    val base : 'a slice -> 'a array * int * int
    val full : 'a array -> 'a slice
    val slice : 'a array * int * int option -> 'a slice
    val subslice : 'a slice * int * int option -> 'a slice
    val vector : 'a slice -> 'a vector
    val getItem : 'a slice -> ('a * 'a slice) option
    val isEmpty : 'a slice -> bool
    val update : 'a slice * int * 'a -> unit
    val modify : ('a -> 'a) -> 'a slice -> unit
    val modifyi : (int * 'a -> 'a) -> 'a slice -> unit
    val copy : {di : int, dst : 'a array, src : 'a slice} -> unit
    val copyVec : {di : int, dst : 'a array, src : 'a VectorSlice.slice} -> unit
    val length : 'a slice -> int
    val sub : 'a slice * int -> 'a
    val app : ('a -> unit) -> 'a slice -> unit
    val appi : (int * 'a -> unit) -> 'a slice -> unit
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val foldli : (int * 'a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val foldri : (int * 'a * 'b -> 'b) -> 'b -> 'a slice -> 'b
    val find : ('a -> bool) -> 'a slice -> 'a option
    val findi : (int * 'a -> bool) -> 'a slice -> (int * 'a) option
    val all : ('a -> bool) -> 'a slice -> bool
    val exists : ('a -> bool) -> 'a slice -> bool
    val collate : ('a * 'a -> order) -> 'a slice * 'a slice -> order
  end
structure ArraySlice : ARRAY_SLICE

signature ARRAY2 = sig
    eqtype 'a array
    type 'a region = {base : 'a array, col : int, ncols : int option, nrows : int option, row : int}
    datatype traversal = RowMajor | ColMajor
    val array : int * int * 'a -> 'a array
    val fromList : 'a list list -> 'a array
    val tabulate : traversal -> int * int * (int * int -> 'a) -> 'a array
    val dimensions : 'a array -> int * int
    val nCols : 'a array -> int
    val nRows : 'a array -> int
    val sub : 'a array * int * int -> 'a
    val update : 'a array * int * int * 'a -> unit
    val column : 'a array * int -> 'a vector
    val row : 'a array * int -> 'a vector
    val copy : {dst : 'a array, dst_col : int, dst_row : int, src : 'a region} -> unit
    val app : traversal -> ('a -> unit) -> 'a array -> unit
    val appi : traversal -> (int * int * 'a -> unit) -> 'a region -> unit
    val fold : traversal -> ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
    val foldi : traversal -> (int * int * 'a * 'b -> 'b) -> 'b -> 'a region -> 'b
    val modify : traversal -> ('a -> 'a) -> 'a array -> unit
    val modifyi : traversal -> (int * int * 'a -> 'a) -> 'a region -> unit
  end
structure Array2 : ARRAY2
