(* $cml/trace-cml.cm and $cml-lib/trace-cml.cm. Mentions cml/core and cml/basis. *)
signature TRACE_CML = sig
    type trace_module
    datatype trace_to =
      TraceToErr | TraceToFile of string | TraceToNull | TraceToOut | TraceToStream of TextIO.outstream
    exception NoSuchModule
    val traceRoot : trace_module
    val watcher : trace_module
    val traceOff : trace_module -> unit
    val traceOn : trace_module -> unit
    val traceOnly : trace_module -> unit
    val amTracing : trace_module -> bool
    val moduleOf : string -> trace_module
    val nameOf : trace_module -> string
    val setTraceFile : trace_to -> unit
    val status : trace_module -> (trace_module * bool) list
    val trace : trace_module * (unit -> string list) -> unit
    val traceModule : trace_module * string -> trace_module
    val resetUncaughtFn : unit -> unit
    val setHandleFn : (CML.thread_id * exn -> bool) -> unit
    val setUncaughtFn : (CML.thread_id * exn -> unit) -> unit
    val unwatch : CML.thread_id -> unit
    val watch : string * CML.thread_id -> unit
  end
eqtype TraceCML'trace_module
structure TraceCML : TRACE_CML where type trace_module = TraceCML'trace_module
