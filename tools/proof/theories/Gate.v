(** * What the build requires

    The Makefile fails unless each command here prints "Closed under the global context". *)

From Signet Require Statement Checker Soundness Examples.

Definition the_theorem : Statement.sound Checker.check Checker.implements := Soundness.soundness.

Print Assumptions the_theorem.
Print Assumptions Examples.all.
