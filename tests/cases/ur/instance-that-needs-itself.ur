(* expect: reject *)
(* The search for an instance ends even if the instances go round in a circle, or grow without bound. *)
datatype t = T
fun circular [a] (s : show a) : show a = s
fun growing [a] (s : show (list a)) : show a = mkShow (fn x => show (x :: []))
val text = show T (* ERROR *)
(* gives: E0707 at 6:12 *)
