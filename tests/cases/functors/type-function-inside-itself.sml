(* expect: accept *)
(* The static argument of the second application holds the type function `u` of the first. *)
signature S = sig type 'a u val x : 'a -> 'a u end
functor F (X : S) = struct datatype 'a t = C of 'a type 'a u = 'a X.u t fun x y = C (X.x y) end
functor H (functor F (X : S) : S) (X : S) = F (X)
functor G = H (functor F = F)
structure A = G (struct datatype 'a u = U of 'a val x = U end)
structure B = G (A)
