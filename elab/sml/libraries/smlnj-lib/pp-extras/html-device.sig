(* $/pp-extras-lib.cm, which also exports all of pp; not in MLton; mentions pp and html. *)
eqtype HTML3Dev'device
eqtype HTML3Dev'style
structure HTML3Dev : sig
    include PP_DEVICE where type device = HTML3Dev'device where type style = HTML3Dev'style
    val done : device -> HTML.text
    val openDev : {textWid : int option, wid : int} -> device
    val anchor : string -> style
    val color : string -> style
    val link : string -> style
    val linkAnchor : {href : string, name : string} -> style
    val combineStyle : style * style -> style
    val styleB : style
    val styleCITE : style
    val styleCODE : style
    val styleDFN : style
    val styleEM : style
    val styleI : style
    val styleKBD : style
    val styleNONE : style
    val styleSAMP : style
    val styleSTRIKE : style
    val styleSTRONG : style
    val styleTT : style
    val styleU : style
    val styleVAR : style
  end
