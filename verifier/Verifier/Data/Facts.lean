import Std.Data.HashMap
import Std.Data.HashSet
import Verifier.Counting

/-! What is sure of data values: by the definitions of `Semantics`, or by assumptions that are made in advance. -/

namespace Verifier

instance : Hashable Rat := ⟨fun q => mixHash (hash q.num) (hash q.den)⟩
deriving instance Hashable for Known

/-- A data value: a known one, or that of a literal. -/
inductive Datum
  | known (k : Known) | spelled (l : Literal)
  deriving DecidableEq, Hashable, Inhabited

def Datum.value (D : DatatypeMap) : Datum → D.Value
  | known k => .inl k
  | spelled l => D.value l

def Datum.of (l : Literal) : Datum := (l.known.map known).getD (spelled l)

variable {D : DatatypeMap}

@[simp] theorem Datum.value_of (l : Literal) : (Datum.of l).value D = D.value l := by
  cases h : l.known <;> simp [Datum.of, Datum.value, DatatypeMap.value, h]

/-- A literal for the value, by which an assumption can speak of it. -/
def Datum.literal : Datum → Literal
  | spelled l => l
  | known (.number q) => if q.den = 1 then ⟨toString q.num, xsd "integer"⟩ else ⟨s!"{q.num}/{q.den}", owl "rational"⟩
  | known (.string text "") => ⟨text, xsd "string"⟩
  | known (.string text language) => ⟨s!"{text}@{language}", rdf "PlainLiteral"⟩
  | known (.boolean b) => ⟨toString b, xsd "boolean"⟩
  | known (.uri text) => ⟨text, xsd "anyURI"⟩
  | known (.instant text) => ⟨text, xsd "dateTime"⟩

/-- The assumptions that do not belong to a step. -/
structure Facts where
  assumed : Std.HashSet Assumption := ∅
  /-- For a literal, the one that the certificate prefers for its value. It counts only if that is assumed. -/
  spellings : Std.HashMap Literal Literal := ∅
  apart : Std.HashSet Literal := ∅
  /-- For a built-in with all arguments but one, the values that pass. They count only if that is assumed. -/
  passing : Std.HashMap (IRI × List Literal × List Literal) DataRange := ∅
  /-- The atoms of rules that are read as those ranges. -/
  comparisons : Std.HashSet RuleAtom := ∅

namespace Facts
variable (facts : Facts)

def assumptions : List Assumption :=
  (if facts.apart.isEmpty then [] else [.apart facts.apart.toList]) ++ facts.assumed.toList

def Hold (D : DatatypeMap) : Prop := ∀ a ∈ facts.assumptions, a.Holds D

/-- The one form of a literal's value. -/
def datum (l : Literal) : Datum :=
  .of (((facts.spellings[l]?).filter fun m => facts.assumed.contains (.member l (.oneOf [m]))).getD l)

def passes (name : IRI) (before after : List Literal) : Option DataRange :=
  facts.passing[(name, before, after)]?.filter fun r => facts.assumed.contains (.passes name before after r)

def isApart : Datum → Bool
  | .known _ => true
  | .spelled l => facts.apart.contains l

/-- The two are surely not one value. -/
def differ (a b : Datum) : Bool := a != b && facts.isApart a && facts.isApart b

def assumes (a : Datum) (r : DataRange) : Bool :=
  !facts.assumed.isEmpty && Datum.of a.literal == a && facts.assumed.contains (.member a.literal r)

/-- Whether a known value is in a restricted datatype, if the definitions tell. -/
def defined (name : IRI) (facets : List (IRI × Literal)) : Datum → Option Bool
  | .spelled _ => none
  | .known k =>
    let has := (spaces.lookup name).map (·.has k)
    if has = some false || facets.any fun f => k.meets f.1 f.2 = some false then some false
    else if has = some true && facets.all fun f => k.meets f.1 f.2 = some true then some true else none

/-- The value is surely in the range, or if `truth` is false, surely not. -/
def surely (a : Datum) (truth : Bool) : DataRange → Bool
  | .any => truth
  | r@(.datatype name facets) => defined name facets a == some truth || facts.assumes a (if truth then r else .not r)
  | .oneOf ls => if truth then ls.any (facts.datum · == a) else ls.all fun l => facts.differ a (facts.datum l)
  | .not r => surely a (!truth) r
  | .and r s => if truth then surely a true r && surely a true s else surely a false r || surely a false s
  | .or r s => if truth then surely a true r || surely a true s else surely a false r && surely a false s

variable {facts} (hold : facts.Hold D)
include hold

theorem of_assumed {a : Assumption} (h : facts.assumed.contains a) : a.Holds D :=
  hold a (by simp_all [assumptions])

theorem of_passes {name before after r} (h : facts.passes name before after = some r) : (Assumption.passes name before after r).Holds D :=
  of_assumed hold (Option.filter_eq_some_iff.1 h).2

theorem value_datum (l : Literal) : (facts.datum l).value D = D.value l := by
  simp only [datum, Datum.value_of]
  cases h : (facts.spellings[l]?).filter fun m => facts.assumed.contains (.member l (.oneOf [m])) with
  | none => rfl
  | some m =>
    have := of_assumed hold (Option.filter_eq_some_iff.1 h).2
    simp_all [Assumption.Holds, DataRange.Has]

theorem ne_of_differ {a b : Datum} (h : facts.differ a b) : a.value D ≠ b.value D := by
  have apart : ∀ l ∈ facts.apart, (D.value l).isRight ∧ ∀ m ∈ facts.apart, D.value l = D.value m → l = m := fun l mem => by
    have : facts.apart.isEmpty = false := Std.HashSet.isEmpty_eq_false_iff_exists_mem.2 ⟨l, mem⟩
    simpa using hold (.apart facts.apart.toList) (by simp [assumptions, this]) l (by simpa)
  cases a <;> cases b <;> simp [differ, isApart, Datum.value] at h ⊢ <;> grind

theorem of_assumes {a : Datum} {r : DataRange} (h : facts.assumes a r) : r.Has D.Has (a.value D) := by
  simp only [assumes, Bool.and_eq_true, beq_iff_eq] at h
  rw [← h.1.2, Datum.value_of]
  exact of_assumed hold h.2

omit hold in
theorem of_defined {a : Datum} {name facets truth} (h : defined name facets a = some truth) :
    (DataRange.datatype name facets).Has D.Has (a.value D) ↔ truth := by
  cases a with
  | spelled => simp [defined] at h
  | known k =>
    simp only [defined] at h
    simp only [DataRange.Has, ite_self, Datum.value, DatatypeMap.Has, DatatypeMap.Meets, Sum.getLeft?, Option.bind_some]
    cases space : spaces.lookup name <;> simp [space] at h ⊢ <;> grind

theorem of_surely {a : Datum} {r : DataRange} {truth} (h : facts.surely a truth r) : r.Has D.Has (a.value D) ↔ truth := by
  induction r generalizing truth with
  | datatype name facets =>
    simp only [surely, Bool.or_eq_true, beq_iff_eq] at h
    rcases h with h | h
    · exact of_defined h
    · have := of_assumes hold h
      cases truth <;> simp_all [DataRange.Has]
  | oneOf ls =>
    have := value_datum hold
    have := @ne_of_differ _ _ hold
    cases truth <;> simp [surely, DataRange.Has] at h ⊢ <;> grind
  | not r ih => have := ih h; cases truth <;> simp_all [DataRange.Has]
  | any => simp_all [surely, DataRange.Has]
  | and r s | or r s => cases truth <;> simp [surely, DataRange.Has] at h ⊢ <;> grind

end Facts

end Verifier
