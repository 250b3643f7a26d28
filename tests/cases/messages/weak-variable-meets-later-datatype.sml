(* expect: reject *)
(* says: value restriction *)
(* says: before `pending` *)
val pending = ref []
datatype job = Build | Clean
fun submit () = pending := [Build] (* ERROR *)
(* gives: E0305 at 6:29 *)
