(* expect: reject *)
(* A match that is remembered still gives new types at each application. *)
structure A = struct type t = int fun id x = x end
functor F (X : sig eqtype t val id : t -> t end) = struct datatype d = D of X.t val same = fn (a, b) => X.id a = b end
functor G () = F (A)
structure R = F (A)
structure S = F (A)
val fine = R.same (1, 1) andalso S.same (2, 2)
val bad = R.D 1 = S.D 1 (* ERROR *)
(* gives: E0302 at 9:19 *)
