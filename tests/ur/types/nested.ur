functor Outer (M : sig con r :: {Type} end) = struct
    signature SAME = sig con s = map option M.r end
    functor Inner (P : SAME) = struct
        type t = $P.s
        fun keep (x : t) = x
    end
end
structure Applied = Outer(struct con r = [A = int] end)
structure Result = Applied.Inner(struct end)
val kept = Result.keep {A = None}
