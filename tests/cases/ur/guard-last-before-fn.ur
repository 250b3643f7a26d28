(* expect: accept *)
(* flags: --dialect ur2008 *)
val stamp (r :: {Type}) [r ~ [Stamp]] = fn (x : $r) => x ++ {Stamp = 0}
