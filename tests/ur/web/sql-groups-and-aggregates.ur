(* expect: reject *)
(* says: `plant.Id` is not in `GROUP BY` *)
(* says: after `HAVING` *)
table plant : {Id : int, Height : int, Note : option string}
table bed : {Id : int, Size : int}
val a = queryL1 (SELECT plant.Id FROM plant GROUP BY plant.Height) (* ERROR *)
val b = queryL1 (SELECT * FROM plant WHERE MAX(plant.Height) IS NULL)
(* gives: E0705 at 6:25, E0705 at 7:48 *)
