(* The members of MLton and SMLofNJ whose meaning does not depend on how a compiler lays out memory. *)
structure MLton = struct
  val (debug, safe) = (false, true)

  (* These change only how much memory a program takes. *)
  fun share (_ : 'a) : unit = ()
  fun shareAll () : unit = ()
  structure GC = struct
    val (collect, pack, unpack) = (shareAll, shareAll, shareAll)
    fun setMessages (_ : bool) : unit = ()
    val setSummary = setMessages
  end

  fun unfold (tabulate : int * (int -> 'a) -> 'c) (count : int, start : 'b, f : int * 'b -> 'a * 'b) : 'c * 'b =
    let val state = ref start
    in (tabulate (count, fn i => let val (x, next) = f (i, !state) in state := next; x end), !state) end
  structure Array : MLTON_ARRAY = struct fun unfoldi arguments = unfold Array.tabulate arguments end
  structure Vector = struct
    fun unfoldi (arguments : int * 'b * (int * 'b -> 'a * 'b)) : 'a vector * 'b = unfold Vector.tabulate arguments
  end

  (* No history is kept, as in MLton unless it is asked to keep one. *)
  structure Exn = struct fun history (_ : exn) : string list = [] end
end

structure SMLofNJ = struct
  val exnHistory = MLton.Exn.history
  val (getArgs, getAllArgs, getCmdName) = (CommandLine.arguments, CommandLine.arguments, CommandLine.name)
  structure Susp = struct
    fun delay (computation : unit -> 'a) : (unit -> 'a) ref = ref computation
    fun force (susp : (unit -> 'a) ref) : 'a = let val x = !susp () in susp := (fn () => x); x end
  end
end
