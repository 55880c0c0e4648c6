import Verifier.Certificate.Labels
import Verifier.Proof.Derivation

/-! One part of a certificate, line by line, as calls on a derivation. -/

namespace Verifier
open Citing (terms concepts)

/-- The size of a concept with the definitions unfolded, given the sizes of those. -/
def unfoldedSize (sizes : List (IRI × Nat)) : Expr → Nat
  | .range name _ => (sizes.lookup name).getD 1
  | .not c => unfoldedSize sizes c
  | .and c rest => unfoldedSize sizes c + unfoldedSize sizes rest
  | _ => 1

/-- Definitions can double a range again and again. -/
def unfoldsWell (defined : Rule.Definitions) (cs : List Expr) : Bool :=
  let most := 20000
  let sizes := fun (_ : Unit) => defined.foldl (init := []) fun sizes _ => defined.map fun (name, c) => (name, min (most + 1) (unfoldedSize sizes c))
  defined.isEmpty || (defined.length ≤ 100 && unfoldedSize (sizes ()) (.ofParts cs) ≤ most)

def cited (entries : List Entry) : Option (List Nat) := entries.mapM fun | .step s => some s | _ => none

def pigeonPairs : List Entry → Option (List (Expr × Expr))
  | [] => some []
  | .term y :: .concept m :: rest => (pigeonPairs rest).map ((y, m) :: ·)
  | _ => none

def variablePairs : List Entry → Option Substitution
  | [] => some []
  | .term x@(.var isData _) :: .term t :: rest => if t.isData = isData then (variablePairs rest).map (· ++ [(x, t)]) else none
  | _ => none

def substitution (variables : List Expr) (arguments : List Entry) : Option Substitution :=
  (terms arguments).filter (fun ts => ts.map (·.isData) = variables.map (·.isData)) |>.map variables.zip

def dataRule (premises : Array Meaning) (name : String) (arguments : List Entry) : Option Inference := do
  let (definitions, rest) := arguments.span (· matches .premise ..)
  let ps := definitions.filterMap fun | .premise p _ => some p | _ => none
  let defined ← ps.mapM fun p => premises[p]?.bind Rule.definition
  let (rule, cs) ← match name, rest with
    | "membership", [.concept c, .term v] => some (Rule.OfData.membership c v, [c])
    | "emptiness", .term v :: cs => (concepts cs).map fun cs => (.emptiness v cs, cs)
    | "scarcity", .concept c@(.atLeast _ _ d) :: .term x :: es => (concepts es).map fun es => (.scarcity c x es, d :: es)
    | _, _ => none
  guard (unfoldsWell defined cs)
  return .data ps rule

def inference (premises : Array Meaning) : String → List Entry → Option Inference
  | "axiom", .premise p _ :: .number i :: ts => (substitution premises[p]!.variables ts).map (.axiom p i)
  | "disjoint", .premise p _ :: .number i :: .number j :: ts => (substitution premises[p]!.variables ts).map (.disjoint p i j)
  | "exhibit", .claim g :: ts =>
    (terms ts).filter (fun ts => !ts.isEmpty && ts.length = g.anonymous.length && !ts.any (·.isData)) |>.map fun ts =>
      .exhibit g.axioms (g.anonymous.zip ts)
  | "named", [.term (.individual (.named a))] => some (.named a)
  | "conjunct", [.concept c, .concept d, .term x] => some (.conjunct c d x)
  | "conjunction", [.concept c, .term x] => some (.conjunction c x)
  | "witness-edge", [.term y] => some (.witness .edge y)
  | "witness-filler", [.term y] => some (.witness .filler y)
  | "witness-mark", [.term y] => some (.witness .mark y)
  | "siblings", [.concept m, .concept k, .term x] => some (.siblings m k x)
  | "at-least", .concept c :: .term x :: ys => (terms ys).map (.atLeast c x)
  | "pigeonhole", .premise p _ :: .concept c :: .term x :: rest => (pigeonPairs rest).map (.pigeonhole p c x)
  | "pigeonhole", .concept c :: .term x :: rest => (pigeonPairs rest).map (.pigeonhole none c x)
  | "surplus", [.term y] => some (.surplus y)
  | "double-counting", [.concept c, .concept k, .number n, .term x] => some (.doubleCounting c k n x)
  | "composition", [.relation q, .term x, .term y, .term z] => some (.composition q x y z)
  | "decomposition", [.term y, .number i] => some (.decomposition y i)
  | "substitution", [] => some .substitution
  | "instance", .step s :: pairs => (variablePairs pairs).map (.instance s)
  | "resolution", ss => (cited ss).map .resolution
  | name, arguments => dataRule premises name arguments

/-- The failure of a step, which this checker cannot hold against one that it does not cover. -/
def refusal {α : Type} : List Entry → Checked α
  | .premise _ a :: .number _ :: _ =>
    if a.hasBuiltIn then uncovered "this step, whose rule has a built-in" else reject "the premise does not give this clause"
  | [.concept (.range name []), .term (.literal (.spelled l))] =>
    if l.datatype = name then uncovered "a literal of a datatype outside the map" else reject "the rule does not give this clause"
  | _ => reject "the rule does not give this clause"

variable {O : Ontology} {facts : Facts}

def concluded (d : Derivation O facts) (goal : Goal) (grounds : List Entry) : Option (Derivation O facts) :=
  match goal.axioms, goal.anonymous, grounds, cited grounds with
  | [claim], [], [.premise _ premise], _ => if premise = claim || premise.fingerprint = claim.fingerprint then d.restate premise claim else none
  | [claim], [], _, some ss =>
    let m := claim.meaning facts
    if m.apart.length * (m.apart.length - 1) / 2 > ss.length + 1000000 then none
    else d.conclude claim (m.variables.zipIdx.map fun (v, i) => (.var v.isData (.number i), v)) ss
  | axioms, _ :: _, _, some ss => d.concludeExistence axioms ss
  | _, _, _, _ => none

def positions (axioms : List Axiom) : Std.HashMap UInt64 Nat := .ofList (axioms.map (·.fingerprint)).zipIdx

structure Progress (O : Ontology) (facts : Facts) where
  derivation : Derivation O facts
  labels : Labels := ∅
  established : Std.HashSet Nat := ∅
  work : Nat := 0

def Progress.line (claims : Std.HashMap Nat Goal) (positions : Std.HashMap UInt64 Nat) (state : Progress O facts) (line : Line) :
    Checked (Progress O facts) := do
  let ⟨d, labels, established, work⟩ := state
  match line.words with
  | .word "claim" :: .word label :: _ =>
    let goal := claims[← labelled 'g' label.toList]!
    return ⟨d, ← if goal.line = line.number then labels.define label (.claim goal) goal.axioms.length else pure labels, established, work⟩
  | .word "premise" :: .word label :: rest =>
    let (_, a, _) := (← labelled 'p' label.toList, ← quoted rest)
    let d ← orReject "the ontology does not have this axiom" (positions[a.fingerprint]?.bind (d.quote · a))
    return ⟨d, ← labels.define label (.premise (d.premises.size - 1) a) 1, established, work⟩
  | .word "qed" :: words =>
    let (.claim goal :: grounds, size) ← words.mapM Citing.argument labels 0 | malformed "expected the label of a claim"
    require (!established.contains goal.label) "the claim has been established before"
    return ⟨← orReject "this does not establish the claim" (concluded d goal grounds), labels, established.insert goal.label, work + size⟩
  | .word label :: .word "=" :: .word kind :: words =>
    if label.front ≠ 's' then
      let (entry, size) ← Citing.entry facts label.front kind words labels 1
      if size > largestEntry then uncovered s!"an entry of over {largestEntry} parts"
      return ⟨d, ← labels.define label entry size, established, work⟩
    let (arguments, _ :: literals) := words.span (!· matches .word ":") | malformed "expected a colon before the clause"
    let (arguments, weight) ← arguments.mapM Citing.argument labels 0
    let (clause, size) ← literals.mapM Citing.literal labels 1
    let rule ← orReject "the rule does not take these arguments" (inference d.premises kind arguments)
    let some d := d.step rule clause | refusal arguments
    -- The compiler would put off reading the earlier size until here, and so have each step copy all the others.
    return ⟨d, ← labels.define label (.step (d.steps.size - 1)) size, established, work + weight + size⟩
  | _ => malformed "expected `claim`, `premise`, `qed`, or a label and `=`"

/-- The derivation of a part, in which each of its claims is established. -/
def derive (O : Ontology) (facts : Facts) (claims : Array Goal) (lines : Array Line) (allowance : Nat) : Checked (Derivation O facts) := do
  let (byLabel, positions) := (Std.HashMap.ofList (claims.toList.map fun goal => (goal.label, goal)), positions O.axioms)
  let state ← lines.foldlM (init := { derivation := .start }) fun state line => line.blaming do
    if state.work > allowance then uncovered "more work than the length of the certificate allows"
    Progress.line byLabel positions state line
  require (state.established.size = claims.size) "a claim has not been established"
  return state.derivation

end Verifier
