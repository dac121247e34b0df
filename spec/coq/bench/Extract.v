(** Extracts the normaliser, applied to one input, to normalizer.ml. The
    benchmark writes Input.v, which defines a derivation named [input]. *)

Require Extraction.
From Tdpe Require Import Normalize.
Require Import Input.

Definition result (s : strategy) : term := erase_normal (normalize s input).

Extraction "normalizer.ml" result.
