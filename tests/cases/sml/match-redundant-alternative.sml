(* expect: accept *)
(* flags: --dialect smlnj *)
fun small (1 | 2 | 1) = true | small _ = false
(* gives: W0302 at 3:20 *)
