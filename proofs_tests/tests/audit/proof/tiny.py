"""Coq developments of a few lines, which compile at once."""

STATEMENTS = """\
(** Claim 1. Adding nothing
    changes nothing. *)
Definition sound : Prop :=
  forall n, 0 + n = n.
"""
RESULTS = """\
From TTC Require Import Statements.
Theorem sound_proved : sound. Proof. intro n. reflexivity. Qed.
"""
ADMITTED = RESULTS.replace("intro n. reflexivity. Qed.", "Admitted.")
