(* expect: reject *)
(* says: `in` *)
fun square x =
  let
    val y = x
    y * y
  end (* ERROR *)
(* gives: E0101 at 7:3 *)
