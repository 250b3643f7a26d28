(* expect: reject *)
(* fixed: y * y end *)
fun square x =
  let val y = x in y * y
fun cube x = x * square x (* ERROR *)
(* gives: E0101 at 5:1 *)
