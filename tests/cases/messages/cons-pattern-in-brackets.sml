(* expect: reject *)
(* fixed: (x :: rest) *)
fun sum ([] : int list) = 0
  | sum [x :: rest] = 1 (* ERROR *)
(* gives: E0302 at 4:10 *)
