(* expect: accept *)
(* A long chain of functors that each return an application of the one before. *)
signature S = sig type t val x : t end
functor F0 (X : S) = struct structure In = struct datatype t = T of X.t end type t = In.t val x = In.T X.x end
functor F1 (X : S) = F0 (X)
functor F2 (X : S) = F1 (X)
functor F3 (X : S) = F2 (X)
functor F4 (X : S) = F3 (X)
functor F5 (X : S) = F4 (X)
functor F6 (X : S) = F5 (X)
functor F7 (X : S) = F6 (X)
functor F8 (X : S) = F7 (X)
functor F9 (X : S) = F8 (X)
functor F10 (X : S) = F9 (X)
functor F11 (X : S) = F10 (X)
functor F12 (X : S) = F11 (X)
structure R = F12 (type t = int val x = 5)
val R.In.T n = R.x
val () = print (Int.toString n ^ "\n")
