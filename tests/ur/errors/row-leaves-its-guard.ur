fun f [a ::: {Type}] [b ::: {Type}] (g : t ::: Type -> ([a ~ b] => option t) -> int) =
    g (fn [a ~ b] => None : option $(a ++ b)) (* E0706 not known to be disjoint *)
