(* Part of $cml/cml-lib.cm, $cml-lib/smlnj-lib.cm and $(SML_LIB)/cml/cml.mlb. Mentions cml/core. *)
signature MULTICAST = sig
    type 'a event = 'a CML.event
    type 'a mchan
    type 'a port
    val copy : 'a port -> 'a port
    val mChannel : unit -> 'a mchan
    val multicast : 'a mchan * 'a -> unit
    val port : 'a mchan -> 'a port
    val recv : 'a port -> 'a
    val recvEvt : 'a port -> 'a event
  end
structure Multicast : MULTICAST

signature SIMPLE_RPC = sig
    type 'a event = 'a CML.event
    val mkRPC : ('a -> 'b) -> {call : 'a -> 'b, entryEvt : unit event}
    val mkRPC_In : ('a * 's -> 'b) -> {call : 'a -> 'b, entryEvt : 's -> unit event}
    val mkRPC_InOut : ('a * 's -> 'b * 't) -> {call : 'a -> 'b, entryEvt : 's -> 't event}
    val mkRPC_Out : ('a -> 'b * 't) -> {call : 'a -> 'b, entryEvt : 't event}
  end
structure SimpleRPC : SIMPLE_RPC
