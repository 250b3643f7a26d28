(* expect: reject *)
(* says: inside `<body>` *)
val front : page = <xml>
  <p>One</p> (* ERROR *)
  <div>Two</div>
</xml>
(* gives: E0712 at 4:3 *)
