(* expect: reject *)
(* fixed: fun flip x = foldl op:: [] x *)
val flip = foldl op:: [];
val ys = flip [1]; (* ERROR *)
(* gives: E0302 at 4:16 *)
