(* expect: reject *)
(* says: end the declaration above with `;` *)
val greeting = "hello\n" (* ERROR *)
print greeting;
(* gives: E0308 at 3:16 *)
