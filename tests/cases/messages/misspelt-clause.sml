(* expect: reject *)
(* fixed: | length' (_ *)
fun length' [] = 0
  | lenght' (_ :: rest) = 1 + length' rest (* ERROR *)
(* gives: E0113 at 4:5 *)
