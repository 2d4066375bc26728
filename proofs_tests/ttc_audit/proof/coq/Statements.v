(** The paper's numbered results, each for every market. Results.v names their proofs. *)

From TTC Require Import Preferences Properties Rules.

(** Fact 1. On any domain of strict preferences, TTC is a marginal rule with BAL and the WELB of
    Definition 6. *)
Definition fact_1 : Prop := forall E (D : preference (Obj E) -> bool),
  (forall p, D p -> strict p) ->
  is_rule D (TTC E) /\ MAR D (TTC E) /\ BAL D (TTC E) /\ WELB D (TTC E).

(** Fact 2. On L, TTC has PE, IR and SDSP. *)
Definition fact_2 : Prop := forall E, PE L (TTC E) /\ IR L (TTC E) /\ SDSP L (TTC E).

(** Fact 3. On R, TTC has IGE and IR. *)
Definition fact_3 : Prop := forall E, IGE R (TTC E) /\ IR R (TTC E).

(** Lemma 1. On R, a marginal rule with IR has BAL and WELB. *)
Definition lemma_1 : Prop := forall E (phi : rule E), is_rule R phi -> MAR R phi ->
  IR R phi -> BAL R phi /\ WELB R phi.

(** Lemma 2. On L, a rule with DSP and WELB has SDSP. *)
Definition lemma_2 : Prop := forall E (phi : rule E), is_rule L phi ->
  DSP L phi -> WELB L phi -> SDSP L phi.

(** Lemma 3. On R, a marginal rule with WELB and TP has BAL. *)
Definition lemma_3 : Prop := forall E (phi : rule E), is_rule R phi -> MAR R phi ->
  WELB R phi -> TP R phi -> BAL R phi.

(** Theorem 1. On L, a rule has BAL, IGE, WELB and TP exactly when it is TTC. *)
Definition theorem_1 : Prop := forall E (phi : rule E), is_rule L phi ->
  (BAL L phi /\ IGE L phi /\ WELB L phi /\ TP L phi <-> equals L phi (TTC E)).

(** Theorem 2. On L, a rule has BAL, IGE, WELB and DSP exactly when it is TTC. *)
Definition theorem_2 : Prop := forall E (phi : rule E), is_rule L phi ->
  (BAL L phi /\ IGE L phi /\ WELB L phi /\ DSP L phi <-> equals L phi (TTC E)).

(** Theorem 3. On R, a marginal rule has IGE, WELB and TP exactly when it is TTC. *)
Definition theorem_3 : Prop := forall E (phi : rule E), is_rule R phi -> MAR R phi ->
  (IGE R phi /\ WELB R phi /\ TP R phi <-> equals R phi (TTC E)).

(** Theorem 4. On R, a marginal rule has IGE, IR and TP exactly when it is TTC. *)
Definition theorem_4 : Prop := forall E (phi : rule E), is_rule R phi -> MAR R phi ->
  (IGE R phi /\ IR R phi /\ TP R phi <-> equals R phi (TTC E)).

(** Theorem 5. In a housing market, a rule has PE, IR and TP exactly when it is TTC. *)
Definition theorem_5 : Prop := forall E (phi : rule E), is_housing (owner E) -> is_rule L phi ->
  (PE L phi /\ IR L phi /\ TP L phi <-> equals L phi (TTC E)).

(** Theorem 6. On CL, a rule has BAL, IGE and the conditional WELB and DSP exactly when it is
    ATTC. *)
Definition theorem_6 : Prop := forall E (phi : rule E), is_rule CL phi ->
  (BAL CL phi /\ IGE CL phi /\ conditional_WELB CL phi /\ conditional_DSP CL phi
   <-> equals CL phi (ATTC E)).

(** Proposition 1. On R, TTC has TP. *)
Definition proposition_1 : Prop := forall E, TP R (TTC E).

(** Proposition 2. On R, no report to TTC has a better best case, or worst case, than the truth. *)
Definition proposition_2 : Prop := forall E, NOM R (TTC E).

(** Proposition 3. On CL, an allocation has IGE exactly when it has PE. *)
Definition proposition_3 : Prop := forall Agent Obj (P : profile Agent Obj) mu,
  (forall i, CL (P i)) -> is_allocation mu ->
  (individual_good_efficient P mu <-> pareto_efficient P mu).

(** Proposition 4. On CL, ATTC has the conditional DSP, with drops as Appendix A builds them. *)
Definition proposition_4 : Prop := forall E, conditional_DSP CL (ATTC E).

(** Proposition 5. Beside one lexicographic agent, an agent whose monotonic preference is not in CL
    makes some allocation have IGE but not PE. *)
Definition proposition_5 : Prop := forall Obj (p : preference Obj), M p -> ~~ CL p ->
  exists Agent i j (P : profile Agent Obj) mu,
    members Agent = [:: i; j] /\ P i = p /\ L (P j) /\
    is_allocation mu /\ individual_good_efficient P mu /\ ~~ pareto_efficient P mu.

(** Corollary 1, with a condition. With three or more agents, one of whom owns two or more objects,
    no marginal rule on R has IGE, IR and DSP. *)
Definition corollary_1 : Prop := forall E (phi : rule E), has_room_for_example_4 (owner E) ->
  is_rule R phi -> MAR R phi -> ~ (IGE R phi /\ IR R phi /\ DSP R phi).

(** Corollary 1, footnote, with a condition. In those markets, no marginal rule on R has IGE, BAL,
    WELB and DSP. *)
Definition corollary_1_footnote : Prop := forall E (phi : rule E),
  has_room_for_example_4 (owner E) ->
  is_rule R phi -> MAR R phi -> ~ (IGE R phi /\ BAL R phi /\ WELB R phi /\ DSP R phi).

(** Corollary 1, its exact scope. A marginal rule on R has IGE, IR and DSP exactly when it is TTC
    and there are at most two agents or everyone owns one object. *)
Definition corollary_1_scope : Prop := forall E (phi : rule E), is_rule R phi -> MAR R phi ->
  (IGE R phi /\ IR R phi /\ DSP R phi
   <-> equals R phi (TTC E) /\ ~~ has_room_for_example_4 (owner E)).
