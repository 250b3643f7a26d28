(* expect: accept *)
signature JOINED = sig
    con a :: {Type}
    con b :: {Type}
    val x : $(a ++ b ++ [K = int])
    structure Inner : sig val y : r ::: {Type} -> [r ~ a ++ b] => $(r ++ a ++ b) -> int end
    datatype t = T of $([K = int] ++ a)
    con c :: {Type}
    constraint (a ++ c) ~ b
    constraint a ~ c
    constraint [K] ~ (a ++ c)
    constraint [K] ~ b
end
functor First (M : sig con a :: {Type} con all = [K = int] ++ a val x : $all constraint [K] ~ a end) = struct
    val k : int = M.x.K
end
structure A = First(struct con a = [B = int] val x = {K = 1, B = 2} end)
