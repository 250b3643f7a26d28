(* expect: reject *)
signature S = sig
    con a :: {Type}
    val x : $(a ++ [K = int]) (* ERROR *)
    constraint [J] ~ a
end
(* gives: E0706 at 4:14 *)
