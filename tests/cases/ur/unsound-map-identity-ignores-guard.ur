(* expect: reject *)
(* A function that adds a guard is not the identity. *)
fun f [r ::: {Type}] (x : $(map (fn t => [[A] ~ [A]] => t) r)) : $r = x (* ERROR *)
(* gives: E0705 at 3:71 *)
