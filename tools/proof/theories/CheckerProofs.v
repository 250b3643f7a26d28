(** * What the checker accepts is typed

    A name stands for any type at all, so each fact is about every substitution [s] for the names. *)

From Coq Require Import List ZArith FMapPositive Lia.
From Signet Require Import Statement Types Conversion Typing Table Equality Kinding Checker TableProofs EqualityProofs.
Import ListNotations.

Lemma lookup_insert x l t sorted : lookup x (insert l t sorted) = lookup x ((l, t) :: sorted).
Proof.
  induction sorted as [|[k u] rest IH]; cbn; auto. destruct (Pos.ltb_spec k l); cbn; auto. rewrite IH. cbn.
  destruct (Pos.eqb_spec x k), (Pos.eqb_spec x l); auto; lia.
Qed.

Lemma lookup_sort x fields : lookup x (sort fields) = lookup x fields.
Proof. induction fields as [|[l t] rest IH]; cbn; auto. rewrite lookup_insert. cbn. now rewrite IH. Qed.

Section Meaning.
  Variable I : id -> ty.

  Fixpoint context_of (s : substitution) (bound : bindings) : context :=
    match bound with [] => [] | (x, t) :: rest => (x, sub s (I t)) :: context_of s rest end.

  Lemma context_app s xs ys : context_of s (xs ++ ys) = context_of s xs ++ context_of s ys.
  Proof. induction xs as [|[]]; cbn; congruence. Qed.

  Lemma lookup_context s x bound : lookup x (context_of s bound) = option_map (fun t => sub s (I t)) (lookup x bound).
  Proof. induction bound as [|[y t] rest]; cbn; auto. now destruct (Pos.eqb x y). Qed.

  Definition describes (c : scope) (s : substitution) (G : context) := forall x t,
    Map.find x (variables c) = Some t -> lookup x G = Some (sub s (I t)) /\ (newest (I t) <= greatest c)%N.

  Definition has_type here c e (A : ty) := forall s G, describes c s G -> typed here G e (sub s A).

  Lemma spec_extend c x t :
    spec I (extend c x t) (fun c' => forall s G, describes c s G -> describes c' s ((x, sub s (I t)) :: G)).
  Proof.
    unfold extend. steps. intros s G D y u. cbn. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (Map.E.eq_dec y x), (Pos.eqb_spec y x); try contradiction; intros F.
    - invert F. split; [auto|lia].
    - destruct (D _ _ F). split; [auto|lia].
  Qed.
  #[local] Hint Resolve spec_extend : spec.

  Lemma spec_extend_all c bound :
    spec I (extend_all c bound) (fun c' => forall s G, describes c s G -> describes c' s (context_of s bound ++ G)).
  Proof. induction bound as [|[x t] rest]; cbn [extend_all]; steps; cbn; auto. Qed.

  Lemma spec_extend_names fuel c a k :
    spec I (extend_names fuel c a k) (fun c' => forall s G A, describes c s G -> describes c' (update s a A) G).
  Proof.
    unfold extend_names. steps. intros s G A D x t F. destruct (D _ _ F). cbn.
    rewrite N.ltb_lt in *. rewrite update_fresh by lia. split; [auto|lia].
  Qed.

  Lemma spec_older t a reason : spec I (older t a reason) (fun _ => (newest (I t) < Npos a)%N).
  Proof. unfold older. steps. rewrite N.ltb_lt in *. lia. Qed.

  Lemma spec_performs here effect : spec I (performs here effect) (fun _ => allows here effect).
  Proof. unfold performs, allows. steps; auto. Qed.

  Lemma spec_make_row sorted : spec I (make_row sorted) (fun r => forall s, sub s (I r) = row (context_of s sorted)).
  Proof.
    induction sorted as [|[l t] rest]; cbn [make_row]; steps;
      match goal with E : I _ = _ |- _ => rewrite E end; cbn; f_equal; auto.
  Qed.

  Lemma spec_make_unit : spec I make_unit (fun t => I t = unit_type).
  Proof. unfold make_unit, unit_type. steps. congruence. Qed.

  Lemma spec_entry_of written i : spec I (entry_of written i) (fun t => Map.find i written = Some t).
  Proof. apply spec_found. Qed.
  #[local] Hint Resolve spec_entry_of : spec.

  Lemma spec_annotation fuel written c i k : spec I (annotation fuel written c i k) (fun t => Map.find i written = Some t).
  Proof. unfold annotation. now steps. Qed.
  #[local] Hint Resolve spec_annotation : spec.

  Lemma spec_proper fuel written c i : spec I (proper fuel written c i) (fun t => Map.find i written = Some t).
  Proof. unfold proper. now steps. Qed.

  Lemma spec_is_constant fuel t c : spec I (is_constant fuel t c) (fun _ => conv (I t) (Const c)).
  Proof. unfold is_constant. steps. congruence. Qed.

  Lemma spec_covers fuel others bound : spec I (covers fuel bound others)
    (fun _ => forall x t, lookup x bound = Some t -> exists u, lookup x others = Some u /\ conv (I t) (I u)).
  Proof.
    induction bound as [|[y t] rest]; cbn [covers]; steps; [discriminate|].
    match goal with L : lookup ?x (_ :: _) = _ |- _ => cbn in L; destruct (Pos.eqb_spec x y); [invert L|] end; eauto.
  Qed.

  #[local] Hint Resolve spec_extend_all spec_extend_names spec_older spec_performs spec_make_row spec_make_unit
    spec_proper spec_is_constant spec_covers : spec.

  (** Moves what is known from the checker's terms to the rules', at one substitution. *)
  Ltac at_substitution s G D :=
    unfold has_type in *; intros;
    repeat match goal with E : I _ = _ |- _ => rewrite E in *; clear E end;
    repeat match goal with
    | H : forall s G, describes _ s G -> _ |- _ => specialize (H s G D)
    | H : conv ?a _ |- _ => lazymatch a with sub s _ => fail | _ => apply (conv_sub s) in H end
    | H : get _ (I _) = _ |- _ => apply (get_sub s) in H
    | H : unroll (I _) = _ |- _ => apply (unroll_sub s) in H
    end;
    rewrite ?sub_open in *; cbn [sub] in *.

  Ltac conclude :=
    unfold has_type in *; intros;
    match goal with D : describes _ ?s ?G |- _ => at_substitution s G D end.

  Section Step.
    Variables (fuel : nat) (written : Map.t id) (infer : totality -> scope -> term -> M id).
    Hypothesis spec_infer : forall here c e, spec I (infer here c e) (fun t => has_type here c e (I t)).

    Lemma spec_against here c e t : spec I (against fuel infer here c e t) (fun _ => has_type here c e (I t)).
    Proof. unfold against. steps. conclude. eauto using t_conv. Qed.

    Lemma spec_form_of here c e : spec I (form_of fuel infer here c e) (fun n => has_type here c e (build I n)).
    Proof. unfold form_of. steps. conclude. eauto using t_conv. Qed.
    #[local] Hint Resolve spec_against spec_form_of : spec.

    Lemma spec_check_pattern c p : forall t, spec I (check_pattern fuel infer c p t)
      (fun bound => forall s G, describes c s G -> pattern_typed G p (sub s (I t)) (context_of s bound)).
    Proof.
      induction p; intros t; cbn [check_pattern]; steps; conclude; rewrite ?context_app;
        econstructor; eauto.
      intros x. rewrite !lookup_context.
      match goal with
      | Left : forall x t, lookup x ?xs = _ -> _, Right : forall x t, lookup x ?ys = _ -> _
        |- alike _ (option_map _ (lookup x ?xs)) (option_map _ (lookup x ?ys)) =>
          specialize (Left x); specialize (Right x); destruct (lookup x xs);
          [destruct (Left _ eq_refl) as (? & -> & ?)|destruct (lookup x ys); [now destruct (Right _ eq_refl) as (? & ? & ?)|]]
      end; constructor. now apply conv_sub.
    Qed.
    #[local] Hint Resolve spec_check_pattern : spec.

    Lemma spec_infer_arm here c p body a : spec I (infer_arm fuel infer here c p body a) (fun t =>
      forall s G, describes c s G -> exists D, pattern_typed G p (sub s (I a)) D /\ typed here (D ++ G) body (sub s (I t))).
    Proof. unfold infer_arm. steps. eauto 6. Qed.
    #[local] Hint Resolve spec_infer_arm : spec.

    Ltac arm := match goal with H : exists D, _ |- _ => destruct H as (? & ? & ?) end.

    Lemma spec_check_arms here c a t arms : spec I (check_arms fuel infer here c arms a t)
      (fun _ => forall s G, describes c s G -> arms_typed here G arms (sub s (I a)) (sub s (I t))).
    Proof.
      induction arms as [|[p body] rest]; cbn [check_arms]; steps; conclude; [|arm]; econstructor; eauto using t_conv.
    Qed.
    #[local] Hint Resolve spec_check_arms : spec.

    Lemma spec_infer_arms here c a arms : spec I (infer_arms fuel infer here c arms a)
      (fun t => forall s G, describes c s G -> arms_typed here G arms (sub s (I a)) (sub s (I t))).
    Proof. unfold infer_arms. steps. conclude. arm. econstructor; eauto. Qed.

    Lemma spec_infer_fields here c fields : spec I (infer_fields infer here c fields)
      (fun bound => forall s G, describes c s G -> fields_typed here G fields (context_of s bound)).
    Proof. induction fields as [|[l e] rest]; cbn [infer_fields]; steps; conclude; constructor; auto. Qed.

    Lemma spec_group_types c group : spec I (group_types fuel written c group) (fun _ => True).
    Proof. induction group as [|[x [i e]] rest]; cbn [group_types]; now steps. Qed.

    Lemma spec_check_group c bound : forall group, spec I (check_group fuel infer c bound group) (fun _ =>
      forall s G, describes c s G -> agree (fun A member => typed Total G (snd member) A) (context_of s bound) group).
    Proof.
      induction bound as [|[x t] rest]; intros group; cbn [check_group]; steps; [constructor|].
      match goal with E : (_ && _)%bool = true |- _ => apply andb_prop in E as (->%Pos.eqb_eq & _) end.
      conclude. cbn. destruct (Pos.eqb _ _); [now constructor|auto].
    Qed.
    #[local] Hint Resolve spec_infer_arms spec_infer_fields spec_group_types spec_check_group : spec.

    Lemma open_closed s x A t : open (sub (up s) (sub (meaning I (Close x)) t)) A = sub (update s x A) t.
    Proof. rewrite open_up, sub_sub. apply sub_ext. intros [i|y]; cbn; auto. now destruct (Pos.eqb y x). Qed.

    Lemma open_hidden s x A t : (newest t < Npos x)%N ->
      sub (update s x A) (open t (TVar (Free x))) = open (sub (up s) t) A.
    Proof.
      intros Fresh. pose proof (update_fresh s x A (Bind Exists t) Fresh) as Same. injection Same as Same.
      rewrite sub_open, Same. cbn. now rewrite Pos.eqb_refl.
    Qed.

    Lemma partial_only here : allows here Partial -> here = Partial.
    Proof. now intros []. Qed.

    Lemma spec_infer_step here c e : spec I (infer_step fuel written infer here c e) (fun t => has_type here c e (I t)).
    Proof.
      destruct e; cbn [infer_step]; steps;
        try match goal with H : allows _ Partial |- _ => apply partial_only in H as -> end.
      - (* Var *) intros s G D. now apply t_var, D.
      - (* Literal *) conclude. apply t_literal.
      - (* Fn *) conclude. now apply t_fn.
      - (* App *) conclude. eapply t_app; eauto.
      - (* Case *) conclude. eapply t_case; eauto.
      - (* Raise *) conclude. eapply t_raise, t_conv; eauto.
      - (* Handle *) conclude. now apply t_handle.
      - (* The *) conclude. now apply t_the.
      - (* Gen *) conclude. apply t_gen. intros A. rewrite open_closed. auto.
      - (* Inst *) conclude. now apply t_inst.
      - (* Pack *) conclude. eapply t_conv; [eapply t_pack; eassumption|now apply conv_sym].
      - (* Constructor *) conclude. eapply t_constructor, summand_intro; eauto using conv_refl.
      - (* Construct *) conclude. eapply t_construct; eauto.
      - (* Struct *) conclude. match goal with R : forall s, sub s _ = row _ |- _ => rewrite R end.
        eapply t_struct; eauto. intros l. now rewrite !lookup_context, lookup_sort.
      - (* Select *) conclude. eapply t_select; eauto.
      - (* Val *) conclude. arm. eapply t_val, arms_cons, arms_nil; eauto.
      - (* Rec *) intros s G D. eapply t_rec; eauto.
      - (* Unpack *) conclude. eapply t_unpack; eauto. intros A.
        rewrite <- (open_hidden s a A), <- (update_fresh s a A (I _)) by assumption. auto.
      - (* Exception *) conclude. eapply t_exception; eauto.
      - (* NewRef *) conclude. now apply t_new_ref.
      - (* Assign *) conclude. eapply t_assign; eauto.
      - (* Failure *) conclude. apply t_failure.
      - (* Primitive *) conclude. eapply t_primitive; eauto.
      - (* Numeral *) conclude. apply t_numeral.
    Qed.
  End Step.

  Lemma spec_infer fuel written depth : forall here c e,
    spec I (infer fuel written depth here c e) (fun t => has_type here c e (I t)).
  Proof. induction depth; intros; [apply spec_refuse|now apply spec_infer_step]. Qed.
End Meaning.
