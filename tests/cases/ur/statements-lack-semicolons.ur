(* expect: reject *)
(* fixed: debug "one"; *)
(* fixed: m <- return 1; *)
fun a () : transaction unit =
    debug "one" (* ERROR *)
    debug "two"
fun b () : transaction int =
    debug "one"
    n <- return 1;
    return n
fun c () : transaction int =
    m <- return 1
    n <- return 2;
    return (m + n)
(* gives: E0704 at 5:5, E0602 at 8:5, E0602 at 12:5 *)
