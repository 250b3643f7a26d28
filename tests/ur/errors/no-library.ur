val a = <xml><p>text</p></xml> (* E0612 XML needs Ur/Web's library *)
fun b (x : int) = <xml><entry>{x}</entry></xml> (* E0612 XML needs Ur/Web's library *)
table t : {A : int}
val c = (SELECT * FROM t) (* E0612 SQL needs Ur/Web's library *)
type d = page (* E0612 `page` needs Ur/Web's library *)
style e (* E0612 this phrase expands to `css_class`, and so needs *)
