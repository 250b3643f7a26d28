(* expect: accept *)
(* A sealed functor component whose result is defined by an abstract sibling can be exported. *)
signature S = sig type t type u val embed : u -> t end
signature B = sig type t functor Make () : S where type t = t end
structure B :> B = struct type t = int functor Make () = struct type t = int type u = int fun embed x = x end end
functor Again (X : B) = X
structure C = Again (B)
structure M = C.Make ()
val f : M.u -> B.t = M.embed
