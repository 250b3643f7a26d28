(* expect: reject *)
(* fixed: Fail ("bad " ^ name) *)
fun bad name : int = raise Fail "bad " ^ name (* ERROR *)
(* gives: E0302 at 3:28 *)
