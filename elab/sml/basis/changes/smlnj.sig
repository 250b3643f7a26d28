(* Where SML/NJ's Basis Library differs from the common one. *)

(* A reader counts what is available as a position. *)
signature PRIM_IO = sig
    type elem
    type vector
    type vector_slice
    type array
    type array_slice
    eqtype pos
    datatype reader = RD of
      {name : string, chunkSize : int, ioDesc : OS'IO'iodesc option, close : unit -> unit,
       readVec : (int -> vector) option, readVecNB : (int -> vector option) option,
       readArr : (array_slice -> int) option, readArrNB : (array_slice -> int option) option,
       avail : unit -> Position'int option, block : (unit -> unit) option, canInput : (unit -> bool) option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
    datatype writer = WR of
      {name : string, chunkSize : int, ioDesc : OS'IO'iodesc option, close : unit -> unit,
       writeVec : (vector_slice -> int) option, writeVecNB : (vector_slice -> int option) option,
       writeArr : (array_slice -> int) option, writeArrNB : (array_slice -> int option) option,
       block : (unit -> unit) option, canOutput : (unit -> bool) option,
       getPos : (unit -> pos) option, setPos : (pos -> unit) option,
       endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
    val augmentReader : reader -> reader
    val augmentWriter : writer -> writer
    val compare : pos * pos -> order
    val nullRd : unit -> reader
    val nullWr : unit -> writer
    val openVector : vector -> reader
  end

signature IO = sig
    include IO
    exception TerminatedStream
  end

signature Real'MATH = sig
    include MATH
    val tau : real
  end

signature Open'FLAGS = sig
    include Open'FLAGS
    val dsync : flags
    val rsync : flags
  end

signature Status'FLAGS = sig
    include Status'FLAGS
    val dsync : flags
    val rsync : flags
  end

signature POSIX_TTY = sig
    include POSIX_TTY
    val getWindowSz : file_desc -> {nCols : int, nLines : int} option
  end
