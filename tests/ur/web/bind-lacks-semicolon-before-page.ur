(* expect: reject *)
(* fixed: return 1; *)
fun front () : transaction page =
    stamp <- return 1 (* ERROR *)
    return <xml><body>
      <p>{[stamp]}</p>
    </body></xml>

fun back () : transaction page = front ()
(* gives: E0602 at 4:5 *)
