(** * Substitution, reduction and comparison of the types in the table *)

From Coq Require Import List ZArith String.
From Signet Require Import Statement Table.

Definition out_of_fuel {A} : M A := refuse "the checker is out of fuel".

Definition skips (op : operation) (depth : nat) (e : entry) : bool :=
  Nat.leb (needs e) depth && match op with Close x => N.ltb (latest e) (Npos x) | _ => true end.

(** Applies [op] to a type that stands under [depth] binders. *)
Fixpoint substitute (fuel : nat) (op : operation) (depth : nat) (t : id) : M id :=
  match fuel with O => out_of_fuel | S fuel =>
    e <- look t;
    if skips op depth e then ret t else memo (QSubstitute op depth t)
      match shape e with
      | NVar (Bound i) =>
          if Nat.ltb i depth then ret t else
          match op with
          | Open a =>
              if Nat.eqb i depth then substitute fuel (Lift depth) 0 a else make (NVar (Bound (pred i)))
          | Lift amount => make (NVar (Bound (amount + i)))
          | Close _ => make (NVar (Bound (S i)))
          end
      | NVar (Free y) => match op with Close x => if Pos.eqb y x then make (NVar (Bound depth)) else ret t | _ => ret t end
      | NConst _ => ret t
      | NUn o a => a <- substitute fuel op depth a; make (NUn o a)
      | NBin o a b => a <- substitute fuel op depth a; b <- substitute fuel op depth b; make (NBin o a b)
      | NBind q k a => a <- substitute fuel op (S depth) a; make (NBind q k a)
      end
  end.

Definition rewrite_with (fuel : nat) (op : operation) (t : id) : M id :=
  memo (QSubstitute op 0 t) (forgetting (substitute fuel op 0 t)).

Definition instantiate (fuel : nat) (body a : id) : M id := rewrite_with fuel (Open a) body.

(** Records each field of the row [whole]. [rest] is its part whose labels are greater than [after]. *)
Fixpoint index_row (fuel : nat) (whole : id) (after : N) (rest : id) : M id :=
  match fuel with O => out_of_fuel | S fuel =>
    n <- view rest;
    match n with
    | NBin (Field l) a rest =>
        require (N.ltb after (Npos l)) "the labels of a row are not in increasing order";;
        memo (QField l whole) (ret a);; index_row fuel whole (Npos l) rest
    | _ => ret whole
    end
  end.

(** Looks at the first [few] fields in turn. The others are indexed once, so a long row is not slow. *)
Fixpoint scan_row (fuel few : nat) (l : label) (r : id) : M (option id) :=
  match few with
  | O => memo (QIndexed r) (index_row fuel r N0 r);; recalled (QField l r)
  | S few =>
      n <- view r;
      match n with
      | NBin (Field l') a rest => if Pos.eqb l l' then ret (Some a) else scan_row fuel few l rest
      | _ => ret None
      end
  end.

Definition find_field (fuel : nat) : label -> id -> M (option id) := scan_row fuel 12.

Definition field (fuel : nat) (l : label) (r : id) (reason : string) : M id := a <- find_field fuel l r; found a reason.

(** To weak head normal form. *)
Fixpoint reduce (fuel : nat) (t : id) : M id :=
  match fuel with O => out_of_fuel | S fuel =>
    n <- view t;
    match n with
    | NBin Apply f a => memo (QReduce t) (
        f <- reduce fuel f; n <- view f;
        match n with
        | NBind Lambda _ body => body <- instantiate fuel body a; reduce fuel body
        | _ => make (NBin Apply f a)
        end)
    | NUn (Dot l) r => memo (QReduce t) (
        r <- reduce fuel r; a <- find_field fuel l r;
        match a with Some a => reduce fuel a | None => make (NUn (Dot l) r) end)
    | _ => ret t
    end
  end.

Definition head_form (fuel : nat) (t : id) : M node := t <- reduce fuel t; view t.

Fixpoint unrolled (fuel : nat) (t : id) : M id :=
  match fuel with O => out_of_fuel | S fuel =>
    n <- view t;
    match n with
    | NBind Mu _ body => instantiate fuel body t
    | NBin Apply f a => f <- unrolled fuel f; make (NBin Apply f a)
    | NUn (Dot l) r => r <- unrolled fuel r; make (NUn (Dot l) r)
    | _ => refuse "a type with constructors is not a recursive sum"
    end
  end.

Section Compare.
  Variable equal : id -> id -> M bool.

  (** One function at equal arguments. This compares two instances of a signature without expanding it. *)
  Fixpoint same_call (fuel : nat) (a b : id) : M bool :=
    match fuel with O => out_of_fuel | S fuel =>
      m <- view a; n <- view b;
      match m, n with
      | NBin Apply f x, NBin Apply g y =>
          same <- (if Pos.eqb f g then ret true else same_call fuel f g); if same : bool then equal x y else ret false
      | _, _ => ret false
      end
    end.

  Definition same_form (m n : node) : M bool :=
    match m, n with
    | NUn o a, NUn o' a' => if same_unary o o' then equal a a' else ret false
    | NBin o a b, NBin o' a' b' =>
        if same_binary o o' then same <- equal a a'; if same : bool then equal b b' else ret false else ret false
    | NBind q k a, NBind q' k' a' => if same_binder q q' then if Pos.eqb k k' then equal a a' else ret false else ret false
    | _, _ => ret false
    end.
End Compare.

(** How the table holds a yes and a no. *)
Definition encode (b : bool) : id := if b then 1%positive else 2%positive.

Fixpoint equal (fuel : nat) (a b : id) : M bool :=
  match fuel with O => out_of_fuel | S fuel =>
    if Pos.eqb a b then ret true else
    answer <- memo (QEqual a b) (
      same <- same_call (equal fuel) fuel a b;
      if same : bool then ret (encode true) else
      a <- reduce fuel a; b <- reduce fuel b;
      if Pos.eqb a b then ret (encode true) else
      m <- view a; n <- view b; same <- same_form (equal fuel) m n; ret (encode same));
    ret (Pos.eqb answer (encode true))
  end.

Definition same (fuel : nat) (a b : id) : M unit := answer <- equal fuel a b; require answer "two types are not equal".
