(* expect: reject *)
(* fixed: = {[n]} *)
(* fixed: bed WHERE TRUE *)
(* fixed: GROUP BY plant.Id *)
table plant : {Id : int, Height : int, Note : option string}
table bed : {Id : int, Size : int}
val a = oneRowE1 (SELECT COUNT(*) FROM plant) (* ERROR *)
fun b (n : int) = queryL1 (SELECT * FROM plant WHERE plant.Id = n)
val c = queryL1 (SELECT * FROM plant where plant.Id = 1)
val d = queryL1 (SELECT * FROM plant WHERE plant.id = 1)
val e = (DELETE FROM bed)
val f = queryL1 (SELECT plant.Id FROM plant GROUP BY Id)
(* gives: E0601 at 7:31, E0602 at 8:65, E0602 at 9:38, E0602 at 10:50, E0602 at 11:25, E0602 at 12:54 *)
