import Verifier.Model.Denials
import Verifier.Proof.Derivation

/-! From a derivation and from models to the statements of a report. -/

namespace Verifier

/-- A statement that holds under the facts and the further assumptions. -/
structure Conclusion (O : Ontology) (facts : Facts) (assumed : List Assumption) where
  statement : Statement
  holds : ∀ D, facts.Hold D → (∀ a ∈ assumed, a.Holds D) → statement.Holds O D

variable {O : Ontology} {facts : Facts}

theorem Derivation.entails (d : Derivation O facts) {axioms : List Axiom} (h : axioms.all d.certain.contains) {D} (hold : facts.Hold D)
    (assumed : ∀ a ∈ d.assumed, a.Holds D) : O.Entails D axioms := fun I ⟨⟨β, all⟩, named⟩ =>
  ⟨β, fun a mem => d.of_certain (w := ⟨D, I, β⟩) ⟨all, named, hold, assumed⟩ (List.all_eq_true.1 h a mem)⟩

def Derivation.entailed (d : Derivation O facts) (axioms : List Axiom) : Option (Conclusion O facts d.assumed) :=
  if h : axioms.all d.certain.contains ∨ d.exhibited.contains axioms then
    some ⟨.entailed axioms, fun D hold assumed => h.elim (d.entails · hold assumed) fun h I ⟨⟨β, all⟩, named⟩ =>
      (d.sound ⟨D, I, β⟩ ⟨all, named, hold, assumed⟩).2.2.2 axioms h⟩
  else none

def Denial.notEntailed {assumed} (denial : Denial O facts) : Conclusion O facts assumed :=
  ⟨.notEntailed denial.1, fun D hold _ => denial.2 D hold⟩

def Derivation.equivalent {axioms} (d : Derivation O facts) (back : Derivation { O with axioms } facts) :
    Option (Conclusion O facts (d.assumed ++ back.assumed)) :=
  if h : axioms.all d.certain.contains ∧ O.axioms.all back.certain.contains then
    some ⟨.equivalent axioms, fun _ hold assumed I =>
      have assumed := List.forall_mem_append.1 assumed
      ⟨fun model => ⟨d.entails h.1 hold assumed.1 I model, model.2⟩, fun model => ⟨back.entails h.2 hold assumed.2 I model, model.2⟩⟩⟩
  else none

/-- The ontology after an edit. -/
def Ontology.edited (O : Ontology) (removed added : List Axiom) : Ontology :=
  let members := Members.of removed
  { O with axioms := O.axioms.filter (!members.has ·) ++ added }

/-- A part of a report, with the assumptions under which it holds. -/
structure ProvedPart (O : Ontology) where
  (part : Part) (assumptions : List Assumption)
  holds : ∀ D, (∀ a ∈ assumptions, a.Holds D) → ∀ s ∈ part.statements, s.Holds (O.edited part.removed part.added) D

def ProvedPart.of (removed added : List Axiom) {assumed} (all : List (Conclusion (O.edited removed added) facts assumed)) : ProvedPart O :=
  ⟨⟨removed, added, all.map (·.statement)⟩, facts.assumptions ++ assumed, fun D hold =>
    have hold := List.forall_mem_append.1 hold
    List.forall_mem_map.2 fun c _ => c.holds D hold.1 hold.2⟩

/-- The report of some parts about the ontology with further individuals. -/
def report {individuals} (parts : List (ProvedPart { O with individuals := O.individuals ++ individuals })) : {r : Report // r.Holds O} :=
  ⟨⟨individuals, (Std.HashSet.ofList (parts.flatMap (·.assumptions))).toList, parts.map (·.part)⟩, fun D hold =>
    List.forall_mem_map.2 fun p mem s stated => by
      have same (a : Axiom) : (!(Members.of p.part.removed).has a) = decide (a ∉ p.part.removed) := by
        rw [Bool.eq_iff_iff, Bool.not_eq_true', ← Bool.not_eq_true, Members.has_of, decide_eq_true_eq]
      simpa only [Ontology.edited, same] using p.holds D (fun a among => hold a (by simpa using ⟨p, mem, among⟩)) s stated⟩

end Verifier
