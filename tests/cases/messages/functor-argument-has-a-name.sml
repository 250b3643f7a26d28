(* expect: reject *)
(* fixed: Printer (Ints) *)
signature SHOW = sig type t val show : t -> string end
functor Printer (Item : SHOW) = struct fun put x = print (Item.show x) end
structure Ints = struct type t = int val show = Int.toString end
structure P = Printer (structure Item = Ints) (* ERROR *)
(* gives: E0401 at 6:15 *)
