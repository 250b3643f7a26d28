(* expect: reject *)
(* fixed: val x = 1 end *)
(* fixed: m + Outer.y end *)
(* fixed: (f 1) *)
structure Outer = struct
    structure Inner = struct (* ERROR *)
        val x = 1
    val y = Inner.x
end
fun f (n : int) =
    let
        val m = n
    in
        m + Outer.y
val z = (f 1
(* gives: E0602 at 6:23, E0602 at 11:5, E0602 at 15:9 *)
