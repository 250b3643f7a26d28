(** * The types of values, and what a type says of a value's form *)

From Coq Require Import List ZArith.
From Signet Require Import Statement Types Conversion Typing.
Import ListNotations.

(** What each place in the store is: a cell with its type, or an exception with its argument's. *)
Inductive slot := Cell (A : ty) | Name (A : ty).
Definition world := list slot.

Inductive tag_typed (W : world) : tag -> ty -> ty -> Prop :=
| tag_summand l A T : summand T l A -> tag_typed W (Summand l) A T
| tag_raisable n A B T : conv T (Const Exn) -> nth_error W n = Some (Name B) -> conv A B -> tag_typed W (Raisable n) A T.

Inductive has (W : world) : ty -> value -> Prop :=
| has_literal T b d : conv T (Const (Base b)) -> has W T (VLiteral b d)
| has_closure T t G scope arms A B :
    conv T (Bin (Arrow t) A B) -> scope_has W G scope -> arms_typed t G arms A B -> has W T (VClosure scope arms)
| has_struct T D fields : conv T (Un Product (row D)) -> agree (has W) D fields -> has W T (VStruct fields)
| has_constructor T t A R : conv T (Bin Tag A R) -> tag_typed W t A R -> has W T (VConstructor t)
| has_constructed T t A v : tag_typed W t A T -> has W A v -> has W T (VConstructed t v)
| has_ref T n A : conv T (Un Ref A) -> nth_error W n = Some (Cell A) -> has W T (VRef n)
| has_all T F v : conv T (Bind All F) -> (forall A, has W (open F A) v) -> has W T v
| has_exists T F A v : conv T (Bind Exists F) -> has W (open F A) v -> has W T v
| has_numeral T parse print : conv T (Bin Tag (Const (Base Text)) (Const (Base Int))) -> has W T (VNumeral parse print)

with scope_has (W : world) : context -> env -> Prop :=
| scope_top : scope_has W [] Top
| scope_values D G bindings outer :
    agree (has W) D bindings -> scope_has W G outer -> scope_has W (D ++ G) (Values bindings outer)
| scope_group D G group outer :
    agree (fun A member => typed Total (D ++ G) (snd member) A) D group -> scope_has W G outer ->
    scope_has W (D ++ G) (Group group outer).

Definition fits W (D : context) (bindings : list (var * value)) := agree (has W) D bindings.

(** ** The world only grows *)

Definition within (W W' : world) := forall n a, nth_error W n = Some a -> nth_error W' n = Some a.

Lemma tag_grows W W' t A T : within W W' -> tag_typed W t A T -> tag_typed W' t A T.
Proof. destruct 2; econstructor; eauto. Qed.

Section Growth.
  Variables (W W' : world) (Grown : within W W').

  Fixpoint has_grows T v (H : has W T v) {struct H} : has W' T v
  with scope_grows G scope (H : scope_has W G scope) {struct H} : scope_has W' G scope.
  Proof.
    - destruct H as [| |? ? ? ? Fields| | | | | |].
      + now apply has_literal.
      + eapply has_closure; eauto.
      + eapply has_struct; [eassumption|]. intros x. destruct (Fields x); constructor. now apply has_grows.
      + eapply has_constructor; eauto using tag_grows.
      + eapply has_constructed; [eapply tag_grows|apply has_grows]; eassumption.
      + eapply has_ref; eauto.
      + eapply has_all; [eassumption|]. intros A. now apply has_grows.
      + eapply has_exists; [|apply has_grows]; eassumption.
      + now apply has_numeral.
    - destruct H as [|? ? ? ? Bindings|]; constructor; auto.
      intros x. destruct (Bindings x); constructor. now apply has_grows.
  Qed.

  Lemma fits_grows D bindings : fits W D bindings -> fits W' D bindings.
  Proof. intros F x. destruct (F x); constructor. now apply has_grows. Qed.
End Growth.

(** ** Equal types have the same values *)

Lemma conv_via a b c : conv a b -> conv a c -> conv b c.
Proof. eauto using conv_trans, conv_sym. Qed.

Lemma conv_open F F' A : conv F F' -> conv (open F A) (open F' A).
Proof. apply conv_sub. Qed.

Lemma tag_conv W t A A' T T' : tag_typed W t A T -> conv A A' -> conv T T' -> tag_typed W t A' T'.
Proof.
  intros [? ? ? [S U r B]|] CA CT; [apply tag_summand, (summand_intro _ _ _ S U r B)|eapply tag_raisable];
    eauto using conv_via.
Qed.

Lemma has_conv W T T' v : has W T v -> conv T T' -> has W T' v.
Proof.
  intros H C. destruct H;
    [eapply has_literal|eapply has_closure|eapply has_struct|eapply has_constructor|eapply has_constructed
    |eapply has_ref|eapply has_all|eapply has_exists|eapply has_numeral];
    try (eapply conv_via; eassumption); eauto using tag_conv, conv_refl.
Qed.

(** ** Canonical forms *)

Lemma tag_head W t A T : tag_typed W t A T ->
  exists S, conv T S /\ head_of S = Some (match t with Summand _ => HBind Mu | Raisable _ => HConst Exn end).
Proof. intros [? ? ? []|]; eauto using unroll_head. Qed.

Definition form W (T : ty) (v : value) : Prop :=
  match T with
  | Const (Base b) => exists d, v = VLiteral b d
  | Const Exn => exists n w, v = VConstructed (Raisable n) w
  | Un Ref A => exists n B, v = VRef n /\ nth_error W n = Some (Cell B) /\ conv B A
  | Un Product r => exists fields, v = VStruct fields /\
      forall l A, get l r = Some A -> exists w, lookup l fields = Some w /\ has W A w
  | Bin (Arrow t) A B => exists G scope arms A' B',
      v = VClosure scope arms /\ scope_has W G scope /\ arms_typed t G arms A' B' /\ conv A' A /\ conv B' B
  | Bin Tag A R =>
      (exists t, v = VConstructor t /\ tag_typed W t A R) \/
      (exists parse print, v = VNumeral parse print /\ conv (Const (Base Text)) A /\ conv (Const (Base Int)) R)
  | Bind All F => forall A, has W (open F A) v
  | Bind Exists F => exists A, has W (open F A) v
  | _ => True
  end.

Lemma canonical W T v : has W T v -> form W T v.
Proof.
  intros [? ? ? C|? ? ? ? ? ? ? C|? D fields C Fields|? ? ? ? C|? t ? ? Tagged|? ? ? C|? ? ? C|? ? ? ? C|? ? ? C].
  5: { destruct (tag_head _ _ _ _ Tagged) as (S & C & Head).
       destruct T0 as [|[]|[]|[]|[]]; cbn; auto; pose proof (conv_head _ _ _ _ C eq_refl Head);
         destruct t; try discriminate; eauto. }
  all: apply conv_sym in C; destruct T0 as [|[]|[]|[]|[]]; cbn; auto; parts C; subst.
  - eauto.
  - eauto 12.
  - eexists; split; eauto. intros l A G. edestruct conv_row as (B & L & ?); eauto.
    specialize (Fields l). rewrite L in Fields. inversion Fields. eauto using has_conv.
  - eauto using tag_conv.
  - eauto.
  - eauto using has_conv, conv_open.
  - eauto using has_conv, conv_open.
  - eauto 7.
Qed.

(** A value of a type that has a constructor was made by a constructor of the same sort, and one with
    the same name takes the same argument. *)
Lemma constructed W t A T v : tag_typed W t A T -> has W T v ->
  exists t' w, v = VConstructed t' w /\
    match t, t' with
    | Summand l, Summand l' => l = l' -> has W A w
    | Raisable n, Raisable n' => n = n' -> has W A w
    | _, _ => False
    end.
Proof.
  intros Tagged H. destruct (tag_head _ _ _ _ Tagged) as (S & CS & Head).
  destruct H as [? ? ? C|? ? ? ? ? ? ? C|? ? ? C|? ? ? ? C|? t' A' w Tagged' H|? ? ? C|? ? ? C|? ? ? ? C|? ? ? C];
    try (pose proof (conv_head _ _ _ _ (conv_via _ _ _ C CS) eq_refl Head); destruct t; discriminate).
  exists t', w. split; auto. destruct (tag_head _ _ _ _ Tagged') as (S' & CS' & Head').
  pose proof (conv_head _ _ _ _ (conv_via _ _ _ CS CS') Head Head') as Same. clear CS CS' Head Head'.
  destruct Tagged as [l A T [S1 U1 r1 B1 C1 R1 V1 G1 E1]|n A B1 T _ N1 E1];
    inversion Tagged' as [l' ? ? [S2 U2 r2 B2 C2 R2 V2 G2 E2]|n' ? B2 ? _ N2 E2]; subst; try discriminate;
    intros <-; apply (has_conv _ _ _ _ H), (conv_trans _ _ _ E2), conv_sym, (conv_trans _ _ _ E1).
  - pose proof (conv_unroll _ _ _ _ (conv_via _ _ _ C1 C2) R1 R2) as CU.
    pose proof (conv_via _ _ _ V1 (conv_trans _ _ _ CU V2)) as CR. parts CR. eauto using conv_rows.
  - replace B2 with B1 by congruence. apply conv_refl.
Qed.

Lemma fits_nil W : fits W [] [].
Proof. constructor. Qed.

Lemma fits_cons W x A v D bindings : has W A v -> fits W D bindings -> fits W ((x, A) :: D) ((x, v) :: bindings).
Proof. intros H F y. cbn. destruct (Pos.eqb y x); [now constructor|apply F]. Qed.

Lemma fits_app W D D' xs ys : fits W D xs -> fits W D' ys -> fits W (D ++ D') (xs ++ ys).
Proof. intros F F' x. rewrite !lookup_app. destruct (F x); [apply F'|now constructor]. Qed.

Lemma has_unit W : has W unit_type (VStruct []).
Proof. apply (has_struct _ _ []); [apply conv_refl|constructor]. Qed.
