import Verifier.Read.Functional

/-! The lines of a certificate. Nothing in this folder has to be trusted: it only calls functions that return proofs. -/

namespace Verifier

inductive Fault | rejected | unreadable | uncovered
  deriving DecidableEq

/-- Why there is no report. The line is 0 unless one has the cause. -/
structure Failure where
  (fault : Fault) (cause : String) (line : Nat := 0)

abbrev Checked := Except Failure

def reject {α : Type} (cause : String) : Checked α := throw ⟨.rejected, cause, 0⟩
def malformed {α : Type} (cause : String) : Checked α := throw ⟨.unreadable, cause, 0⟩
def uncovered {α : Type} (what : String) : Checked α := throw ⟨.uncovered, what, 0⟩
def require (holds : Bool) (cause : String) : Checked Unit := if holds then pure () else reject cause
def orReject {α : Type} (cause : String) (found : Option α) : Checked α := found.elim (reject cause) pure

structure Line where
  (number : Nat) (words : List Tree)

@[inline] def Line.blaming {α : Type} (line : Line) (work : Checked α) : Checked α :=
  work.mapError fun failure => if failure.line = 0 then { failure with line := line.number } else failure

def Reader.withNames {α : Type} (reader : Reader α) : Checked (α × Names) := reader.read.mapError (⟨.unreadable, ·, 0⟩)
def Reader.checked {α : Type} (reader : Reader α) : Checked α := (·.1) <$> reader.withNames

def quoted : List Tree → Checked (Axiom × Names)
  | [tree] => do
    let (a, names) ← (Read.logical tree).withNames
    if let .hasKey _ rs ds := a then
      if (unique rs).length < rs.length || (unique ds).length < ds.length then uncovered "a key that repeats a property"
    return (a, names)
  | .word "dl" :: _ => uncovered "an axiom that OWL cannot say"
  | _ => malformed "expected one axiom"

/-- A class expression of a question or an instance, with its named individuals. -/
def expression (tree : Tree) : Checked (Concept × List IRI) := do
  let (c, names) ← (Read.concept tree).withNames
  require names.anonymous.isEmpty "the class expression has an anonymous individual"
  return (c, names.individuals.toList)

def Axiom.hasBuiltIn : Axiom → Bool
  | rule body head => (body ++ head).any (· matches .builtIn ..)
  | _ => false

/-- The number of a label with this letter. -/
def labelled (letter : Char) (word : List Char) : Checked Nat :=
  match word with
  | first :: digits =>
    if first = letter ∧ digits.length ≤ 20 then ((natural digits).filter (· < 4294967296)).elim (malformed "a label has no number") pure
    else malformed s!"expected a label such as `{letter}1`"
  | [] => malformed "expected a label"

/-- A claim or a denial: one axiom, or assertions that anonymous individuals link. -/
structure Goal where
  (label line : Nat) (axioms : List Axiom) (anonymous individuals : List String)
  deriving Inhabited

/-- Whether the lists are linked by what they share. -/
def areLinked : List (List String) → Bool
  | [] | [_] => true
  | first :: rest => Id.run do
    let mut (reached, rest) := (Std.HashSet.ofList first, rest)
    for _ in [0:rest.length] do
      let (linked, others) := rest.partition (·.any reached.contains)
      if linked.isEmpty then break
      (reached, rest) := (reached.insertMany linked.flatten, others)
    return rest.isEmpty

/-- The goals of the lines that begin with this word. -/
def goals (keyword : String) (letter : Char) (lines : Array Line) : Checked (Array Goal) := do
  let mut (all, positions) := ((#[] : Array (Nat × Nat × List (Axiom × Names))), (∅ : Std.HashMap Nat Nat))
  for line in lines do
    if let .word first :: .word label :: rest := line.words then
      if first = keyword then
        let (label, quote) ← line.blaming do pure (← labelled letter label.toList, ← quoted rest)
        match positions[label]? with
        | some i => all := all.modify i fun (label, line, quotes) => (label, line, quote :: quotes)
        | none => positions := positions.insert label all.size; all := all.push (label, line.number, [quote])
  let goals ← all.mapM fun (label, line, quotes) => do
    let quotes := quotes.reverse
    let anonymous := quotes.map (·.2.anonymous.toList)
    unless quotes.length ≤ 1000 && areLinked anonymous do throw ⟨.rejected, "no anonymous individuals link these lines", line⟩
    pure (Goal.mk label line (quotes.map (·.1)) (if anonymous matches [[]] then [] else unique anonymous.flatten) (quotes.flatMap (·.2.individuals.toList)))
  let anonymous := goals.toList.flatMap (·.anonymous)
  require ((unique anonymous).length = anonymous.length) "two claims share an anonymous individual"
  return goals

/-- The lines of one part, by their kinds. -/
structure Section where
  /-- `data` has the lines `spelling` and `member`. -/
  (edits data questions steps : Array Line := #[])
  /-- Each begins with its line `model`. -/
  models : Array (Array Line) := #[]
  deriving Inhabited

/-- A certificate, cut into its parts. -/
structure Sections where
  (version verdict : String) (declared : Array Line) (parts : Array Section)

def lines (bytes : ByteArray) : Checked (Array Line) := do
  let whole : Source := ⟨bytes, bytes.size, true⟩
  let mut (all, start) := (#[], textStart bytes)
  for number in [1:bytes.size + 2] do
    if start ≥ bytes.size then break
    let source := { whole with stop := whole.find (fun b => b = 10 || b = 13) start }
    let first := source.find (!Source.isBlank ·) start
    if number ≤ 2 || (first < source.stop && source.byte first ≠ '#'.toUInt8) then
      match source.trees #[] [] 0 [] first (bytes.size + 1) with
      | .ok (_, words) => all := all.push ⟨number, words⟩
      | .error (_, cause) => throw ⟨.unreadable, cause, number⟩
    start := source.stop + if whole.byte source.stop = 13 && whole.byte (source.stop + 1) = 10 then 2 else 1
  return all

def Line.keyword (line : Line) : String := if let .word first :: _ := line.words then first else ""

def questionKeywords : List String := ["subjects", "subsumers", "roles", "data-roles", "query"]

/-- The part with one more line. -/
def Section.add (s : Section) (isFirstVersion : Bool) (line : Line) : Checked Section :=
  match line.keyword, isFirstVersion, s.models.isEmpty with
  | "model", false, _ => pure { s with models := s.models.push #[line] }
  | _, _, false => pure { s with models := s.models.modify (s.models.size - 1) (·.push line) }
  | "spelling", false, _ | "member", false, _ => pure { s with data := s.data.push line }
  | "without", _, _ | "with", _, _ =>
    if s.data.isEmpty && s.questions.isEmpty && s.steps.isEmpty then pure { s with edits := s.edits.push line }
    else malformed "an edit has to begin its part"
  | keyword, _, _ =>
    pure (if questionKeywords.contains keyword then { s with questions := s.questions.push line } else { s with steps := s.steps.push line })

def sections (bytes : ByteArray) : Checked Sections := do
  let heading := "dlfol certificate".toUTF8
  unless bytes.extract (textStart bytes) (textStart bytes + heading.size) == heading do
    malformed "this is no certificate: it does not begin with `dlfol certificate`"
  let all ← lines bytes
  let [⟨_, [_, _, .word version]⟩, ⟨_, [.word "verdict", .word verdict]⟩] := (all.extract 0 2).toList
    | malformed "expected the version, and then `verdict` and a word"
  unless version = "1" || version = "2" do malformed "this checker reads the versions 1 and 2"
  let verdicts := ["inconsistent", "unsatisfiable", "entailed", "equivalent"] ++
    if version = "2" then ["consistent", "satisfiable", "not-entailed", "answer"] else []
  unless verdicts.contains verdict do malformed "this is no verdict of that version"
  unless all.back?.any (·.words matches [.word "end"]) do malformed "the certificate is cut short: its last line is not `end`"
  let declared := (all.extract 2).takeWhile (·.keyword = "declared")
  let ofAnswers := ["declared", "part", "without", "with"] ++ questionKeywords
  let mut (parts, current, previous) := ((#[] : Array Section), ({} : Section), "")
  for line in all.extract 2 (all.size - 1) do
    let keyword := line.keyword
    line.blaming do
      if verdict ≠ "answer" && ofAnswers.contains keyword then malformed "this line belongs to the verdict `answer`"
      if (previous == "subjects") != (keyword == "subsumers") then malformed "`subjects` has to be followed at once by `subsumers`"
      if keyword = "declared" && !declared.back?.any (line.number ≤ ·.number) then malformed "`declared` has to come straight after the verdict"
    previous := keyword
    if line.words matches [_] && keyword = (if verdict = "answer" then "part" else "converse") then (parts, current) := (parts.push current, {})
    else if keyword ≠ "declared" then current ← line.blaming (current.add (version == "1") line)
  return ⟨version, verdict, declared, parts.push current⟩

end Verifier
