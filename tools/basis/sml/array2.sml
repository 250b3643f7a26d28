(* Arrays of two dimensions, stored row by row. Two are equal if their cells are the same array. *)
structure Array2 : ARRAY2 = struct
  type 'a array = {cells : 'a Array.array, rows : int, cols : int}
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = datatype Array2.traversal

  fun area (rows : int, cols : int) : int =
    if rows < 0 orelse cols < 0 then raise Size else rows * cols handle Overflow => raise Size
  fun array (rows : int, cols : int, first : 'a) : 'a array =
    {cells = Array.array (area (rows, cols), first), rows = rows, cols = cols}
  fun fromList (rows : 'a list list) : 'a array =
    let
      val cols = case rows of [] => 0 | first :: _ => length first
    in
      if List.exists (fn row => length row <> cols) rows then raise Size
      else {cells = Array.fromList (List.concat rows), rows = length rows, cols = cols}
    end

  fun nRows (a : 'a array) : int = #rows a
  fun nCols (a : 'a array) : int = #cols a
  fun dimensions (a : 'a array) : int * int = (#rows a, #cols a)

  fun below (i : int, limit : int) : int = if i < 0 orelse i >= limit then raise Subscript else i
  fun sub ({cells, rows, cols} : 'a array, i : int, j : int) : 'a =
    Array.sub (cells, below (i, rows) * cols + below (j, cols))
  fun update ({cells, rows, cols} : 'a array, i : int, j : int, x : 'a) : unit =
    Array.update (cells, below (i, rows) * cols + below (j, cols), x)
  fun row (a : 'a array, i : int) : 'a vector = (below (i, #rows a); Vector.tabulate (#cols a, fn j => sub (a, i, j)))
  fun column (a : 'a array, j : int) : 'a vector =
    (below (j, #cols a); Vector.tabulate (#rows a, fn i => sub (a, i, j)))

  (* The first index of a range, and the one after its last. *)
  fun range (start : int, count : int option, limit : int) : int * int =
    let val count = if start < 0 orelse start > limit then raise Subscript else getOpt (count, limit - start)
    in if count < 0 orelse count > limit - start then raise Subscript else (start, start + count) end
  fun ranges ({base, row, col, nrows, ncols} : 'a region) =
    (range (row, nrows, #rows base), range (col, ncols, #cols base))
  fun whole (a : 'a array) : 'a region = {base = a, row = 0, col = 0, nrows = NONE, ncols = NONE}

  fun across ((start, stop) : int * int) (f : int * 'b -> 'b) (result : 'b) : 'b =
    if start < stop then across (start + 1, stop) f (f (start, result)) else result
  fun traverse (order : traversal, (rows, cols) : (int * int) * (int * int)) (f : int * int * 'b -> 'b) : 'b -> 'b =
    if #1 rows = #2 rows orelse #1 cols = #2 cols then fn result => result
    else if order = RowMajor then across rows (fn (i, result) =>
      across cols (fn (j, result) => f (i, j, result)) result)
    else across cols (fn (j, result) => across rows (fn (i, result) => f (i, j, result)) result)

  fun foldi (order : traversal) (f : int * int * 'a * 'b -> 'b) (start : 'b) (region : 'a region) : 'b =
    traverse (order, ranges region) (fn (i, j, result) => f (i, j, sub (#base region, i, j), result)) start
  fun appi (order : traversal) (f : int * int * 'a -> unit) : 'a region -> unit =
    foldi order (fn (i, j, x, ()) => f (i, j, x)) ()
  fun modifyi (order : traversal) (f : int * int * 'a -> 'a) (region : 'a region) : unit =
    appi order (fn (i, j, x) => update (#base region, i, j, f (i, j, x))) region
  fun fold (order : traversal) (f : 'a * 'b -> 'b) (start : 'b) : 'a array -> 'b =
    foldi order (fn (_, _, x, result) => f (x, result)) start o whole
  fun app (order : traversal) (f : 'a -> unit) : 'a array -> unit = appi order (f o #3) o whole
  fun modify (order : traversal) (f : 'a -> 'a) : 'a array -> unit = modifyi order (f o #3) o whole

  fun tabulate (order : traversal) (rows : int, cols : int, f : int * int -> 'a) : 'a array =
    if area (rows, cols) = 0 then {cells = Array.fromList [], rows = rows, cols = cols}
    else if area (rows, cols) > Array.maxLen then raise Size
    else
      let val a = array (rows, cols, f (0, 0))
      in modifyi order (fn (0, 0, first) => first | (i, j, _) => f (i, j)) (whole a); a end

  (* The source is read whole first, as it may overlap the target. *)
  fun copy {src : 'a region, dst : 'a array, dst_row : int, dst_col : int} : unit =
    let
      val ((top, bottom), (left, right)) = ranges src
      val part = tabulate RowMajor (bottom - top, right - left, fn (i, j) => sub (#base src, top + i, left + j))
    in
      modifyi RowMajor (fn (i, j, _) => sub (part, i - dst_row, j - dst_col))
        {base = dst, row = dst_row, col = dst_col, nrows = SOME (#rows part), ncols = SOME (#cols part)}
    end
end

functor MonoArray2 (type elem type vector val convert : elem Vector.vector -> vector) : MONO_ARRAY2 = struct
  open Array2
  type elem = elem
  type vector = vector
  type array = elem array
  type region = elem region
  val row : array * int -> vector = convert o row
  val column : array * int -> vector = convert o column
end

structure CharArray2 = MonoArray2 (type elem = char type vector = string val convert = implode o Vector.foldr op :: [])

(* Types are erased, and every other monomorphic vector is an ordinary one. So one structure serves for the rest. *)
structure IntArray2 = MonoArray2 (type elem = int type vector = int vector fun convert (v : vector) : vector = v)
structure BoolArray2 = IntArray2 and RealArray2 = IntArray2 and Real32Array2 = IntArray2 and IntInfArray2 = IntArray2
structure Int8Array2 = IntArray2 and Int16Array2 = IntArray2 and Int31Array2 = IntArray2
structure Int32Array2 = IntArray2 and Int64Array2 = IntArray2
structure WordArray2 = IntArray2 and Word8Array2 = IntArray2 and Word16Array2 = IntArray2
structure Word31Array2 = IntArray2 and Word32Array2 = IntArray2 and Word64Array2 = IntArray2
