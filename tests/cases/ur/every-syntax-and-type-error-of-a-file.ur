(* expect: reject *)
val a = (1 + (* ERROR *)
val b : int = ""
fun c x = if x then 1
val d = a + c True
datatype t = A | b
val e = case A of A => 1 | _ => 2
structure M = struct
    val f = )
    val g : string = 1
end
val h = M.f + M.absent
(* gives: E0602 at 2:12, E0704 at 3:15, E0602 at 4:21, E0602 at 6:18, E0602 at 9:13, E0704 at 10:22, E0701 at 12:17 *)
