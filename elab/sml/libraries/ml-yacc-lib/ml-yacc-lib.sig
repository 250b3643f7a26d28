(* $/ml-yacc-lib.cm and $(SML_LIB)/mlyacc-lib/mlyacc-lib.mlb. Mentions only the Basis. *)
signature LEXER = sig
    structure UserDeclarations : sig type pos type svalue type ('a, 'b) token end
    val makeLexer :
      (int -> string) -> unit -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
  end

signature ARG_LEXER = sig
    structure UserDeclarations : sig type arg type pos type svalue type ('a, 'b) token end
    val makeLexer :
      (int -> string) -> UserDeclarations.arg -> unit
      -> (UserDeclarations.svalue, UserDeclarations.pos) UserDeclarations.token
  end

signature STREAM = sig
    type 'a stream
    val cons : 'a * 'a stream -> 'a stream
    val get : 'a stream -> 'a * 'a stream
    val streamify : (unit -> 'a) -> 'a stream
  end
structure Stream : STREAM

signature LR_TABLE = sig
    datatype nonterm = NT of int
    datatype state = STATE of int
    datatype term = T of int
    datatype action = ACCEPT | ERROR | REDUCE of int | SHIFT of state
    datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
    type table
    exception Goto of state * nonterm
    val mkLrTable :
      {actions : ((term, action) pairlist * action) array, gotos : (nonterm, state) pairlist array,
       initialState : state, numRules : int, numStates : int} -> table
    val action : table -> state * term -> action
    val goto : table -> state * nonterm -> state
    val describeActions : table -> state -> (term, action) pairlist * action
    val describeGoto : table -> state -> (nonterm, state) pairlist
    val initialState : table -> state
    val numRules : table -> int
    val numStates : table -> int
  end

(* This structure is not sealed, so its tables are records. *)
structure LrTable : sig
    datatype nonterm = NT of int
    datatype state = STATE of int
    datatype term = T of int
    datatype action = ACCEPT | ERROR | REDUCE of int | SHIFT of state
    datatype ('a, 'b) pairlist = EMPTY | PAIR of 'a * 'b * ('a, 'b) pairlist
    type table =
      {action : ((term, action) pairlist * action) array, goto : (nonterm, state) pairlist array,
       initialState : state, rules : int, states : int}
    exception Goto of state * nonterm
    val mkLrTable :
      {actions : ((term, action) pairlist * action) array, gotos : (nonterm, state) pairlist array,
       initialState : state, numRules : int, numStates : int} -> table
    val action : table -> state * term -> action
    val goto : table -> state * nonterm -> state
    val describeActions : table -> state -> (term, action) pairlist * action
    val describeGoto : table -> state -> (nonterm, state) pairlist
    val initialState : table -> state
    val numRules : table -> int
    val numStates : table -> int
  end

signature TOKEN = sig
    structure LrTable : LR_TABLE
    datatype ('a, 'b) token = TOKEN of LrTable.term * ('a * 'b * 'b)
    val sameToken : ('a, 'b) token * ('a, 'b) token -> bool
  end

signature LR_PARSER = sig
    structure LrTable : LR_TABLE
    structure Stream : STREAM
    structure Token : TOKEN where LrTable = LrTable
    exception ParseError
    val parse :
      {arg : 'arg, lexer : ('value, 'pos) Token.token Stream.stream, lookahead : int,
       table : LrTable.table, void : 'value,
       saction :
         int * 'pos * (LrTable.state * ('value * 'pos * 'pos)) list * 'arg
         -> LrTable.nonterm * ('value * 'pos * 'pos) * (LrTable.state * ('value * 'pos * 'pos)) list,
       ec :
         {error : string * 'pos * 'pos -> unit, errtermvalue : LrTable.term -> 'value,
          is_keyword : LrTable.term -> bool, noShift : LrTable.term -> bool,
          preferred_change : (LrTable.term list * LrTable.term list) list,
          showTerminal : LrTable.term -> string, terms : LrTable.term list}}
      -> 'value * ('value, 'pos) Token.token Stream.stream
  end

(* This one is sealed, so its Stream and LrTable have types of their own. *)
structure LrParser : LR_PARSER

signature PARSER_DATA = sig
    type arg
    type pos
    type result
    type svalue
    structure LrTable : LR_TABLE
    structure Token : TOKEN where LrTable = LrTable
    val table : LrTable.table
    structure Actions : sig
      val void : svalue
      val extract : svalue -> result
      val actions :
        int * pos * (LrTable.state * (svalue * pos * pos)) list * arg
        -> LrTable.nonterm * (svalue * pos * pos) * (LrTable.state * (svalue * pos * pos)) list
    end
    structure EC : sig
      val errtermvalue : LrTable.term -> svalue
      val is_keyword : LrTable.term -> bool
      val noShift : LrTable.term -> bool
      val preferred_change : (LrTable.term list * LrTable.term list) list
      val showTerminal : LrTable.term -> string
      val terms : LrTable.term list
    end
  end

signature Common'PARSER = sig
    type arg
    type pos
    type result
    type svalue
    structure Stream : STREAM
    structure Token : TOKEN
    exception ParseError
    val parse :
      int * (svalue, pos) Token.token Stream.stream * (string * pos * pos -> unit) * arg
      -> result * (svalue, pos) Token.token Stream.stream
    val sameToken : (svalue, pos) Token.token * (svalue, pos) Token.token -> bool
  end
signature PARSER = sig
    include Common'PARSER
    val makeLexer : (int -> string) -> (svalue, pos) Token.token Stream.stream
  end
signature ARG_PARSER = sig
    include Common'PARSER
    type lexarg
    val makeLexer : (int -> string) -> lexarg -> (svalue, pos) Token.token Stream.stream
  end

signature Common'JOIN = sig
    structure LrParser : LR_PARSER
    structure ParserData : PARSER_DATA
      where LrTable = LrParser.LrTable where type ('a, 'b) Token.token = ('a, 'b) LrParser.Token.token
  end
signature Join'ARG = sig
    include Common'JOIN
    structure Lex : LEXER
      where type UserDeclarations.pos = ParserData.pos where type UserDeclarations.svalue = ParserData.svalue
      where type ('a, 'b) UserDeclarations.token = ('a, 'b) ParserData.Token.token
  end
functor Join (X : Join'ARG) : PARSER
  where Stream = X.LrParser.Stream where Token = X.ParserData.Token
  where type arg = X.ParserData.arg where type pos = X.ParserData.pos
  where type result = X.ParserData.result where type svalue = X.ParserData.svalue

signature JoinWithArg'ARG = sig
    include Common'JOIN
    structure Lex : ARG_LEXER
      where type UserDeclarations.pos = ParserData.pos where type UserDeclarations.svalue = ParserData.svalue
      where type ('a, 'b) UserDeclarations.token = ('a, 'b) ParserData.Token.token
  end
functor JoinWithArg (X : JoinWithArg'ARG) : ARG_PARSER
  where Stream = X.LrParser.Stream where Token = X.ParserData.Token
  where type arg = X.ParserData.arg where type pos = X.ParserData.pos
  where type result = X.ParserData.result where type svalue = X.ParserData.svalue
  where type lexarg = X.Lex.UserDeclarations.arg
