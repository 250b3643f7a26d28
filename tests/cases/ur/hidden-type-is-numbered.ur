(* expect: reject *)
(* says: this has type `t/2`, but `t` is expected *)
datatype t = Old
val old = Old
datatype t = New
val x : t = old (* ERROR *)
(* gives: E0704 at 6:13 *)
