(* A module of the library that a project must list, as `$/listed`. *)
val answer = 42
