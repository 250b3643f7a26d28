(* expect: reject *)
(* fixed: WHERE bed.Size *)
(* fixed: WHERE P.Height *)
(* fixed: WHERE Id = 1 *)
table plant : {Id : int, Height : int, Note : option string}
table bed : {Id : int, Size : int}
val a = queryX (SELECT * FROM plant, bed WHERE plant.Size > 1) (fn _ => <xml/>) (* ERROR *)
val b = queryL1 (SELECT * FROM plant AS P WHERE plant.Height > 1)
val c = (DELETE FROM plant WHERE plant.Id = 1)
(* gives: E0705 at 7:54, E0705 at 8:49, E0705 at 9:34 *)
