(* For Poly/ML. Prints a line for each component of a structure, at any depth: its path, kind and type. *)
fun components' (title : string, name : string) : unit =
  let
    open PolyML.NameSpace
    fun flat (pretty : PolyML.pretty) : string =
      let val pieces = ref []
      in
        PolyML.prettyPrint (fn piece => pieces := piece :: !pieces, 1000000) pretty;
        String.concatWith " " (String.tokens Char.isSpace (concat (rev (!pieces))))
      end
    fun kind (value : Values.value) : string =
      if Values.isException value then "exception" else if Values.isConstructor value then "con" else "val"
    fun walk (path : string, module : Structures.structureVal) : unit =
      let
        val space = Structures.contents module
        fun line (name, kind, text) = print (String.concatWith "\t" [title, path ^ name, kind, text] ^ "\n")
        fun typeOf value = flat (Values.printType (Values.typeof value, 1000, NONE))
      in
        app (fn (name, value) => line (name, kind value, typeOf value)) (#allVal space ());
        app (fn (name, tycon) => line (name, "type", flat (TypeConstrs.print (tycon, 1000, NONE))))
          (#allType space ());
        app (fn (name, inner) => walk (path ^ name ^ ".", inner)) (#allStruct space ())
      end
  in
    walk (".", valOf (#lookupStruct PolyML.globalNameSpace name))
  end;
