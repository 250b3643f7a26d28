(* expect: accept *)
signature LEDGER = sig
    con extra :: {Type}
    table entries : ([Serial = int] ++ extra)
    constraint [Serial] ~ extra
end
