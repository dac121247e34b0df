(** Extracts the normaliser, applied to the input that the benchmark wrote. *)

Require Extraction.
Require Import Input.

Extraction "normalizer.ml" normal_form.
