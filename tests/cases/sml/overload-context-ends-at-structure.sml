(* expect: reject *)
(* Overloading is resolved before a structure declaration begins. *)
val w = 0w1
structure S = struct end
val b : Word8.word = w (* ERROR *)
(* gives: E0302 at 5:22 *)
