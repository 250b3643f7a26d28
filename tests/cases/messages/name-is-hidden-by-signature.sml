(* expect: reject *)
(* says: this signature does not have it *)
structure Stack : sig val size : int end = struct val helper = 1 val size = helper end
val n = Stack.helper (* ERROR *)
(* gives: E0301 at 4:15 *)
