(* Sockets and the network databases. *)
signature NET_HOST_DB = sig
    eqtype addr_family
    eqtype in_addr
    type entry
    val addr : entry -> in_addr
    val addrs : entry -> in_addr list
    val addrType : entry -> addr_family
    val aliases : entry -> string list
    val name : entry -> string
    val getByAddr : in_addr -> entry option
    val getByName : string -> entry option
    val getHostName : unit -> string
    val fromString : string -> in_addr option
    val scan : (char, 'a) StringCvt.reader -> (in_addr, 'a) StringCvt.reader
    val toString : in_addr -> string
  end
structure NetHostDB : NET_HOST_DB

signature NET_PROT_DB = sig
    type entry
    val aliases : entry -> string list
    val name : entry -> string
    val protocol : entry -> int
    val getByName : string -> entry option
    val getByNumber : int -> entry option
  end
structure NetProtDB : NET_PROT_DB

signature NET_SERV_DB = sig
    type entry
    val aliases : entry -> string list
    val name : entry -> string
    val protocol : entry -> string
    val port : entry -> int
    val getByName : string * string option -> entry option
    val getByPort : int * string option -> entry option
  end
structure NetServDB : NET_SERV_DB

signature Blocking'SOCKET = sig
    type ('af, 'sock_type) sock
    type 'af sock_addr
    type sock_desc
    type dgram
    type 'mode stream
    type active
    type passive
    type in_flags = {oob : bool, peek : bool}
    type out_flags = {don't_route : bool, oob : bool}
    datatype shutdown_mode = NO_RECVS | NO_SENDS | NO_RECVS_OR_SENDS
    structure AF : sig
      type addr_family = NetHostDB.addr_family
      val fromString : string -> addr_family option
      val list : unit -> (string * addr_family) list
      val toString : addr_family -> string
    end
    structure SOCK : sig
      eqtype sock_type
      val dgram : sock_type
      val stream : sock_type
      val fromString : string -> sock_type option
      val list : unit -> (string * sock_type) list
      val toString : sock_type -> string
    end
    structure Ctl : sig
      val getBROADCAST : ('af, 'sock_type) sock -> bool
      val getDEBUG : ('af, 'sock_type) sock -> bool
      val getDONTROUTE : ('af, 'sock_type) sock -> bool
      val getERROR : ('af, 'sock_type) sock -> bool
      val getKEEPALIVE : ('af, 'sock_type) sock -> bool
      val getOOBINLINE : ('af, 'sock_type) sock -> bool
      val getREUSEADDR : ('af, 'sock_type) sock -> bool
      val setBROADCAST : ('af, 'sock_type) sock * bool -> unit
      val setDEBUG : ('af, 'sock_type) sock * bool -> unit
      val setDONTROUTE : ('af, 'sock_type) sock * bool -> unit
      val setKEEPALIVE : ('af, 'sock_type) sock * bool -> unit
      val setOOBINLINE : ('af, 'sock_type) sock * bool -> unit
      val setREUSEADDR : ('af, 'sock_type) sock * bool -> unit
      val getNREAD : ('af, 'sock_type) sock -> int
      val getRCVBUF : ('af, 'sock_type) sock -> int
      val getSNDBUF : ('af, 'sock_type) sock -> int
      val setRCVBUF : ('af, 'sock_type) sock * int -> unit
      val setSNDBUF : ('af, 'sock_type) sock * int -> unit
      val getLINGER : ('af, 'sock_type) sock -> Time'time option
      val setLINGER : ('af, 'sock_type) sock * Time'time option -> unit
      val getATMARK : ('af, active stream) sock -> bool
      val getPeerName : ('af, 'sock_type) sock -> 'af sock_addr
      val getSockName : ('af, 'sock_type) sock -> 'af sock_addr
      val getTYPE : ('af, 'sock_type) sock -> SOCK.sock_type
    end
    val familyOfAddr : 'af sock_addr -> AF.addr_family
    val sameAddr : 'af sock_addr * 'af sock_addr -> bool
    val bind : ('af, 'sock_type) sock * 'af sock_addr -> unit
    val connect : ('af, 'sock_type) sock * 'af sock_addr -> unit
    val listen : ('af, passive stream) sock * int -> unit
    val accept : ('af, passive stream) sock -> ('af, active stream) sock * 'af sock_addr
    val close : ('af, 'sock_type) sock -> unit
    val shutdown : ('af, 'mode stream) sock * shutdown_mode -> unit
    val ioDesc : ('af, 'sock_type) sock -> OS'IO'iodesc
    val sockDesc : ('af, 'sock_type) sock -> sock_desc
    val sameDesc : sock_desc * sock_desc -> bool
    val select :
      {exs : sock_desc list, rds : sock_desc list, timeout : Time'time option, wrs : sock_desc list}
      -> {exs : sock_desc list, rds : sock_desc list, wrs : sock_desc list}
    val sendArr : ('af, active stream) sock * Word8ArraySlice'slice -> int
    val sendArr' : ('af, active stream) sock * Word8ArraySlice'slice * out_flags -> int
    val sendVec : ('af, active stream) sock * Word8VectorSlice'slice -> int
    val sendVec' : ('af, active stream) sock * Word8VectorSlice'slice * out_flags -> int
    val sendArrTo : ('af, dgram) sock * 'af sock_addr * Word8ArraySlice'slice -> unit
    val sendArrTo' : ('af, dgram) sock * 'af sock_addr * Word8ArraySlice'slice * out_flags -> unit
    val sendVecTo : ('af, dgram) sock * 'af sock_addr * Word8VectorSlice'slice -> unit
    val sendVecTo' : ('af, dgram) sock * 'af sock_addr * Word8VectorSlice'slice * out_flags -> unit
    val recvArr : ('af, active stream) sock * Word8ArraySlice'slice -> int
    val recvArr' : ('af, active stream) sock * Word8ArraySlice'slice * in_flags -> int
    val recvVec : ('af, active stream) sock * int -> Word8Vector'vector
    val recvVec' : ('af, active stream) sock * int * in_flags -> Word8Vector'vector
    val recvArrFrom : ('af, dgram) sock * Word8ArraySlice'slice -> int * 'af sock_addr
    val recvArrFrom' : ('af, dgram) sock * Word8ArraySlice'slice * in_flags -> int * 'af sock_addr
    val recvVecFrom : ('af, dgram) sock * int -> Word8Vector'vector * 'af sock_addr
    val recvVecFrom' : ('af, dgram) sock * int * in_flags -> Word8Vector'vector * 'af sock_addr
  end

signature SOCKET = sig
    include Blocking'SOCKET
    val connectNB : ('af, 'sock_type) sock * 'af sock_addr -> bool
    val acceptNB : ('af, passive stream) sock -> (('af, active stream) sock * 'af sock_addr) option
    val sendArrNB : ('af, active stream) sock * Word8ArraySlice'slice -> int option
    val sendArrNB' : ('af, active stream) sock * Word8ArraySlice'slice * out_flags -> int option
    val sendVecNB : ('af, active stream) sock * Word8VectorSlice'slice -> int option
    val sendVecNB' : ('af, active stream) sock * Word8VectorSlice'slice * out_flags -> int option
    val sendArrToNB : ('af, dgram) sock * 'af sock_addr * Word8ArraySlice'slice -> bool
    val sendArrToNB' : ('af, dgram) sock * 'af sock_addr * Word8ArraySlice'slice * out_flags -> bool
    val sendVecToNB : ('af, dgram) sock * 'af sock_addr * Word8VectorSlice'slice -> bool
    val sendVecToNB' : ('af, dgram) sock * 'af sock_addr * Word8VectorSlice'slice * out_flags -> bool
    val recvArrNB : ('af, active stream) sock * Word8ArraySlice'slice -> int option
    val recvArrNB' : ('af, active stream) sock * Word8ArraySlice'slice * in_flags -> int option
    val recvVecNB : ('af, active stream) sock * int -> Word8Vector'vector option
    val recvVecNB' : ('af, active stream) sock * int * in_flags -> Word8Vector'vector option
    val recvArrFromNB : ('af, dgram) sock * Word8ArraySlice'slice -> (int * 'af sock_addr) option
    val recvArrFromNB' : ('af, dgram) sock * Word8ArraySlice'slice * in_flags -> (int * 'af sock_addr) option
    val recvVecFromNB : ('af, dgram) sock * int -> (Word8Vector'vector * 'af sock_addr) option
    val recvVecFromNB' : ('af, dgram) sock * int * in_flags -> (Word8Vector'vector * 'af sock_addr) option
  end
structure Socket : SOCKET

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
structure INetSock : INET_SOCK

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
structure UnixSock : UNIX_SOCK
