(* expect: reject *)
(* fixed: open Shapes val b *)
structure Shapes = struct val sides = 4 type t = int end
val a = Shpes.sides (* ERROR *)
type t = Shpes.t
structure Inner = struct open Shpes val b = sides end
val c = Inner.sides
(* gives: E0701 at 4:9 *)
