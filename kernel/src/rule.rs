//! The names of the rules.

use crate::syntax::{Con, Dec, Kind, Mod, Pat, Sig, Step, Term};

macro_rules! rules {
    (steps { $($pattern:pat => $rule:ident $name:literal,)* } others { $($other:ident $other_name:literal,)* }) => {
        /// A rule of the IL's static semantics.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $name] $rule,)*
            $(#[doc = $other_name] $other,)*
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Rule] = &[$(Self::$rule,)* $(Self::$other,)*];

            /// The name that the documentation and the messages use.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$rule => $name,)*
                    $(Self::$other => $other_name,)*
                }
            }

            /// The rule that checks a step.
            pub fn of(step: &Step<'_>) -> Rule {
                match step {
                    $($pattern => Self::$rule,)*
                }
            }
        }
    };
}

rules! {
    steps {
        Step::Var(_) => Var "var",
        Step::Assume(_) => Assume "assume",
        Step::Declare(_) => Declare "declare",
        Step::Claim(..) => Claim "claim",
        Step::Kind(Kind::Type) => KindType "kind-type",
        Step::Kind(Kind::Name) => KindName "kind-name",
        Step::Kind(Kind::Row(_)) => KindRow "kind-row",
        Step::Kind(Kind::Singleton(..)) => KindSingleton "kind-singleton",
        Step::Kind(Kind::Pi(..)) => KindPi "kind-pi",
        Step::Kind(Kind::Record(..)) => KindRecord "kind-record",
        Step::Kind(Kind::Static(_)) => KindStatic "kind-static",
        Step::Con(Con::Base(_)) => ConBase "con-base",
        Step::Con(Con::Arrow(..)) => ConArrow "con-arrow",
        Step::Con(Con::Ref(_)) => ConRef "con-ref",
        Step::Con(Con::Product(_)) => ConProduct "con-product",
        Step::Con(Con::RecordOf(_)) => ConRecordOf "con-record-of",
        Step::Con(Con::Forall(..)) => ConForall "con-forall",
        Step::Con(Con::Data(..)) => ConData "con-data",
        Step::Con(Con::Tag(..)) => ConTag "con-tag",
        Step::Con(Con::Lam(..)) => ConLam "con-lam",
        Step::Con(Con::App(..)) => ConApp "con-app",
        Step::Con(Con::KindApp(..)) => ConKindApp "con-kind-app",
        Step::Con(Con::Record(_)) => ConRecord "con-record",
        Step::Con(Con::Dot(..)) => ConDot "con-dot",
        Step::Con(Con::Name(_)) => ConName "con-name",
        Step::Con(Con::Row(..)) => ConRow "con-row",
        Step::Con(Con::Concat(..)) => ConConcat "con-concat",
        Step::Con(Con::Map(..)) => ConMap "con-map",
        Step::Sig(Sig::Struct(..)) => SigStruct "sig-struct",
        Step::Sig(Sig::Functor(..)) => SigFunctor "sig-functor",
        Step::Sig(Sig::Where(..)) => SigWhere "sig-where",
        Step::Sig(Sig::Named(..)) => SigNamed "sig-named",
        Step::Sig(Sig::Disjoint(..)) => SigDisjoint "sig-disjoint",
        Step::Sig(Sig::Definition(_)) => SigDefinition "sig-definition",
        Step::Term(Term::Literal(_)) => TermLiteral "term-literal",
        Step::Term(Term::Fn(..)) => TermFn "term-fn",
        Step::Term(Term::App(..)) => TermApp "term-app",
        Step::Term(Term::Case(..)) => TermCase "term-case",
        Step::Term(Term::Let(..)) => TermLet "term-let",
        Step::Term(Term::Raise(..)) => TermRaise "term-raise",
        Step::Term(Term::Handle(..)) => TermHandle "term-handle",
        Step::Term(Term::Gen(..)) => TermGen "term-gen",
        Step::Term(Term::Inst(..)) => TermInst "term-inst",
        Step::Term(Term::Constructor(..)) => TermConstructor "term-constructor",
        Step::Term(Term::Construct(..)) => TermConstruct "term-construct",
        Step::Term(Term::Dot(..)) => TermDot "term-dot",
        Step::Term(Term::Record(_)) => TermRecord "term-record",
        Step::Term(Term::Select(..)) => TermSelect "term-select",
        Step::Term(Term::Field(..)) => TermField "term-field",
        Step::Term(Term::Project(..)) => TermProject "term-project",
        Step::Term(Term::Join(..)) => TermJoin "term-join",
        Step::Term(Term::Cut(..)) => TermCut "term-cut",
        Step::Pat(Pat::Wild) => PatWild "pat-wild",
        Step::Pat(Pat::Literal(_)) => PatLiteral "pat-literal",
        Step::Pat(Pat::Record(_)) => PatRecord "pat-record",
        Step::Pat(Pat::Construct(..)) => PatConstruct "pat-construct",
        Step::Pat(Pat::Ref(_)) => PatRef "pat-ref",
        Step::Pat(Pat::And(..)) => PatAnd "pat-and",
        Step::Pat(Pat::Or(..)) => PatOr "pat-or",
        Step::Mod(Mod::Struct(_)) => ModStruct "mod-struct",
        Step::Mod(Mod::Dot(..)) => ModDot "mod-dot",
        Step::Mod(Mod::Seal(..)) => ModSeal "mod-seal",
        Step::Mod(Mod::Ascribe(..)) => ModAscribe "mod-ascribe",
        Step::Mod(Mod::Let(..)) => ModLet "mod-let",
        Step::Mod(Mod::Functor(..)) => ModFunctor "mod-functor",
        Step::Mod(Mod::Apply(..)) => ModApply "mod-apply",
        Step::Mod(Mod::Disjoint(..)) => ModDisjoint "mod-disjoint",
        Step::Mod(Mod::Definition(_)) => ModDefinition "mod-definition",
        Step::Dec(Dec::Val(..)) => DecVal "dec-val",
        Step::Dec(Dec::Rec(_)) => DecRec "dec-rec",
        Step::Dec(Dec::Con(..)) => DecCon "dec-con",
        Step::Dec(Dec::Data(_)) => DecData "dec-data",
        Step::Dec(Dec::Exception(..)) => DecException "dec-exception",
        Step::Dec(Dec::Mod(..)) => DecMod "dec-mod",
    }
    others {
        Shared "shared",
        Entail "entail",
        Beta "beta",
        BetaRecord "beta-record",
        Unfold "unfold",
        EqSame "eq-same",
        EqKnown "eq-known",
        EqTrivial "eq-trivial",
        EqPi "eq-pi",
        EqRecord "eq-record",
        EqKind "eq-kind",
        EqRow "eq-row",
        EqFormer "eq-former",
        EqForall "eq-forall",
        EqData "eq-data",
        EqPath "eq-path",
        SubSame "sub-same",
        SubKnown "sub-known",
        SubBase "sub-base",
        SubSingleton "sub-singleton",
        SubWhere "sub-where",
        SubPi "sub-pi",
        SubRecord "sub-record",
        SubComponent "sub-component",
        SubCon "sub-con",
        SubVal "sub-val",
        SubDisjoint "sub-disjoint",
        SubDefinition "sub-definition",
        Disjoint "disjoint",
    }
}
