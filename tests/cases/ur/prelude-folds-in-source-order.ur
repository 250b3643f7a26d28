(* expect: accept *)
(* A generated folder follows the order in which a row was written, and the prelude's traversals keep it. *)
fun describe [r ::: {Type}] (fl : folder r) (shows : $(map show r)) (x : $r) : string =
    @foldR2 [show] [ident] [fn _ => string]
      (fn [nm ::_] [t ::_] [rest ::_] [[nm] ~ rest] (_ : show t) (v : t) acc => show v ^ ";" ^ acc) "" fl shows x
val item = {Qty = 2, Item = "tea", Paid = True}
val _ = naughtyDebug (describe item)
val _ = naughtyDebug (describe (mp [ident] [option] @@Some item))
val _ = naughtyDebug (@describe (@Folder.concat ! (_ : folder [Z = int]) (_ : folder [A = char])) _ {A = #"a", Z = 0})
val _ = naughtyDebug (show (foldUR [int] [fn _ => int] (fn [nm ::_] [r ::_] [[nm] ~ r] n sum => n + sum) 0 {A = 1, B = 2}))
val either : variant [Number = int, Word = string] = make [#Word] "w"
val _ = naughtyDebug (match either {Number = fn n => show n, Word = fn s => s})
