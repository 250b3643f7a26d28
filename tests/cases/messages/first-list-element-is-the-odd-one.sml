(* expect: reject *)
(* fixed: [0.0, 0.25 *)
val weights = [0, 0.25, 0.5, 0.75, 1.0] (* ERROR *)
(* gives: E0302 at 3:19 *)
