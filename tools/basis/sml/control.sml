(* Continuations, and threads that switch only when they ask to. *)
structure Cont : MLTON_CONT = struct
  (* A copy of the evaluator's stack. `capture` gives it, and returns again with NONE when it is thrown to. *)
  type stack = unit ref
  fun capture () : stack option = (_prim "capture" : unit -> stack option;) ()
  fun jump (stack : stack) : exn = (_prim "throw" : stack -> exn;) stack

  (* It goes to its stack, and runs a computation there. It never returns. *)
  type 'a t = (unit -> 'a) -> exn

  fun callcc (body : 'a t -> 'a) : 'a =
    let
      val next : (unit -> 'a) option ref = ref NONE
    in
      case capture () of
        SOME stack => body (fn computation => (next := SOME computation; jump stack))
      | NONE => (valOf (!next) before next := NONE) ()
    end
  fun throw' (k : 'a t, computation : unit -> 'a) : 'b = raise k computation
  fun throw (k : 'a t, x : 'a) : 'b = throw' (k, fn () => x)
  fun prepend (k : 'a t, f : 'b -> 'a) : 'b t = fn computation => k (f o computation)

  (* The stack is empty here, and no handler is set. *)
  val base : unit t option ref = ref NONE
  val () = callcc (fn k => base := SOME k)
  fun isolate (f : 'a -> unit) : 'a t = prepend (valOf (!base), fn x => (f x; OS.Process.exit OS.Process.success))
end

structure MLton = struct
  structure Cont = Cont

  structure Thread : MLTON_THREAD = struct
    structure AtomicState = MLton.Thread.AtomicState
    structure Runnable = struct type t = unit -> exn end

    (* A thread runs at most once from where it stopped. *)
    type 'a t = 'a Cont.t option ref
    fun take (thread : 'a t) : 'a Cont.t =
      case !thread of SOME k => (thread := NONE; k) | NONE => raise Fail "the thread has already been used"

    val depth = ref 0
    fun atomicBegin () : unit = depth := !depth + 1
    fun atomicEnd () : unit = if !depth = 0 then raise Fail "Thread.atomicEnd" else depth := !depth - 1
    fun atomicState () : AtomicState.t = if !depth = 0 then AtomicState.NonAtomic else AtomicState.Atomic (!depth)
    fun atomically (action : unit -> 'a) : 'a =
      (atomicBegin (); action () handle failure => (atomicEnd (); raise failure)) before atomicEnd ()

    fun new (f : 'a -> unit) : 'a t =
      ref (SOME (Cont.isolate (fn x => (f x; raise Fail "a thread ended without switching or exiting"))))
    fun prepend (thread : 'a t, f : 'b -> 'a) : 'b t = ref (SOME (Cont.prepend (take thread, f)))
    fun prepare (thread : 'a t, x : 'a) : Runnable.t =
      let val prepared = ref (SOME (take thread)) in fn () => Cont.throw (take prepared, x) end
    fun atomicSwitch (choose : 'a t -> Runnable.t) : 'a =
      Cont.callcc (fn k =>
        let val next = choose (ref (SOME k)) handle failure => (atomicEnd (); raise failure)
        in atomicEnd (); raise next () end)
    fun switch (choose : 'a t -> Runnable.t) : 'a = (atomicBegin (); atomicSwitch choose)
  end
end

structure SMLofNJ = struct
  structure Cont = struct
    open Cont
    fun throw (k : 'a t) (x : 'a) : 'b = Cont.throw (k, x)
  end
end
