(** * Types as trees, and substitution

    These exist only in the proof. They have no kinds: kinds make reduction end, and safety does not
    need that. *)

From Coq Require Import List ZArith Lia.
From Signet Require Import Statement.

Inductive ty :=
| TVar (v : tyvar)
| Const (c : constant)
| Un (op : unary) (a : ty)
| Bin (op : binary) (a b : ty)
| Bind (q : binder) (body : ty).

Definition under (f : nat -> nat) (i : nat) := match i with O => O | S i => S (f i) end.
Definition rename_var f v := match v with Bound i => Bound (f i) | Free x => Free x end.

Fixpoint rename (f : nat -> nat) (t : ty) : ty :=
  match t with
  | TVar v => TVar (rename_var f v)
  | Const c => Const c
  | Un op a => Un op (rename f a)
  | Bin op a b => Bin op (rename f a) (rename f b)
  | Bind q a => Bind q (rename (under f) a)
  end.

(** One substitution replaces indices and names alike, so no type need be closed. *)
Definition substitution := tyvar -> ty.

Definition scons (a : ty) (s : substitution) : substitution := fun v =>
  match v with Bound O => a | Bound (S i) => s (Bound i) | Free x => s (Free x) end.
Definition up (s : substitution) : substitution := scons (TVar (Bound 0)) (fun v => rename S (s v)).

Fixpoint sub (s : substitution) (t : ty) : ty :=
  match t with
  | TVar v => s v
  | Const c => Const c
  | Un op a => Un op (sub s a)
  | Bin op a b => Bin op (sub s a) (sub s b)
  | Bind q a => Bind q (sub (up s) a)
  end.

Definition open (body a : ty) := sub (scons a TVar) body.

Ltac variables := intros [[|?]|?]; cbn; auto.

Lemma sub_ext t : forall s r, (forall v, s v = r v) -> sub s t = sub r t.
Proof. induction t; intros s r E; cbn; f_equal; auto. apply IHt. variables; now rewrite E. Qed.

Lemma sub_id t : forall s, (forall v, s v = TVar v) -> sub s t = t.
Proof. induction t; intros s E; cbn; f_equal; auto. apply IHt. variables; now rewrite E. Qed.

Lemma rename_is_sub t : forall f, rename f t = sub (fun v => TVar (rename_var f v)) t.
Proof. induction t; intros f; cbn; f_equal; auto. rewrite IHt. apply sub_ext. variables. Qed.

Lemma sub_rename t : forall s f, sub s (rename f t) = sub (fun v => s (rename_var f v)) t.
Proof. induction t; intros s f; cbn; f_equal; auto. rewrite IHt. apply sub_ext. variables. Qed.

Lemma rename_under t f : rename (under f) (rename S t) = rename S (rename f t).
Proof. rewrite !(rename_is_sub (rename _ _)), !sub_rename. apply sub_ext. variables. Qed.

Lemma rename_sub t : forall s f, rename f (sub s t) = sub (fun v => rename f (s v)) t.
Proof. induction t; intros s f; cbn; f_equal; auto. rewrite IHt. apply sub_ext. variables; apply rename_under. Qed.

Lemma sub_up t s : sub (up s) (rename S t) = rename S (sub s t).
Proof. rewrite sub_rename, rename_sub. apply sub_ext. variables. Qed.

Lemma sub_sub t : forall s r, sub s (sub r t) = sub (fun v => sub s (r v)) t.
Proof. induction t; intros s r; cbn; f_equal; auto. rewrite IHt. apply sub_ext. variables; apply sub_up. Qed.

Lemma open_up body s a : open (sub (up s) body) a = sub (scons a s) body.
Proof. unfold open. rewrite sub_sub. apply sub_ext. variables; rewrite sub_rename; apply sub_id; variables. Qed.

Lemma sub_open body s a : sub s (open body a) = open (sub (up s) body) (sub s a).
Proof. rewrite open_up. unfold open. rewrite sub_sub. apply sub_ext. variables. Qed.

(** ** What lets a substitution skip a type *)

(** How many binders the type needs around it. *)
Fixpoint loose (t : ty) : nat :=
  match t with
  | TVar (Bound i) => S i
  | TVar (Free _) | Const _ => O
  | Un _ a => loose a
  | Bin _ a b => Nat.max (loose a) (loose b)
  | Bind _ a => pred (loose a)
  end.

(** Its greatest name, or 0. *)
Fixpoint newest (t : ty) : N :=
  match t with
  | TVar (Free x) => Npos x
  | TVar (Bound _) | Const _ => N0
  | Un _ a | Bind _ a => newest a
  | Bin _ a b => N.max (newest a) (newest b)
  end.

Lemma sub_agree t : forall s r,
  (forall i, i < loose t -> s (Bound i) = r (Bound i)) ->
  (forall x, (Npos x <= newest t)%N -> s (Free x) = r (Free x)) -> sub s t = sub r t.
Proof.
  induction t as [[i|x]| | |? a IHa b IHb|]; cbn; intros s r B F; [apply B; lia|apply F; lia|f_equal; auto..].
  - apply IHa; intros; [apply B|apply F]; lia.
  - apply IHb; intros; [apply B|apply F]; lia.
  - apply IHt; [intros [|i] ?|intros]; cbn; f_equal; auto. apply B; lia.
Qed.

Definition update (s : substitution) (x : var) (a : ty) : substitution := fun v =>
  match v with Free y => if Pos.eqb y x then a else s v | _ => s v end.

Lemma update_fresh s x a t : (newest t < Npos x)%N -> sub (update s x a) t = sub s t.
Proof. intros. apply sub_agree; cbn; auto. intros y ?. destruct (Pos.eqb_spec y x); auto; lia. Qed.

(** ** Rows and fixed points *)

Fixpoint row (fields : list (label * ty)) : ty :=
  match fields with nil => Const Empty | (l, a) :: rest => Bin (Field l) a (row rest) end.

Fixpoint get (l : label) (r : ty) : option ty :=
  match r with Bin (Field l') a rest => if Pos.eqb l l' then Some a else get l rest | _ => None end.

(** Unrolls the fixed point under a spine of applications and projections. *)
Fixpoint unroll (t : ty) : option ty :=
  match t with
  | Bind Mu body => Some (open body t)
  | Bin Apply f a => option_map (fun f => Bin Apply f a) (unroll f)
  | Un (Dot l) r => option_map (Un (Dot l)) (unroll r)
  | _ => None
  end.

Lemma get_sub s l r : forall a, get l r = Some a -> get l (sub s r) = Some (sub s a).
Proof.
  induction r as [| | |[]|]; cbn; try discriminate. intros a. destruct (Pos.eqb _ _); auto. congruence.
Qed.

Lemma unroll_sub s t : forall u, unroll t = Some u -> unroll (sub s t) = Some (sub s u).
Proof.
  induction t as [| |[] a IH|[] a IH|[]]; cbn; try discriminate; intros u E.
  1-2: destruct (unroll a); inversion E; now rewrite (IH _ eq_refl).
  inversion E. now rewrite sub_open.
Qed.
