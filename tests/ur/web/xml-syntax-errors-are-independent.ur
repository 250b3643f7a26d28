(* expect: reject *)
(* fixed: <img/> *)
(* fixed: &amp; that *)
(* fixed: </div><p>More *)
val one : xbody = <xml><p><img></p></xml> (* ERROR *)
val two : xbody = <xml><p>this & that</p></xml>
val three : xbody = <xml>
  <div>
    <p>Text</p>
  <p>More</p>
</xml>
val four : xbody = <xml><p>Open</p>
fun five () : int = ""
val six : xbody = <xml>{one}{two}{three}{four}</xml>
(* gives: E0603 at 5:27, E0601 at 6:32, E0603 at 11:1, E0603 at 12:20, E0704 at 13:21 *)
