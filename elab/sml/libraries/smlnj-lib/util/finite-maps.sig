(* Ordered sets and maps. *)
signature ORD_KEY = sig
    type ord_key
    val compare : ord_key * ord_key -> order
  end

signature ORD_SET = sig
    structure Key : ORD_KEY
    type set
    type item = Key.ord_key
    val empty : set
    val singleton : item -> set
    val fromList : item list -> set
    val listItems : set -> item list
    val toList : set -> item list
    val numItems : set -> int
    val isEmpty : set -> bool
    val maxItem : set -> item
    val minItem : set -> item
    val member : set * item -> bool
    val add : set * item -> set
    val delete : set * item -> set
    val subtract : set * item -> set
    val add' : item * set -> set
    val subtract' : item * set -> set
    val addList : set * item list -> set
    val subtractList : set * item list -> set
    val difference : set * set -> set
    val intersection : set * set -> set
    val union : set * set -> set
    val combineWith : (item * bool * bool -> bool) -> set * set -> set
    val disjoint : set * set -> bool
    val equal : set * set -> bool
    val isSubset : set * set -> bool
    val compare : set * set -> order
    val all : (item -> bool) -> set -> bool
    val exists : (item -> bool) -> set -> bool
    val filter : (item -> bool) -> set -> set
    val find : (item -> bool) -> set -> item option
    val partition : (item -> bool) -> set -> set * set
    val app : (item -> unit) -> set -> unit
    val map : (item -> item) -> set -> set
    val mapPartial : (item -> item option) -> set -> set
    val foldl : (item * 'a -> 'a) -> 'a -> set -> 'a
    val foldr : (item * 'a -> 'a) -> 'a -> set -> 'a
  end
functor BinarySetFn (K : ORD_KEY) : ORD_SET where type Key.ord_key = K.ord_key
functor ListSetFn (K : ORD_KEY) : ORD_SET where type Key.ord_key = K.ord_key
functor RedBlackSetFn (K : ORD_KEY) : ORD_SET where type Key.ord_key = K.ord_key
functor SplaySetFn (K : ORD_KEY) : ORD_SET where type Key.ord_key = K.ord_key
structure AtomBinarySet : ORD_SET where type Key.ord_key = Atom.atom
structure AtomRedBlackSet : ORD_SET where type Key.ord_key = Atom.atom
structure AtomSet = AtomRedBlackSet
structure IntBinarySet : ORD_SET where type Key.ord_key = int
structure IntListSet : ORD_SET where type Key.ord_key = int
structure IntRedBlackSet : ORD_SET where type Key.ord_key = int
structure WordRedBlackSet : ORD_SET where type Key.ord_key = word

signature ORD_MAP = sig
    structure Key : ORD_KEY
    type 'a map
    val empty : 'a map
    val singleton : Key.ord_key * 'a -> 'a map
    val numItems : 'a map -> int
    val isEmpty : 'a map -> bool
    val listKeys : 'a map -> Key.ord_key list
    val inDomain : 'a map * Key.ord_key -> bool
    val lookup : 'a map * Key.ord_key -> 'a
    val find : 'a map * Key.ord_key -> 'a option
    val remove : 'a map * Key.ord_key -> 'a map * 'a
    val findAndRemove : 'a map * Key.ord_key -> ('a map * 'a) option
    val insert : 'a map * Key.ord_key * 'a -> 'a map
    val insert' : (Key.ord_key * 'a) * 'a map -> 'a map
    val equiv : ('a * 'b -> bool) -> 'a map * 'b map -> bool
    val extends : ('a * 'b -> bool) -> 'a map * 'b map -> bool
    val collate : ('a * 'b -> order) -> 'a map * 'b map -> order
    val first : 'a map -> 'a option
    val listItems : 'a map -> 'a list
    val all : ('a -> bool) -> 'a map -> bool
    val exists : ('a -> bool) -> 'a map -> bool
    val filter : ('a -> bool) -> 'a map -> 'a map
    val app : ('a -> unit) -> 'a map -> unit
    val map : ('a -> 'b) -> 'a map -> 'b map
    val mapPartial : ('a -> 'b option) -> 'a map -> 'b map
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a map -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a map -> 'b
    val insertWith : ('a * 'a -> 'a) -> 'a map * Key.ord_key * 'a -> 'a map
    val intersectWith : ('a * 'b -> 'c) -> 'a map * 'b map -> 'c map
    val mergeWith : ('a option * 'b option -> 'c option) -> 'a map * 'b map -> 'c map
    val unionWith : ('a * 'a -> 'a) -> 'a map * 'a map -> 'a map
    val firsti : 'a map -> (Key.ord_key * 'a) option
    val listItemsi : 'a map -> (Key.ord_key * 'a) list
    val alli : (Key.ord_key * 'a -> bool) -> 'a map -> bool
    val existsi : (Key.ord_key * 'a -> bool) -> 'a map -> bool
    val filteri : (Key.ord_key * 'a -> bool) -> 'a map -> 'a map
    val appi : (Key.ord_key * 'a -> unit) -> 'a map -> unit
    val mapi : (Key.ord_key * 'a -> 'b) -> 'a map -> 'b map
    val mapPartiali : (Key.ord_key * 'a -> 'b option) -> 'a map -> 'b map
    val foldli : (Key.ord_key * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
    val foldri : (Key.ord_key * 'a * 'b -> 'b) -> 'b -> 'a map -> 'b
    val insertWithi : (Key.ord_key * 'a * 'a -> 'a) -> 'a map * Key.ord_key * 'a -> 'a map
    val intersectWithi : (Key.ord_key * 'a * 'b -> 'c) -> 'a map * 'b map -> 'c map
    val mergeWithi : (Key.ord_key * 'a option * 'b option -> 'c option) -> 'a map * 'b map -> 'c map
    val unionWithi : (Key.ord_key * 'a * 'a -> 'a) -> 'a map * 'a map -> 'a map
  end
functor BinaryMapFn (K : ORD_KEY) : ORD_MAP where type Key.ord_key = K.ord_key
functor ListMapFn (K : ORD_KEY) : ORD_MAP where type Key.ord_key = K.ord_key
functor RedBlackMapFn (K : ORD_KEY) : ORD_MAP where type Key.ord_key = K.ord_key
functor SplayMapFn (K : ORD_KEY) : ORD_MAP where type Key.ord_key = K.ord_key
structure AtomBinaryMap : ORD_MAP where type Key.ord_key = Atom.atom
structure AtomRedBlackMap : ORD_MAP where type Key.ord_key = Atom.atom
structure AtomMap = AtomRedBlackMap
structure IntBinaryMap : ORD_MAP where type Key.ord_key = int
structure IntListMap : ORD_MAP where type Key.ord_key = int
structure IntRedBlackMap : ORD_MAP where type Key.ord_key = int
structure WordRedBlackMap : ORD_MAP where type Key.ord_key = word

signature SPLAY_TREE = sig
    datatype 'a splay = SplayNil | SplayObj of {left : 'a splay, right : 'a splay, value : 'a}
    val join : 'a splay * 'a splay -> 'a splay
    val splay : ('a -> order) * 'a splay -> order * 'a splay
  end

signature INTERVAL_DOMAIN = sig
    type point
    val maxPt : point
    val minPt : point
    val pred : point -> point
    val succ : point -> point
    val isSucc : point * point -> bool
    val compare : point * point -> order
  end
signature INTERVAL_SET = sig
    structure D : INTERVAL_DOMAIN
    type set
    type item = D.point
    type interval = item * item
    val empty : set
    val universe : set
    val isEmpty : set -> bool
    val isUniverse : set -> bool
    val complement : set -> set
    val difference : set * set -> set
    val intersect : set * set -> set
    val union : set * set -> set
    val isSubset : set * set -> bool
    val compare : set * set -> order
    val member : set * item -> bool
    val singleton : item -> set
    val fromList : item list -> set
    val listItems : set -> item list
    val toList : set -> item list
    val add : set * item -> set
    val add' : item * set -> set
    val all : (item -> bool) -> set -> bool
    val exists : (item -> bool) -> set -> bool
    val filter : (item -> bool) -> set -> set
    val app : (item -> unit) -> set -> unit
    val foldl : (item * 'a -> 'a) -> 'a -> set -> 'a
    val foldr : (item * 'a -> 'a) -> 'a -> set -> 'a
    val interval : item * item -> set
    val intervals : set -> interval list
    val addInt : set * interval -> set
    val addInt' : interval * set -> set
    val allInt : (interval -> bool) -> set -> bool
    val existsInt : (interval -> bool) -> set -> bool
    val filterInt : (interval -> bool) -> set -> set
    val appInt : (interval -> unit) -> set -> unit
    val foldlInt : (interval * 'a -> 'a) -> 'a -> set -> 'a
    val foldrInt : (interval * 'a -> 'a) -> 'a -> set -> 'a
  end
functor IntervalSetFn (X : INTERVAL_DOMAIN) : INTERVAL_SET where type D.point = X.point

signature CHAR_MAP = sig
    type 'a char_map
    val mapChr : 'a char_map -> char -> 'a
    val mapStrChr : 'a char_map -> string * int -> 'a
    val mkCharMap : {bindings : (string * 'a) list, default : 'a} -> 'a char_map
  end
structure CharMap : CHAR_MAP

signature GRAPH_SCC = sig
    structure Nd : ORD_KEY
    type node = Nd.ord_key
    datatype component = SIMPLE of node | RECURSIVE of node list
    val topOrder : {follow : node -> node list, root : node} -> component list
    val topOrder' : {follow : node -> node list, roots : node list} -> component list
  end
functor GraphSCCFn (K : ORD_KEY) : GRAPH_SCC where type Nd.ord_key = K.ord_key
