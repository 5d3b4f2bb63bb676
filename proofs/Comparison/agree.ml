(* Holds each case on standard input against the model that Kinds.v extracts.
   README.md has the format. *)

exception Malformed of string

let chars text = List.of_seq (String.to_seq text)
let text_of chars = String.of_seq (List.to_seq chars)

(* Values are kept in a form in which equal ones are identical: numbers in lowest
   terms, and laws sorted, with each outcome once and none of weight 0. *)
let rec canonical = function
  | Model.Number x -> Model.Number (Model.qred x)
  | Items items -> Items (List.map canonical items)
  | Law law ->
      let add merged (outcome, weight) =
        match merged with
        | (total, last) :: rest when last = outcome -> (Model.qred (Model.qplus total weight), last) :: rest
        | _ -> (Model.qred weight, outcome) :: merged
      in
      Law
        (List.map (fun (weight, outcome) -> (canonical outcome, weight)) law
        |> List.sort compare |> List.fold_left add []
        |> List.filter (fun (weight, _) -> weight.Model.qnum <> Z0)
        |> List.rev)

let show_number { Model.qnum; qden } =
  let show n = text_of (Model.show_integer n) in
  if qden = XH then show qnum else show qnum ^ "/" ^ show (Zpos qden)

let rec show = function
  | Model.Number x -> show_number x
  | Items items -> "(" ^ String.concat " " (List.map show items) ^ ")"
  | Law law ->
      let entry (weight, outcome) = show outcome ^ ":" ^ show_number weight in
      "{" ^ String.concat " " (List.map entry law) ^ "}"

let tokens line =
  let spaced = Buffer.create 256 in
  let add = function
    | ('(' | ')' | '{' | '}' | ':' | '=') as mark -> Printf.bprintf spaced " %c " mark
    | '\t' | '\r' -> Buffer.add_char spaced ' '
    | other -> Buffer.add_char spaced other
  in
  String.iter add line;
  List.filter (( <> ) "") (String.split_on_char ' ' (Buffer.contents spaced))

let number token =
  match List.map (fun part -> Model.read_integer (chars part)) (String.split_on_char '/' token) with
  | [ Some qnum ] -> { Model.qnum; qden = XH }
  | [ Some qnum; Some (Zpos qden) ] -> Model.qred { qnum; qden }
  | _ -> raise (Malformed (token ^ " is not a number"))

(* Each reader returns what it has read, and the tokens that are left. *)
let rec read_until closing read = function
  | token :: rest when token = closing -> ([], rest)
  | tokens ->
      let first, rest = read tokens in
      let others, rest = read_until closing read rest in
      (first :: others, rest)

let rec read_value = function
  | "(" :: rest ->
      let items, rest = read_until ")" read_value rest in
      (Model.Items items, rest)
  | "{" :: rest ->
      let law, rest = read_until "}" read_entry rest in
      (Model.Law law, rest)
  | token :: rest -> (Model.Number (number token), rest)
  | [] -> raise (Malformed "the line ends too soon")

and read_entry tokens =
  match read_value tokens with
  | outcome, ":" :: weight :: rest -> ((number weight, outcome), rest)
  | _ -> raise (Malformed "an outcome lacks its weight")

type tally = { kind : Model.kind; mutable cases : int; mutable agreed : int }

let tallies = List.map (fun (name, kind) -> (text_of name, { kind; cases = 0; agreed = 0 })) Model.kinds

(* What is wrong with a case, if anything. *)
let judge name tokens =
  let tally = try List.assoc name tallies with Not_found -> raise (Malformed ("no kind is called " ^ name)) in
  let inputs, rest = read_until "=" read_value tokens in
  let claimed, rest = read_value rest in
  if rest <> [] then raise (Malformed "there is more than one answer");
  tally.cases <- tally.cases + 1;
  match Option.map canonical (tally.kind inputs) with
  | None -> Some "the model does not take these inputs"
  | Some answer when answer <> canonical claimed -> Some ("the model has " ^ show answer)
  | Some _ ->
      tally.agreed <- tally.agreed + 1;
      None

let most_faults_shown = 20

let rec judge_lines line_number faults =
  match input_line stdin with
  | exception End_of_file -> faults
  | line -> (
      match tokens line with
      | name :: rest when name.[0] <> '#' -> (
          match judge name rest with
          | None -> judge_lines (line_number + 1) faults
          | Some fault ->
              if faults < most_faults_shown then
                Printf.printf "line %d disagrees: %s\n  %s\n" line_number line fault;
              judge_lines (line_number + 1) (faults + 1)
          | exception Malformed reason ->
              Printf.eprintf "proofs/agree: line %d is malformed: %s\n" line_number reason;
              exit 2)
      | _ -> judge_lines (line_number + 1) faults)

let () =
  let faults = judge_lines 1 0 in
  List.iter (fun (name, tally) -> Printf.printf "%s: %d of %d\n" name tally.agreed tally.cases) tallies;
  let total = List.fold_left (fun total (_, tally) -> total + tally.cases) 0 tallies in
  Printf.printf "%d of %d cases agree\n" (total - faults) total;
  exit (if faults = 0 && total > 0 then 0 else 1)
