(* expect: reject *)
(* A constant must fit the type that its context gives it. *)
val fine : Int8.int list = [~128, 127]
val big : IntInf.int = 123456789012345678901234567890
val bad : Int8.int = 128 (* ERROR *)
(* gives: E0317 at 5:22 *)
