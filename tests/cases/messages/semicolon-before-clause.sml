(* expect: reject *)
(* says: remove the one before this `|` *)
fun fact 0 = 1;
  | fact n = n * fact (n - 1); (* ERROR *)
(* gives: E0101 at 4:3 *)
