(* expect: reject *)
(* says: its scope ends here *)
local val secret = 1 in val shown = secret end
val leak = secret (* ERROR *)
(* gives: E0301 at 4:12 *)
