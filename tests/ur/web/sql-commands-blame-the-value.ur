(* expect: reject *)
(* says: the column `Size` has type `int`, but is given `string` *)
(* says: the column `Note` has type `option string` *)
(* fixed: dml (DELETE *)
table plant : {Id : int, Height : int, Note : option string}
table bed : {Id : int, Size : int}
val a = (INSERT INTO bed (Id, Size)
         VALUES (1,
                 "big")) (* ERROR *)
val b = (UPDATE plant SET Height = 1,
                          Note = 2
         WHERE TRUE)
fun c () : transaction unit = (DELETE FROM bed WHERE TRUE)
(* gives: E0704 at 9:18, E0704 at 11:34, E0704 at 13:32 *)
