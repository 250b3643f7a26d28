(* expect: reject *)
(* fixed: val rec fact *)
val fact = fn 0 => 1 | n => n * fact (n - 1) (* ERROR *)
(* gives: E0301 at 3:33 *)
