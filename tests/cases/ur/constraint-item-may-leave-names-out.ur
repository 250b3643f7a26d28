(* expect: accept *)
(* A constraint item that lists too few names still matches, if what the signature asks for can be proved. *)
structure One = struct con r = [C = int] constraint [A] ~ r end
structure Two : sig con r :: {Type} constraint [A, B] ~ r end = One
