(** * Equality of types

    Two types are equal if they reduce to one, by beta and projection. Parallel reduction is
    confluent, by Takahashi's method, so equal types have the same head and equal parts. *)

From Coq Require Import List ZArith Relations.
From Signet Require Import Statement Types.

Inductive par : ty -> ty -> Prop :=
| par_var v : par (TVar v) (TVar v)
| par_const c : par (Const c) (Const c)
| par_un op a a' : par a a' -> par (Un op a) (Un op a')
| par_bin op a a' b b' : par a a' -> par b b' -> par (Bin op a b) (Bin op a' b')
| par_bind q a a' : par a a' -> par (Bind q a) (Bind q a')
| par_beta f f' a a' : par f f' -> par a a' -> par (Bin Apply (Bind Lambda f) a) (open f' a')
| par_here l a a' r : par a a' -> par (Un (Dot l) (Bin (Field l) a r)) a'
| par_later l l' a r r' : l <> l' -> par r r' -> par (Un (Dot l) (Bin (Field l') a r)) (Un (Dot l) r').
#[local] Hint Constructors par : core.

Lemma par_refl t : par t t.
Proof. induction t; auto. Qed.
#[local] Hint Resolve par_refl : core.

Lemma par_instance a b : par a b -> forall s, par (sub s a) (sub s b).
Proof. induction 1; intros s; rewrite ?sub_open; cbn; auto. Qed.

Lemma par_sub a b : par a b -> forall s r, (forall v, par (s v) (r v)) -> par (sub s a) (sub r b).
Proof.
  assert (Up : forall s r, (forall v, par (s v) (r v)) -> forall v, par (up s v) (up r v)).
  { intros s r P. variables; rewrite !rename_is_sub; now apply par_instance. }
  induction 1; intros s s' P; rewrite ?sub_open; cbn; auto 6.
Qed.

Lemma par_open f f' a a' : par f f' -> par a a' -> par (open f a) (open f' a').
Proof. intros. apply par_sub; auto. variables. Qed.
#[local] Hint Resolve par_open : core.

(** Contracts every redex at once. *)
Fixpoint develop (t : ty) : ty :=
  match t with
  | Bin Apply (Bind Lambda f) a => open (develop f) (develop a)
  | Un (Dot l) (Bin (Field l') a r) => if Pos.eqb l l' then develop a else Un (Dot l) (develop r)
  | Un op a => Un op (develop a)
  | Bin op a b => Bin op (develop a) (develop b)
  | Bind q a => Bind q (develop a)
  | _ => t
  end.

Ltac invert H := inversion H; subst; clear H.

Lemma triangle a b : par a b -> par b (develop a).
Proof.
  induction 1 as [| |op a a' P IH|op a a' b b' P IH| | | |l l']; try solve [cbn; auto].
  - destruct op as [| | |l]; try solve [cbn; auto].
    destruct a as [| | |[| | |l'|]|]; try solve [now apply par_un].
    invert P. cbn in *. invert IH. destruct (Pos.eqb_spec l l'); subst; auto.
  - destruct op; try solve [cbn; auto].
    destruct a as [| | | |[]]; try solve [now apply par_bin].
    invert P. cbn in *. invert IH. auto.
  - cbn. now rewrite Pos.eqb_refl.
  - cbn. destruct (Pos.eqb_spec l l'); [contradiction|auto].
Qed.

Inductive reduces : ty -> ty -> Prop :=
| reduces_refl a : reduces a a
| reduces_step a b c : par a b -> reduces b c -> reduces a c.
#[local] Hint Constructors reduces : core.

Lemma reduces_trans a b c : reduces a b -> reduces b c -> reduces a c.
Proof. induction 1; eauto. Qed.

Lemma strip a c : reduces a c -> forall b, par a b -> exists d, reduces b d /\ par c d.
Proof.
  induction 1 as [|a a' c P _ IH]; intros b Q; eauto.
  destruct (IH _ (triangle _ _ P)) as (d & ? & ?). eauto using triangle.
Qed.

Lemma confluence a b : reduces a b -> forall c, reduces a c -> exists d, reduces b d /\ reduces c d.
Proof.
  induction 1 as [|a a' b P _ IH]; intros c R; eauto.
  destruct (strip _ _ R _ P) as (d & R' & ?). destruct (IH _ R') as (e & ? & ?). eauto.
Qed.

Definition conv (a b : ty) := exists c, reduces a c /\ reduces b c.

Lemma conv_refl a : conv a a.
Proof. red; eauto. Qed.

Lemma conv_sym a b : conv a b -> conv b a.
Proof. intros (c & ? & ?). red; eauto. Qed.

Lemma conv_trans a b c : conv a b -> conv b c -> conv a c.
Proof.
  intros (x & ? & X) (y & Y & ?). destruct (confluence _ _ X _ Y) as (z & ? & ?).
  exists z. split; eapply reduces_trans; eauto.
Qed.

Lemma par_conv a b : par a b -> conv a b.
Proof. red; eauto. Qed.

Lemma conv_map f : (forall a b, par a b -> par (f a) (f b)) -> forall a b, conv a b -> conv (f a) (f b).
Proof.
  intros F a b (c & ? & ?). assert (forall a b, reduces a b -> reduces (f a) (f b)) by (induction 1; eauto).
  red; eauto.
Qed.

Lemma conv_sub s a b : conv a b -> conv (sub s a) (sub s b).
Proof. apply conv_map. auto using par_instance. Qed.

Lemma conv_un op a b : conv a b -> conv (Un op a) (Un op b).
Proof. apply conv_map; auto. Qed.

Lemma conv_bind q a b : conv a b -> conv (Bind q a) (Bind q b).
Proof. apply conv_map; auto. Qed.

Lemma conv_bin op a a' b b' : conv a a' -> conv b b' -> conv (Bin op a b) (Bin op a' b').
Proof.
  intros. apply conv_trans with (Bin op a' b); [apply (conv_map (fun a => Bin op a b))|apply conv_map]; auto.
Qed.

Lemma conv_beta f a : conv (Bin Apply (Bind Lambda f) a) (open f a).
Proof. auto using par_conv. Qed.

Lemma conv_get l r : forall a, get l r = Some a -> conv (Un (Dot l) r) a.
Proof.
  induction r as [| | |[| | |l'|]|]; cbn; try discriminate. intros a E. destruct (Pos.eqb_spec l l').
  - invert E. auto using par_conv.
  - eapply conv_trans; [apply par_conv, par_later|]; auto.
Qed.

(** ** Equal types have equal parts *)

(** A part that reduction keeps in its place is equal in equal types. *)
Lemma conv_part (part : ty -> option ty) :
  (forall a b x, par a b -> part a = Some x -> exists y, part b = Some y /\ par x y) ->
  forall a b x y, conv a b -> part a = Some x -> part b = Some y -> conv x y.
Proof.
  intros Keeps.
  assert (K : forall a b, reduces a b -> forall x, part a = Some x -> exists y, part b = Some y /\ reduces x y).
  { induction 1 as [|a b c P _ IH]; intros x E; eauto.
    destruct (Keeps _ _ _ P E) as (y & E' & ?). destruct (IH _ E') as (z & ? & ?). eauto. }
  intros a b x y (c & A & B) X Y.
  destruct (K _ _ A _ X) as (x' & ? & ?), (K _ _ B _ Y) as (y' & ? & ?).
  exists x'. split; congruence.
Qed.

Lemma par_unroll a b : par a b -> forall x, unroll a = Some x -> exists y, unroll b = Some y /\ par x y.
Proof.
  induction 1 as [| |[] a ? ? IH|[] a ? ? ? ? IH|[]| | |]; cbn; try discriminate; intros x E.
  1-2: destruct (unroll a); invert E; destruct (IH _ eq_refl) as (y & -> & ?); cbn; eauto.
  invert E. eauto 6.
Qed.

Lemma conv_unroll a b x y : conv a b -> unroll a = Some x -> unroll b = Some y -> conv x y.
Proof. apply conv_part. eauto using par_unroll. Qed.

(** What reduction never changes at the root of a type. *)
Inductive head := HConst (c : constant) | HUn (op : unary) | HBin (op : binary) | HBind (q : binder).

Definition head_of (t : ty) : option head :=
  match t with
  | TVar _ => None
  | Un (Dot _) _ | Bin Apply _ _ => option_map (fun _ => HBind Mu) (unroll t)
  | Const c => Some (HConst c)
  | Un op _ => Some (HUn op)
  | Bin op _ _ => Some (HBin op)
  | Bind q _ => Some (HBind q)
  end.

Lemma unroll_head t u : unroll t = Some u -> head_of t = Some (HBind Mu).
Proof. destruct t as [| |[]|[]|[]]; try discriminate; auto; unfold head_of; now intros ->. Qed.

Lemma par_head a b h : par a b -> head_of a = Some h -> head_of b = Some h.
Proof.
  intros P E. destruct (unroll a) eqn:U.
  - destruct (par_unroll _ _ P _ U) as (y & V & _). apply unroll_head in U, V. congruence.
  - destruct P as [| |[]|[]| | | |]; auto; unfold head_of in E; rewrite U in E; discriminate.
Qed.

Lemma conv_head a b h k : conv a b -> head_of a = Some h -> head_of b = Some k -> h = k.
Proof.
  assert (K : forall a b, reduces a b -> forall h, head_of a = Some h -> head_of b = Some h)
    by (induction 1; eauto using par_head).
  intros (c & A & B) X Y. apply (K _ _ A) in X. apply (K _ _ B) in Y. congruence.
Qed.

Definition first_part (t : ty) :=
  match t with Un (Dot _) _ | Bin Apply _ _ | TVar _ | Const _ => None | Un _ a | Bin _ a _ | Bind _ a => Some a end.
Definition second_part (t : ty) := match t with Bin Apply _ _ => None | Bin _ _ b => Some b | _ => None end.

Lemma conv_first a b x y : conv a b -> first_part a = Some x -> first_part b = Some y -> conv x y.
Proof. apply conv_part. intros ? ? ? [| |[]|[]| | | |] E; invert E; cbn; eauto. Qed.

Lemma conv_second a b x y : conv a b -> second_part a = Some x -> second_part b = Some y -> conv x y.
Proof. apply conv_part. intros ? ? ? [| |[]|[]| | | |] E; invert E; cbn; eauto. Qed.

(** Splits a proof that two types with visible heads are equal, and ends the goal if the heads differ. *)
Ltac parts C :=
  let E := fresh "E" in
  pose proof (conv_head _ _ _ _ C eq_refl eq_refl) as E; inversion E; clear E;
  try pose proof (conv_first _ _ _ _ C eq_refl eq_refl);
  try pose proof (conv_second _ _ _ _ C eq_refl eq_refl).

Lemma conv_rows l r : forall r' a b, conv r r' -> get l r = Some a -> get l r' = Some b -> conv a b.
Proof.
  intros r' a b C A B. apply conv_get in A, B.
  eapply conv_trans; [apply conv_sym, A|]. eapply conv_trans; [apply conv_un, C|apply B].
Qed.

Lemma conv_row l fields : forall r b, conv (row fields) r -> get l r = Some b ->
  exists a, lookup l fields = Some a /\ conv a b.
Proof.
  induction fields as [|[k a] rest IH]; intros [| | |[]|] x C G; try discriminate; cbn in *; parts C.
  subst. destruct (Pos.eqb _ _); [invert G|]; eauto.
Qed.
