(* expect: reject *)
(* flags: --dialect smlnj *)
signature KEYED = sig type key end
signature ENTRY = sig
  datatype key = Key of int
  include KEYED (* ERROR *)
end
(* gives: E0405 at 6:11 *)
