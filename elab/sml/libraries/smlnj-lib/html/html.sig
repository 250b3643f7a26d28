(* $/html-lib.cm; $(SML_LIB)/smlnj-lib/HTML/html-lib.mlb; mentions only the Basis. *)
signature HTML = sig
    type cdata = string
    type id = string
    type name = string
    type pcdata = string
    type pixels = string
    type url = string
    structure CaptionAlign : sig
      eqtype align
      val fromString : string -> align option
      val toString : align -> string
      val bottom : align
      val top : align
    end
    structure CellVAlign : sig
      eqtype align
      val fromString : string -> align option
      val toString : align -> string
      val baseline : align
      val bottom : align
      val middle : align
      val top : align
    end
    structure HAlign : sig
      eqtype align
      val fromString : string -> align option
      val toString : align -> string
      val center : align
      val left : align
      val right : align
    end
    structure HttpMethod : sig
      eqtype method
      val fromString : string -> method option
      val toString : method -> string
      val get : method
      val put : method
    end
    structure IAlign : sig
      eqtype align
      val fromString : string -> align option
      val toString : align -> string
      val bottom : align
      val left : align
      val middle : align
      val right : align
      val top : align
    end
    structure InputType : sig
      eqtype ty
      val fromString : string -> ty option
      val toString : ty -> string
      val checkbox : ty
      val file : ty
      val hidden : ty
      val image : ty
      val password : ty
      val radio : ty
      val reset : ty
      val submit : ty
      val text : ty
    end
    structure Shape : sig
      eqtype shape
      val fromString : string -> shape option
      val toString : shape -> string
      val circle : shape
      val default : shape
      val poly : shape
      val rect : shape
    end
    structure TextFlowCtl : sig
      eqtype control
      val fromString : string -> control option
      val toString : control -> string
      val all : control
      val left : control
      val none : control
      val right : control
    end
    structure ULStyle : sig
      eqtype style
      val fromString : string -> style option
      val toString : style -> string
      val circle : style
      val disc : style
      val square : style
    end
    datatype area = AREA of {alt : cdata, coords : cdata option, href : url option, nohref : bool,
      shape : Shape.shape option}
    datatype select_option = OPTION of {content : pcdata, selected : bool, value : cdata option}
    datatype text = PCDATA of pcdata | SCRIPT of pcdata | TextList of text list
      | B of text | BIG of text | CITE of text | CODE of text | DFN of text | EM of text | I of text
        | KBD of text | SAMP of text | SMALL of text | STRIKE of text | STRONG of text | SUB of text
        | SUP of text | TT of text | U of text | VAR of text
      | A of {content : text, href : url option, name : cdata option, rel : cdata option, rev : cdata option,
        title : cdata option}
      | APPLET of {align : IAlign.align option, alt : cdata option, code : cdata, codebase : url option,
        content : text, height : pixels option, hspace : pixels option, name : cdata option,
        vspace : pixels option, width : pixels option}
      | BASEFONT of {content : text, size : cdata option}
      | BR of {clear : TextFlowCtl.control option}
      | FONT of {color : cdata option, content : text, size : cdata option}
      | IMG of {align : IAlign.align option, alt : cdata option, border : pixels option,
        height : pixels option, hspace : pixels option, ismap : bool, src : url, usemap : url option,
        vspace : pixels option, width : pixels option}
      | INPUT of {align : IAlign.align option, checked : bool, maxlength : int option, name : cdata option,
        size : cdata option, src : url option, ty : InputType.ty option, value : cdata option}
      | MAP of {content : area list, name : cdata option}
      | PARAM of {name : name, value : cdata option}
      | SELECT of {content : select_option list, name : cdata, size : int option}
      | TEXTAREA of {cols : int, content : pcdata, name : cdata, rows : int}
    datatype caption = CAPTION of {align : CaptionAlign.align option, content : text}
    datatype block = BlockList of block list | TextBlock of text
      | ADDRESS of block | BLOCKQUOTE of block | CENTER of block
      | DIR of {compact : bool, content : list_item list}
      | DIV of {align : HAlign.align, content : block}
      | DL of {compact : bool, content : {dd : block, dt : text list} list}
      | FORM of {action : url option, content : block, enctype : cdata option, method : HttpMethod.method}
      | Hn of {align : HAlign.align option, content : text, n : int}
      | HR of {align : HAlign.align option, noshade : bool, size : pixels option, width : cdata option}
      | ISINDEX of {prompt : cdata option}
      | MENU of {compact : bool, content : list_item list}
      | OL of {compact : bool, content : list_item list, start : int option, ty : cdata option}
      | P of {align : HAlign.align option, content : text}
      | PRE of {content : text, width : int option}
      | TABLE of {align : HAlign.align option, border : pixels option, caption : caption option,
        cellpadding : pixels option, cellspacing : pixels option, content : tr list, width : cdata option}
      | UL of {compact : bool, content : list_item list, ty : ULStyle.style option}
    and list_item = LI of {content : block, ty : cdata option, value : int option}
    and table_cell =
      TD of {align : HAlign.align option, colspan : int option, content : block, height : pixels option,
        nowrap : bool, rowspan : int option, valign : CellVAlign.align option, width : pixels option}
      | TH of {align : HAlign.align option, colspan : int option, content : block, height : pixels option,
        nowrap : bool, rowspan : int option, valign : CellVAlign.align option, width : pixels option}
    and tr = TR of {align : HAlign.align option, content : table_cell list, valign : CellVAlign.align option}
    datatype body = BODY of {alink : cdata option, background : url option, bgcolor : cdata option,
      content : block, link : cdata option, text : cdata option, vlink : cdata option}
    datatype head_content = Head_SCRIPT of pcdata | Head_STYLE of pcdata | Head_TITLE of pcdata
      | Head_BASE of {href : url}
      | Head_ISINDEX of {prompt : cdata option}
      | Head_LINK of {href : url option, id : id option, rel : cdata option, rev : cdata option,
        title : cdata option}
      | Head_META of {content : cdata, httpEquiv : name option, name : name option}
    datatype html = HTML of {body : body, head : head_content list, version : cdata option}
    val htmlVersion : string
  end
structure HTML : HTML where type CaptionAlign.align = string ref where type CellVAlign.align = string ref
  where type HAlign.align = string ref where type HttpMethod.method = string ref
  where type IAlign.align = string ref where type InputType.ty = string ref
  where type Shape.shape = string ref where type TextFlowCtl.control = string ref
  where type ULStyle.style = string ref

structure HTMLDefaults : sig
    val td_colspan : int
    val td_rowspan : int
    val th_colspan : int
    val th_rowspan : int
    val area_shape : HTML.Shape.shape
    val br_clear : HTML.TextFlowCtl.control
    val form_enctype : string
    val form_method : HTML.HttpMethod.method
    val input_align : HTML.IAlign.align
    val input_type : HTML.InputType.ty
  end

structure MakeHTML : sig
    val BR : HTML.text
    val mkA_HREF : {content : HTML.text, href : HTML.url} -> HTML.text
    val mkA_NAME : {content : HTML.text, name : HTML.cdata} -> HTML.text
    val textList : HTML.text list -> HTML.text
    val HR : HTML.block
    val blockList : HTML.block list -> HTML.block
    val mkDL : {dd : HTML.block, dt : HTML.text list} list -> HTML.block
    val mkH : int * HTML.pcdata -> HTML.block
    val mkOL : HTML.list_item list -> HTML.block
    val mkUL : HTML.list_item list -> HTML.block
    val mkP : HTML.text -> HTML.block
    val mkLI : HTML.block -> HTML.list_item
    val mkTD : HTML.block -> HTML.table_cell
    val mkTH : HTML.block -> HTML.table_cell
    val mkTD_COLSPAN : {colspan : int, content : HTML.block} -> HTML.table_cell
    val mkTH_COLSPAN : {colspan : int, content : HTML.block} -> HTML.table_cell
    val mkTR : HTML.table_cell list -> HTML.tr
  end

structure PrHTML : sig val prHTML : {putc : char -> unit, puts : string -> unit} -> HTML.html -> unit end

signature HTML_ERROR = sig
    type context = {file : string option, line : int}
    val badAttrVal : context -> string * string -> unit
    val badEndTag : context -> string -> unit
    val badStartTag : context -> string -> unit
    val lexError : context -> string -> unit
    val missingAttr : context -> string -> unit
    val missingAttrVal : context -> string -> unit
    val syntaxError : context -> string -> unit
    val unknownAttr : context -> string -> unit
    val unquotedAttrVal : context -> string -> unit
  end
functor HTMLParserFn (X : HTML_ERROR) : sig val parseFile : string -> HTML.html end
