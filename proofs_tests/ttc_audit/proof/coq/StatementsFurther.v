(** What the paper uses without proof, the ticks of its tables, how the properties imply one
    another, and that no statement is empty. Results.v names their proofs. *)

From TTC Require Import Preferences Properties Rules.

(** Appendix A. LP trees and the preferences of CL match one to one, and the lexicographic ones
    have the same order on every path. *)
Definition lp_tree_bijection : Prop := forall Obj,
  (forall t : tree Obj, is_lp_tree t -> exists! p, strict p /\ represents t p) /\
  (forall p : preference Obj, CL p -> exists! t, is_lp_tree t /\ represents t p) /\
  (forall t (p : preference Obj), is_lp_tree t -> strict p -> represents t p ->
     CL p /\ (L p <-> forall X Y, path_of t X = path_of t Y)).

(** Appendix A. A report drops x on every path exactly when it has the tree that the appendix
    builds. *)
Definition cl_drop_paths : Prop := forall Obj t (p q : preference Obj) x,
  is_lp_tree t -> strict p -> represents t p -> CL q ->
  is_lp_tree (drop_from_tree x t) /\
  (drops_on_every_path x p q <-> represents (drop_from_tree x t) q).

(** Section 6.1. The ranking given Y, by either formula, is the order along the path of Y. Its first
    object in a set outside Y is the best addition. *)
Definition conditional_marginal_path : Prop := forall Obj t (p : preference Obj) Y x,
  is_lp_tree t -> strict p -> represents t p ->
  (forall y, let rest := minus Y [:: x; y] in
     above_given p Y x y = prefers p (x :: rest) (y :: rest) /\
     above_given p Y x y = (index x (path_of t Y) < index y (path_of t Y))) /\
  (forall X, minus X Y = X -> x \in best (above_given p Y) X -> is_best_addition p X Y x).

(** Section 6.2. On CL, the object that adds most to Y is the best addition of Definition 9. *)
Definition attc_points_to_best_addition : Prop := forall Obj (p : preference Obj) X Y x,
  CL p -> x \in X -> minus X Y = X ->
  (x \in best (fun a b => prefers p (a :: Y) (b :: Y)) X <-> is_best_addition p X Y x).

(** Proof of Proposition 4. Under TTC and under ATTC, any order of clearing cycles can go on while
    objects remain, and ends at the same allocation. *)
Definition any_order_of_cycles : Prop := forall E P likes mu, in_domain strict P ->
  likes = by_ranking P /\ mu = TTC E P \/ likes = by_addition P /\ mu = ATTC E P ->
  forall s, reachable (owner E) likes s ->
    if remaining s is [::] then forall o, holder s o = mu o
    else exists S, S != [::] /\ whole_cycles (owner E) likes s S.

(** Proof of Proposition 4. Deferring one agent's cycles leaves ATTC's allocation unchanged. *)
Definition deferred_attc : Prop := forall E i, equals CL (deferred (owner E) i) (ATTC E).

(** Section 6.2. On L, ATTC is TTC. *)
Definition attc_is_ttc_on_l : Prop := forall E, equals L (ATTC E) (TTC E).

(** Sections 3 and 6.3. TTC on L and ATTC on CL select from the core. *)
Definition core_selecting : Prop := forall E, CORE L (TTC E) /\ CORE CL (ATTC E).

(** Section 3. On L, an allocation has IGE exactly when it has PE. *)
Definition ige_pe_lexicographic : Prop := forall Agent Obj (P : profile Agent Obj) mu,
  (forall i, L (P i)) -> is_allocation mu ->
  (individual_good_efficient P mu <-> pareto_efficient P mu).

(** Section 6. CL lies within M, and its responsive members are exactly the lexicographic ones. *)
Definition domains_nest : Prop := forall Obj (p : preference Obj),
  (CL p -> M p) /\ (L p <-> CL p /\ R p).

(** Section 6.1. On L, the conditional forms of WELB and DSP are the marginal ones. *)
Definition conditional_forms_on_l : Prop := forall E (phi : rule E),
  (conditional_WELB L phi <-> WELB L phi) /\ (conditional_DSP L phi <-> DSP L phi).

(** Table 3, first row. On L, TTC has all its ticks, and also SELB, SDSP and STRONG_DSP. *)
Definition ttc_on_l : Prop := forall E, let phi := TTC E in
  is_rule L phi /\ BAL L phi /\ WELB L phi /\ IR L phi /\ PE L phi /\ IGE L phi /\ TP L phi /\
  DSP L phi /\ SELB L phi /\ SDSP L phi /\ STRONG_DSP L phi.

(** Table 3, second row. On R, TTC has all its ticks, and also MAR and SELB. *)
Definition ttc_on_r : Prop := forall E, let phi := TTC E in
  is_rule R phi /\ BAL R phi /\ WELB R phi /\ IR R phi /\ IGE R phi /\ TP R phi /\
  MAR R phi /\ SELB R phi.

(** Table 3, third row. On CL, ATTC has all its ticks, the conditional WELB among them. *)
Definition attc_on_cl : Prop := forall E, let phi := ATTC E in
  is_rule CL phi /\ BAL CL phi /\ conditional_WELB CL phi /\ IR CL phi /\ PE CL phi /\
  IGE CL phi /\ conditional_DSP CL phi.

(** Section 5. In a housing market, on any domain of strict preferences, TTC has SP, PE, IR and
    SELB, ATTC is TTC, and IGE implies PE. *)
Definition housing_markets : Prop := forall E (D : preference (Obj E) -> bool),
  is_housing (owner E) -> (forall p, D p -> strict p) ->
  SP D (TTC E) /\ PE D (TTC E) /\ IR D (TTC E) /\ SELB D (TTC E) /\ equals D (ATTC E) (TTC E) /\
  forall phi : rule E, is_rule D phi -> IGE D phi -> PE D phi.

(** Section 5. In a housing market, a rule has PE, IR and SP exactly when it is TTC. *)
Definition housing_ma : Prop := forall E (phi : rule E), is_housing (owner E) -> is_rule L phi ->
  (PE L phi /\ IR L phi /\ SP L phi <-> equals L phi (TTC E)).

(** Section 7. In a housing market, on any domain of strict preferences, a rule selects from the
    core exactly when it is TTC. *)
Definition housing_core : Prop := forall E (D : preference (Obj E) -> bool) phi,
  is_housing (owner E) -> (forall p, D p -> strict p) -> is_rule D phi ->
  (CORE D phi <-> equals D phi (TTC E)).

(** Section 2.2.3. Once one of several agents owns two objects, a rule with IR and SP on a domain
    that includes L lacks PE, and even PAIR. *)
Definition pe_ir_sp_impossible : Prop := forall E (D : preference (Obj E) -> bool) phi,
  2 <= size (members (Agent E)) -> ~~ is_housing (owner E) -> (forall p, L p -> D p) ->
  is_rule D phi -> IR D phi -> SP D phi -> ~ PE D phi /\ ~ PAIR D phi.

(** Section 4, with a condition. Once one of several agents owns two objects, a marginal rule with
    PE on R lacks IR, and even BAL. *)
Definition pe_ir_marginal_impossible : Prop := forall E (phi : rule E),
  2 <= size (members (Agent E)) -> ~~ is_housing (owner E) ->
  is_rule R phi -> MAR R phi -> PE R phi -> ~ IR R phi /\ ~ BAL R phi.

(** Section 6.3. On CL, no report to ATTC wins an object better than all that the truth wins. *)
Definition limited_gain : Prop := forall E P i q o, in_domain CL P -> CL q ->
  ATTC E (with_report P i q) o = i -> exists x, ATTC E P x = i /\ weakly_above (P i) x o.

(** Section 4. With at most two agents, TTC has DSP on R. *)
Definition ttc_with_two_agents : Prop := forall E, size (members (Agent E)) <= 2 -> DSP R (TTC E).

(** Tables 1 and 2. On any domain of strict preferences, no-trade has MAR, BAL, both forms of WELB,
    SELB, IR and SP. *)
Definition no_trade_properties : Prop := forall E (D : preference (Obj E) -> bool),
  (forall p, D p -> strict p) -> let phi := NoTrade E in
  is_rule D phi /\ MAR D phi /\ BAL D phi /\ WELB D phi /\ conditional_WELB D phi /\
  SELB D phi /\ IR D phi /\ SP D phi.

(** Tables 1 and 2. In any order of the agents, balanced serial dictatorship has BAL, IGE and SP on
    any domain of strict preferences, PE on L and CL, and MAR on L and R. *)
Definition dictatorship_properties : Prop := forall E order, perm_eq order (members (Agent E)) ->
  let phi := Dictatorship E order in
  (forall D : preference (Obj E) -> bool, (forall p, D p -> strict p) ->
     is_rule D phi /\ BAL D phi /\ IGE D phi /\ SP D phi) /\
  PE L phi /\ PE CL phi /\ MAR L phi /\ MAR R phi.

(** Example 5. No-trade has MAR, BAL, WELB, IR and SP on R, but with two or more agents it lacks
    IGE, on L and on R. *)
Definition example_5 : Prop := forall E, let phi := NoTrade E in
  MAR R phi /\ BAL R phi /\ WELB R phi /\ IR R phi /\ SP R phi /\
  (2 <= size (members (Agent E)) -> ~ IGE L phi /\ ~ IGE R phi).

(** Example 6. Balanced serial dictatorship has MAR, BAL, IGE and SP on R, but with two or more
    agents it lacks WELB and IR, on L and on R. *)
Definition example_6 : Prop := forall E order, perm_eq order (members (Agent E)) ->
  let phi := Dictatorship E order in
  MAR R phi /\ BAL R phi /\ IGE R phi /\ SP R phi /\
  (2 <= size order -> ~ WELB L phi /\ ~ IR L phi /\ ~ WELB R phi /\ ~ IR R phi).

(** Section 7. SELB implies BAL, the WELB of Definition 6, and IR on R; on L, a rule has PE, DSP and
    SELB exactly when it is TTC. *)
Definition strong_endowment_bound : Prop := forall E (phi : rule E),
  (forall D, SELB D phi -> BAL D phi /\ WELB D phi) /\
  (SELB R phi -> IR R phi) /\ (SELB L phi -> IR L phi) /\
  (is_rule L phi -> (PE L phi /\ DSP L phi /\ SELB L phi <-> equals L phi (TTC E))).

(** Section 2.2. On any domain, CORE implies PE and IR, PE implies IGE, and IGE implies PAIR. *)
Definition efficiency_implications : Prop := forall E D (phi : rule E), is_rule D phi ->
  (CORE D phi -> PE D phi /\ IR D phi) /\ (PE D phi -> IGE D phi) /\ (IGE D phi -> PAIR D phi).

(** Section 2.2.3. On any domain, SP rules out every kind of report, SDSP implies TP and DSP, and
    STRONG_DSP implies DSP in either form. *)
Definition report_implications : Prop := forall E D (phi : rule E),
  (SP D phi -> forall kind, proof_against D phi kind) /\
  (SDSP D phi -> TP D phi /\ DSP D phi) /\
  (STRONG_DSP D phi -> DSP D phi) /\
  (conditional_STRONG_DSP D phi -> conditional_DSP D phi).

(** Section 2. There is a market of every shape: k agents who own the given numbers of objects. *)
Definition markets_exist : Prop := forall shape : seq nat, 0 \notin shape ->
  exists E, [seq size (bundle_of (owner E) i) | i <- members (Agent E)] = shape.

(** Section 2.1. Every ranking of the objects is that of a preference in L, and so in R, CL and M. *)
Definition domains_inhabited : Prop := forall Obj ranking, perm_eq ranking (members Obj) ->
  exists p, L p /\ R p /\ CL p /\ M p /\
    forall x y, above p x y = (index x ranking < index y ranking).

(** Sections 2.2.3 and 6.1. Any set can be dropped within L and within R, and any object within CL. *)
Definition reports_exist : Prop := forall Obj (p : preference Obj),
  (strict p -> forall D, exists q, L q /\ R q /\ drops D p q) /\
  (CL p -> forall x, exists q, CL q /\ drops_on_every_path x p q).

(** Section 2. The lists behind "every bundle", "some allocation" and "no cycle" miss nothing. *)
Definition listings_complete : Prop := forall Agent Obj (mu : allocation Agent Obj),
  (forall X, tidy X \in bundles Obj) /\
  (forall nu, is_allocation nu ->
     some_allocation mu (fun listed => all (fun o => listed o == nu o) (members Obj))) /\
  (forall C, C \in trading_cycles mu <-> C != [::] /\ uniq (map mu C)).
