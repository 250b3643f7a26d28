(* expect: reject *)
(* says: separate them with `;` *)
fun greet () =
  let val name = "b" in
    print "a" (* ERROR *)
    print name
  end
(* gives: E0308 at 5:5 *)
