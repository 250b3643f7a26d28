(* expect: accept *)
(* The prelude has the types behind table, sequence and cookie. *)
structure Store : sig table item : {Id : int} sequence ids cookie seen : list int end = struct
    table item : {Id : int}
    sequence ids
    cookie seen : list int
end
table other : [Id = int]
val same : sql_table [Id = int] [] = other
