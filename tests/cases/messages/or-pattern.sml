(* expect: reject *)
(* fixed: | weekend (Sun) = true *)
(* says: allowOrPats *)
datatype day = Sat | Sun | Mon
fun weekend (Sat | Sun) = true (* ERROR *)
  | weekend Mon = false
(* gives: E0105 at 5:18 *)
