(* expect: reject *)
(* says: `<a>` is hidden here *)
fun a (u : url) : xbody = <xml><a href={u}>One</a><a href={u}>Two</a></xml> (* ERROR *)
(* gives: E0704 at 3:32 *)
