(* expect: accept *)
(* flags: --dialect smlnj *)
(* says: `code ""` *)
(* says: `blank "a"` *)
(* says: `short #[_, _]` *)
(* says: `sign ~2` *)
fun code "ok" = 0
fun blank "" = 0
fun short #[] = 0 | short #[_] = 1
fun sign (0 : Int2.int) = 0 | sign 1 = 1 | sign ~1 = ~1
fun bit (0w0 : Word1.word) = 0 | bit 0w1 = 1
fun nested (SOME (1 | 2), _) = 0 | nested (SOME (2 | 3), (true | false)) = 1 | nested _ = 2
(* gives: W0301 at 7:5, W0301 at 8:5, W0301 at 9:5, W0301 at 10:5, W0302 at 12:50 *)
