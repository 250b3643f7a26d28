signature S = sig type t val x : t end
structure A :> S = struct type t = int val x = 1 end
signature S = sig type t val y : t list end
structure B = A
