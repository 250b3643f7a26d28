(* expect: accept *)
(* The binders, classes, guards, folds and `@` of the 2008 manual. *)
con mapTT (f :: Type -> Type) = fold (fn nm t acc [[nm] ~ acc] => [nm = f t] ++ acc) []
con both = fn (a :: {Type}) (b :: {Type}) [a ~ b] => a ++ b
val pair : $(both [A = int] [B = string]) = {A = 1, B = "b"}
val numbered : {1 : int} = {1 = 7 / 2}

fun wrap (r ::: {Type}) (x : $r) : $(mapTT option r) =
    fold [fn r => $r -> $(mapTT option r)]
         (fn (nm :: Name) (t :: Type) (rest :: {Type}) acc [[nm] ~ rest] (y : $([nm = t] ++ rest)) =>
             {nm = Some y.nm} ++ acc (y -- nm))
         (fn _ => {}) [r] x
val wrapped : {A : option int, B : option string} = wrap pair

val join : a ::: {Type} -> b ::: {Type} -> $a -> fn [a ~ b] => $b -> $(both a b) =
    fn (a ::: {Type}) (b ::: {Type}) (a ~ b) (x : $a) (y : $b) => x ++ y
val joined = join {C = 1} pair

class default t = t
val default_int : default int = 3
fun pick (t ::: Type) (d : default t) (o : option t) : t = case o of Some x => x | None => d
val inferred : int = pick None
val exposed = @pick [int] None
val passed = @@pick [int] 4 None
val library_style = @pick 5 None

structure Sized : sig class sized val size : t ::: Type -> sized t -> t -> int val sized_string : sized string end = struct
    class sized = fn t => t -> int
    fun size (t ::: Type) (f : sized t) (x : t) = f x
    val sized_string : sized string = strlen
end
val map = naughtyDebug (show (wrapped.A) ^ show (inferred + exposed + passed + library_style + Sized.size "ab"))

(* The manual's own notation for record types, tuple types and functors. *)
val written : {A = int, B = (int, string)} = {A = 1, B = (2, "c")}
structure Identity = functor (X : sig end) : sig end = X
