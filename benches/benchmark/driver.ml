(* Prints the extracted normaliser's result in de Bruijn notation. *)

let rec print : Normalizer.term -> unit = function
  | Hyp0 -> print_string "hyp"
  | Wkn0 p -> node "wkn(" p []
  | Inl_ p -> node "inl(" p []
  | Inr_ p -> node "inr(" p []
  | Case_ (p, q, r) -> node "case(" p [ q; r ]
  | Lam0 p -> node "lam(" p []
  | App_ (p, q) -> node "app(" p [ q ]
  | Reset0 p -> node "reset(" p []
  | Shift0 p -> node "shift(" p []
  | Pair_ _ | Fst_ _ | Snd_ _ | Unit_ | Absurd_ _ | Numeral_ _ | Operate0 _ | Natrec0 _ ->
      failwith "these workloads keep to the calculus of the paper"

and node (opening : string) (first : Normalizer.term) (others : Normalizer.term list) : unit =
  print_string opening;
  print first;
  List.iter (fun p -> print_char ','; print p) others;
  print_char ')'

let () =
  print Normalizer.normal_form;
  print_newline ()
