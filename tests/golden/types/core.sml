datatype 'a tree = Leaf | Node of 'a forest and 'a forest = Forest of 'a tree list
type ('k, 'v) table = ('k * 'v) list
fun lookup (key, entries : (''k, 'v) table) = Option.map #2 (List.find (fn (k, _) => k = key) entries)
fun compose f g x = f (g x)
exception Missing of {key : string, line : int}
datatype maybe = datatype option
val cell = ref []
datatype t = Old
val old = Old
datatype t = New
abstype token = Token with val token = Token end
