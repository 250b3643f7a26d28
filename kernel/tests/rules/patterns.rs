//! Pattern typing.

cases! {
    a_pattern_is_a_pattern: "(def p (pattern _)) (def e 1) (val [^p | ^e] 1)" => DecVal, WrongSort;
    variables_take_their_types: "(val (record (a x) (b y)) (record (a 1) (b 'c'))) (val 1 [x | y])" => PatLiteral, TypeMismatch;
    variables_are_distinct: "(val (record (a x) (b [y | ^x])) (record (a 1) (b 1)))" => DecVal, BoundTwice;
    variables_are_not_seen_in_their_pattern:
        "(exception E) (val (record (a x) (b (make [E | x]))) (record (a E) (b (make E))))" => Var, Unbound;
    a_pattern_inside_a_constructor_binds_only_its_own_variables:
        "(exception E) (val (record (a x) (b (make (let (tag exn) ((val y 1)) E)))) (record (a 1) (b (make E)))) (val _ [x | y])"
        => Var, Unbound;
    literal: "(val 'c' ['c' | 1 | 'text'])" => PatLiteral, TypeMismatch;

    record_type: "(val (record) [(record (a 1)) | 1])" => PatRecord, TypeMismatch;
    record_labels: "(val (record ([a | c] _)) (record (a 1) (b 1)))" => PatRecord, MissingLabel(c);
    record_fields: "(val (record (a 1) (b 1)) (record (a 1) (b [1 | 'c'])))" => PatLiteral, TypeMismatch;

    constructor_is_a_tag: "(exception E) (val (make [E | (make E)]) (make E))" => PatConstruct, TypeMismatch;
    constructor_is_of_the_type: "(exception E) (val (make E) [(make E) | 1])" => PatConstruct, TypeMismatch;
    constructor_is_valuable:
        "(exception E) (val (make [E | (case 1 (_ E))]) (make E))" => PatConstruct, NotValuable;
    constructor_arity: "(exception E) (exception F int) (val [(make F _) | (make E _) | (make F)] (make E))"
        => PatConstruct, ConstructorArity;
    constructor_argument: "(exception E int) (val (make E [1 | 'c']) (make E 1))" => PatLiteral, TypeMismatch;

    reference_type: "(val _ (fn [(ref int) | int] ((ref x) x)))" => PatRef, TypeMismatch;
    reference_contents: "(val _ (fn (ref [int | char]) ((ref 1) 1)))" => PatLiteral, TypeMismatch;
    and_checks_both: "(val [(and 1 1) | (and 'c' 1) | (and 1 'c')] 1)" => PatLiteral, TypeMismatch;
    or_checks_both: "(val [(or 1 1) | (or 'c' 1) | (or 1 'c')] 1)" => PatLiteral, TypeMismatch;
    or_binds_the_same_variables: "(val [(or x ^x) | (or x _) | (or _ x) | (or x y) | (or x (and ^x y))] 1)"
        => PatOr, UnevenAlternatives;
    or_binds_at_the_same_types:
        "(val (or (record (a x) (b y)) (record (c ^y) (b ^x))) (record (a 1) (b 1) (c [1 | 'c']))) (val 1 y)"
        => PatOr, TypeMismatch;
}
