(* expect: reject *)
(* fixed: raise Fail "empty" *)
fun first [] = raise "empty" | first (x :: _) = x (* ERROR *)
(* gives: E0302 at 3:22 *)
