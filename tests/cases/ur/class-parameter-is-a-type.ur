(* expect: accept *)
(* flags: --dialect ur2008 *)
class default t = t
