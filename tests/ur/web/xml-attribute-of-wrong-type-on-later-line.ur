(* expect: reject *)
fun logo (where_ : url) : xbody = <xml>
  <img src={where_}
       alt="logo"
       width={"120"}/> (* ERROR *)
</xml>
(* gives: E0704 at 5:15 *)
