(* expect: reject *)
(* fixed: else () *)
fun warn n = if n < 0 then print "negative"
val () = warn 1 (* ERROR *)
(* gives: E0101 at 4:1 *)
