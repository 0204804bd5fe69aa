(** The top theorems. proofs/build fails unless each is closed under the global context. *)
From Diag Require Statements Check Examples Harrison Uniqueness.

Theorem checker_sound : Statements.checker_statement.
Proof. exact Check.check_sound. Qed.

Theorem claims_occur : Statements.claims_statement.
Proof. exact Examples.claims_occur. Qed.

Theorem examples : Statements.examples_statement.
Proof. exact Examples.examples_hold. Qed.

Theorem harrison : Statements.harrison_statement.
Proof. exact Harrison.harrison_criterion. Qed.

Theorem uniqueness : Statements.uniqueness_statement.
Proof. exact Uniqueness.decomposition_unique. Qed.
