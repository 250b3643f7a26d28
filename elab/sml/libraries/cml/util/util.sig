(* What $cml-lib/smlnj-lib.cm has in place of the SML/NJ Library's entries. Mentions cml/basis. *)
signature IO_UTIL = sig
    type instream
    type outstream
    val withInputFile : string * ('a -> 'b) -> 'a -> 'b
    val withInstream : instream * ('a -> 'b) -> 'a -> 'b
    val withOutputFile : string * ('a -> 'b) -> 'a -> 'b
    val withOutstream : outstream * ('a -> 'b) -> 'a -> 'b
  end
structure IOUtil : IO_UTIL where type instream = TextIO.instream where type outstream = TextIO.outstream

signature SOCK_UTIL = sig
    datatype hostname = HostAddr of NetHostDB.in_addr | HostName of string
    datatype port = PortNumber of int | ServName of string
    type 'af stream_sock = ('af, Socket.active Socket.stream) Socket.sock
    exception BadAddr of string
    val connectINetStrm : {addr : NetHostDB.in_addr, port : int} -> INetSock.inet stream_sock
    val recvStr : 'af stream_sock * int -> string
    val recvVec : 'af stream_sock * int -> Word8Vector.vector
    val resolveAddr :
      {host : hostname, port : port option} -> {addr : NetHostDB.in_addr, host : string, port : int option}
    val scanAddr : (char, 'a) StringCvt.reader -> ({host : hostname, port : port option}, 'a) StringCvt.reader
    val sendArr : 'af stream_sock * Word8Array.array -> unit
    val sendStr : 'af stream_sock * string -> unit
    val sendVec : 'af stream_sock * Word8Vector.vector -> unit
  end
structure SockUtil : SOCK_UTIL

signature UNIX_SOCK_UTIL = sig
    include SOCK_UTIL
    val connectUnixStrm : string -> UnixSock.unix stream_sock
  end
structure UnixSockUtil : UNIX_SOCK_UTIL
  where type hostname = SockUtil.hostname where type port = SockUtil.port
