(* SML/NJ's additions to the Basis. Each structure is matched against its signature, whose other values it keeps. *)
structure List : LIST = struct
  open List
  fun numbered (xs : 'a list) : (int * 'a) list = ListPair.zip (tabulate (length xs, fn i => i), xs)
  fun appi f xs = app f (numbered xs)
  fun mapi f xs = map f (numbered xs)
  fun mapPartiali f xs = mapPartial f (numbered xs)
  fun findi f xs = find f (numbered xs)
  fun foldli f start xs = foldl (fn ((i, x), result) => f (i, x, result)) start (numbered xs)
  fun foldri f start xs = foldr (fn ((i, x), result) => f (i, x, result)) start (numbered xs)
  fun concatMap f xs = concat (map f xs)
  fun concatMapi f xs = concat (mapi f xs)
  fun revMap f xs = rev (map f xs)
  fun revMapi f xs = rev (mapi f xs)
  fun revMapPartial f xs = rev (mapPartial f xs)
  fun revMapPartiali f xs = rev (mapPartiali f xs)
  fun foldMapl combine f = foldl (fn (x, result) => combine (f x, result))
  fun foldMapr combine f = foldr (fn (x, result) => combine (f x, result))
  fun reduce _ unit [] = unit
    | reduce f _ (first :: rest) = foldl f first rest
  fun unfoldr next start =
    let fun loop (state, xs) = case next state of SOME (x, state) => loop (state, x :: xs) | NONE => xs
    in loop (start, []) end
  fun unfoldl next start = rev (unfoldr next start)
  fun update (xs, i, x) = case splitAt (xs, i) of (front, _ :: back) => front @ x :: back | _ => raise Subscript
end

structure ListPair : LIST_PAIR = struct
  open ListPair
  fun numbered (zip : 'a list * 'b list -> ('a * 'b) list) (lists : 'a list * 'b list) : (int * 'a * 'b) list =
    List.mapi (fn (i, (x, y)) => (i, x, y)) (zip lists)
  fun folding fold zip f start lists = fold (fn ((i, x, y), result) => f (i, x, y, result)) start (numbered zip lists)
  fun appi f lists = List.app f (numbered zip lists)
  fun appiEq f lists = List.app f (numbered zipEq lists)
  fun mapi f lists = List.map f (numbered zip lists)
  fun mapiEq f lists = List.map f (numbered zipEq lists)
  fun mapPartial f lists = List.mapPartial f (zip lists)
  fun mapPartialEq f lists = List.mapPartial f (zipEq lists)
  fun mapPartiali f lists = List.mapPartial f (numbered zip lists)
  fun mapPartialiEq f lists = List.mapPartial f (numbered zipEq lists)
  fun find f lists = List.find f (zip lists)
  fun findi f lists = List.find f (numbered zip lists)
  fun foldli f = folding List.foldl zip f
  fun foldliEq f = folding List.foldl zipEq f
  fun foldri f = folding List.foldr zip f
  fun foldriEq f = folding List.foldr zipEq f
  fun unzipMap f xs = unzip (List.map f xs)
  fun unzipMapi f xs = unzip (List.mapi f xs)
end

structure Option = struct
  fun fold (f : 'a * 'b -> 'b) (start : 'b) : 'a option -> 'b = fn SOME x => f (x, start) | NONE => start
end

structure String = struct
  fun concatWithMap (separator : string) (f : 'a -> string) (xs : 'a list) : string =
    String.concatWith separator (map f xs)
  val implodeRev : char list -> string = implode o rev
  val rev : string -> string = implodeRev o explode
end

structure Either : EITHER = struct
  datatype either = datatype Either.either
  fun either (left : 'a -> 'c, right : 'b -> 'c) : ('a, 'b) either -> 'c = fn INL x => left x | INR y => right y
  fun asLeft e = either (SOME, fn _ => NONE) e
  fun asRight e = either (fn _ => NONE, SOME) e
  fun isLeft e = isSome (asLeft e)
  fun isRight e = isSome (asRight e)
  val app = either
  fun appLeft f = either (f, ignore)
  fun appRight f = either (ignore, f)
  fun map (left, right) = either (INL o left, INR o right)
  fun mapLeft f = either (INL o f, INR)
  fun mapRight f = either (INL, INR o f)
  fun fold (left, right) start = either (fn x => left (x, start), fn y => right (y, start))
  fun partition es = (List.mapPartial asLeft es, List.mapPartial asRight es)
  fun proj e = either (fn x => x, fn x => x) e
end

structure Fn : FN = struct
  fun id x = x
  fun const x _ = x
  fun apply (f, x) = f x
  fun curry f x y = f (x, y)
  fun uncurry f (x, y) = f x y
  fun flip f (x, y) = f (y, x)
  fun equal x y = x = y
  fun notEqual x y = x <> y
  val op o = op o
  fun repeat count f =
    let fun loop (0, x) = x | loop (n, x) = loop (n - 1, f x)
    in if count < 0 then raise Domain else fn x => loop (count, x) end
end

structure Ref : REF = struct
  datatype ref = datatype ref
  val ! = !
  val op := = op :=
  fun exchange (cell, x) = !cell before cell := x
  fun swap (a, b) = a := exchange (b, !a)
  fun app f cell = f (!cell)
  fun map f cell = ref (f (!cell))
  fun modify f cell = cell := f (!cell)
end
