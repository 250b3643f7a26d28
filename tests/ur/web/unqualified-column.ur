(* expect: reject *)
(* says: plant.Height *)
table plant : {Height : int}
val tall = queryL1 (SELECT * FROM plant WHERE Height > 2) (* ERROR *)
(* gives: E0705 at 4:47 *)
