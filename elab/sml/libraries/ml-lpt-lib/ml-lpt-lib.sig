(* $/ml-lpt-lib.cm and $(SML_LIB)/mllpt-lib/mllpt-lib.mlb. They also export the SML/NJ Library's UTF8. *)
structure AntlrStreamPos : sig
    structure FilePos : INTEGER where type int = int
    type pos = int
    type span = pos * pos
    type sourceloc = {colNo : int, fileName : string option, lineNo : int}
    type sourcemap = (sourceloc * pos) list ref
    exception PosMustIncrease
    val forward : pos * int -> pos
    val mkSourcemap : unit -> sourcemap
    val mkSourcemap' : string -> sourcemap
    val markNewLine : sourcemap -> pos -> unit
    val resynch : sourcemap -> pos * sourceloc -> unit
    val same : sourcemap * sourcemap -> bool
    val colNo : sourcemap -> pos -> int
    val lineNo : sourcemap -> pos -> int
    val fileName : sourcemap -> pos -> string option
    val sourceLoc : sourcemap -> pos -> sourceloc
    val spanToString : sourcemap -> span -> string
    val toString : sourcemap -> pos -> string
  end

structure ULexBuffer : sig
    type stream
    exception Incomplete and Invalid
    val mkStream : AntlrStreamPos.pos * (unit -> string) -> stream
    val eof : stream -> bool
    val lastWasNL : stream -> bool
    val getc : stream -> (char * stream) option
    val getu : stream -> (word * stream) option
    val getpos : stream -> AntlrStreamPos.pos
    val subtract : stream * stream -> substring
  end

structure AntlrRepair : sig
    datatype add_or_delete = ADD | DEL
    datatype 'a repair_action =
      Delete of 'a list | FailureAt of 'a | Insert of 'a list | Subst of {new : 'a list, old : 'a list}
    type 'a repair = AntlrStreamPos.pos * 'a repair_action
    val actionToString : ('a -> string) -> 'a repair_action -> string
    val actionToString' : (add_or_delete -> 'a -> string) -> 'a repair_action -> string
    val repairToString : ('a -> string) -> AntlrStreamPos.sourcemap -> 'a repair -> string
    val repairToString' : (add_or_delete -> 'a -> string) -> AntlrStreamPos.sourcemap -> 'a repair -> string
  end

signature ANTLR_LEXER = sig
    type pos = AntlrStreamPos.pos
    type strm
    val getPos : strm -> pos
  end

signature ANTLR_TOKENS = sig
    type token
    val allToks : token list
    val isEOF : token -> bool
    val isKW : token -> bool
    val toString : token -> string
  end

(* The real functor has no result signature, and these are its principal types. *)
signature AntlrEBNF'ARG = sig
    type strm
    val getSpan : strm -> AntlrStreamPos.span
  end
functor AntlrEBNF (X : AntlrEBNF'ARG) : sig
    val closure :
      (X.strm -> bool) * (X.strm -> 'a * ('b * int) * X.strm) * X.strm -> 'a list * (int * int) * X.strm
    val optional :
      (X.strm -> bool) * (X.strm -> 'a * (int * int) * X.strm) * X.strm -> 'a option * (int * int) * X.strm
    val posclos :
      (X.strm -> bool) * (X.strm -> 'a * ('b * int) * X.strm) * X.strm -> 'a list * ('b * int) * X.strm
  end

signature AntlrErrHandler'ARG = sig
    structure Lex : ANTLR_LEXER
    structure Tok : ANTLR_TOKENS
  end
functor AntlrErrHandler (X : AntlrErrHandler'ARG) : sig
    type wstream
    type 'a err_handler
    type 'a wreader = wstream -> 'a * AntlrStreamPos.span * wstream
    type lexer = X.Lex.strm -> X.Tok.token * AntlrStreamPos.span * X.Lex.strm
    exception ParseError
    val getPos : wstream -> AntlrStreamPos.pos
    val getSpan : wstream -> AntlrStreamPos.span
    val mkErrHandler : {get : unit -> 'a, put : 'a -> unit} -> 'a err_handler * X.Tok.token wreader
    val failure : 'a err_handler -> 'b
    val whileDisabled : 'a err_handler -> (unit -> 'b) -> 'b
    val launch :
      'a err_handler * lexer * 'b wreader * bool -> X.Lex.strm
      -> 'b option * X.Lex.strm * X.Tok.token AntlrRepair.repair list
  end
