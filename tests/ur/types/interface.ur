type point = {X : int, Y : int}
datatype tree a = Leaf | Node of forest a and forest a = Trees of a * list (tree a)
con swap = K1 ==> K2 ==> fn (p :: (K1 * K2)) => (p.2, p.1)
fun get [nm :: Name] [t] [r] [[nm] ~ r] (x : $([nm = t] ++ r)) = x.nm
val origin : point = {X = 0, Y = 0}
val lifted = mp [ident] [option] @@Some origin
structure Set : sig class member con set :: Type -> Type val empty : t ::: Type -> set t end = struct
    con member t = t -> bool
    con set = list
    val empty [t] : list t = []
end
signature ROW = sig con r :: {Type} constraint [Id] ~ r end
functor Keyed (M : ROW) = struct
    datatype key = Key of int
    fun add (x : $M.r) = x ++ {Id = Key 0}
end
structure Named = Keyed(struct con r = [Name = string] end)
datatype key = datatype Named.key
