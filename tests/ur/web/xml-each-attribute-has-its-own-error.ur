(* expect: reject *)
(* says: the attribute `dynClass` of `<img>` has type `signal css_class`, but is given `string` *)
(* says: the attribute `data-size` of `<p>` *)
(* fixed: width={120} *)
(* fixed: width=120 *)
fun logo (name : string) : xbody = <xml>
  <img alt={1} (* ERROR *)
       widht={120}
       class={name}
       dynClass={name}/>
  <p data-size={2}/>
  <img width="120"/>
</xml>
(* gives: E0704 at 7:13, E0705 at 8:8, E0704 at 9:15, E0704 at 10:18, E0704 at 11:17, E0704 at 12:14 *)
