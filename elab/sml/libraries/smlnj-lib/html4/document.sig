(* $/html4-lib.cm; $(SML_LIB)/smlnj-lib/HTML4/html4-lib.mlb; mentions util. *)
signature HTML4 = sig
    type attribute = Atom.atom * string option
    type attributes = attribute list
    type col = attributes
    type pcdata = string
    datatype cdata = CHAR of IntInf.int | COMMENT of string | ENTITY of Atom.atom | PCDATA of pcdata
    datatype param = PARAM of attributes
    datatype script = SCRIPT of attributes * cdata list
    datatype optgroup_or_option = OPTGROUP of attributes * (attributes * cdata list) list
      | OPTION of attributes * cdata list
    datatype inline = CDATA of cdata list | Inline_SCRIPT of script
      | BASEFONT of attributes | BR of attributes | IMG of attributes | INPUT of attributes
      | A of attributes * inline list | ABBR of attributes * inline list | ACRONYM of attributes * inline list
        | B of attributes * inline list | BDO of attributes * inline list | BIG of attributes * inline list
        | CITE of attributes * inline list | CODE of attributes * inline list
        | DFN of attributes * inline list | EM of attributes * inline list | FONT of attributes * inline list
        | I of attributes * inline list | KBD of attributes * inline list | LABEL of attributes * inline list
        | Q of attributes * inline list | S of attributes * inline list | SAMP of attributes * inline list
        | SMALL of attributes * inline list | SPAN of attributes * inline list
        | STRIKE of attributes * inline list | STRONG of attributes * inline list
        | SUB of attributes * inline list | SUP of attributes * inline list | TT of attributes * inline list
        | U of attributes * inline list | VAR of attributes * inline list
      | APPLET of attributes * flow_or_param list | OBJECT of attributes * flow_or_param list
      | BUTTON of attributes * flow list | IFRAME of attributes * flow list
      | MAP of attributes * block_or_area list | SELECT of attributes * optgroup_or_option list
        | TEXTAREA of attributes * cdata list
    and block = HR of attributes | ISINDEX of attributes
      | ADDRESS of attributes * inline list | H1 of attributes * inline list | H2 of attributes * inline list
        | H3 of attributes * inline list | H4 of attributes * inline list | H5 of attributes * inline list
        | H6 of attributes * inline list | P of attributes * inline list | PRE of attributes * inline list
      | DIR of attributes * list_item list | MENU of attributes * list_item list
        | OL of attributes * list_item list | UL of attributes * list_item list
      | BLOCKQUOTE of attributes * block_or_script list | FORM of attributes * block_or_script list
      | CENTER of attributes * flow list | DIV of attributes * flow list
      | DL of attributes * def_term_or_desc list | FIELDSET of attributes * legend option * flow list
        | NOSCRIPT of attributes * block list | TABLE of attributes * table_data list
    and block_or_area = AREA of attributes | BlockOrArea_BLOCK of block
    and block_or_script = BlockOrScript_BLOCK of block | BlockOrScript_SCRIPT of script
    and def_term_or_desc = DD of attributes * flow list | DT of attributes * inline list
    and flow = Flow_BLOCK of block | Flow_INLINE of inline
    and flow_or_param = FlowOrParam_FLOW of flow | FlowOrParam_PARAM of param
    and legend = LEGEND of attributes * inline list
    and list_item = LI of attributes * flow list
    and table_data = CAPTION of attributes * inline list | COL of col | COLGROUP of attributes * col list
      | TBODY of attributes * tr list | TFOOT of attributes * tr list | THEAD of attributes * tr list
    and th_or_td = TD of attributes * flow list | TH of attributes * flow list
    and tr = TR of attributes * th_or_td list
    datatype body = BODY of attributes * block_or_script list
    datatype noframes = NOFRAMES of attributes * body
    datatype frameset = FRAMESET of attributes * frameset_or_frame list * noframes option
    and frameset_or_frame = FRAME of attributes | FramesetOrFrame_FRAMESET of frameset
    datatype body_or_frameset = BodyOrFrameset_BODY of body | BodyOrFrameset_FRAMESET of frameset
    datatype head_content = Head_BASE of attributes | Head_LINK of attributes | Head_META of attributes
      | Head_OBJECT of attributes * flow_or_param list | Head_SCRIPT of script
      | Head_STYLE of attributes * cdata list | Head_TITLE of attributes * cdata list
    datatype html = HTML of {content : body_or_frameset, head : head_content list, version : string option}
  end
structure HTML4 : HTML4

structure HTML4Print : sig
    val prBODY : {putc : char -> unit, puts : string -> unit} -> HTML4.body -> unit
    val prHTML : {putc : char -> unit, puts : string -> unit} -> HTML4.html -> unit
  end

structure HTML4Entities : sig
    val amp : HTML4.cdata
    val cent : HTML4.cdata
    val copy : HTML4.cdata
    val euro : HTML4.cdata
    val gt : HTML4.cdata
    val lt : HTML4.cdata
    val nbsp : HTML4.cdata
    val pound : HTML4.cdata
    val quot : HTML4.cdata
    val reg : HTML4.cdata
    val yen : HTML4.cdata
  end

structure HTML4Attrs : sig
    val declare : Atom.atom * 'a option
    val defer : Atom.atom * 'a option
    val disabled : Atom.atom * 'a option
    val nohref : Atom.atom * 'a option
    val noresize : Atom.atom * 'a option
    val readonly : Atom.atom * 'a option
    val selected : Atom.atom * 'a option
    val abbr : string -> HTML4.attribute
    val accept : string -> HTML4.attribute
    val accept_charset : string -> HTML4.attribute
    val action : string -> HTML4.attribute
    val align : string -> HTML4.attribute
    val alink : string -> HTML4.attribute
    val alt : string -> HTML4.attribute
    val archive : string -> HTML4.attribute
    val axis : string -> HTML4.attribute
    val border : string -> HTML4.attribute
    val cellpadding : string -> HTML4.attribute
    val cellspacing : string -> HTML4.attribute
    val char : string -> HTML4.attribute
    val charoff : string -> HTML4.attribute
    val charset : string -> HTML4.attribute
    val checked : string -> HTML4.attribute
    val cite : string -> HTML4.attribute
    val class : string -> HTML4.attribute
    val classid : string -> HTML4.attribute
    val clear : string -> HTML4.attribute
    val code : string -> HTML4.attribute
    val codebase : string -> HTML4.attribute
    val codetype : string -> HTML4.attribute
    val color : string -> HTML4.attribute
    val cols : string -> HTML4.attribute
    val colspan : string -> HTML4.attribute
    val content : string -> HTML4.attribute
    val coords : string -> HTML4.attribute
    val data : string -> HTML4.attribute
    val datetime : string -> HTML4.attribute
    val dir : string -> HTML4.attribute
    val enctype : string -> HTML4.attribute
    val for : string -> HTML4.attribute
    val frame : string -> HTML4.attribute
    val frameborder : string -> HTML4.attribute
    val headers : string -> HTML4.attribute
    val height : string -> HTML4.attribute
    val href : string -> HTML4.attribute
    val hreflang : string -> HTML4.attribute
    val hspace : string -> HTML4.attribute
    val http_equiv : string -> HTML4.attribute
    val id : string -> HTML4.attribute
    val ismap : string -> HTML4.attribute
    val label : string -> HTML4.attribute
    val lang : string -> HTML4.attribute
    val longdesc : string -> HTML4.attribute
    val marginheight : string -> HTML4.attribute
    val marginwidth : string -> HTML4.attribute
    val maxlength : string -> HTML4.attribute
    val media : string -> HTML4.attribute
    val method : string -> HTML4.attribute
    val multiple : string -> HTML4.attribute
    val name : string -> HTML4.attribute
    val onblur : string -> HTML4.attribute
    val onchange : string -> HTML4.attribute
    val onclick : string -> HTML4.attribute
    val ondblclick : string -> HTML4.attribute
    val onfocus : string -> HTML4.attribute
    val onkeydown : string -> HTML4.attribute
    val onkeypress : string -> HTML4.attribute
    val onkeyup : string -> HTML4.attribute
    val onload : string -> HTML4.attribute
    val onmousedown : string -> HTML4.attribute
    val onmousemove : string -> HTML4.attribute
    val onmouseout : string -> HTML4.attribute
    val onmouseover : string -> HTML4.attribute
    val onmouseup : string -> HTML4.attribute
    val onreset : string -> HTML4.attribute
    val onselect : string -> HTML4.attribute
    val onsubmit : string -> HTML4.attribute
    val onunload : string -> HTML4.attribute
    val profile : string -> HTML4.attribute
    val rel : string -> HTML4.attribute
    val rev : string -> HTML4.attribute
    val rows : string -> HTML4.attribute
    val rowspan : string -> HTML4.attribute
    val rules : string -> HTML4.attribute
    val scheme : string -> HTML4.attribute
    val scope : string -> HTML4.attribute
    val scrolling : string -> HTML4.attribute
    val shape : string -> HTML4.attribute
    val size : string -> HTML4.attribute
    val span : string -> HTML4.attribute
    val src : string -> HTML4.attribute
    val standby : string -> HTML4.attribute
    val style : string -> HTML4.attribute
    val summary : string -> HTML4.attribute
    val tabindex : string -> HTML4.attribute
    val target : string -> HTML4.attribute
    val text : string -> HTML4.attribute
    val title : string -> HTML4.attribute
    val type' : string -> HTML4.attribute
    val usemap : string -> HTML4.attribute
    val valign : string -> HTML4.attribute
    val value : string -> HTML4.attribute
    val valuetype : string -> HTML4.attribute
    val version : string -> HTML4.attribute
    val vspace : string -> HTML4.attribute
    val width : string -> HTML4.attribute
  end
