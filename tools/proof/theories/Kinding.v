(** * Kinds

    Safety does not rest on this file. It makes the checker one for System F-omega, and so makes
    reduction end. Kinds are entries of the table, and a record's kind is the row of its fields'. *)

From Coq Require Import List ZArith String.
From Signet Require Import Statement Table Equality.

Definition star : M id := make (NConst Star).

Definition expect_kind (found wanted : id) : M unit := require (Pos.eqb found wanted) "a type has the wrong kind".

(** Requires a row, all of whose labels are greater than [after]. Its own tail is checked with it. *)
Definition is_row (after : N) (r : id) : M unit :=
  n <- view r;
  match n with
  | NConst Empty => ret tt
  | NBin (Field l) _ _ => require (N.ltb after (Npos l)) "the labels of a row are not in increasing order"
  | _ => refuse "a row is expected"
  end.

Fixpoint is_kind (fuel : nat) (k : id) : M id :=
  match fuel with O => out_of_fuel | S fuel => memo (QIsKind k) (
    n <- view k;
    match n with
    | NConst Star | NConst Empty => ret k
    | NBin KindArrow a b => is_kind fuel a;; is_kind fuel b;; ret k
    | NBin (Field l) a rest => is_row (Npos l) rest;; is_kind fuel a;; is_kind fuel rest;; ret k
    | _ => refuse "a kind is expected"
    end)
  end.

Fixpoint all_are (fuel : nat) (wanted kinds : id) : M id :=
  match fuel with O => out_of_fuel | S fuel =>
    n <- view kinds;
    match n with NBin (Field _) k rest => expect_kind k wanted;; all_are fuel wanted rest | _ => ret wanted end
  end.

Section Scope.
  (** The kind of each name in scope. A name is bound once, inside all lesser ones in scope. So a kind
      that was found holds for as long as the type's greatest name is in scope. *)
  Variable names : Map.t id.

  Definition kind_of_name (x : var) : M id := found (Map.find x names) "a type variable is used outside its scope".

  Fixpoint kind_of (fuel : nat) (binders : list id) (t : id) : M id :=
    match fuel with O => out_of_fuel | S fuel =>
      e <- look t;
      match latest e with Npos x => kind_of_name x | N0 => ret t end;;
      let proper binders t := k <- kind_of fuel binders t; s <- star; expect_kind k s;; ret s in
      memo (QKind t (firstn (needs e) binders))
        match shape e with
        | NVar (Bound i) => found (nth_error binders i) "an index has no binder"
        | NVar (Free x) => kind_of_name x
        | NConst (Base _ | Exn) => star
        | NConst Empty => ret t
        | NConst Star | NBin KindArrow _ _ => refuse "a kind is used as a type"
        | NUn Ref a => proper binders a
        | NUn (Product | Sum) r => is_row N0 r;; kinds <- kind_of fuel binders r; s <- star; all_are fuel s kinds
        | NUn (Dot l) r => kinds <- kind_of fuel binders r; field fuel l kinds "a type lacks the field that is projected"
        | NBin (Arrow _ | Tag) a b => proper binders a;; proper binders b
        | NBin (Field l) a rest =>
            is_row (Npos l) rest;; a <- kind_of fuel binders a; rest <- kind_of fuel binders rest; make (NBin (Field l) a rest)
        | NBin Apply f a =>
            f <- kind_of fuel binders f; n <- view f;
            match n with
            | NBin KindArrow domain range => a <- kind_of fuel binders a; expect_kind a domain;; ret range
            | _ => refuse "a type that is applied is not a function"
            end
        | NBind (All | Exists) k body => is_kind fuel k;; proper (k :: binders) body
        | NBind Mu k body => is_kind fuel k;; body <- kind_of fuel (k :: binders) body; expect_kind body k;; ret k
        | NBind Lambda k body => is_kind fuel k;; body <- kind_of fuel (k :: binders) body; make (NBin KindArrow k body)
        end
    end.
End Scope.

Definition declare (a : var) : M unit :=
  earlier <- recalled (QDeclared a);
  match earlier with
  | Some _ => refuse "a type variable is bound twice"
  | None => memo (QDeclared a) (ret a);; ret tt
  end.
