(* expect: reject *)
(* fixed: | fact n *)
fun fact 0 = 1
  | n = n * fact (n - 1) (* ERROR *)
(* gives: E0101 at 4:7 *)
