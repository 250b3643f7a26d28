(* expect: accept *)
datatype box a = Box of a
structure Boxes = struct val eq_box [a] (_ : eq a) : eq (box a) = mkEq (fn (Box x) (Box y) => x = y) end
val show_box [a] : show (box a) = mkShow (fn _ => "box")
val same = Box 1 = Box 2
val text = show (Box 1)
