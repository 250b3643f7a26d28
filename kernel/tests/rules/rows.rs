//! The laws of rows.

/// Requires that two rows of types are equal, where `p`, `q`, `r` and the names `m` and `n` are disjoint.
fn rows(left: &str, right: &str) -> String {
    format!(
        "(def R (Row Type)) (def F (Pi (a) Type))
         (assume (con p R) (con q R) (con r R) (con m Name) (con n Name) (con f F) (con g F)
            (mod P (~ p (++ q r))) (mod Q (~ q r)) (mod M (~ (row Type (m int)) (row Type (n int))))
            (mod N (~ (row Type ('A int) (m int) (n int)) (++ p q))))
         (same R {left} {right})"
    )
}

/// `text`, under the false fact that lets a row repeat the label `A`.
fn namesakes(text: &str) -> String {
    format!("(assume (mod P (~ (row Type ('A int)) (row Type ('A int))))) {text}")
}

cases! {
    fields_in_any_order: rows("(row Type ('A int) ('B char))", "(row Type [('B char) ('A int) | ('B int) ('A char)])")
        => SubSingleton, NotEqual;
    no_field_is_left_over: rows("(row Type ('A int) [ | ('B int)])", "(row Type ('A int))") => SubSingleton, NotEqual;
    no_field_is_missing: rows("(row Type ('A int))", "(row Type ('A int) [ | ('B int)])") => SubSingleton, NotEqual;
    no_piece_is_left_over: rows("[(++ q (row Type)) | (++ p q)]", "q") => SubSingleton, NotEqual;
    no_piece_is_missing: rows("q", "[(++ (row Type) q) | (++ p q) | p | (row Type) | (row Type (m int))]") => SubSingleton, NotEqual;
    commutativity: rows("(++ p q)", "(++ q [p | r])") => SubSingleton, NotEqual;
    associativity: rows("(++ p (++ q r))", "(++ (++ p q) r)");
    literals_concatenate: rows("(++ (row Type ('B int)) (row Type ('A char)))", "(row Type ('A char) ('B int))");
    unknown_names: rows("(row Type (m int) (n char))", "(row Type [(n char) (m int) | (m char) (n int) | (m int)])")
        => SubSingleton, NotEqual;
    an_unknown_name_is_no_other: rows("(row Type (m (all (a) a)))", "(row Type ([m | n | 'A] (all (a) a)))") => SubSingleton, NotEqual;
    a_piece_is_matched_once:
        "(assume (con r (Row Type)) (mod P (~ r r))) (same (Row Type) (++ r r) [(++ (++ r r) (row Type)) | r | (++ r (++ r r))])"
        => SubSingleton, NotEqual;
    fields_of_one_label_pair_off_in_any_order:
        namesakes("(same (Row Type) (row Type ('A int) ('A char) ('A int)) (row Type [('A char) ('A int) ('A int)
            | ('A char) ('A char) ('A int) | ('A char) ('A int) ('A real) | ('A char) ('A int) | ('A char) ('A int) ('A int) ('A int)]))")
        => SubSingleton, NotEqual;
    commutativity_survives_an_argument_that_repeats_a_label:
        "(def R (Row Type)) (assume (con p R) (con q R)
            (mod F (applicative (X : (sig s (con p R) (con q R) (mod P (~ s.p s.q))))
                (sig _ (con left (S (++ X.p X.q) R)) (con right (S (++ X.q X.p) R)) (con twice (S (++ X.p X.p) R))))))
         (def known (app F (tuple (p (row Type ('A int))) (q (row Type ('A char))) (P (tuple)))))
         (def unknown (app F (tuple (p p) (q q) (P (tuple)))))
         (same R unknown.left unknown.right) (same R known.left [known.right | known.twice])" => SubSingleton, NotEqual;
    a_cut_takes_the_field_of_equal_type:
        namesakes("(assume (val x ($ (row Type ('A int) ('A char))))) (val 1 (select (cut x (row Type ('A [char | int]))) A))")
        => PatLiteral, TypeMismatch;
    a_selection_takes_the_first_field_as_written:
        namesakes("(assume (val x ($ (++ [(row Type ('A int)) (row Type ('A char)) | (row Type ('A char)) (row Type ('A int))]))))
            (val 1 (select x A))") => PatLiteral, TypeMismatch;

    map_over_fields: rows("(map Type f (row Type ('A int)))", "(row Type ('A [(app f int) | int]))") => SubSingleton, NotEqual;
    map_over_unknown_names: rows("(map Type f (row Type (m int)))", "(row Type (m [(app f int) | int]))") => SubSingleton, NotEqual;
    map_identity: rows("(map Type (lam (a) Type [a | int | (app f a)]) r)", "r") => SubSingleton, NotEqual;
    map_identity_the_other_way: rows("r", "(map Type (lam (a) Type [a | int]) r)") => SubSingleton, NotEqual;
    map_distributes: rows("(map Type f (++ p q))", "(++ (map Type f q) (map Type [f | g] p))") => SubSingleton, NotEqual;
    map_fuses: rows("(map Type f (map Type g r))",
        "(map Type (lam (a) Type [(app f (app g a)) | (app g (app f a)) | (app f a) | (app g a)]) r)") => SubSingleton, NotEqual;
    maps_of_different_rows: rows("(map Type (lam (a) Type int) p)", "(map Type (lam (a) Type int) [p | q])") => SubSingleton, NotEqual;
    map_at_the_kind_of_the_fields:
        "(assume (con r (Row [(S int) | Type]))) (same (Row Type) (map Type (lam (a) Type a) r) (map Type (lam (a) Type int) r))"
        => SubSingleton, NotEqual;
    fields_are_compared_at_their_kind:
        "(def K (Pi ((a [(S int) | Type])) Type)) (same (Row K) (row K ('A (lam (a) Type a))) (row K ('A (lam (a) Type int))))"
        => SubSingleton, NotEqual;
    substitution_normalizes:
        "(con f (lam ((r (Row Type)) (n Name)) Type (* (1 ($ (map Type (lam (a) Type (ref a)) r))) (2 ($ (row Type (n int)))))))
         (same Type (app (app f (row Type ('A int))) ['B | 'C]) (* (1 (* (A (ref int)))) (2 (* (B int)))))" => SubSingleton, NotEqual;
}
