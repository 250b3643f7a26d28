(* expect: reject *)
(* fixed: List.nth ([1, 2], 0) *)
val a = List.nth (0, [1, 2]) (* ERROR *)
(* gives: E0302 at 3:19 *)
