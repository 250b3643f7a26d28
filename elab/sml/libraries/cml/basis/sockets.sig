(* Sockets of a type of their own, with the standard's addresses. *)
signature Cml'SOCKET = sig
    type 'a event = 'a CML.event
    include SYNCHRONOUS_SOCKET
    val acceptEvt : ('af, passive stream) sock -> (('af, active stream) sock * 'af sock_addr) event
    val connectEvt : ('af, 'sock_type) sock * 'af sock_addr -> unit event
    val recvArrEvt : ('af, active stream) sock * Word8ArraySlice.slice -> int event
    val recvArrEvt' : ('af, active stream) sock * Word8ArraySlice.slice * in_flags -> int event
    val recvArrFromEvt : ('af, dgram) sock * Word8ArraySlice.slice -> (int * 'af sock_addr) event
    val recvArrFromEvt' : ('af, dgram) sock * Word8ArraySlice.slice * in_flags -> (int * 'af sock_addr) event
    val recvVecEvt : ('af, active stream) sock * int -> Word8Vector.vector event
    val recvVecEvt' : ('af, active stream) sock * int * in_flags -> Word8Vector.vector event
    val recvVecFromEvt : ('af, dgram) sock * int -> (Word8Vector.vector * 'af sock_addr) event
    val recvVecFromEvt' : ('af, dgram) sock * int * in_flags -> (Word8Vector.vector * 'af sock_addr) event
  end
structure Socket : Cml'SOCKET
  where type 'af sock_addr = 'af Socket.sock_addr where type sock_desc = Socket.sock_desc
  where type dgram = Socket.dgram where type 'mode stream = 'mode Socket.stream
  where type active = Socket.active where type passive = Socket.passive
  where type shutdown_mode = Socket.shutdown_mode where type SOCK.sock_type = Socket.SOCK.sock_type

signature GENERIC_SOCK = sig
    val socket : Socket.AF.addr_family * Socket.SOCK.sock_type -> ('af, 'sock_type) Socket.sock
    val socket' : Socket.AF.addr_family * Socket.SOCK.sock_type * int -> ('af, 'sock_type) Socket.sock
    val socketPair :
      Socket.AF.addr_family * Socket.SOCK.sock_type
      -> ('af, 'sock_type) Socket.sock * ('af, 'sock_type) Socket.sock
    val socketPair' :
      Socket.AF.addr_family * Socket.SOCK.sock_type * int
      -> ('af, 'sock_type) Socket.sock * ('af, 'sock_type) Socket.sock
  end
structure GenericSock : GENERIC_SOCK

signature INET_SOCK = sig
    type inet
    type 'sock_type sock = (inet, 'sock_type) Socket.sock
    type 'mode stream_sock = 'mode Socket.stream sock
    type dgram_sock = Socket.dgram sock
    type sock_addr = inet Socket.sock_addr
    val inetAF : Socket.AF.addr_family
    val any : int -> sock_addr
    val fromAddr : sock_addr -> NetHostDB.in_addr * int
    val toAddr : NetHostDB.in_addr * int -> sock_addr
    structure TCP : sig
      val socket : unit -> 'mode stream_sock
      val socket' : int -> 'mode stream_sock
      val getNODELAY : 'mode stream_sock -> bool
      val setNODELAY : 'mode stream_sock * bool -> unit
    end
    structure UDP : sig
      val socket : unit -> dgram_sock
      val socket' : int -> dgram_sock
    end
  end
structure INetSock : INET_SOCK where type inet = INetSock.inet

signature UNIX_SOCK = sig
    type unix
    type 'sock_type sock = (unix, 'sock_type) Socket.sock
    type 'mode stream_sock = 'mode Socket.stream sock
    type dgram_sock = Socket.dgram sock
    type sock_addr = unix Socket.sock_addr
    val unixAF : Socket.AF.addr_family
    val fromAddr : sock_addr -> string
    val toAddr : string -> sock_addr
    structure DGrm : sig
      val socket : unit -> dgram_sock
      val socketPair : unit -> dgram_sock * dgram_sock
    end
    structure Strm : sig
      val socket : unit -> 'mode stream_sock
      val socketPair : unit -> 'mode stream_sock * 'mode stream_sock
    end
  end
structure UnixSock : UNIX_SOCK where type unix = UnixSock.unix
