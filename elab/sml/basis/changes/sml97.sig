(* The standard does not say which of the sized types these are. *)
eqtype Position'int
eqtype SysWord'word
structure Position : INTEGER where type int = Position'int
structure SysWord : WORD where type word = SysWord'word
