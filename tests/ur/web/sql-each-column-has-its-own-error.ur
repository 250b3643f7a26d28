(* expect: reject *)
(* says: `plant.Height` has type `int`, but `"tall"` has type `string` *)
(* fixed: ORDER BY bed.Size *)
(* fixed: plant.Id = bed.Id *)
table plant : {Id : int, Height : int, Note : option string}
table bed : {Id : int, Size : int}
val q = (SELECT plant.Hieght, (* ERROR *)
                bed.Sise
         FROM plant JOIN bed ON plant.Idd = bed.Id
         WHERE plant.Height = "tall"
           AND plant.Note = "x"
         ORDER BY Size)
(* gives: E0705 at 7:23, E0705 at 8:21, E0705 at 9:39, E0704 at 10:31, E0704 at 11:29, E0705 at 12:19 *)
