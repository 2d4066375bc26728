(** One line for each statement, which names its proof in proofs/. *)

From TTC Require Import Preferences Statements StatementsFurther.
From TTC Require Import Implications Guarantees Characterizations SubsetDrops Marginal Housing.
From TTC Require Import Dictatorship Examples Obviousness TwoAgents Impossibility Maximality.
From TTC Require Import Clashes Representation Existence.

Theorem fact_1_proved : fact_1. Proof. exact: ttc_basics. Qed.
Theorem fact_2_proved : fact_2. Proof. exact: ttc_lexicographic. Qed.
Theorem fact_3_proved : fact_3. Proof. exact: ttc_responsive. Qed.
Theorem lemma_1_proved : lemma_1. Proof. exact: rational_gives_bounds. Qed.
Theorem lemma_2_proved : lemma_2. Proof. exact: drops_give_subset_drops. Qed.
Theorem lemma_3_proved : lemma_3. Proof. exact: truncation_gives_balance. Qed.
Theorem theorem_1_proved : theorem_1. Proof. exact: ttc_characterized_by_TP. Qed.
Theorem theorem_2_proved : theorem_2. Proof. exact: ttc_characterized_by_DSP. Qed.
Theorem theorem_3_proved : theorem_3. Proof. exact: marginal_characterized_by_WELB. Qed.
Theorem theorem_4_proved : theorem_4. Proof. exact: marginal_characterized_by_IR. Qed.
Theorem theorem_5_proved : theorem_5. Proof. exact: housing_characterized_by_TP. Qed.
Theorem theorem_6_proved : theorem_6. Proof. exact: attc_characterized. Qed.
Theorem proposition_1_proved : proposition_1. Proof. exact: TTC_TP. Qed.
Theorem proposition_2_proved : proposition_2. Proof. exact: ttc_not_obviously_manipulable. Qed.
Theorem proposition_3_proved : proposition_3. Proof. exact: ige_is_pareto_on_CL. Qed.
Theorem proposition_4_proved : proposition_4. Proof. exact: ATTC_DSP. Qed.
Theorem proposition_5_proved : proposition_5. Proof. exact: CL_is_maximal. Qed.
Theorem corollary_1_proved : corollary_1. Proof. exact: impossibility. Qed.
Theorem corollary_1_footnote_proved : corollary_1_footnote.
Proof. exact: impossibility_with_bounds. Qed.
Theorem corollary_1_scope_proved : corollary_1_scope. Proof. exact: impossibility_scope. Qed.

Theorem lp_tree_bijection_proved : lp_tree_bijection. Proof. exact: trees_are_CL. Qed.
Theorem cl_drop_paths_proved : cl_drop_paths. Proof. exact: drop_has_appendix_tree. Qed.
Theorem conditional_marginal_path_proved : conditional_marginal_path.
Proof. exact: rankings_follow_paths. Qed.
Theorem attc_points_to_best_addition_proved : attc_points_to_best_addition.
Proof. exact: pointing_is_best_addition. Qed.
Theorem any_order_of_cycles_proved : any_order_of_cycles. Proof. exact: order_is_irrelevant. Qed.
Theorem deferred_attc_proved : deferred_attc. Proof. exact: deferring_is_irrelevant. Qed.
Theorem attc_is_ttc_on_l_proved : attc_is_ttc_on_l. Proof. exact: ATTC_on_L. Qed.
Theorem core_selecting_proved : core_selecting. Proof. exact: both_in_core. Qed.
Theorem ige_pe_lexicographic_proved : ige_pe_lexicographic. Proof. exact: ige_is_pareto_on_L. Qed.
Theorem domains_nest_proved : domains_nest. Proof. exact: nesting. Qed.
Theorem conditional_forms_on_l_proved : conditional_forms_on_l.
Proof. exact: conditional_is_marginal. Qed.
Theorem ttc_on_l_proved : ttc_on_l. Proof. exact: table_3_first_row. Qed.
Theorem ttc_on_r_proved : ttc_on_r. Proof. exact: table_3_second_row. Qed.
Theorem attc_on_cl_proved : attc_on_cl. Proof. exact: table_3_third_row. Qed.
Theorem housing_markets_proved : housing_markets. Proof. exact: ttc_among_houses. Qed.
Theorem housing_ma_proved : housing_ma. Proof. exact: housing_characterized_by_SP. Qed.
Theorem housing_core_proved : housing_core. Proof. exact: housing_characterized_by_CORE. Qed.
Theorem pe_ir_sp_impossible_proved : pe_ir_sp_impossible.
Proof. exact: efficient_and_rational_is_manipulable. Qed.
Theorem pe_ir_marginal_impossible_proved : pe_ir_marginal_impossible.
Proof. exact: marginal_is_inefficient. Qed.
Theorem limited_gain_proved : limited_gain. Proof. exact: gain_is_limited. Qed.
Theorem ttc_with_two_agents_proved : ttc_with_two_agents. Proof. exact: two_agents_DSP. Qed.
Theorem no_trade_properties_proved : no_trade_properties. Proof. exact: no_trade_ticks. Qed.
Theorem dictatorship_properties_proved : dictatorship_properties.
Proof. exact: dictatorship_ticks. Qed.
Theorem example_5_proved : example_5. Proof. exact: no_trade_example. Qed.
Theorem example_6_proved : example_6. Proof. exact: dictatorship_example. Qed.
Theorem strong_endowment_bound_proved : strong_endowment_bound.
Proof. exact: ttc_characterized_by_SELB. Qed.
Theorem efficiency_implications_proved : efficiency_implications.
Proof. exact: efficiency_chain. Qed.
Theorem report_implications_proved : report_implications. Proof. exact: report_chain. Qed.
Theorem markets_exist_proved : markets_exist. Proof. exact: market_of_shape. Qed.
Theorem domains_inhabited_proved : domains_inhabited. Proof. exact: preference_of_ranking. Qed.
Theorem reports_exist_proved : reports_exist. Proof. exact: every_drop_exists. Qed.
Theorem listings_complete_proved : listings_complete. Proof. exact: nothing_missed. Qed.
