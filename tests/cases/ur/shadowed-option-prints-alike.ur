(* expect: reject *)
(* never says: type `option int`, but `option int` *)
datatype option a = Nothing | Just of a
val x : option int = (Some 1 : Basis.option int) (* ERROR *)
(* gives: E0704 at 4:22 *)
