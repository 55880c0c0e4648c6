import Verifier.Conclusions

/-! Whether the claims give each inclusion among some properties that follows. -/

namespace Verifier

variable {O : Ontology} {facts : Facts} {α : Type} [DecidableEq α]

/-- The error is an inclusion that is neither listed nor refuted by a test for its first property, or else none, for a claim that is not established. -/
def Derivation.orders (d : Derivation O facts) (sub : α → α → Axiom) (bottom : α) (rs : List α) (listed : List Axiom)
    (refuters : α → List (Refuter O facts))
    (trivial_ : ∀ {D} (I : Interpretation D) β r s, (sub r r).Holds I β ∧ ((sub r bottom).Holds I β → (sub r s).Holds I β)) :
    Except (Option Axiom) (PLift (∀ D, facts.Hold D → (∀ a ∈ d.assumed, a.Holds D) → O.Orders D sub bottom rs listed)) :=
  let claimed := Std.HashSet.ofList listed
  let unsettled (r : α) : Option Axiom :=
    if claimed.contains (sub r bottom) then none else
      let tests := refuters r
      ((bottom :: rs).find? fun s => !(r = s || claimed.contains (sub r s) || tests.any (·.refutes (sub r s)))).map (sub r)
  match settled : rs.findSome? unsettled with
  | some a => .error a
  | none =>
    if established : listed.all d.certain.contains then
      .ok ⟨fun D hold assumed => by
        have follow := d.entails established hold assumed
        refine ⟨follow, fun r first s second => ⟨fun entails => ?_, fun given I model => ?_⟩⟩
        · have settled := List.findSome?_eq_none_iff.1 settled r first
          simp only [unsettled] at settled
          split at settled
          next empty => exact .inr (.inr (by simpa [claimed] using empty))
          have settled := List.find?_eq_none.1 (Option.map_eq_none_iff.1 settled) s second
          simp only [Bool.not_eq_true', Bool.not_eq_false, Bool.or_eq_true, decide_eq_true_eq, List.any_eq_true] at settled
          rcases settled with (same | stated) | ⟨test, _, refutes⟩
          · exact .inl same
          · exact .inr (.inl (by simpa [claimed] using stated))
          · obtain ⟨I, model, fails⟩ := test.sound _ refutes D hold
            exact (fails (entails I model)).elim
        · obtain ⟨β, all⟩ := follow I model
          refine ⟨β, List.forall_mem_singleton.2 ?_⟩
          rcases given with rfl | stated | empty
          · exact (trivial_ I β r r).1
          · exact all _ stated
          · exact (trivial_ I β r s).2 (all _ empty)⟩
    else .error none

def Derivation.roles (d : Derivation O facts) (rs : List Role) (listed : List Axiom) (refuters : Role → List (Refuter O facts)) :
    Except (Option Axiom) (Conclusion O facts d.assumed) :=
  (d.orders (.subRole · [] ·) .bottom rs listed refuters fun _ _ _ _ =>
    ⟨by simp [Axiom.Holds, Chain], fun h x y has => (h x y has).elim⟩).map fun h => ⟨.roles rs listed, h.down⟩

def Derivation.dataRoles (d : Derivation O facts) (ds : List DataRole) (listed : List Axiom) (refuters : DataRole → List (Refuter O facts)) :
    Except (Option Axiom) (Conclusion O facts d.assumed) :=
  (d.orders .subDataRole .bottom ds listed refuters fun _ _ _ _ =>
    ⟨fun _ _ => id, fun h x v has => (h x v has).elim⟩).map fun h => ⟨.dataRoles ds listed, h.down⟩

end Verifier
