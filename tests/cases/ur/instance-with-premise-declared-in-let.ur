(* expect: accept *)
(* says: is declared inside `let` *)
datatype box a = Box of a
val same =
    let fun eq_box [a] (_ : eq a) : eq (box a) = mkEq (fn (Box x) (Box y) => x = y)
    in Box 1 = Box 2 end
val show_box [a] (_ : Basis.show a) : show (box a) = mkShow (fn (Box x) => show x)
val text = show (Box 1)
(* gives: W0701 at 5:9 *)
