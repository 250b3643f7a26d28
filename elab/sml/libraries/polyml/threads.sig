(* Poly/ML's top level, which every source sees under that compiler. Mentions only the Basis. *)
structure Universal : sig
    type 'a tag
    type universal
    val tag : unit -> 'a tag
    val tagInject : 'a tag -> 'a -> universal
    val tagIs : 'a tag -> universal -> bool
    val tagProject : 'a tag -> universal -> 'a
  end

signature THREAD = sig
    exception Thread of string
    structure Mutex : sig
      type mutex
      val lock : mutex -> unit
      val mutex : unit -> mutex
      val trylock : mutex -> bool
      val unlock : mutex -> unit
    end
    structure ConditionVar : sig
      type conditionVar
      val broadcast : conditionVar -> unit
      val conditionVar : unit -> conditionVar
      val signal : conditionVar -> unit
      val wait : conditionVar * Mutex.mutex -> unit
      val waitUntil : conditionVar * Mutex.mutex * Time.time -> bool
    end
    structure Thread : sig
      eqtype thread
      datatype interruptState = InterruptAsynch | InterruptAsynchOnce | InterruptDefer | InterruptSynch
      datatype threadAttribute =
        EnableBroadcastInterrupt of bool | InterruptState of interruptState | MaximumMLStack of int option
      exception Interrupt
      val broadcastInterrupt : unit -> unit
      val equal : thread * thread -> bool
      val exit : unit -> unit
      val fork : (unit -> unit) * threadAttribute list -> thread
      val getAttributes : unit -> threadAttribute list
      val getLocal : 'a Universal.tag -> 'a option
      val interrupt : thread -> unit
      val isActive : thread -> bool
      val kill : thread -> unit
      val numPhysicalProcessors : unit -> int option
      val numProcessors : unit -> int
      val self : unit -> thread
      val setAttributes : threadAttribute list -> unit
      val setLocal : 'a Universal.tag * 'a -> unit
      val testInterrupt : unit -> unit
    end
  end
structure Thread : THREAD

structure ThreadLib : sig
    val protect : Thread.Mutex.mutex -> ('a -> 'b) -> 'a -> 'b
  end

signature WEAK = sig
    val touch : 'a ref -> unit
    val weak : 'a ref option -> 'a ref option ref
    val weakArray : int * 'a ref option -> 'a ref option array
    val weakLock : Thread.Mutex.mutex
    val weakSignal : Thread.ConditionVar.conditionVar
  end
structure Weak : WEAK

signature SIGNAL = sig
    datatype sig_handle = SIG_DFL | SIG_HANDLE of int -> unit | SIG_IGN
    val signal : int * sig_handle -> sig_handle
  end
structure Signal : SIGNAL
