(* expect: reject *)
(* fixed: val x = 1 end *)
structure Outer =
struct
  structure Inner =
  struct
    val x = 1
  val y = Inner.x
end
val z = Outer.y (* ERROR *)
(* gives: E0101 at 10:16 *)
