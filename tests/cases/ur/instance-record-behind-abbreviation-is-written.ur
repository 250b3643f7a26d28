(* expect: accept *)
con showsMaybe t = show (option t)
fun label (d : {Age : showsMaybe int}) : string = @show d.Age None
val text : string = label {Age = mkShow (fn _ => "unknown")}
