(* expect: reject *)
(* fixed: sum (x::xs) *)
fun sum [] = 0
  | sum x::xs = x + sum xs (* ERROR *)
(* gives: E0107 at 4:10 *)
