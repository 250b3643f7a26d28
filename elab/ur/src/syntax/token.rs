//! Tokens.

use signet_common::Symbol;
use signet_kernel::syntax::Literal;

use crate::Dialect;

macro_rules! words {
    (marks { $($mark:ident $mark_text:literal)* }
     always { $($old:ident $old_text:literal)* }
     today { $($new:ident $new_text:literal)* }
     then { $($gone:ident $gone_text:literal)* }) => {
        /// Punctuation and reserved words.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Word { $($mark,)* $($old,)* $($new,)* $($gone,)* }

        impl Word {
            pub fn text(self) -> &'static str {
                match self {
                    $(Self::$mark => $mark_text,)*
                    $(Self::$old => $old_text,)*
                    $(Self::$new => $new_text,)*
                    $(Self::$gone => $gone_text,)*
                }
            }

            /// The longest punctuation mark that starts `text`.
            pub fn mark(text: &str) -> Option<Self> {
                $(if text.starts_with($mark_text) { return Some(Self::$mark); })*
                None
            }

            pub fn reserved(text: &str, dialect: Dialect) -> Option<Self> {
                match (text, dialect) {
                    $(($old_text, _) => Some(Self::$old),)*
                    $(($new_text, Dialect::Current) => Some(Self::$new),)*
                    $(($gone_text, Dialect::Ur2008) => Some(Self::$gone),)*
                    _ => None,
                }
            }
        }
    };
}

words! {
    // Each mark comes before those that it starts with.
    marks {
        Unit "()" LParen "(" RParen ")" LBracket "[" RBracket "]" LBrace "{" RBrace "}" Comma ","
        Ellipsis "..." Dot "." KindDoubleArrow "==>" DoubleArrow "=>" Equal "=" Semicolon ";"
        KindArrow "-->" CutAll "---" Cut "--" Arrow "->" Minus "-" Concat "++" Plus "+"
        ImplicitWild ":::_" Implicit ":::" ExplicitWild "::_" Explicit "::" Colon ":"
        Compose "<<<" Distance "<->" Bind "<-" Feed "<|" NotEqual "<>" LessEqual "<=" Less "<"
        AndThen ">>>" GreaterEqual ">=" Greater ">" OrElse "||" Pipe "|>" Bar "|" AndAlso "&&"
        Caret "^" Dollar "$" Hash "#" Tilde "~" Star "*" Bang "!" Slash "/" Percent "%" At "@"
    }
    always {
        Wild "_" KindWild "__" Con "con" Type "type" Datatype "datatype" Of "of" Val "val" Rec "rec"
        And "and" Fun "fun" Fn "fn" Case "case" If "if" Then "then" Else "else" Structure "structure"
        Signature "signature" Struct "struct" Sig "sig" Let "let" In "in" End "end" Functor "functor"
        Where "where" Include "include" Open "open" Constraint "constraint" Constraints "constraints"
        Export "export" Table "table" Sequence "sequence" Class "class" Cookie "cookie"
        Select "SELECT" From "FROM" As "AS" SqlWhere "WHERE" Sql "SQL" Group "GROUP" Order "ORDER" By "BY"
        Having "HAVING" Limit "LIMIT" Offset "OFFSET" All "ALL" Union "UNION" Intersect "INTERSECT"
        Except "EXCEPT" True "TRUE" False "FALSE" SqlAnd "AND" Or "OR" Not "NOT" Count "COUNT" Avg "AVG"
        Sum "SUM" Min "MIN" Max "MAX" Asc "ASC" Desc "DESC" Insert "INSERT" Into "INTO" Values "VALUES"
        Update "UPDATE" Set "SET" Delete "DELETE" Null "NULL" Is "IS" CurrentTimestamp "CURRENT_TIMESTAMP"
    }
    today {
        Map "map" View "view" Index "ensure_index" Style "style" Task "task" Policy "policy" Ffi "ffi"
        Distinct "DISTINCT" Select1 "SELECT1" Join "JOIN" Inner "INNER" Cross "CROSS" Outer "OUTER"
        Left "LEFT" Right "RIGHT" Full "FULL" Rank "RANK" Partition "PARTITION" Over "OVER" SqlIf "IF"
        SqlThen "THEN" SqlElse "ELSE" Random "RANDOM" Coalesce "COALESCE" Like "LIKE"
        SqlConstraint "CONSTRAINT" Unique "UNIQUE" Check "CHECK" Primary "PRIMARY" Foreign "FOREIGN"
        Key "KEY" On "ON" No "NO" Action "ACTION" Restrict "RESTRICT" Cascade "CASCADE"
        References "REFERENCES"
    }
    then { Fold "fold" Extern "extern" }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'t> {
    Word(Word),
    /// An identifier that does not start with a capital, or the name of an attribute.
    Lower(Symbol),
    Upper(Symbol),
    Literal(Literal<'t>),
    /// The quotation mark on either side of a function that is used as an operator.
    Backtick,
    XmlOpen,
    XmlClose,
    XmlEmpty,
    /// `<name`
    TagOpen(Symbol),
    /// `</name>`
    TagClose(Symbol),
    Text(&'t [u8]),
    /// What could not be read as a token, by its position among the lexer's errors.
    Error(usize),
    End,
}

impl Word {
    pub fn starts_declaration(self) -> bool {
        use Word::*;
        matches!(self, Val | Fun | Datatype | Structure | Functor | Index | Extern)
            || self.is_ordinary_keyword()
    }

    /// The keywords of declarations that are also everyday names.
    fn is_ordinary_keyword(self) -> bool {
        use Word::*;
        matches!(self, Con | Type | Class | Signature | Open | Include | Export | Constraint)
            || matches!(self, Table | Sequence | View | Cookie | Style | Task | Policy | Ffi)
    }

    pub fn may_be_meant_as_name(self) -> bool {
        self.is_ordinary_keyword() || matches!(self, Self::Map | Self::Rec | Self::Constraints | Self::Key)
    }
}

impl Token<'_> {
    /// How the token changes the number of brackets, blocks and XML fragments that are open.
    pub fn bracket_depth(self) -> isize {
        match self {
            Self::Word(Word::LParen | Word::LBracket | Word::LBrace | Word::Let) | Self::XmlOpen => 1,
            Self::Word(Word::RParen | Word::RBracket | Word::RBrace | Word::End) | Self::XmlClose => -1,
            _ => 0,
        }
    }
}
