(* expect: reject *)
(* flags: --dialect ur2008 *)
class weight = int (* ERROR *)
(* gives: E0703 at 3:16 *)
