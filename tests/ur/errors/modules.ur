signature A = sig val x : _ end (* E0715 a signature must say what this is *)
signature B = sig type t type t end (* E0702 this signature already has a type `t` *)
structure C : sig val x : int end = struct val x = "" end (* E0713 `x` does not match its signature: it has type `string`, but `int` is specified *)
structure D : sig datatype t = X | Y end = struct datatype t = Y | X end (* E0713 the datatype `t` is `Y | X`, but the signature says `X | Y` *)
structure E : sig datatype t = X end = struct type t = int end (* E0713 the signature wants `t` to be a datatype *)
structure Plain = struct con r = [B = int] end
structure F : sig con r :: {Type} constraint [A] ~ r end = Plain (* E0713 is in the signature, but is not declared *)
functor Shown (M : sig type t val s : show t val x : t end) = struct end
structure G = Shown(struct val x = {} end) (* E0707 this structure leaves out `s`, and there is no instance of `show {}` *)
structure H = Plain(Plain) (* E0714 this is a structure, so it cannot be applied *)
structure I : sig end = Shown (* E0713 this is a functor, but a structure is wanted *)
datatype j = datatype Plain.r (* E0714 `r` is not known to be a datatype *)
val k = Plain.x (* E0701 `Plain` has no value `x` *)
open Shown (* E0714 a functor cannot be opened *)
