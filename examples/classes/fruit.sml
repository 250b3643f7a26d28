(* Plain Standard ML, where the words of the class language are ordinary identifiers. *)
val (from, using) = (["pear", "fig", "banana"], ["apple", "fig"])
val fruit = from @ using
