(* expect: reject *)
(* fixed: orZero (SOME n) *)
fun orZero NONE = 0
  | orZero SOME n = n (* ERROR *)
(* gives: E0113 at 4:5 *)
