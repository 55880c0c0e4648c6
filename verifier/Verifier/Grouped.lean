import Std.Data.HashMap

/-! Items by their keys. -/

namespace Verifier

/-- The items under each key, in order. -/
def grouped {α κ : Type} [BEq κ] [Hashable κ] (items : List α) (key : α → κ) : Std.HashMap κ (List α) :=
  items.reverse.foldl (fun groups a => groups.insert (key a) (a :: groups.getD (key a) [])) ∅

theorem of_grouped {α κ : Type} [DecidableEq κ] [Hashable κ] {items : List α} {key : α → κ} {c a} (h : a ∈ (grouped items key).getD c []) :
    a ∈ items ∧ key a = c :=
  List.foldlRecOn (motive := fun groups : Std.HashMap κ (List α) => ∀ c a, a ∈ groups.getD c [] → a ∈ items ∧ key a = c)
    items.reverse _ (by simp) (fun _ _ _ _ _ _ => by rw [Std.HashMap.getD_insert]; grind) c a h

theorem mem_grouped {α κ : Type} [BEq κ] [LawfulBEq κ] [Hashable κ] {items : List α} (key : α → κ) {a} (h : a ∈ items) :
    a ∈ (grouped items key).getD (key a) [] := by
  rw [grouped, List.foldl_reverse]
  induction items with
  | nil => cases h
  | cons b rest ih => rw [List.foldr_cons, Std.HashMap.getD_insert]; grind

end Verifier
