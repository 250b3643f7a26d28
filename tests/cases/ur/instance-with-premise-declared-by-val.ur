(* expect: accept *)
datatype box a = Box of a
val eq_box [a] (_ : eq a) : eq (box a) = mkEq (fn (Box x) (Box y) => x = y)
val same = Box 1 = Box 2
(* gives: W0701 at 3:1 *)
