(* Where Poly/ML's Basis Library differs from the common one. *)
structure FixedInt = Int
structure Position = LargeInt
