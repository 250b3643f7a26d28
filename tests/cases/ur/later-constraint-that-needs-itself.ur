(* expect: reject *)
signature S = sig
    con a :: {Type}
    con b :: {Type}
    constraint (a ++ b) ~ (a ++ b) (* ERROR *)
    constraint [K] ~ a
end
(* gives: E0706 at 5:16 *)
