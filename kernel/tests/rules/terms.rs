//! Term typing. `(let τ () e)` asks that `e` has type `τ`.

cases! {
    a_term_is_a_term: "(con t int) (mod A (struct)) (val _ [1 | int | t | A])" => DecVal, WrongSort;
    a_pattern_is_no_term: "(val _ [1 | (pattern _)])" => PatWild, WrongSort;
    literals: "(val _ (let (* (a int) (b word) (c real) (d char) (e string)) ()
        (record (a 1) (b 0w1) (c 1.0) (d 'c') (e ['text' | 1 | 'c']))))" => TermLet, TypeMismatch;

    function_domain: "(val _ (fn [int | 'A] (_ 1)))" => TermFn, KindMismatch;
    function_has_an_arm: "(val _ (fn int [(x x) | ]))" => TermFn, NoArms;
    function_arms_agree: "(val _ (fn int (1 1) (x x) (_ [1 | 'c'])))" => TermFn, TypeMismatch;
    function_patterns_match_the_domain: "(val _ (fn [int | char] (1 1)))" => PatLiteral, TypeMismatch;
    function_type: "(val _ (let [(-> int char) | (-> char int)] () (fn int (_ 'c'))))" => TermLet, TypeMismatch;

    application_of_a_function: "(exception E int) (val _ (call [(fn int (x x)) | 1 | E] 1))" => TermApp, TypeMismatch;
    application_argument: "(val _ (call (fn int (x x)) [1 | 'c']))" => TermApp, TypeMismatch;
    application_result: "(val _ (let [char | int] () (call (fn int (_ 'c')) 1)))" => TermLet, TypeMismatch;

    case_has_an_arm: "(val _ (case 1 [(x x) | ]))" => TermCase, NoArms;
    case_patterns_match_the_subject: "(val _ (case [1 | 'c'] (1 1)))" => PatLiteral, TypeMismatch;
    case_arms_agree: "(val _ (case 1 (1 'c') (x ['c' | x])))" => TermCase, TypeMismatch;

    let_type: "(val _ (let [int | 'A] () 1))" => TermLet, KindMismatch;
    let_declarations: "(val _ (let int ((val _ 1) [(val _ 1) | 1]) 1))" => TermLet, WrongSort;
    let_body: "(val _ (let int ((val x [1 | 'c'])) x))" => TermLet, TypeMismatch;

    raise_an_exception: "(exception E) (val _ (raise int [(make E) | E | 1]))" => TermRaise, TypeMismatch;
    raise_at_a_type: "(exception E) (val _ (raise [int | 'A] (make E)))" => TermRaise, KindMismatch;
    handle_matches_exceptions: "(exception E) (val _ (handle 1 ([(make E) | 1] 1)))" => PatLiteral, TypeMismatch;
    handle_agrees_with_its_body: "(val _ (handle [1 | 'c'] (_ 1)))" => TermHandle, TypeMismatch;

    generalization_has_a_parameter: "(val _ (gen ([a | ]) int 1))" => TermGen, NothingBound;
    generalization_domain: "(val _ (gen ((a [Type | int])) int 1))" => TermGen, WrongSort;
    generalization_type: "(val _ (gen (a) [int | 'A] 1))" => TermGen, KindMismatch;
    generalization_body: "(val _ (gen (a b) (-> a [a | b]) (fn a (x x))))" => TermGen, TypeMismatch;
    generalization_keeps_its_totality: "(val _ (let (all (a) int) () ([gen | gen!] (a) int 1)))" => TermLet, TypeMismatch;

    instantiation_of_a_forall: "(val f (gen (a) int 1)) (val _ [(inst f int) | (inst 1 int) | (inst f int int)])"
        => TermInst, TypeMismatch;
    instantiation_at_the_kind: "(val _ (inst (gen (a) int 1) [int | 'A]))" => SubBase, KindMismatch;
    instantiation_at_a_dependent_kind: "(val _ (inst (gen (a (b (S a))) int 1) int [int | char]))" => SubSingleton, NotEqual;
    instantiation_at_a_kind: "(val _ (inst (gen ((k Kind) (a k)) int 1) (kind [Name | Type]) 'A))" => SubBase, KindMismatch;
    instantiation_at_the_signature:
        "(val _ (inst (gen ((X : (sig _ (val x int)))) int (value X x)) (mod (struct (val x [1 | 'c'])))))"
        => SubVal, TypeMismatch;
    instantiation_at_a_projectible_module:
        "(val _ (inst (gen ((X : (sig _))) int 1) (mod [(struct) | (seal (struct) (sig _))])))" => TermInst, NotProjectible;
    instantiation_wants_a_kind: "(val _ (inst (gen ((k Kind)) int 1) [(kind Type) | int | (mod (struct)) | (kind int)]))"
        => TermInst, WrongSort;
    instantiation_wants_a_constructor:
        "(val _ (inst (gen ((a (Fst (sig _)))) int 1) [(tuple) | (kind Type) | (mod (struct))]))" => TermInst, WrongSort;
    instantiation_wants_a_module: "(val _ (inst (gen ((X : (sig _))) int 1) [(mod (struct)) | (tuple) | (kind Type)]))"
        => TermInst, WrongSort;
    instantiation_result: "(assume (val f (all (a (X : (sig _ (con t Type)))) (-> a X.t))))
        (val _ (let [(-> int char) | (-> char int)] () (inst f int (mod (struct (con t char))))))" => TermLet, TypeMismatch;

    constructor_of_coercions: "(data (t Type c (sum t (A)))) (val _ (constructor [c | (record (A 1))] A))"
        => TermConstructor, TypeMismatch;
    constructor_label: "(data (t Type c (sum t (A) (C)))) (val _ (constructor c [A | B]))" => TermConstructor, MissingLabel(B);
    constructor_type: "(data (t (Pi (a) Type) c (all (a) (sum (app t a) (B a) (A)))))
        (val _ (let (tag int (app t int)) () (constructor [(inst c int) B | (inst c int) A | (inst c char) B])))"
        => TermLet, TypeMismatch;
    construct_with_a_tag: "(exception E int) (val _ (make [E | (fn int (x x))] 1))" => TermConstruct, TypeMismatch;
    construct_argument: "(exception E int) (val _ (make E [1 | 'c']))" => TermConstruct, TypeMismatch;
    construct_arity: "(exception E int) (exception F) (val _ [(make F) | (make E) | (make F 1)])" => TermConstruct, ConstructorArity;

    component_label: "(val _ (value (struct (val x 1)) [x | y]))" => TermDot, MissingLabel(y);
    component_is_a_value: "(val _ (value (struct [(val x 1) | (con x int) | (mod x (struct))]) x))" => TermDot, SignatureMismatch;
    component_of_a_module: "(assume (mod A (def T (sig _ (val x int)))) (con a (Fst T))) (val _ (value [A | a] x))"
        => TermDot, WrongSort;
    component_of_a_projectible_module:
        "(val _ (value ([ascribe | seal] (struct (val x 1)) (sig _ (val x int))) x))" => TermDot, NotProjectible;
}
