(* expect: accept *)
(* Sharing several structures shares the types of each pair, not only of neighbours. *)
functor F (structure A : sig type t val x : t end
           structure B : sig type u end
           structure C : sig type t type u val f : t -> u end
           structure D : sig type u val g : u -> int end
           sharing A = B = C = D) = struct val n = D.g (C.f A.x) end
