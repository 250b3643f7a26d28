(* expect: accept *)
(* Opening a structure again inside a let leaves the outer order of openings as it was. *)
structure A = struct val x = 1 end
structure B = struct val x = "b" end
open A
open B
val inner : int = let open A in x end
val outer : string = x
local open A in val again : int = x end
val last : string = x
