(* expect: reject *)
(* Structures cannot be shared if a type that they have in common has a definition. *)
signature T = sig type t end
signature BAD = sig structure A : T where type t = int structure B : T where type t = int sharing A = B end (* ERROR *)
(* gives: E0407 at 4:103 *)
