(* $/inet-lib.cm; $(SML_LIB)/smlnj-lib/INet/inet-lib.mlb; mentions only the Basis. *)
signature SOCK_UTIL = sig
    type 'a stream_sock = ('a, Socket.active Socket.stream) Socket.sock
    val recvStr : 'a stream_sock * int -> string
    val recvVec : 'a stream_sock * int -> Word8Vector.vector
    val sendArr : 'a stream_sock * Word8Array.array -> unit
    val sendStr : 'a stream_sock * string -> unit
    val sendVec : 'a stream_sock * Word8Vector.vector -> unit
    val connectINetStrm : {addr : NetHostDB.in_addr, port : int} -> INetSock.inet stream_sock
    exception BadAddr of string
    datatype hostname = HostAddr of NetHostDB.in_addr | HostName of string
    datatype port = PortNumber of int | ServName of string
    val addrFromString : string -> {host : hostname, port : port option} option
    val resolveAddr : {host : hostname, port : port option} ->
      {addr : NetHostDB.in_addr, host : string, port : int option}
    val scanAddr : (char, 's) StringCvt.reader -> ({host : hostname, port : port option}, 's) StringCvt.reader
  end
structure SockUtil : SOCK_UTIL

signature UNIX_SOCK_UTIL = sig
    include SOCK_UTIL
    val connectUnixStrm : string -> UnixSock.unix stream_sock
  end
structure UnixSockUtil : UNIX_SOCK_UTIL where type hostname = SockUtil.hostname
  where type port = SockUtil.port
