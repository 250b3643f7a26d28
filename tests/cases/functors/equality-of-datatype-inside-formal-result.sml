(* expect: accept *)
(* A datatype of the actual functor keeps its equality wherever the formal's result holds it. *)
signature S = sig type t val x : t val y : t end
signature E = sig eqtype t val x : t val y : t end
fun say b = print (Bool.toString b ^ "\n")
structure Ints = struct type t = int val x = 1 val y = 2 end

functor Listed (X : E) = struct
  datatype 'a box = Box of 'a
  type t = X.t box list
  val x = [Box X.x]
  val y = [Box X.y]
end
functor Twice (functor F (X : E) : E) (X : E) = F (F (X))
functor Two = Twice (functor F = Listed)
functor Four = Twice (functor F = Two)
structure A = Four (Ints)
val () = (say (A.x = A.x); say (A.x = A.y); say (hd A.x = hd A.x))

functor Delayed (X : E) = struct
  datatype hidden = Hide of X.t
  type t = unit -> hidden
  fun x () = Hide X.x
  fun y () = Hide X.y
end
functor Apply (functor F (X : E) : S structure A : E) = F (A)
structure B = Apply (functor F = Delayed structure A = Ints)
val () = (say (B.x () = B.x ()); say (B.x () = B.y ()))

functor Around (functor G (X : E) : E) = struct
  functor Inner (X : E) = struct
    structure R = G (X)
    type t = unit -> R.t
    fun x () = R.x
    fun y () = R.y
  end
  structure C = Apply (functor F = Inner structure A = Ints)
  val () = say (C.x () = C.y ())
end
structure D = Around (functor G = Listed)
val () = (say (D.C.x () = D.C.x ()); say (hd (D.C.x ()) = hd (D.C.y ())))

functor Curried (X : E) = struct
  datatype early = Early of X.t
  functor Rest (Y : E) = struct
    datatype late = Late of early * Y.t
    type t = late option
    val x = SOME (Late (Early X.x, Y.x))
    val y = SOME (Late (Early X.y, Y.x))
  end
end
functor Both (functor F (X : E) : sig functor Rest (Y : E) : S end) =
  let structure First = F (Ints) in First.Rest (Ints) end
structure F = Both (functor F = Curried)
val () = (say (F.x = F.x); say (valOf F.x = valOf F.y))
