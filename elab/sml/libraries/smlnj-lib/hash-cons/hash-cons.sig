(* $/hash-cons-lib.cm; $(SML_LIB)/smlnj-lib/HashCons/hash-cons-lib.mlb; mentions util. *)
signature HASH_CONS = sig
    type 'a obj = {hash : word, nd : 'a, tag : word}
    val compare : 'a obj * 'a obj -> order
    val node : 'a obj -> 'a
    val same : 'a obj * 'a obj -> bool
    val tag : 'a obj -> word
    type 'n tbl
    val clear : 'n tbl -> unit
    val new : {eq : 'n * 'n -> bool} -> 'n tbl
    val consList : 'n tbl -> word * ('a obj list -> 'n) -> 'a obj list -> 'n obj
    val cons0 : 'n tbl -> word * 'n -> 'n obj
    val cons1 : 'n tbl -> word * ('a obj -> 'n) -> 'a obj -> 'n obj
    val consR1 : 'n tbl -> word * ('a obj -> 'n) * ('r -> 'a obj) -> 'r -> 'n obj
    val cons2 : 'n tbl -> word * ('a obj * 'b obj -> 'n) -> 'a obj * 'b obj -> 'n obj
    val consR2 : 'n tbl -> word * ('a obj * 'b obj -> 'n) * ('r -> 'a obj * 'b obj) -> 'r -> 'n obj
    val cons3 : 'n tbl -> word * ('a obj * 'b obj * 'c obj -> 'n) -> 'a obj * 'b obj * 'c obj -> 'n obj
    val consR3 : 'n tbl -> word * ('a obj * 'b obj * 'c obj -> 'n) * ('r -> 'a obj * 'b obj * 'c obj) -> 'r ->
      'n obj
    val cons4 : 'n tbl -> word * ('a obj * 'b obj * 'c obj * 'd obj -> 'n) ->
      'a obj * 'b obj * 'c obj * 'd obj -> 'n obj
    val consR4 : 'n tbl -> word * ('a obj * 'b obj * 'c obj * 'd obj -> 'n) * ('r ->
      'a obj * 'b obj * 'c obj * 'd obj) -> 'r -> 'n obj
    val cons5 : 'n tbl -> word * ('a obj * 'b obj * 'c obj * 'd obj * 'e obj -> 'n) ->
      'a obj * 'b obj * 'c obj * 'd obj * 'e obj -> 'n obj
    val consR5 : 'n tbl -> word * ('a obj * 'b obj * 'c obj * 'd obj * 'e obj -> 'n) * ('r ->
      'a obj * 'b obj * 'c obj * 'd obj * 'e obj) -> 'r -> 'n obj
  end
structure HashCons : HASH_CONS

signature HashCons'GROUND = sig
    type hash_key
    type obj = hash_key HashCons.obj
    val mk : hash_key -> obj
  end
functor HashConsGroundFn (K : HASH_KEY) : HashCons'GROUND where type hash_key = K.hash_key
structure HashConsAtom : HashCons'GROUND where type hash_key = Atom.atom
structure HashConsInt : HashCons'GROUND where type hash_key = int
structure HashConsString : HashCons'GROUND where type hash_key = string
structure HashConsWord : HashCons'GROUND where type hash_key = word
structure HashConsBool : sig
    include HashCons'GROUND where type hash_key = bool
    val hcFalse : obj
    val hcTrue : obj
  end

signature HASH_CONS_SET = sig
    type 'a set
    type 'a obj = 'a HashCons.obj
    val empty : 'a set
    val singleton : 'a obj -> 'a set
    val fromList : 'a obj list -> 'a set
    val listItems : 'a set -> 'a obj list
    val toList : 'a set -> 'a obj list
    val numItems : 'a set -> int
    val isEmpty : 'a set -> bool
    val member : 'a set * 'a obj -> bool
    val add : 'a set * 'a obj -> 'a set
    val delete : 'a set * 'a obj -> 'a set
    val subtract : 'a set * 'a obj -> 'a set
    val add' : 'a obj * 'a set -> 'a set
    val subtract' : 'a obj * 'a set -> 'a set
    val addList : 'a set * 'a obj list -> 'a set
    val subtractList : 'a set * 'a obj list -> 'a set
    val difference : 'a set * 'a set -> 'a set
    val intersection : 'a set * 'a set -> 'a set
    val union : 'a set * 'a set -> 'a set
    val disjoint : 'a set * 'a set -> bool
    val equal : 'a set * 'a set -> bool
    val isSubset : 'a set * 'a set -> bool
    val compare : 'a set * 'a set -> order
    val all : ('a obj -> bool) -> 'a set -> bool
    val exists : ('a obj -> bool) -> 'a set -> bool
    val filter : ('a obj -> bool) -> 'a set -> 'a set
    val find : ('a obj -> bool) -> 'a set -> 'a obj option
    val partition : ('a obj -> bool) -> 'a set -> 'a set * 'a set
    val app : ('a obj -> unit) -> 'a set -> unit
    val map : ('a obj -> 'b obj) -> 'a set -> 'b set
    val mapPartial : ('a obj -> 'b obj option) -> 'a set -> 'b set
    val fold : ('a obj * 'b -> 'b) -> 'b -> 'a set -> 'b
    val foldl : ('a obj * 'b -> 'b) -> 'b -> 'a set -> 'b
    val foldr : ('a obj * 'b -> 'b) -> 'b -> 'a set -> 'b
  end
eqtype 'a HashConsSet'set
structure HashConsSet : HASH_CONS_SET where type 'a set = 'a HashConsSet'set

signature HASH_CONS_MAP = sig
    type ('k, 'a) map
    type 'k obj = 'k HashCons.obj
    val empty : ('k, 'a) map
    val singleton : 'k obj * 'a -> ('k, 'a) map
    val numItems : ('k, 'a) map -> int
    val isEmpty : ('k, 'a) map -> bool
    val listKeys : ('k, 'a) map -> 'k obj list
    val inDomain : ('k, 'a) map * 'k obj -> bool
    val lookup : ('k, 'a) map * 'k obj -> 'a
    val find : ('k, 'a) map * 'k obj -> 'a option
    val remove : ('k, 'a) map * 'k obj -> ('k, 'a) map * 'a
    val insert : ('k, 'a) map * 'k obj * 'a -> ('k, 'a) map
    val insert' : ('k obj * 'a) * ('k, 'a) map -> ('k, 'a) map
    val collate : ('a * 'a -> order) -> ('k, 'a) map * ('k, 'a) map -> order
    val listItems : ('k, 'a) map -> 'a list
    val all : ('a -> bool) -> ('k, 'a) map -> bool
    val exists : ('a -> bool) -> ('k, 'a) map -> bool
    val filter : ('a -> bool) -> ('k, 'a) map -> ('k, 'a) map
    val app : ('a -> unit) -> ('k, 'a) map -> unit
    val map : ('a -> 'b) -> ('k, 'a) map -> ('k, 'b) map
    val mapPartial : ('a -> 'b option) -> ('k, 'a) map -> ('k, 'b) map
    val fold : ('a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
    val foldl : ('a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
    val insertWith : ('a * 'a -> 'a) -> ('k, 'a) map * 'k obj * 'a -> ('k, 'a) map
    val intersectWith : ('a * 'b -> 'c) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map
    val mergeWith : ('a option * 'b option -> 'c option) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map
    val unionWith : ('a * 'a -> 'a) -> ('k, 'a) map * ('k, 'a) map -> ('k, 'a) map
    val listItemsi : ('k, 'a) map -> ('k obj * 'a) list
    val alli : ('k obj * 'a -> bool) -> ('k, 'a) map -> bool
    val existsi : ('k obj * 'a -> bool) -> ('k, 'a) map -> bool
    val filteri : ('k obj * 'a -> bool) -> ('k, 'a) map -> ('k, 'a) map
    val appi : ('k obj * 'a -> unit) -> ('k, 'a) map -> unit
    val mapi : ('k obj * 'a -> 'b) -> ('k, 'a) map -> ('k, 'b) map
    val mapPartiali : ('k obj * 'a -> 'b option) -> ('k, 'a) map -> ('k, 'b) map
    val foldi : ('k obj * 'a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
    val foldli : ('k obj * 'a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
    val foldri : ('k obj * 'a * 'b -> 'b) -> 'b -> ('k, 'a) map -> 'b
    val insertWithi : ('k obj * 'a * 'a -> 'a) -> ('k, 'a) map * 'k obj * 'a -> ('k, 'a) map
    val intersectWithi : ('k obj * 'a * 'b -> 'c) -> ('k, 'a) map * ('k, 'b) map -> ('k, 'c) map
    val mergeWithi : ('k obj * 'a option * 'b option -> 'c option) -> ('k, 'a) map * ('k, 'b) map ->
      ('k, 'c) map
    val unionWithi : ('k obj * 'a * 'a -> 'a) -> ('k, 'a) map * ('k, 'a) map -> ('k, 'a) map
  end
structure HashConsMap : HASH_CONS_MAP where type ('k, 'a) map = ('k HashCons.obj * 'a) WordRedBlackMap.map
