(* This file is certified like any other code. *)

fun txt [a] [context ::: {Unit}] [used ::: {Type}] (_ : show a) (shown : a) : xml context used [] = cdata (show shown)

fun queryL1 [name ::: Name] [columns ::: {Type}] (q : query_of [name = columns] []) : transaction (list $columns) =
    query q (fn row rows => row.name :: rows) []

fun queryX [tables ::: {{Type}}] [named ::: {Type}] [tables ~ named] (q : query_of tables named)
           (render : $(named ++ map (fn columns => $columns) tables) -> xbody) : transaction xbody =
    query q (fn row before => <xml>{before}{render row}</xml>) <xml/>

fun queryX1 [name ::: Name] [columns ::: {Type}] (q : query_of [name = columns] []) (render : $columns -> xbody) =
    queryX q (fn row => render row.name)

fun oneRowE1 [name ::: Name] (q : query_of [] [name = int]) : transaction int = query q (fn row _ => row.name) 0
