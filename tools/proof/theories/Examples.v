(** * The theorem is not vacuous

    Programs do get stuck, the checker refuses those, and it accepts their sound neighbours, which run
    to their results with a library whose primitives return. Every example is proved by computing. *)

From Coq Require Import String List ZArith.
From Signet Require Import Statement Checker.
Import ListNotations.
Local Open Scope positive_scope.

(** ** One table of types for all the examples *)

Definition table : list node := [
  (*  1 *) NConst Star;
  (*  2 *) NConst Empty;
  (*  3 unit *) NUn Product 2;
  (*  4 *) NConst (Base Int);
  (*  5 *) NConst (Base Text);
  (*  6 *) NVar (Bound 0);
  (*  7 *) NVar (Free 1);
  (*  8 *) NVar (Free 2);
  (*  9 *) NUn Ref 6;
  (* 10 *) NBin (Arrow Partial) 6 9;
  (* 11 forall a. a -> ref a *) NBind All 1 10;
  (* 12 *) NBin (Arrow Partial) 6 3;
  (* 13 *) NBin (Arrow Partial) 9 12;
  (* 14 forall a. ref a -> a -> unit *) NBind All 1 13;
  (* 15 *) NBin (Arrow Partial) 4 4;
  (* 16 int -> int -> int *) NBin (Arrow Partial) 4 15;
  (* 17 *) NBin (Field 3) 16 2;
  (* 18 *) NBin (Field 2) 14 17;
  (* 19 *) NBin (Field 1) 11 18;
  (* 20 what is assumed: ref, := and + *) NUn Product 19;
  (* 21 a -> a, of the first name *) NBin (Arrow Partial) 7 7;
  (* 22 *) NUn Ref 8;
  (* 23 exists a. a *) NBind Exists 1 6;
  (* 24 *) NBin (Field 2) 6 2;
  (* 25 *) NBin (Field 1) 4 24;
  (* 26 *) NUn Sum 25;
  (* 27 mu t. <1 of int | 2 of t> *) NBind Mu 1 26;
  (* 28 *) NBin (Arrow Partial) 27 4;
  (* 29 *) NBin (Arrow Partial) 5 5;
  (* 30 *) NBin (Arrow Partial) 6 4;
  (* 31 *) NBin (Field 2) 30 2;
  (* 32 *) NBin (Field 1) 6 31;
  (* 33 *) NUn Product 32;
  (* 34 exists a. {1 : a, 2 : a -> int} *) NBind Exists 1 33;
  (* 35 *) NBind Lambda 1 6;
  (* 36 (lambda a. a) int *) NBin Apply 35 4;
  (* 37 *) NBin Apply 4 4
].

Definition star := 1. Definition unit := 3. Definition int := 4. Definition text := 5.
Definition alpha := 7. Definition beta := 8. Definition nested := 27. Definition counter := 34.

Definition x := 1. Definition y := 2. Definition z := 3. Definition r := 4. Definition lib := 5.

Definition number (n : Z) := Literal Int [n].
Definition hello := Literal Text [104; 105]%Z.
Definition fn (v : var) (domain : id) (body : term) := Fn Partial domain [(PVar v, body)].
Definition bind (v : var) := Val (PVar v).

Definition new_ref (t : id) (e : term) := App (Inst (Select (Var lib) 1) t) e.
Definition assign (t : id) (cell e : term) := App (App (Inst (Select (Var lib) 2) t) cell) e.
Definition plus (a b : term) := App (App (Select (Var lib) 3) a) b.
Definition contents (cell : term) := Case cell [(PRef (PVar z), Var z)].

Definition program_of (body : term) := Build_program table 20 (fn lib 20 body).

Definition add (a b : data) : data := [hd 0 a + hd 0 b]%Z.

Definition library_with (sum : term) := Build_library [] (Struct [
  (1, Gen 1 star (fn x alpha (NewRef (Var x))));
  (2, Gen 2 star (fn x 22 (fn y beta (Assign (Var x) (Var y)))));
  (3, fn x int (fn y int sum))]).

Definition basis := library_with (Primitive Int add (Var x) (Var y)).

Definition fuel := 100%nat.

Definition gives (body : term) (n : Z) :=
  check fuel (program_of body) = true /\ implements fuel basis (program_of body) = true /\
  match run fuel basis (program_of body) with Done v _ => v = VLiteral Int [n] | _ => False end.

Definition refused (body : term) (reason : string) := option_map fst (why_not fuel (program_of body)) = Some reason.

Definition unsound (body : term) (reason : string) := run fuel basis (program_of body) = Stuck /\ refused body reason.

Local Ltac compute_it := vm_compute; repeat split.

(** ** Programs that are accepted, and their results *)

Definition identity := Gen 1 star (fn x alpha (Var x)).
Definition call_at_int (f : term) := App f (number 1).
Definition leaf := Constructor nested 1.
Definition wrap := Constructor nested 2.
Definition hidden_int := Pack int (Struct [(1, number 7); (2, fn z int (Var z))]) counter.
Definition hidden_text := Pack text (Struct [(1, hello); (2, Fn Partial text [(PLiteral Text [], number 0)])]) counter.

Example primitives_return : gives (plus (number 2) (number 3)) 5.
Proof. compute_it. Qed.

Example references_are_assigned :
  gives (bind r (new_ref int (number 1)) (Val PWild (assign int (Var r) (number 9)) (contents (Var r)))) 9.
Proof. compute_it. Qed.

Example polymorphism :
  gives (bind y identity (Val PWild (App (Inst (Var y) text) hello) (call_at_int (Inst (Var y) int)))) 1.
Proof. compute_it. Qed.

Example a_total_call_is_generalized :
  gives (Inst (Gen 1 star (App (Fn Total int [(PVar x, Var x)]) (number 4))) text) 4.
Proof. compute_it. Qed.

Example existentials : gives (Unpack 1 star x hidden_int (App (Select (Var x) 2) (Select (Var x) 1))) 7.
Proof. compute_it. Qed.

Example recursive_sums : gives
  (Rec [(y, (28, Fn Partial nested [
      (PConstruct leaf (PVar x), Var x);
      (PConstruct wrap (PVar x), plus (number 1) (App (Var y) (Var x)))]))]
    (App (Var y) (Construct wrap (Construct wrap (Construct leaf (number 40)))))) 42.
Proof. compute_it. Qed.

Example exceptions_are_generative : gives
  (Exception x text (Exception y int
    (Handle (Raise int (Construct (Var y) (number 3)))
      [(PConstruct (Var x) PWild, number 0); (PConstruct (Var y) (PVar z), Var z)]))) 3.
Proof. compute_it. Qed.

Example a_failed_match_raises : gives
  (Handle (Case (number 1) [(PLiteral Int [2%Z], number 0)]) [(PConstruct (Failure MatchFailure) PStruct, number 6)]) 6.
Proof. compute_it. Qed.

Example numerals_are_read :
  let parse digits := [fold_left (fun n d => 10 * n + d - 48) digits 0]%Z in
  gives (Construct (Numeral parse (fun d => d)) (Literal Text [52; 50]%Z)) 42.
Proof. compute_it. Qed.

Example types_reduce : gives (The 36 (number 8)) 8.
Proof. compute_it. Qed.

(** A program may assume a type, and either of two libraries then serves it. *)
Example an_assumed_type :
  let P := Build_program table counter
    (fn lib counter (Unpack 1 star x (Var lib) (App (Select (Var x) 2) (Select (Var x) 1)))) in
  let L := Build_library [] hidden_int in
  check fuel P = true /\ implements fuel L P = true /\ implements fuel (Build_library [] hidden_text) P = true /\
  run fuel L P = Done (VLiteral Int [7%Z]) initial_store.
Proof. compute_it. Qed.

(** ** Programs that are refused, and why

    Each one that is called [unsound] is also shown to get stuck. *)

Definition not_valuable := "a term that must be valuable may have effects"%string.
Definition not_equal := "two types are not equal"%string.

(** Stores a function on strings in the cell that [make] gives, and calls it on a number. *)
Definition abuse (make : term) :=
  bind r (Gen 1 star make)
    (Val PWild (assign 29 (Inst (Var r) text) (Fn Partial text [(PLiteral Text [], hello)]))
      (call_at_int (contents (Inst (Var r) int)))).

Example polymorphic_reference : unsound (abuse (new_ref 21 (fn x alpha (Var x)))) not_valuable.
Proof. compute_it. Qed.

Example polymorphic_reference_without_a_library : unsound (abuse (NewRef (fn x alpha (Var x)))) not_valuable.
Proof. compute_it. Qed.

Example polymorphic_reference_by_a_false_total :
  unsound (abuse (App (Fn Total unit [(PWild, new_ref 21 (fn x alpha (Var x)))]) (Struct []))) not_valuable.
Proof. compute_it. Qed.

Example polymorphic_exception : unsound
  (bind r (Gen 1 star (Exception x alpha (Var x)))
    (Case (Construct (Inst (Var r) int) (number 1)) [(PConstruct (Inst (Var r) 15) (PVar y), call_at_int (Var y))]))
  not_valuable.
Proof. compute_it. Qed.

Example a_number_is_called : unsound (call_at_int (number 1)) "a term that is applied is not a function".
Proof. compute_it. Qed.

Example a_primitive_is_given_a_record : unsound (plus (Struct []) (number 1)) not_equal.
Proof. compute_it. Qed.

Example an_unbound_variable : unsound (Var x) "a variable is not in scope".
Proof. compute_it. Qed.

Example a_missing_field : unsound (Select (Struct [(1, hello)]) 2) "a record lacks a field".
Proof. compute_it. Qed.

Example a_number_is_raised : unsound (Raise int (number 1)) not_equal.
Proof. compute_it. Qed.

Example a_constructor_is_given_another_type :
  unsound (Case (Construct wrap (number 1)) [(PConstruct wrap (PConstruct leaf PWild), hello)]) not_equal.
Proof. compute_it. Qed.

Example a_false_witness : unsound (Unpack 1 star x (Pack int (number 1) counter) (Select (Var x) 1)) not_equal.
Proof. compute_it. Qed.

Definition mixed (name : var) :=
  Unpack 1 star x hidden_text (Unpack name star y hidden_int (App (Select (Var x) 2) (Select (Var y) 1))).

Example two_packages_are_mixed : unsound (mixed 2) not_equal.
Proof. compute_it. Qed.

Example two_packages_share_a_name : unsound (mixed 1) "a type variable is bound twice".
Proof. compute_it. Qed.

Example a_hidden_type_escapes :
  refused (Unpack 1 star x (Pack int (number 1) 23) (Var x)) "a type variable is used outside its scope".
Proof. compute_it. Qed.

Example uneven_alternatives : unsound
  (Case (number 1) [(POr (PLiteral Int [1%Z]) (PVar x), Var x)]) "the sides of an or-pattern bind different variables".
Proof. compute_it. Qed.

Example an_ill_kinded_type : refused (fn x 37 (Var x)) "a type that is applied is not a function".
Proof. compute_it. Qed.

(** ** The hypothesis on the library is needed *)

Example a_false_library :
  let P := program_of (Case (plus (number 1) (number 1)) [(PLiteral Int [], hello)]) in
  check fuel P = true /\ run fuel (library_with hello) P = Stuck /\ implements fuel (library_with hello) P = false.
Proof. compute_it. Qed.

(** For [Gate.v]. *)
Definition all := (
  primitives_return, references_are_assigned, polymorphism, a_total_call_is_generalized, existentials,
  recursive_sums, exceptions_are_generative, a_failed_match_raises, numerals_are_read, types_reduce,
  an_assumed_type, polymorphic_reference, polymorphic_reference_without_a_library,
  polymorphic_reference_by_a_false_total, polymorphic_exception, a_number_is_called,
  a_primitive_is_given_a_record, an_unbound_variable, a_missing_field, a_number_is_raised,
  a_constructor_is_given_another_type, a_false_witness, two_packages_are_mixed, two_packages_share_a_name,
  a_hidden_type_escapes, uneven_alternatives, an_ill_kinded_type, a_false_library).
