(* expect: reject *)
(* fixed: True && False *)
(* fixed: (x : int) => x *)
(* fixed: a = 1 *)
(* fixed: a <> 1 *)
(* fixed: {Size = 1} *)
val a = 1; (* ERROR *)
val b = True andalso False
val c = fn (x : int) -> x
val d = a == 1
val e = a != 1
val f = {size = 1}
val g = true
(* gives: E0602 at 7:10, E0701 at 8:14, E0602 at 9:22, E0602 at 10:12, E0602 at 11:11, E0701 at 12:10, E0701 at 13:9 *)
