//! Record terms. Assumptions stand in for records whose types repeat a name.

cases! {
    record_labels: "(val _ (record (a 1) (b 1) ([c | a] 1)))" => TermRecord, DuplicateLabel(a);
    record_fields: "(val _ (record (a 1) (b [1 | int])))" => TermRecord, WrongSort;

    select_from_a_record: "(val _ (select [(record (a 1)) | 1] a))" => TermSelect, TypeMismatch;
    select_label: "(val _ (select (record (a 1) ([b | c] 1)) b))" => TermSelect, MissingLabel(b);
    select_type: "(val 1 (select (record (a 1) (b 'c')) [a | b]))" => PatLiteral, TypeMismatch;
    select_a_label_that_occurs_once:
        "(assume (val x ($ (++ (row Type ('A int) ('B int)) (row Type ('B char)))))) (val _ (select x [A | B]))"
        => TermSelect, NotDisjoint;
    select_a_late_label_that_occurs_once:
        "(assume (val x ($ (++ (row Type ('A int) ('B int) ('C int)) (row Type ('C char)))))) (val _ (select x [B | C]))"
        => TermSelect, NotDisjoint;
    select_beside_an_unknown_row:
        "(assume (con r (Row Type)) (val x ($ (++ (row Type ('A int)) r))) (mod P (~ (row Type (['A | 'B] int)) r)))
         (val _ (select x A))" => TermSelect, NotDisjoint;
    match_a_label_that_occurs_once:
        "(assume (val x ($ (++ (row Type ('A int) ('B int)) (row Type ('A char)))))) (val (record ([B | A] _)) x)"
        => PatRecord, NotDisjoint;

    field_name: "(val _ (field ['A | int] 1))" => SubBase, KindMismatch;
    field_type: "(val 1 (select (field 'A [1 | 'c']) A))" => PatLiteral, TypeMismatch;

    project_from_a_record: "(val _ (project [(field 'A 1) | 1] 'A))" => TermProject, TypeMismatch;
    project_a_name: "(val _ (project (field 'A 1) ['A | int]))" => SubBase, KindMismatch;
    project_a_label: "(val _ (project (field 'A 1) ['A | 'B]))" => TermProject, MissingLabel(B);
    project_a_variable:
        "(assume (con m Name) (con n Name) (con r (Row Type)) (val x ($ r))) (val 1 (project [(field n 1) | (field m 1) | (field 'A 1) | x] n))"
        => TermProject, MissingField;
    project_a_variable_that_occurs_once:
        "(assume (con m Name) (con n Name) (val x ($ (row Type (m char) (n int)))) [(mod P (~ (row Type (m int)) (row Type (n int)))) | ])
         (val 1 (project x n))" => TermProject, NotDisjoint;

    join_records: "(val _ [(join (record) (record)) | (join 1 (record)) | (join (record) 1)])" => TermJoin, TypeMismatch;
    join_disjoint_records: "(val _ (join (field 'A 1) (field ['B | 'A] 1)))" => TermJoin, NotDisjoint;
    join_type: "(val _ (let (* (A int) [(B char) | ]) () (join (field 'A 1) (field 'B 'c'))))" => TermLet, TypeMismatch;

    cut_from_a_record: "(val _ (cut [(record) | 1] (row Type)))" => TermCut, TypeMismatch;
    cut_a_row_of_types: "(val _ (cut (record) (row [Type | Name])))" => SubBase, KindMismatch;
    cut_what_is_there: "(assume (con r (Row Type))) (val _ (cut (field 'A 1) [(row Type ('A int)) | (row Type ('B int)) | (row Type ('A char)) | r]))"
        => TermCut, MissingField;
    cut_leaves_the_rest: "(val _ (select (cut (record (A 1) (B 1)) (row Type ('A int))) [B | A]))" => TermSelect, MissingLabel(A);
    cut_leaves_a_disjoint_rest:
        "(assume (con q (Row Type)) (con r (Row Type)) (val x ($ (++ q r))) [(mod P (~ q r)) | ]) (val _ (let ($ r) () (cut x q)))"
        => TermCut, NotDisjoint;
}
