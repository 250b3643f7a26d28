(* Where Poly/ML's Basis Library differs from the common one. *)
structure FixedInt = Int
structure Position = LargeInt

eqtype BoolVector'vector
structure BoolVector : MONO_VECTOR where type elem = bool where type vector = BoolVector'vector

signature POSIX_TTY = sig
    include POSIX_TTY
    val getpgrp : file_desc -> pid
    val setpgrp : file_desc * pid -> unit
  end
