(* expect: reject *)
(* fixed: fn x => x *)
val ys = map (fun x => x + 1) [1] (* ERROR *)
(* gives: E0101 at 3:15 *)
