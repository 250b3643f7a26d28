(* expect: reject *)
(* never says: is abstract *)
structure Id :> sig type t val zero : t end = struct type t = int val zero = 0 end
datatype item = Item of {id : Id.t, count : int}
val x = Item {id = Id.zero} (* ERROR *)
(* gives: E0302 at 5:14 *)
