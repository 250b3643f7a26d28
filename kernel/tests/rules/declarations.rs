//! Declarations.

cases! {
    a_declaration_is_a_declaration: "(declare [(val _ 1) | 1 | (struct)])" => Declare, WrongSort;
    value_is_not_recursive: "(val f 1) (val ^g (fn int (_ [f | g])))" => Var, Unbound;

    recursion_types: "(rec (f [(-> int int) | 'A] (fn int (x x))))" => DecRec, KindMismatch;
    recursion_bodies: "(rec (f (-> int int) (fn int (x (call g x)))) (g (-> int int) (fn int (x [(call f x) | 'c']))))"
        => DecRec, TypeMismatch;
    recursion_is_through_functions:
        "(rec (g (-> int int) (fn int (x x))) (f (-> int int) [(fn int (x x)) | f | g | (let (-> int int) () (fn int (x x)))]))"
        => DecRec, NotAFunction;
    recursion_under_a_total_forall:
        "(rec (f (all (a b) (-> a a)) (gen (a) (all (b) (-> a a)) (gen (b) (-> a a) [(fn a (x x)) | (inst f a b)]))))"
        => DecRec, NotAFunction;
    recursion_under_a_partial_forall: "(rec (f (all! (a) a) (gen! (a) a (inst f a))))";
    recursion_variables_are_distinct: "(rec (f (-> int int) (fn int (x x))) ([g | ^f] (-> int int) (fn int (x x))))" => DecRec, BoundTwice;

    definition_is_not_recursive: "(con ^t (ref [int | t]))" => Var, Unbound;

    datatypes_are_recursive_and_need_not_be_uniform:
        "(data (t (Pi (a) Type) c (all (a) (sum (app t a) (Leaf a) (Node (app t (* (1 a) (2 u)))))))
               (u Type d (sum u (U (app t int)))))";
    datatypes_are_new: "(data (t Type c (sum t (A)))) (data (u Type d (sum u (A)))) (same Type t [t | u])" => SubSingleton, NotEqual;
    datatype_kind: "(data (t [Type | int] c (sum t)))" => DecData, WrongSort;
    datatype_kind_does_not_see_the_group: "(data (t Type c (sum t)) (u [Type | (S t)] d (sum u)))" => Var, Unbound;
    datatype_is_opaque: "(data (t [Type | (S int)] c (sum t (A string))))" => DecData, BadDatatype;
    datatype_function_is_opaque: "(data (t (Pi (a) [Type | (S a)]) c (all (a) (sum (app t a)))))" => DecData, BadDatatype;
    coercions_have_a_type: "(data (t Type c [(sum t) | 'A]))" => DecData, KindMismatch;
    coercions_are_of_the_datatype:
        "(data (u Type d (sum u)) (t Type c [(sum t) | (sum u) | (sum int) | (tag t) | (all (a) (sum t (A a)))]))"
        => DecData, BadDatatype;
    coercions_are_at_its_own_parameters:
        "(data (t (Pi (a b) Type) c [(all (a b) (sum (app (app t a) b))) | (all (a b) (sum (app (app t b) a)))
            | (all (a b) (sum (app (app t a) a) (A b))) | (all (a) (sum (app (app t a) int))) | (sum (app (app t int) int))]))"
        => DecData, BadDatatype;
    coercions_are_total: "(data (t (Pi (a) Type) c ([all | all!] (a) (sum (app t a)))))" => DecData, BadDatatype;
    datatype_parameters_are_types:
        "(data (t (Pi ((a [Type | (Fst (defines (sig _)))])) Type) c (all (a) (sum (app t a) (A a)))))" => DecData, BadDatatype;
    coercion_parameters_are_types:
        "(data (t (Pi (a) Type) c (all ((a [Type | (S int)])) (sum (app t a)))))" => DecData, BadDatatype;

    exception_argument: "(exception E [int | 'A])" => DecException, KindMismatch;
    exception_type: "(exception E int) (val _ (let [(tag int exn) | (tag exn) | (tag int int)] () E))" => TermLet, TypeMismatch;

    module_keeps_its_identity: "(assume (mod A (def T (sig _ (con t Type))))) (mod B [A | (seal A T)]) (same Type B.t A.t)"
        => SubSingleton, NotEqual;
}
