(** * The checker in OCaml

    Only Coq's standard mappings are used, for booleans, options, lists, pairs and characters. Numbers
    stay as Coq defines them, so none overflows. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlChar ExtrOcamlString ZArith.
From Signet Require Import Checker.

(* The standard library's maps have two opaque comparisons, which are extracted and never called. *)
Set Warnings "-extraction-opaque-accessed".

Extraction "checker" why_not Z.add Z.mul Z.opp.
