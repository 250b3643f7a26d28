(* expect: reject *)
(* fixed: 'a box *)
datatype box = Box of 'a (* ERROR *)
(* gives: E0314 at 3:23 *)
