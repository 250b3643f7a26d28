val a = readFile "a"
val b = <xml><p>text</p></xml> (* E0612 XML needs Ur/Web's library *)
table t : {A : int}
val c = (SELECT * FROM t)
