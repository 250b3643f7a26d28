(* $/xml-lib.cm; $(SML_LIB)/smlnj-lib/XML/xml-lib.mlb; mentions util. *)
signature XML_SCHEMA = sig
    type attribute
    val attribute : string * string -> attribute
    type element
    val element : string -> element option
    val toString : element -> string
    val preserveComment : element -> bool
    val preserveWS : element -> bool
    val same : element * element -> bool
  end

signature XML_TREE = sig
    datatype external_id = PUBLIC of string * string | SYSTEM of string
    datatype doctype = DOCTYPE of string * external_id option
    structure Schema : XML_SCHEMA
    datatype content = CDATA of string | TEXT of string
      | ELEMENT of {attrs : Schema.attribute list, content : content list, name : Schema.element}
    type tree = {content : content, doctype : doctype option, xmlDecl : Schema.attribute list option}
  end
functor XMLTreeFn (X : XML_SCHEMA) : XML_TREE where Schema = X
structure GenericXMLTree : XML_TREE where type Schema.attribute = Atom.atom * string
  where type Schema.element = Atom.atom

signature XML_PARSER = sig
    exception ParseError of string
    structure XMLTree : XML_TREE
    val parseFile : string -> XMLTree.tree
  end
functor XMLParserFn (X : XML_TREE) : XML_PARSER where XMLTree = X
