(* expect: reject *)
structure T = struct open Missing end (* ERROR *)
fun f T.A = 1 | f T.B = 2
local open T in fun g A = 1 | g B = 2 end
(* gives: E0301 at 2:27 *)
