(* expect: reject *)
(* fixed: a + b end *)
structure S = struct
  fun f x =
    let
      val a =
        let val b = x
            val a = 1
        in a + b
    in (* ERROR *)
      a
    end
  val y = f 1
end
val z = S.y
(* gives: E0101 at 10:5 *)
