(* expect: reject *)
(* fixed: #"a" *)
fun isA (c : char) = c = "a" (* ERROR *)
(* gives: E0302 at 3:26 *)
