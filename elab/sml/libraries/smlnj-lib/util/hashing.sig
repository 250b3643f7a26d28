(* Hash functions, and the tables and sets that use them. *)
structure PrimeSizes : sig val pick : int -> int end
structure HashString : sig
    val hashString : string -> word
    val hashSubstring : substring -> word
  end
structure FNVHash : sig
    val hashString : string -> word
    val hashSubstring : substring -> word
    val hashByte : Word8.word * Word64.word -> Word64.word
    val hashChar : char * Word64.word -> Word64.word
    val offsetBasis : Word64.word
  end

signature HASHING = sig
    type 'a hash = 'a -> word
    type 'a t = 'a * Word64.word -> Word64.word
    val bool : bool t
    val char : char t
    val charArray : CharArray.array t
    val charArraySlice : CharArraySlice.slice t
    val int : int t
    val int32 : Int32.int t
    val int64 : Int64.int t
    val intInf : IntInf.int t
    val real : real t
    val real64 : real t
    val realArray : RealArray.array t
    val realArraySlice : RealArraySlice.slice t
    val realVector : RealVector.vector t
    val realVectorSlice : RealVectorSlice.slice t
    val string : string t
    val substring : substring t
    val word : word t
    val word32 : Word32.word t
    val word64 : Word64.word t
    val word8 : Word8.word t
    val word8Array : Word8Array.array t
    val word8ArraySlice : Word8ArraySlice.slice t
    val word8Vector : Word8Vector.vector t
    val word8VectorSlice : Word8VectorSlice.slice t
    val bool' : bool hash
    val char' : char hash
    val charArray' : CharArray.array hash
    val charArraySlice' : CharArraySlice.slice hash
    val int' : int hash
    val int32' : Int32.int hash
    val int64' : Int64.int hash
    val intInf' : IntInf.int hash
    val real' : real hash
    val real64' : real hash
    val realArray' : RealArray.array hash
    val realArraySlice' : RealArraySlice.slice hash
    val realVector' : RealVector.vector hash
    val realVectorSlice' : RealVectorSlice.slice hash
    val string' : string hash
    val substring' : substring hash
    val word' : word hash
    val word32' : Word32.word hash
    val word64' : Word64.word hash
    val word8' : Word8.word hash
    val word8Array' : Word8Array.array hash
    val word8ArraySlice' : Word8ArraySlice.slice hash
    val word8Vector' : Word8Vector.vector hash
    val word8VectorSlice' : Word8VectorSlice.slice hash
    val finish : 'a t -> 'a hash
    val array : 'a t -> 'a array t
    val arraySlice : 'a t -> 'a ArraySlice.slice t
    val list : 'a t -> 'a list t
    val option : 'a t -> 'a option t
    val vector : 'a t -> 'a vector t
    val vectorSlice : 'a t -> 'a VectorSlice.slice t
    val either : 'a t * 'b t -> ('a, 'b) Either.either t
    val pair : 'a t * 'b t -> ('a * 'b) t
    val triple : 'a t * 'b t * 'c t -> ('a * 'b * 'c) t
    val quad : 'a t * 'b t * 'c t * 'd t -> ('a * 'b * 'c * 'd) t
    val stream : {get : 'a -> ('b * 'a) option, hash : 'b t} -> 'a t
    val sequence : {get : 'a * int -> 'b, hash : 'b t, length : 'a -> int} -> 'a t
    val combine2 : Word64.word * Word64.word -> Word64.word
    val combine3 : Word64.word * Word64.word * Word64.word -> Word64.word
    val combine4 : Word64.word * Word64.word * Word64.word * Word64.word -> Word64.word
    val combine5 : Word64.word * Word64.word * Word64.word * Word64.word * Word64.word -> Word64.word
    val combine6 : Word64.word * Word64.word * Word64.word * Word64.word * Word64.word * Word64.word ->
      Word64.word
  end
structure Hash : HASHING

signature HASH_TABLE = sig
    type ('k, 'v) hash_table
    val mkTable : ('k -> word) * ('k * 'k -> bool) -> int * exn -> ('k, 'v) hash_table
    val copy : ('k, 'v) hash_table -> ('k, 'v) hash_table
    val clear : ('k, 'v) hash_table -> unit
    val numItems : ('k, 'v) hash_table -> int
    val bucketSizes : ('k, 'v) hash_table -> int list
    val inDomain : ('k, 'v) hash_table -> 'k -> bool
    val lookup : ('k, 'v) hash_table -> 'k -> 'v
    val remove : ('k, 'v) hash_table -> 'k -> 'v
    val find : ('k, 'v) hash_table -> 'k -> 'v option
    val findAndRemove : ('k, 'v) hash_table -> 'k -> 'v option
    val insert : ('k, 'v) hash_table -> 'k * 'v -> unit
    val app : ('v -> unit) -> ('k, 'v) hash_table -> unit
    val filter : ('v -> bool) -> ('k, 'v) hash_table -> unit
    val fold : ('v * 'a -> 'a) -> 'a -> ('k, 'v) hash_table -> 'a
    val insertWith : ('v * 'v -> 'v) -> ('k, 'v) hash_table -> 'k * 'v -> unit
    val listItems : ('k, 'v) hash_table -> 'v list
    val map : ('v -> 'w) -> ('k, 'v) hash_table -> ('k, 'w) hash_table
    val modify : ('v -> 'v) -> ('k, 'v) hash_table -> unit
    val appi : ('k * 'v -> unit) -> ('k, 'v) hash_table -> unit
    val filteri : ('k * 'v -> bool) -> ('k, 'v) hash_table -> unit
    val foldi : ('k * 'v * 'a -> 'a) -> 'a -> ('k, 'v) hash_table -> 'a
    val insertWithi : ('k * 'v * 'v -> 'v) -> ('k, 'v) hash_table -> 'k * 'v -> unit
    val listItemsi : ('k, 'v) hash_table -> ('k * 'v) list
    val mapi : ('k * 'v -> 'w) -> ('k, 'v) hash_table -> ('k, 'w) hash_table
    val modifyi : ('k * 'v -> 'v) -> ('k, 'v) hash_table -> unit
  end
structure HashTable : HASH_TABLE

signature HASH_KEY = sig
    type hash_key
    val sameKey : hash_key * hash_key -> bool
    val hashVal : hash_key -> word
  end

signature MONO_HASH_TABLE = sig
    structure Key : HASH_KEY
    type 'a hash_table
    val mkTable : int * exn -> 'a hash_table
    val copy : 'a hash_table -> 'a hash_table
    val clear : 'a hash_table -> unit
    val numItems : 'a hash_table -> int
    val bucketSizes : 'a hash_table -> int list
    val inDomain : 'a hash_table -> Key.hash_key -> bool
    val lookup : 'a hash_table -> Key.hash_key -> 'a
    val remove : 'a hash_table -> Key.hash_key -> 'a
    val find : 'a hash_table -> Key.hash_key -> 'a option
    val findAndRemove : 'a hash_table -> Key.hash_key -> 'a option
    val insert : 'a hash_table -> Key.hash_key * 'a -> unit
    val app : ('a -> unit) -> 'a hash_table -> unit
    val filter : ('a -> bool) -> 'a hash_table -> unit
    val fold : ('a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
    val insertWith : ('a * 'a -> 'a) -> 'a hash_table -> Key.hash_key * 'a -> unit
    val listItems : 'a hash_table -> 'a list
    val map : ('a -> 'b) -> 'a hash_table -> 'b hash_table
    val modify : ('a -> 'a) -> 'a hash_table -> unit
    val appi : (Key.hash_key * 'a -> unit) -> 'a hash_table -> unit
    val filteri : (Key.hash_key * 'a -> bool) -> 'a hash_table -> unit
    val foldi : (Key.hash_key * 'a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
    val insertWithi : (Key.hash_key * 'a * 'a -> 'a) -> 'a hash_table -> Key.hash_key * 'a -> unit
    val listItemsi : 'a hash_table -> (Key.hash_key * 'a) list
    val mapi : (Key.hash_key * 'a -> 'b) -> 'a hash_table -> 'b hash_table
    val modifyi : (Key.hash_key * 'a -> 'a) -> 'a hash_table -> unit
  end
functor HashTableFn (K : HASH_KEY) : MONO_HASH_TABLE where type Key.hash_key = K.hash_key
structure AtomTable : MONO_HASH_TABLE where type Key.hash_key = Atom.atom
structure IntHashTable : MONO_HASH_TABLE where type Key.hash_key = int
structure WordHashTable : MONO_HASH_TABLE where type Key.hash_key = word

signature MONO_HASH2_TABLE = sig
    structure Key1 : HASH_KEY
    structure Key2 : HASH_KEY
    type 'a hash_table
    val mkTable : int * exn -> 'a hash_table
    val copy : 'a hash_table -> 'a hash_table
    val clear : 'a hash_table -> unit
    val numItems : 'a hash_table -> int
    val bucketSizes : 'a hash_table -> int list * int list
    val inDomain1 : 'a hash_table -> Key1.hash_key -> bool
    val lookup1 : 'a hash_table -> Key1.hash_key -> 'a
    val remove1 : 'a hash_table -> Key1.hash_key -> 'a
    val find1 : 'a hash_table -> Key1.hash_key -> 'a option
    val inDomain2 : 'a hash_table -> Key2.hash_key -> bool
    val lookup2 : 'a hash_table -> Key2.hash_key -> 'a
    val remove2 : 'a hash_table -> Key2.hash_key -> 'a
    val find2 : 'a hash_table -> Key2.hash_key -> 'a option
    val insert : 'a hash_table -> Key1.hash_key * Key2.hash_key * 'a -> unit
    val app : ('a -> unit) -> 'a hash_table -> unit
    val filter : ('a -> bool) -> 'a hash_table -> unit
    val fold : ('a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
    val listItems : 'a hash_table -> 'a list
    val map : ('a -> 'b) -> 'a hash_table -> 'b hash_table
    val appi : (Key1.hash_key * Key2.hash_key * 'a -> unit) -> 'a hash_table -> unit
    val filteri : (Key1.hash_key * Key2.hash_key * 'a -> bool) -> 'a hash_table -> unit
    val foldi : (Key1.hash_key * Key2.hash_key * 'a * 'b -> 'b) -> 'b -> 'a hash_table -> 'b
    val listItemsi : 'a hash_table -> (Key1.hash_key * Key2.hash_key * 'a) list
    val mapi : (Key1.hash_key * Key2.hash_key * 'a -> 'b) -> 'a hash_table -> 'b hash_table
  end
functor Hash2TableFn (X : sig structure Key1 : HASH_KEY structure Key2 : HASH_KEY end) : MONO_HASH2_TABLE
  where type Key1.hash_key = X.Key1.hash_key where type Key2.hash_key = X.Key2.hash_key

signature MONO_HASH_SET = sig
    structure Key : HASH_KEY
    type set
    type item = Key.hash_key
    val mkEmpty : int -> set
    val mkFromList : item list -> set
    val mkSingleton : item -> set
    val copy : set -> set
    val listItems : set -> item list
    val toList : set -> item list
    val numItems : set -> int
    val isEmpty : set -> bool
    val delete : set * item -> bool
    val member : set * item -> bool
    val add : set * item -> unit
    val subtract : set * item -> unit
    val without : set * item -> unit
    val add' : item * set -> unit
    val subtract' : item * set -> unit
    val addc : set -> item -> unit
    val subtractc : set -> item -> unit
    val addList : set * item list -> unit
    val subtractList : set * item list -> unit
    val addSet : set * set -> unit
    val subtractSet : set * set -> unit
    val difference : set * set -> set
    val intersection : set * set -> set
    val union : set * set -> set
    val disjoint : set * set -> bool
    val isSubset : set * set -> bool
    val all : (item -> bool) -> set -> bool
    val exists : (item -> bool) -> set -> bool
    val filter : (item -> bool) -> set -> unit
    val find : (item -> bool) -> set -> item option
    val partition : (item -> bool) -> set -> set * set
    val app : (item -> unit) -> set -> unit
    val map : (item -> item) -> set -> set
    val mapPartial : (item -> item option) -> set -> set
    val fold : (item * 'a -> 'a) -> 'a -> set -> 'a
  end
(* MONO_HASH_SET, but the sets admit equality. *)
functor HashSetFn (K : HASH_KEY) : sig
    structure Key : HASH_KEY where type hash_key = K.hash_key
    eqtype set
    type item = Key.hash_key
    val mkEmpty : int -> set
    val mkFromList : item list -> set
    val mkSingleton : item -> set
    val copy : set -> set
    val listItems : set -> item list
    val toList : set -> item list
    val numItems : set -> int
    val isEmpty : set -> bool
    val delete : set * item -> bool
    val member : set * item -> bool
    val add : set * item -> unit
    val subtract : set * item -> unit
    val without : set * item -> unit
    val add' : item * set -> unit
    val subtract' : item * set -> unit
    val addc : set -> item -> unit
    val subtractc : set -> item -> unit
    val addList : set * item list -> unit
    val subtractList : set * item list -> unit
    val addSet : set * set -> unit
    val subtractSet : set * set -> unit
    val difference : set * set -> set
    val intersection : set * set -> set
    val union : set * set -> set
    val disjoint : set * set -> bool
    val isSubset : set * set -> bool
    val all : (item -> bool) -> set -> bool
    val exists : (item -> bool) -> set -> bool
    val filter : (item -> bool) -> set -> unit
    val find : (item -> bool) -> set -> item option
    val partition : (item -> bool) -> set -> set * set
    val app : (item -> unit) -> set -> unit
    val map : (item -> item) -> set -> set
    val mapPartial : (item -> item option) -> set -> set
    val fold : (item * 'a -> 'a) -> 'a -> set -> 'a
  end

functor KeywordFn (X : sig
    type pos
    type token
    val keywords : (string * (pos * pos -> token)) list
    val ident : Atom.atom * pos * pos -> token
  end) : sig
    type pos = X.pos
    type token = X.token
    val keyword : string * pos * pos -> token
  end
