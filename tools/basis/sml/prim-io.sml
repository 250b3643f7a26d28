(* Readers and writers: the lowest of the three layers of input and output. *)
signature SEQUENCES = sig
  structure Vector : MONO_VECTOR
  structure VectorSlice : MONO_VECTOR_SLICE where type elem = Vector.elem where type vector = Vector.vector
  structure Array : MONO_ARRAY where type elem = Vector.elem where type vector = Vector.vector
  structure ArraySlice : MONO_ARRAY_SLICE
    where type elem = Vector.elem where type vector = Vector.vector
    where type array = Array.array where type vector_slice = VectorSlice.slice
  val someElem : Vector.elem
end

functor PrimIO (include SEQUENCES eqtype pos val compare : pos * pos -> order) : PRIM_IO = struct
  type elem = Vector.elem
  type vector = Vector.vector
  type vector_slice = VectorSlice.slice
  type array = Array.array
  type array_slice = ArraySlice.slice
  type pos = pos
  val compare = compare

  datatype reader = RD of
    {name : string, chunkSize : int, ioDesc : OS.IO.iodesc option, close : unit -> unit,
     readVec : (int -> vector) option, readVecNB : (int -> vector option) option,
     readArr : (array_slice -> int) option, readArrNB : (array_slice -> int option) option,
     avail : unit -> int option, block : (unit -> unit) option, canInput : (unit -> bool) option,
     getPos : (unit -> pos) option, setPos : (pos -> unit) option,
     endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}
  datatype writer = WR of
    {name : string, chunkSize : int, ioDesc : OS.IO.iodesc option, close : unit -> unit,
     writeVec : (vector_slice -> int) option, writeVecNB : (vector_slice -> int option) option,
     writeArr : (array_slice -> int) option, writeArrNB : (array_slice -> int option) option,
     block : (unit -> unit) option, canOutput : (unit -> bool) option,
     getPos : (unit -> pos) option, setPos : (pos -> unit) option,
     endPos : (unit -> pos) option, verifyPos : (unit -> pos) option}

  (* An operation in its two forms: one that waits, and one that gives NONE instead. *)
  type ('a, 'b) forms = ('a -> 'b) option * ('a -> 'b option) option

  fun either (SOME operation : 'a option, _ : 'a option) : 'a option = SOME operation
    | either (NONE, other) = other

  (* Fills in the missing forms of an operation from another, which `adapt` turns into it. *)
  fun borrow (adapt : ('c -> 'd option) -> 'a -> 'b option) (own : ('a, 'b) forms, other : ('c, 'd) forms) :
    ('a, 'b) forms =
    (either (#1 own, Option.map (fn waiting => valOf o adapt (SOME o waiting)) (#1 other)),
     either (#2 own, Option.map adapt (#2 other)))

  (* Fills in either form from the other. *)
  fun complete (block : (unit -> unit) option, isReady : (unit -> bool) option)
    ((waiting, polling) : ('a, 'b) forms) : ('a, 'b) forms =
    let
      fun wait (block, try) x = (block (); case try x of SOME result => result | NONE => wait (block, try) x)
      fun poll (isReady, operation) x = if isReady () then SOME (operation x) else NONE
      fun both make (SOME a, SOME b) = SOME (make (a, b))
        | both _ _ = NONE
    in
      (either (waiting, both wait (block, polling)), either (polling, both poll (isReady, waiting)))
    end

  fun augmentReader (RD r) : reader =
    let
      fun vectorFrom (read : array_slice -> int option) (count : int) : vector option =
        let val buffer = Array.array (count, someElem)
        in
          Option.map (fn n => ArraySlice.vector (ArraySlice.slice (buffer, 0, SOME n))) (read (ArraySlice.full buffer))
        end
      fun arrayFrom (read : int -> vector option) (slice : array_slice) : int option =
        let val (buffer, start, count) = ArraySlice.base slice
        in Option.map (fn v => (Array.copyVec {src = v, dst = buffer, di = start}; Vector.length v)) (read count) end
      val (vectors, arrays) = ((#readVec r, #readVecNB r), (#readArr r, #readArrNB r))
      val (readVec, readVecNB) = complete (#block r, #canInput r) (borrow vectorFrom (vectors, arrays))
      val (readArr, readArrNB) = complete (#block r, #canInput r) (borrow arrayFrom (arrays, vectors))
    in
      RD {name = #name r, chunkSize = #chunkSize r, ioDesc = #ioDesc r, close = #close r,
          readVec = readVec, readVecNB = readVecNB, readArr = readArr, readArrNB = readArrNB,
          avail = #avail r, block = #block r, canInput = #canInput r,
          getPos = #getPos r, setPos = #setPos r, endPos = #endPos r, verifyPos = #verifyPos r}
    end

  fun augmentWriter (WR w) : writer =
    let
      fun vectorFrom (write : array_slice -> int option) (slice : vector_slice) : int option =
        write (ArraySlice.full (Array.tabulate (VectorSlice.length slice, fn i => VectorSlice.sub (slice, i))))
      fun arrayFrom (write : vector_slice -> int option) : array_slice -> int option =
        write o VectorSlice.full o ArraySlice.vector
      val (vectors, arrays) = ((#writeVec w, #writeVecNB w), (#writeArr w, #writeArrNB w))
      val (writeVec, writeVecNB) = complete (#block w, #canOutput w) (borrow vectorFrom (vectors, arrays))
      val (writeArr, writeArrNB) = complete (#block w, #canOutput w) (borrow arrayFrom (arrays, vectors))
    in
      WR {name = #name w, chunkSize = #chunkSize w, ioDesc = #ioDesc w, close = #close w,
          writeVec = writeVec, writeVecNB = writeVecNB, writeArr = writeArr, writeArrNB = writeArrNB,
          block = #block w, canOutput = #canOutput w,
          getPos = #getPos w, setPos = #setPos w, endPos = #endPos w, verifyPos = #verifyPos w}
    end

  fun unlessClosed (isClosed : bool ref) (operation : 'a -> 'b) (x : 'a) : 'b =
    if !isClosed then raise IO.ClosedStream else operation x

  fun vectorReader (name : string, contents : vector) : reader =
    let
      val (at, isClosed) = (ref 0, ref false)
      fun left () : int = Vector.length contents - !at
      fun read (most : int) : vector =
        let val count = if most < 0 then raise Size else Int.min (most, left ())
        in VectorSlice.vector (VectorSlice.slice (contents, !at, SOME count)) before at := !at + count end
    in
      augmentReader (RD
        {name = name, chunkSize = Int.max (1, Vector.length contents), ioDesc = NONE, close = fn () => isClosed := true,
         readVec = SOME (unlessClosed isClosed read), readVecNB = NONE, readArr = NONE, readArrNB = NONE,
         avail = unlessClosed isClosed (SOME o left), block = SOME (unlessClosed isClosed ignore),
         canInput = SOME (unlessClosed isClosed (fn () => true)),
         getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE})
    end
  fun openVector (contents : vector) : reader = vectorReader ("<vector>", contents)
  fun nullRd () : reader = vectorReader ("<null>", Vector.fromList [])

  fun nullWr () : writer =
    let
      val isClosed = ref false
    in
      augmentWriter (WR
        {name = "<null>", chunkSize = 1, ioDesc = NONE, close = fn () => isClosed := true,
         writeVec = SOME (unlessClosed isClosed VectorSlice.length), writeVecNB = NONE, writeArr = NONE,
           writeArrNB = NONE,
         block = SOME (unlessClosed isClosed ignore), canOutput = SOME (unlessClosed isClosed (fn () => true)),
         getPos = NONE, setPos = NONE, endPos = NONE, verifyPos = NONE})
    end
end
