(* Queues, unifiable references and property lists. *)
signature FIFO = sig
    exception Dequeue
    type 'a fifo
    val empty : 'a fifo
    val contents : 'a fifo -> 'a list
    val dequeue : 'a fifo -> 'a fifo * 'a
    val head : 'a fifo -> 'a
    val isEmpty : 'a fifo -> bool
    val length : 'a fifo -> int
    val next : 'a fifo -> ('a * 'a fifo) option
    val peek : 'a fifo -> 'a option
    val delete : 'a fifo * ('a -> bool) -> 'a fifo
    val enqueue : 'a fifo * 'a -> 'a fifo
    val app : ('a -> unit) -> 'a fifo -> unit
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a fifo -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a fifo -> 'b
    val map : ('a -> 'b) -> 'a fifo -> 'b fifo
  end
eqtype 'a Fifo'fifo
structure Fifo : FIFO where type 'a fifo = 'a Fifo'fifo

signature QUEUE = sig
    exception Dequeue
    type 'a queue
    val mkQueue : unit -> 'a queue
    val clear : 'a queue -> unit
    val contents : 'a queue -> 'a list
    val dequeue : 'a queue -> 'a
    val head : 'a queue -> 'a
    val isEmpty : 'a queue -> bool
    val length : 'a queue -> int
    val next : 'a queue -> 'a option
    val peek : 'a queue -> 'a option
    val delete : 'a queue * ('a -> bool) -> unit
    val enqueue : 'a queue * 'a -> unit
    val app : ('a -> unit) -> 'a queue -> unit
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a queue -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a queue -> 'b
    val map : ('a -> 'b) -> 'a queue -> 'b queue
  end
structure Queue : QUEUE

signature PRIORITY = sig
    type item
    type priority
    val priority : item -> priority
    val compare : priority * priority -> order
  end
signature MONO_PRIORITYQ = sig
    type queue
    type item
    val empty : queue
    val fromList : item list -> queue
    val singleton : item -> queue
    val isEmpty : queue -> bool
    val next : queue -> (item * queue) option
    val numItems : queue -> int
    val remove : queue -> item * queue
    val delete : queue * (item -> bool) -> queue
    val findAndRemove : queue * (item -> bool) -> (item * queue) option
    val insert : item * queue -> queue
    val merge : queue * queue -> queue
  end
functor LeftPriorityQFn (P : PRIORITY) : MONO_PRIORITYQ where type item = P.item

signature UREF = sig
    type 'a uref
    val !! : 'a uref -> 'a
    val equal : 'a uref * 'a uref -> bool
    val link : 'a uref * 'a uref -> bool
    val union : 'a uref * 'a uref -> bool
    val unify : ('a * 'a -> 'a) -> 'a uref * 'a uref -> bool
    val update : 'a uref * 'a -> unit
    val uRef : 'a -> 'a uref
  end
eqtype 'a SimpleURef'uref
structure SimpleURef : UREF where type 'a uref = 'a SimpleURef'uref
eqtype 'a URef'uref
structure URef : UREF where type 'a uref = 'a URef'uref

signature PROP_LIST = sig
    type holder
    val clearHolder : holder -> unit
    val hasProps : holder -> bool
    val sameHolder : holder * holder -> bool
    val newFlag : ('a -> holder) -> {getFn : 'a -> bool, setFn : 'a * bool -> unit}
    val newHolder : unit -> holder
    val newProp : ('a -> holder) * ('a -> 'b) -> {clrFn : 'a -> unit, getFn : 'a -> 'b, peekFn : 'a ->
      'b option, setFn : 'a * 'b -> unit}
  end
structure PropList : PROP_LIST
