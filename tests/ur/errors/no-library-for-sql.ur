table t : {A : int}
val c = (SELECT * FROM t) (* E0612 SQL needs Ur/Web's library *)
