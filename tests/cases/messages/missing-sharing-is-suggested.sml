(* expect: reject *)
(* fixed: sharing type *)
signature SOURCE = sig type t val x : t end
signature SINK = sig type t val put : t -> int end
functor Pipe (structure A : SOURCE structure B : SINK) = struct val n = B.put A.x + B.put A.x end (* ERROR *)
(* gives: E0302 at 5:79 *)
