(* expect: reject *)
(* says: it is declared here, after this use *)
val early = late 1 (* ERROR *)
fun late (n : int) = n
(* gives: E0701 at 3:13 *)
