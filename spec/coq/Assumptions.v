(** Not part of the library. Compile it afterwards: each command must print
    "Closed under the global context". *)

From Tdpe Require Import Embedding Evaluation Universal Reification Normalize.
From Tdpe Require Import Disjunction NumeralProofs Checker CheckerProofs Shape ShapeProofs Audit.
From Tdpe Require Import Soundness Separation.

Print Assumptions embed.
Print Assumptions erase_embed.
Print Assumptions evaluate.
Print Assumptions evaluate_by_name.
Print Assumptions evaluate_by_value.
Print Assumptions universal.
Print Assumptions reify.
Print Assumptions reflect.
Print Assumptions normalize.
Print Assumptions normalize_closed.
Print Assumptions tdpe_by_name.
Print Assumptions tdpe_by_value.
Print Assumptions disjunction_property.
Print Assumptions closed_number_is_numeral.
Print Assumptions consistency.
Print Assumptions value_add.
Print Assumptions value_subtract.
Print Assumptions value_multiply.
Print Assumptions value_at_most.
Print Assumptions value_same_numeral.
Print Assumptions rounds_induction.
Print Assumptions infer.
Print Assumptions check.
Print Assumptions is_normal.
Print Assumptions every_derivation_is_represented.
Print Assumptions infer_sound.
Print Assumptions infer_complete.
Print Assumptions check_sound.
Print Assumptions check_complete.
Print Assumptions is_normal_sound.
Print Assumptions is_normal_complete.
Print Assumptions checker_decides_normal_forms.
Print Assumptions same_term_sound.
Print Assumptions same_term_complete.
Print Assumptions canonical_sound.
Print Assumptions by_canonical_forms.
Print Assumptions same_meaning_reflexive.
Print Assumptions same_meaning_equivalence.
Print Assumptions observers_respect_meaning.
Print Assumptions numerals_differ.
Print Assumptions projections_differ.
Print Assumptions example_4_changes_meaning.
