module S = struct type t = int end : sig type t end
module T = struct type t = int end :> sig type t end
claim struct module S = S module T = T end
: sig module S : sig type t = int end module T : sig type t = T.t end end
