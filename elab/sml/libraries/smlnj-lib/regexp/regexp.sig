(* $/regexp-lib.cm; $(SML_LIB)/smlnj-lib/RegExp/regexp-lib.mlb; mentions util. *)
signature MATCH_TREE = sig
    datatype 'a match_tree = Match of 'a * 'a match_tree list
    val nth : 'a match_tree * int -> 'a
    val num : 'a match_tree -> int
    val root : 'a match_tree -> 'a
    val app : ('a -> unit) -> 'a match_tree -> unit
    val find : ('a -> bool) -> 'a match_tree -> 'a option
    val foldl : ('a * 'b -> 'b) -> 'b -> 'a match_tree -> 'b
    val foldr : ('a * 'b -> 'b) -> 'b -> 'a match_tree -> 'b
    val map : ('a -> 'b) -> 'a match_tree -> 'b match_tree
  end
structure MatchTree : MATCH_TREE

signature REGEXP_SYNTAX = sig
    structure CharSet : ORD_SET where type Key.ord_key = char
    val allChars : CharSet.set
    val alnum : CharSet.set
    val alpha : CharSet.set
    val ascii : CharSet.set
    val blank : CharSet.set
    val cntl : CharSet.set
    val digit : CharSet.set
    val graph : CharSet.set
    val lower : CharSet.set
    val print : CharSet.set
    val punct : CharSet.set
    val space : CharSet.set
    val upper : CharSet.set
    val word : CharSet.set
    val xdigit : CharSet.set
    val addRange : CharSet.set * char * char -> CharSet.set
    val fromRange : char * char -> CharSet.set
    datatype syntax = Alt of syntax list | Begin | Char of char | Concat of syntax list | End
      | Group of syntax | Interval of syntax * int * int option | MatchSet of CharSet.set
      | NonmatchSet of CharSet.set
    val closure : syntax -> syntax
    val optional : syntax -> syntax
    val posClosure : syntax -> syntax
    exception CannotCompile
  end
structure RegExpSyntax : REGEXP_SYNTAX

signature REGEXP_PARSER = sig
    val scan : (char, 's) StringCvt.reader -> (RegExpSyntax.syntax, 's) StringCvt.reader
  end
structure AwkSyntax : REGEXP_PARSER

signature REGEXP_ENGINE = sig
    type 's match = {len : int, pos : 's} MatchTree.match_tree
    type regexp
    val find : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
    val prefix : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
    val match : (RegExpSyntax.syntax * ('s match -> 'a)) list -> (char, 's) StringCvt.reader ->
      ('a, 's) StringCvt.reader
    val compile : RegExpSyntax.syntax -> regexp
  end
structure BackTrackEngine : REGEXP_ENGINE where type regexp = RegExpSyntax.syntax
structure DfaEngine : REGEXP_ENGINE
structure ThompsonEngine : REGEXP_ENGINE

signature REGEXP = sig
    exception CannotParse
    type 's match = {len : int, pos : 's} MatchTree.match_tree
    type regexp
    val find : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
    val prefix : regexp -> (char, 's) StringCvt.reader -> ('s match, 's) StringCvt.reader
    val match : (string * ('s match -> 'a)) list -> (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader
    val compile : (char, 's) StringCvt.reader -> (regexp, 's) StringCvt.reader
    val compileString : string -> regexp
  end
functor RegExpFn (X : sig structure E : REGEXP_ENGINE structure P : REGEXP_PARSER end) : REGEXP
  where type regexp = X.E.regexp
