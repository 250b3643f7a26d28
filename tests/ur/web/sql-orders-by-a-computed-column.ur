(* expect: accept *)
table plant : {Id : int, Height : int, Note : option string}
table bed : {Id : int, Size : int}
val named = queryX (SELECT plant.Height + 1 AS Next FROM plant ORDER BY Next) (fn _ => <xml/>)
