(* expect: reject *)
(* fixed: structure S *)
structur S = struct val x = 1 end (* ERROR *)
val y = S.x
(* gives: E0101 at 3:14 *)
