(** One line for each statement that is proved. The proofs are in proofs/. *)

From TTC Require Import Statements StatementsFurther.
