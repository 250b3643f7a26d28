(* Words and reals as bytes. *)
functor PackWord (val bytesPerElem : int val isBigEndian : bool) : PACK_WORD = struct
  val bytesPerElem = bytesPerElem
  val isBigEndian = isBigEndian

  (* The places of an element's bytes among `length`, from the least significant up. *)
  fun places (length : int, index : int) : int list =
    if index < 0 orelse index >= length div bytesPerElem then raise Subscript
    else List.tabulate (bytesPerElem, fn i => index * bytesPerElem + (if isBigEndian then bytesPerElem - 1 - i else i))

  fun read (length : 'a -> int, sub : 'a * int -> Word8.word) (bytes : 'a, index : int) : LargeWord.word =
    foldr (fn (place, high) => high * 0w256 + Word8.toLarge (sub (bytes, place))) 0w0 (places (length bytes, index))
  fun extend (w : LargeWord.word) : LargeWord.word =
    let val spare = Word.fromInt (LargeWord.wordSize - 8 * bytesPerElem)
    in LargeWord.~>> (LargeWord.<< (w, spare), spare) end

  val subVec = read (Word8Vector.length, Word8Vector.sub)
  val subArr = read (Word8Array.length, Word8Array.sub)
  val subVecX = extend o subVec
  val subArrX = extend o subArr
  fun update (bytes : Word8Array.array, index : int, w : LargeWord.word) : unit =
    ignore (foldl (fn (place, w) => (Word8Array.update (bytes, place, Word8.fromLarge w); w div 0w256)) w
      (places (Word8Array.length bytes, index)))
end

structure PackWord8Big = PackWord (val bytesPerElem = 1 val isBigEndian = true)
structure PackWord8Little = PackWord (val bytesPerElem = 1 val isBigEndian = false)
structure PackWord16Big = PackWord (val bytesPerElem = 2 val isBigEndian = true)
structure PackWord16Little = PackWord (val bytesPerElem = 2 val isBigEndian = false)
structure PackWord32Big = PackWord (val bytesPerElem = 4 val isBigEndian = true)
structure PackWord32Little = PackWord (val bytesPerElem = 4 val isBigEndian = false)
structure PackWord64Big = PackWord (val bytesPerElem = 8 val isBigEndian = true)
structure PackWord64Little = PackWord (val bytesPerElem = 8 val isBigEndian = false)

signature BITS = sig
  type real
  val fromBits : LargeWord.word -> real
  val toBits : real -> LargeWord.word
end

functor PackReal (structure Pack : PACK_WORD include BITS) : PACK_REAL = struct
  open Pack
  type real = real
  val subVec = fromBits o subVec
  val subArr = fromBits o subArr
  fun update (bytes : Word8Array.array, index : int, x : real) : unit = Pack.update (bytes, index, toBits x)
  fun fromBytes (bytes : Word8Vector.vector) : real = subVec (bytes, 0)
  fun toBytes (x : real) : Word8Vector.vector =
    let val bytes = Word8Array.array (bytesPerElem, 0w0) in update (bytes, 0, x); Word8Array.vector bytes end
end

structure Double : BITS = struct
  type real = real
  val (fromBits, toBits) = (MLton.Real64.castFromWord, MLton.Real64.castToWord)
end
structure Single : BITS = struct
  type real = Real32.real
  val (fromBits, toBits) = (MLton.Real32.castFromWord o Word32.fromLarge, Word32.toLarge o MLton.Real32.castToWord)
end

structure PackRealBig = PackReal (structure Pack = PackWord64Big open Double)
structure PackRealLittle = PackReal (structure Pack = PackWord64Little open Double)
structure PackReal32Big = PackReal (structure Pack = PackWord32Big open Single)
structure PackReal32Little = PackReal (structure Pack = PackWord32Little open Single)
