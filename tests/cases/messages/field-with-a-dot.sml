(* expect: reject *)
(* fixed: #age person *)
val person = {name = "A", age = 3}
val age = person.age (* ERROR *)
(* gives: E0301 at 4:11 *)
