(** The command. It exports nothing, so the compiler reports what it does not use. *)
