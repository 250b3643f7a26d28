(* The parser, with its tokens and streams. *)
signature HTML4'UTILS = sig
    type tag_payload = string * HTML4.attributes
    val attrToStr : HTML4.attribute -> string
    val attrsToStr : HTML4.attributes -> string
    val getAttrs : tag_payload -> HTML4.attributes
    val payloadToStr : tag_payload -> string
    exception EmptyStream
    datatype 'a stream = StreamNil | StreamCons of 'a * (unit -> 'a stream)
    val stream_app : ('a -> 'b) -> 'a stream -> unit
    val stream_concat : 'a stream * 'a stream -> 'a stream
    val stream_concatl : 'a stream list -> 'a stream
    val stream_concatt : 'a stream * (unit -> 'a stream) -> 'a stream
    val stream_empty : 'a stream -> bool
    val stream_filter : ('a -> bool) -> 'a stream -> 'a stream
    val stream_foldl : ('a * 'b -> 'b) -> 'b -> 'a stream -> 'b
    val stream_fromList : 'a list -> 'a stream
    val stream_hd : 'a stream -> 'a
    val stream_inf : 'a -> 'a stream
    val stream_singleton : 'a -> 'a stream
    val stream_map : ('a -> 'b) -> 'a stream -> 'b stream
    val stream_maps : ('a -> 'b stream) -> 'a stream -> 'b stream
    val stream_nth : 'a stream * int -> 'a
    val stream_tl : 'a stream -> 'a stream
    datatype 'a parsetree = Lf of 'a | Nd of Atom.atom * 'a parsetree list
    datatype 'a parsevisitation = EnterNT of Atom.atom | ExitNT of Atom.atom | VisitT of 'a
    val mkParsetreeStreamToString : ('a -> string) -> 'a parsevisitation stream -> string
    val parsetreeStreamMapT : ('a -> 'a) -> 'a parsevisitation stream -> 'a parsevisitation stream
    val parsetreeStreamMapTStream : ('a -> bool) * ('a -> 'a parsevisitation stream) ->
      'a parsevisitation stream -> 'a parsevisitation stream
    val parsetreeToVisitationStream : 'a parsetree -> 'a parsevisitation stream
    val visitationSame : ('a * 'b -> bool) -> 'a parsevisitation * 'b parsevisitation -> bool
    val visitationStreamToParsetree : 'a parsevisitation stream -> 'a parsetree
    val visitationToString : ('a -> string) -> 'a parsevisitation -> string
  end
structure HTML4Utils : HTML4'UTILS

type HTML4'tag = HTML4Utils.tag_payload
signature HTML4'TOKENS = sig
    datatype token = CHAR_REF of IntInf.int | CLOSETAG of Atom.atom | COMMENT of string | DOCTYPE of string
      | ENTITY_REF of Atom.atom | EOF | OPENTAG of Atom.atom * HTML4'tag | PCDATA of string
      | XML_PROCESSING of string
      | ENDA | ENDABBR | ENDACRONYM | ENDADDRESS | ENDAPPLET | ENDB | ENDBDO | ENDBIG | ENDBLOCKQUOTE
        | ENDBODY | ENDBUTTON | ENDCAPTION | ENDCENTER | ENDCITE | ENDCODE | ENDCOLGROUP | ENDDD | ENDDEL
        | ENDDFN | ENDDIR | ENDDIV | ENDDL | ENDDT | ENDEM | ENDFIELDSET | ENDFONT | ENDFORM | ENDFRAMESET
        | ENDH1 | ENDH2 | ENDH3 | ENDH4 | ENDH5 | ENDH6 | ENDHEAD | ENDHTML | ENDI | ENDIFRAME | ENDINS
        | ENDKBD | ENDLABEL | ENDLEGEND | ENDLI | ENDMAP | ENDMENU | ENDNOFRAMES | ENDNOSCRIPT | ENDOBJECT
        | ENDOL | ENDOPTGROUP | ENDOPTION | ENDP | ENDPRE | ENDQ | ENDS | ENDSAMP | ENDSCRIPT | ENDSELECT
        | ENDSMALL | ENDSPAN | ENDSTRIKE | ENDSTRONG | ENDSTYLE | ENDSUB | ENDSUP | ENDTABLE | ENDTBODY
        | ENDTD | ENDTEXTAREA | ENDTFOOT | ENDTH | ENDTHEAD | ENDTITLE | ENDTR | ENDTT | ENDU | ENDUL | ENDVAR
      | STARTA of HTML4'tag | STARTABBR of HTML4'tag | STARTACRONYM of HTML4'tag | STARTADDRESS of HTML4'tag
        | STARTAPPLET of HTML4'tag | STARTAREA of HTML4'tag | STARTB of HTML4'tag | STARTBASE of HTML4'tag
        | STARTBASEFONT of HTML4'tag | STARTBDO of HTML4'tag | STARTBIG of HTML4'tag
        | STARTBLOCKQUOTE of HTML4'tag | STARTBODY of HTML4'tag | STARTBR of HTML4'tag
        | STARTBUTTON of HTML4'tag | STARTCAPTION of HTML4'tag | STARTCENTER of HTML4'tag
        | STARTCITE of HTML4'tag | STARTCODE of HTML4'tag | STARTCOL of HTML4'tag | STARTCOLGROUP of HTML4'tag
        | STARTDD of HTML4'tag | STARTDEL of HTML4'tag | STARTDFN of HTML4'tag | STARTDIR of HTML4'tag
        | STARTDIV of HTML4'tag | STARTDL of HTML4'tag | STARTDT of HTML4'tag | STARTEM of HTML4'tag
        | STARTFIELDSET of HTML4'tag | STARTFONT of HTML4'tag | STARTFORM of HTML4'tag
        | STARTFRAME of HTML4'tag | STARTFRAMESET of HTML4'tag | STARTH1 of HTML4'tag | STARTH2 of HTML4'tag
        | STARTH3 of HTML4'tag | STARTH4 of HTML4'tag | STARTH5 of HTML4'tag | STARTH6 of HTML4'tag
        | STARTHEAD of HTML4'tag | STARTHR of HTML4'tag | STARTHTML of HTML4'tag | STARTI of HTML4'tag
        | STARTIFRAME of HTML4'tag | STARTIMG of HTML4'tag | STARTINPUT of HTML4'tag | STARTINS of HTML4'tag
        | STARTISINDEX of HTML4'tag | STARTKBD of HTML4'tag | STARTLABEL of HTML4'tag
        | STARTLEGEND of HTML4'tag | STARTLI of HTML4'tag | STARTLINK of HTML4'tag | STARTMAP of HTML4'tag
        | STARTMENU of HTML4'tag | STARTMETA of HTML4'tag | STARTNOFRAMES of HTML4'tag
        | STARTNOSCRIPT of HTML4'tag | STARTOBJECT of HTML4'tag | STARTOL of HTML4'tag
        | STARTOPTGROUP of HTML4'tag | STARTOPTION of HTML4'tag | STARTP of HTML4'tag
        | STARTPARAM of HTML4'tag | STARTPRE of HTML4'tag | STARTQ of HTML4'tag | STARTS of HTML4'tag
        | STARTSAMP of HTML4'tag | STARTSCRIPT of HTML4'tag | STARTSELECT of HTML4'tag
        | STARTSMALL of HTML4'tag | STARTSPAN of HTML4'tag | STARTSTRIKE of HTML4'tag
        | STARTSTRONG of HTML4'tag | STARTSTYLE of HTML4'tag | STARTSUB of HTML4'tag | STARTSUP of HTML4'tag
        | STARTTABLE of HTML4'tag | STARTTBODY of HTML4'tag | STARTTD of HTML4'tag
        | STARTTEXTAREA of HTML4'tag | STARTTFOOT of HTML4'tag | STARTTH of HTML4'tag
        | STARTTHEAD of HTML4'tag | STARTTITLE of HTML4'tag | STARTTR of HTML4'tag | STARTTT of HTML4'tag
        | STARTU of HTML4'tag | STARTUL of HTML4'tag | STARTVAR of HTML4'tag
    val isEOF : token -> bool
    val isKW : token -> bool
    val toString : token -> string
    val allToks : token list
  end
structure HTML4Tokens : HTML4'TOKENS

signature HTML4'TOKEN_UTILS = sig
    include HTML4'TOKENS where type token = HTML4Tokens.token
    structure AtomMap : ORD_MAP where type Key.ord_key = Atom.atom
    structure H4U : HTML4'UTILS = HTML4Utils
    val endTagNameTest : char -> bool
    val extractAttrs : string -> HTML4.attributes
    val parseAttrs : string -> HTML4.attributes
    val extractTag : string -> Atom.atom
    val mkCloseTag : string -> token
    val mkOpenTag : string -> token
    val parseAttrsFromStream : TextIO.instream -> HTML4.attributes
    val payloadToString : 'a * HTML4.attributes -> string
    val splitTagStart : string -> substring * substring
    val tokGetAttrs : token -> HTML4.attributes option
    val tokToString : token -> string
    val close_map_ref : token AtomMap.map ref
    val frameset_close_map : token AtomMap.map
    val loose_close_map : token AtomMap.map
    val strict_close_map : token AtomMap.map
    val open_map_ref : (HTML4'tag -> token) AtomMap.map ref
    val frameset_open_map : (HTML4'tag -> token) AtomMap.map
    val loose_open_map : (HTML4'tag -> token) AtomMap.map
    val strict_open_map : (HTML4'tag -> token) AtomMap.map
    val frameset_tuple_list : (string * (HTML4'tag -> token) * token option) list
    val loose_tuple_list : (string * (HTML4'tag -> token) * token option) list
    val strict_tuple_list : (string * (HTML4'tag -> token) * token option) list
    val element_tuple_to_ctor_maps : (string * 'a * 'b option) * ('a AtomMap.map * 'b AtomMap.map) ->
      'a AtomMap.map * 'b AtomMap.map
  end
structure HTML4TokenUtils : HTML4'TOKEN_UTILS

type HTML4'visit = HTML4Tokens.token HTML4Utils.parsevisitation
type HTML4'visits = HTML4'visit HTML4Utils.stream
type 'a HTML4'reader = HTML4'visits -> HTML4'visits * 'a option
structure HTML4Parser : sig
    structure H4 : HTML4 = HTML4
    structure H4T : HTML4'TOKENS = HTML4Tokens
    structure H4TU : HTML4'TOKEN_UTILS = HTML4TokenUtils
    structure H4U : HTML4'UTILS = HTML4Utils
    structure AtomMap : ORD_MAP = H4TU.AtomMap
    type parseVisitStream = HTML4'visits
    exception IllFormedHTMLParseStream of HTML4'visits * string option
    exception InvalidToken of H4T.token
    val fromParseTree : H4T.token H4U.parsetree -> H4.html option
    val fromString : string -> H4.html option
    val parseStream : TextIO.instream -> H4T.token H4U.parsetree option
    val tokIsCdata : H4T.token -> bool
    val tokIsComment : H4T.token -> bool
    val tokIsSpace : H4T.token -> bool
    val tokToCdata : H4T.token -> H4.cdata
    val tokToString : H4T.token -> string
    val strVisitationToString : string H4U.parsevisitation -> string
    val tokVisitationToString : HTML4'visit -> string
    val visitationIsSpace : HTML4'visit -> bool
    val visitationIsSpaceOrComment : HTML4'visit -> bool
    val visitationSimilar : HTML4'visit * string H4U.parsevisitation -> bool
    val expect : string H4U.parsevisitation -> HTML4'visits -> HTML4'visits
    val expectEnterNT : string -> HTML4'visits -> HTML4'visits
    val expectExitNT : string -> HTML4'visits -> HTML4'visits
    val expectVisitT : string -> HTML4'visits -> HTML4'visits
    val expectEnterNTInDomain : 'a AtomMap.map -> HTML4'visits -> 'a
    val getAttrsFromStream : HTML4'visits -> H4.attributes
    val isEnterNT : string -> HTML4'visits -> bool
    val isExitNT : string -> HTML4'visits -> bool
    val isVisitT : string -> HTML4'visits -> bool
    val isNotCdata : HTML4'visits -> bool
    val optional : string H4U.parsevisitation -> HTML4'visit HTML4'reader
    val optVisitTok : string -> H4T.token HTML4'reader
    val printIllFormedErr : exn -> unit
    val printVisitationStream : HTML4'visits -> unit
    val skipWhitespace : HTML4'visits -> HTML4'visits
    val skipWhitespaceOrComment : HTML4'visits -> HTML4'visits
    val cvtBlock : ('a -> 'b) -> 'a option -> 'b option
    val cvtFlow : ('a -> 'b) -> 'a option -> 'b option
    val cvtFrameset : ('a -> 'b) -> 'a option -> 'b option
    val cvtInline : ('a -> 'b) -> 'a option -> 'b option
    val cvtOption : ('a -> 'b) -> 'a option -> 'b option
    val cvtParam : ('a -> 'b) -> 'a option -> 'b option
    val cvtScript : ('a -> 'b) -> 'a option -> 'b option
    val isEither : ('a -> bool) * ('a -> bool) -> 'a -> bool
    val listOfOptsToList : 'a option list -> 'a list
    val streamConsumeUntil : ('a -> 'a * 'b) -> ('a -> bool) -> 'a -> 'a * 'b list
    val streamSkipUntil : ('a -> bool) -> 'a H4U.stream -> 'a H4U.stream
    val streamSkipWhile : ('a -> bool) -> 'a H4U.stream -> 'a H4U.stream
    val blockNTMap : H4.block HTML4'reader AtomMap.map ref
    val headContentNTMap : H4.head_content HTML4'reader AtomMap.map ref
    val inlineNTMap : H4.inline HTML4'reader AtomMap.map ref
    val tableDataNTMap : H4.table_data HTML4'reader AtomMap.map ref
    val html0aryFromParseStream : string -> (H4.attributes -> 'a) -> 'a HTML4'reader
    val htmlNaryFromParseStream : string -> (H4.attributes * 'a list -> 'b) -> 'a HTML4'reader ->
      'b HTML4'reader
    val addressFromParseStream : H4.block HTML4'reader
    val blockFromParseStream : H4.block HTML4'reader
    val blockquoteFromParseStream : H4.block HTML4'reader
    val centerFromParseStream : H4.block HTML4'reader
    val dirFromParseStream : H4.block HTML4'reader
    val divFromParseStream : H4.block HTML4'reader
    val dlFromParseStream : H4.block HTML4'reader
    val fieldsetFromParseStream : H4.block HTML4'reader
    val formFromParseStream : H4.block HTML4'reader
    val h1FromParseStream : H4.block HTML4'reader
    val h2FromParseStream : H4.block HTML4'reader
    val h3FromParseStream : H4.block HTML4'reader
    val h4FromParseStream : H4.block HTML4'reader
    val h5FromParseStream : H4.block HTML4'reader
    val h6FromParseStream : H4.block HTML4'reader
    val hrFromParseStream : H4.block HTML4'reader
    val isindexFromParseStream : H4.block HTML4'reader
    val menuFromParseStream : H4.block HTML4'reader
    val noscriptFromParseStream : H4.block HTML4'reader
    val olFromParseStream : H4.block HTML4'reader
    val pFromParseStream : H4.block HTML4'reader
    val preFromParseStream : H4.block HTML4'reader
    val tableFromParseStream : H4.block HTML4'reader
    val ulFromParseStream : H4.block HTML4'reader
    val blockOrAreaFromParseStream : H4.block_or_area HTML4'reader
    val blockOrScriptFromParseStream : H4.block_or_script HTML4'reader
    val bodyFromParseStream : H4.body HTML4'reader
    val bodyOrFramesetFromParseStream : H4.body_or_frameset HTML4'reader
    val cdataFromParseStream : H4.cdata HTML4'reader
    val defTermOrDescFromParseStream : H4.def_term_or_desc HTML4'reader
    val flowFromParseStream : H4.flow HTML4'reader
    val flowOrParamFromParseStream : H4.flow_or_param HTML4'reader
    val framesetFromParseStream : H4.frameset HTML4'reader
    val framesetOrFrameFromParseStream : H4.frameset_or_frame HTML4'reader
    val baseFromParseStream : H4.head_content HTML4'reader
    val headContentFromParseStream : H4.head_content HTML4'reader
    val headObjectFromParseStream : H4.head_content HTML4'reader
    val headScriptFromParseStream : H4.head_content HTML4'reader
    val linkFromParseStream : H4.head_content HTML4'reader
    val metaFromParseStream : H4.head_content HTML4'reader
    val titleFromParseStream : H4.head_content HTML4'reader
    val headFromParseStream : H4.head_content list HTML4'reader
    val htmlFromParseStream : H4.html HTML4'reader
    val aFromParseStream : H4.inline HTML4'reader
    val abbrFromParseStream : H4.inline HTML4'reader
    val acronymFromParseStream : H4.inline HTML4'reader
    val appletFromParseStream : H4.inline HTML4'reader
    val bFromParseStream : H4.inline HTML4'reader
    val basefontFromParseStream : H4.inline HTML4'reader
    val bdoFromParseStream : H4.inline HTML4'reader
    val bigFromParseStream : H4.inline HTML4'reader
    val brFromParseStream : H4.inline HTML4'reader
    val buttonFromParseStream : H4.inline HTML4'reader
    val citeFromParseStream : H4.inline HTML4'reader
    val codeFromParseStream : H4.inline HTML4'reader
    val dfnFromParseStream : H4.inline HTML4'reader
    val emFromParseStream : H4.inline HTML4'reader
    val fontFromParseStream : H4.inline HTML4'reader
    val iFromParseStream : H4.inline HTML4'reader
    val iframeFromParseStream : H4.inline HTML4'reader
    val imgFromParseStream : H4.inline HTML4'reader
    val inlineFromParseStream : H4.inline HTML4'reader
    val inlineScriptFromParseStream : H4.inline HTML4'reader
    val inputFromParseStream : H4.inline HTML4'reader
    val kbdFromParseStream : H4.inline HTML4'reader
    val labelFromParseStream : H4.inline HTML4'reader
    val mapFromParseStream : H4.inline HTML4'reader
    val objectFromParseStream : H4.inline HTML4'reader
    val qFromParseStream : H4.inline HTML4'reader
    val sFromParseStream : H4.inline HTML4'reader
    val sampFromParseStream : H4.inline HTML4'reader
    val selectFromParseStream : H4.inline HTML4'reader
    val smallFromParseStream : H4.inline HTML4'reader
    val spanFromParseStream : H4.inline HTML4'reader
    val strikeFromParseStream : H4.inline HTML4'reader
    val strongFromParseStream : H4.inline HTML4'reader
    val subFromParseStream : H4.inline HTML4'reader
    val supFromParseStream : H4.inline HTML4'reader
    val textareaFromParseStream : H4.inline HTML4'reader
    val ttFromParseStream : H4.inline HTML4'reader
    val uFromParseStream : H4.inline HTML4'reader
    val varFromParseStream : H4.inline HTML4'reader
    val legendFromParseStream : H4.legend HTML4'reader
    val listItemFromParseStream : H4.list_item HTML4'reader
    val noFramesFromParseStream : H4.noframes HTML4'reader
    val htmlOptionFromParseStream : H4.optgroup_or_option HTML4'reader
    val optgroupOrOptionFromParseStream : H4.optgroup_or_option HTML4'reader
    val paramFromParseStream : H4.param HTML4'reader
    val scriptFromParseStream : H4.script HTML4'reader
    val captionFromParseStream : H4.table_data HTML4'reader
    val colFromParseStream : H4.table_data HTML4'reader
    val colgroupFromParseStream : H4.table_data HTML4'reader
    val tableDataFromParseStream : H4.table_data HTML4'reader
    val tbodyFromParseStream : H4.table_data HTML4'reader
    val tfootFromParseStream : H4.table_data HTML4'reader
    val theadFromParseStream : H4.table_data HTML4'reader
    val thOrTdFromParseStream : H4.th_or_td HTML4'reader
    val trFromParseStream : H4.tr HTML4'reader
  end
