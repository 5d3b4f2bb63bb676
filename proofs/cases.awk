# Turns a file of cases into a Coq file that prints "agrees LINE" or "disagrees LINE" for each.
# Only checked numerals reach the output, so a case cannot carry Coq text of its own.

function reject(why) {
  printf "line %d: %s\n", NR, why > "/dev/stderr"
  exit 2
}

function trim(text) {
  gsub(/^[ \t\r]+|[ \t\r]+$/, "", text)
  return text
}

# Coq holds counts in unary, so they have to be small.
function count(word) {
  if (word !~ /^[0-9]+$/ || word + 0 > 5000) reject("'" word "' is not a count from 0 to 5000")
  return word "%nat"
}

function rational(word,    part) {
  if (word !~ /^-?[0-9]+(\/[1-9][0-9]*)?$/) reject("'" word "' is not an integer or a fraction")
  if (split(word, part, "/") == 1) part[2] = 1
  return "(Qmake (" part[1] ") " part[2] ")"
}

function decision(letter) {
  if (letter == "A") return "Allocated"
  if (letter == "D") return "Discarded"
  reject("'" letter "' is not A or D")
}

function element(kind, text) {
  if (kind == "count") return count(text)
  if (kind == "rational") return rational(text)
  if (kind == "decision") return decision(text)
  return list("rational", text)
}

function list(kind, text,    item, size, i, result) {
  if (kind == "decision") gsub(/./, "& ", text)
  size = split(text, item, kind == "bidder" ? ";" : " ")
  for (i = 1; i <= size; i++) result = result (i > 1 ? "; " : "") element(kind, item[i])
  return " [" result "] "
}

function expect_fields(wanted) {
  if (NF != wanted) reject("a case of kind '" $1 "' has " wanted " fields, not " NF)
}

function term() {
  if ($1 == "allocate") {
    expect_fields(5)
    return "Allocate" list("rational", $2) count($3) list("count", $4) list("decision", $5)
  }
  if ($1 == "revenue") {
    expect_fields(4)
    return "Revenue" list("rational", $2) count($3) " " rational($4)
  }
  if ($1 == "auction") {
    expect_fields(9)
    return "Auction" list("bidder", $2) list("count", $3) rational($4) " " count($5) \
           list("count", $6) list("count", $7) list("count", $8) list("rational", $9)
  }
  reject("'" $1 "' is not allocate, revenue or auction")
}

BEGIN {
  FS = "|"
  print "From Peakwait Require Import Agreement."
  print "Ltac report line c := lazymatch eval vm_compute in (agrees c) with"
  print "  | true => idtac \"agrees\" line | false => idtac \"disagrees\" line end."
  print "Tactic Notation \"case_on_line\" integer(line) constr(c) := report line c."
}

/^[ \t\r]*(#|$)/ { next }

{
  for (field = 1; field <= NF; field++) $field = trim($field)
  print "Goal True. case_on_line " NR " (" term() "). Abort."
}
