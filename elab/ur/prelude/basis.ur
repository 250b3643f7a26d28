(* The part of Ur/Web's Basis that the language itself needs, with the same names and types.
   Each class is sealed in a structure of its own, so a certificate holds only those that it uses. *)

type int = Primitive.int
type float = Primitive.float
type string = Primitive.string
type char = Primitive.char
type unit = {}

con sql_table = Primitive.sql_table
type sql_sequence = Primitive.sql_sequence
con http_cookie = Primitive.http_cookie

datatype bool = False | True
datatype option t = None | Some of t
datatype list t = Nil | Cons of t * list t

val float = Primitive.float
val trunc = Primitive.trunc
val strcat = Primitive.strcat
val strlen = Primitive.strlen
val strsub = Primitive.strsub
val str1 = Primitive.str1
val ord = Primitive.ord
val chr = Primitive.chr
val naughtyDebug = Primitive.naughtyDebug

(* Three-way comparisons, and what they say. *)
structure Compare = struct
    val chars = fn a b => Primitive.compareInt (ord a) (ord b)
    val bools = fn a b => Primitive.compareInt (if a then 1 else 0) (if b then 1 else 0)

    val same [t] (compare : t -> t -> int) = fn a b => case compare a b of 0 => True | _ => False
    val order [t] (compare : t -> t -> int) =
        {Lt = fn a b => case compare a b of -1 => True | _ => False,
         Le = fn a b => case compare a b of -1 => True | 0 => True | _ => False}
end

structure Eq : sig
    class eq
    val mkEq : t ::: Type -> (t -> t -> bool) -> eq t
    val eq : t ::: Type -> eq t -> t -> t -> bool
    val ne : t ::: Type -> eq t -> t -> t -> bool
end = struct
    con eq t = t -> t -> bool
    val mkEq [t] (same : eq t) = same
    val eq [t] (same : eq t) = same
    val ne [t] (same : eq t) a b = if same a b then False else True
end
open Eq

val eq_int = mkEq (Compare.same Primitive.compareInt)
val eq_float = mkEq (Compare.same Primitive.compareFloat)
val eq_string = mkEq (Compare.same Primitive.compareString)
val eq_char = mkEq (Compare.same Compare.chars)
val eq_bool = mkEq (Compare.same Compare.bools)

structure Ord : sig
    class ord
    val mkOrd : t ::: Type -> {Lt : t -> t -> bool, Le : t -> t -> bool} -> ord t
    val lt : t ::: Type -> ord t -> t -> t -> bool
    val le : t ::: Type -> ord t -> t -> t -> bool
    val gt : t ::: Type -> ord t -> t -> t -> bool
    val ge : t ::: Type -> ord t -> t -> t -> bool
end = struct
    con ord t = {Lt : t -> t -> bool, Le : t -> t -> bool}
    val mkOrd [t] (order : ord t) = order
    val lt [t] (order : ord t) = order.Lt
    val le [t] (order : ord t) = order.Le
    val gt [t] (order : ord t) a b = order.Lt b a
    val ge [t] (order : ord t) a b = order.Le b a
end
open Ord

val ord_int = mkOrd (Compare.order Primitive.compareInt)
val ord_float = mkOrd (Compare.order Primitive.compareFloat)
val ord_string = mkOrd (Compare.order Primitive.compareString)
val ord_char = mkOrd (Compare.order Compare.chars)
val ord_bool = mkOrd (Compare.order Compare.bools)

structure Num : sig
    class num
    val zero : t ::: Type -> num t -> t
    val neg : t ::: Type -> num t -> t -> t
    val plus : t ::: Type -> num t -> t -> t -> t
    val minus : t ::: Type -> num t -> t -> t -> t
    val times : t ::: Type -> num t -> t -> t -> t
    val divide : t ::: Type -> num t -> t -> t -> t
    val mod : t ::: Type -> num t -> t -> t -> t
    val pow : t ::: Type -> num t -> t -> t -> t
    val num_int : num int
    val num_float : num float
end = struct
    con binary t = t -> t -> t
    con num t = {Zero : t, Plus : binary t, Minus : binary t, Times : binary t, Divide : binary t,
                 Mod : binary t, Pow : binary t}

    val zero [t] (n : num t) = n.Zero
    val neg [t] (n : num t) = n.Minus n.Zero
    val plus [t] (n : num t) = n.Plus
    val minus [t] (n : num t) = n.Minus
    val times [t] (n : num t) = n.Times
    val divide [t] (n : num t) = n.Divide
    val mod [t] (n : num t) = n.Mod
    val pow [t] (n : num t) = n.Pow

    fun powInt (base : int) (exponent : int) : int =
        case Primitive.compareInt exponent 0 of
            1 => Primitive.mulInt (powInt (Primitive.mulInt base base) (Primitive.divInt exponent 2))
                                  (case Primitive.modInt exponent 2 of 0 => 1 | _ => base)
          | _ => 1

    val num_int = {Zero = 0, Plus = Primitive.addInt, Minus = Primitive.subInt, Times = Primitive.mulInt,
                   Divide = Primitive.divInt, Mod = Primitive.modInt, Pow = powInt}
    val num_float = {Zero = 0.0, Plus = Primitive.addFloat, Minus = Primitive.subFloat,
                     Times = Primitive.mulFloat, Divide = Primitive.divFloat, Mod = Primitive.modFloat,
                     Pow = Primitive.powFloat}
end
open Num

structure Show : sig
    class show
    val mkShow : t ::: Type -> (t -> string) -> show t
    val show : t ::: Type -> show t -> t -> string
end = struct
    con show t = t -> string
    val mkShow [t] (text : show t) = text
    val show [t] (text : show t) = text
end
open Show

val show_int = mkShow Primitive.showInt
val show_float = mkShow Primitive.showFloat
val show_string = mkShow (fn s : string => s)
val show_char = mkShow str1
val show_bool = mkShow (fn b => if b then "True" else "False")

structure Monad : sig
    class monad :: (Type -> Type) -> Type
    val mkMonad : m ::: (Type -> Type)
                  -> {Return : t ::: Type -> t -> m t,
                      Bind : t1 ::: Type -> t2 ::: Type -> m t1 -> (t1 -> m t2) -> m t2}
                  -> monad m
    val return : m ::: (Type -> Type) -> t ::: Type -> monad m -> t -> m t
    val bind : m ::: (Type -> Type) -> t1 ::: Type -> t2 ::: Type -> monad m -> m t1 -> (t1 -> m t2) -> m t2
end = struct
    con monad (m :: Type -> Type) = {Return : t ::: Type -> t -> m t,
                                     Bind : t1 ::: Type -> t2 ::: Type -> m t1 -> (t1 -> m t2) -> m t2}
    val mkMonad [m ::: Type -> Type] (operations : monad m) = operations
    val return [m ::: Type -> Type] [t] (operations : monad m) = operations.Return [t]
    val bind [m ::: Type -> Type] [t1] [t2] (operations : monad m) = operations.Bind [t1] [t2]
end
open Monad

structure Transaction : sig
    con transaction :: Type -> Type
    val transaction_monad : monad transaction
    val debug : string -> transaction unit
end = struct
    con transaction t = unit -> t
    val transaction_monad : monad transaction =
        @@mkMonad [transaction]
          {Return = fn [t] (result : t) () => result,
           Bind = fn [t1] [t2] (first : transaction t1) (next : t1 -> transaction t2) () => next (first ()) ()}
    val debug (line : string) () = let val _ = naughtyDebug line in () end
end
open Transaction

(* A variant chooses one of a record of continuations. *)
structure Variant : sig
    con variant :: {Type} -> Type
    val make : nm :: Name -> t ::: Type -> ts ::: {Type} -> [[nm] ~ ts] => t -> variant ([nm = t] ++ ts)
    val match : ts ::: {Type} -> t ::: Type -> variant ts -> $(map (fn t' => t' -> t) ts) -> t
end = struct
    con cases (result :: Type) (ts :: {Type}) = $(map (fn t => t -> result) ts)
    con variant (ts :: {Type}) = result :: Type -> cases result ts -> result
    val make [nm :: Name] [t] [ts ::: {Type}] [[nm] ~ ts] (contents : t) : variant ([nm = t] ++ ts) =
        fn [result :: Type] (all : cases result ([nm = t] ++ ts)) => all.nm contents
    val match [ts ::: {Type}] [t] (choose : variant ts) = choose [t]
end
open Variant
