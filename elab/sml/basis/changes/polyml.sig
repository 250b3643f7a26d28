(* Where Poly/ML's Basis Library differs from the common one. *)
structure FixedInt = Int
structure Position = LargeInt

signature POSIX_TTY = sig
    include POSIX_TTY
    val getpgrp : file_desc -> pid
    val setpgrp : file_desc * pid -> unit
  end
