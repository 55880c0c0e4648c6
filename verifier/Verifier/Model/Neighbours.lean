import Verifier.Grouped
import Verifier.Model.Graph

/-! The listed neighbours of nodes. The copies of a kind have different parents, so each question has a lower and an upper bound. -/

namespace Verifier.Graph

/-- What a graph has along one link, indexed. -/
structure Along (G : Graph) where
  branches : List G.BranchId
  (byChild byParent : Index G.BranchId)
  pairs : List (Nat × Nat)
  bySource : Index (Nat × Nat)
  loops : Nodes
  rules : List (List Link)

def along (G : Graph) (l : Link) : G.Along :=
  let branches := (List.finRange _).filter fun b => (G.branch b).links.contains l
  let pairs := G.edgesOf l
  { branches, pairs
    byChild := .ofList branches fun b => .single G.size (G.branch b).child
    byParent := .ofList branches fun b => (G.branch b).parents
    bySource := .ofList pairs fun e => .single G.size e.1
    loops := G.loopsOf l
    rules := G.rulesOf l }

def incoming (G : Graph) : Index G.BranchId := .ofList (List.finRange _) fun b => .single G.size (G.branch b).child

/-- The nodes with a value of a data role. -/
def holders (G : Graph) (name : IRI) : Nodes := (G.values.getD name .nil).support

def knownOf : Datum × Nat → Option Known
  | (.known k, _) => some k
  | _ => none

/-- The values of a data role with their nodes, under each known value. The others, which may be any, are under `none`. -/
def byValue (G : Graph) (name : IRI) : Std.HashMap (Option Known) (List (Datum × Nat)) :=
  grouped (((G.holders name).toList G.size).flatMap fun n => (G.valuesAt name n).map (·, n)) knownOf

/-- The indexes of a graph, made once. -/
structure Indexes (G : Graph) where
  made : Std.HashMap Link G.Along
  incoming : Index G.BranchId
  byValue : Std.HashMap IRI (Std.HashMap (Option Known) (List (Datum × Nat)))
  byValue_eq : byValue = G.values.map fun name _ => G.byValue name
  made_eq : ∀ (l : Link) a, made[l]? = some a → a = G.along l
  incoming_eq : incoming = G.incoming

def Indexes.of (G : Graph) (links : List Link) : G.Indexes :=
  links.foldl (init := ⟨∅, G.incoming, G.values.map fun name _ => G.byValue name, rfl, by simp, rfl⟩) fun X l =>
    { X with made := X.made.insert l (G.along l), made_eq := by have := X.made_eq; grind }

variable {G : Graph} (X : G.Indexes)

def Indexes.along (l : Link) : G.Along :=
  match X.made[l]? with
  | some a => a
  | none => G.along l

@[simp] theorem Indexes.along_eq (l) : X.along l = G.along l := by
  unfold along; split
  · exact X.made_eq _ _ ‹_›
  · rfl

/-- The nodes that may have this value of a data role. -/
def Indexes.holdersOf (name : IRI) (k : Known) : Nodes :=
  match X.byValue[name]? with
  | some table => .ofList G.size ((table.getD (some k) [] ++ table.getD none []).map (·.2))
  | none => G.holders name

theorem Indexes.has_holdersOf {D : DatatypeMap} {name k a} {x : G.Copy} (mem : a ∈ G.valuesAt name x.node) (eq : .inl k = a.value D) :
    (X.holdersOf name k).has G.size x.node := by
  have holder : (G.holders name).has G.size x.node := Index.within_support mem
  unfold holdersOf; split
  next table found =>
    obtain ⟨_, _, rfl⟩ : ∃ values, G.values[name]? = some values ∧ G.byValue name = table := by simpa [X.byValue_eq] using found
    refine (Nodes.has_ofList x.node_lt).2 (List.mem_map.2 ⟨(a, x.node), ?_, rfl⟩)
    have listed : (a, x.node) ∈ (G.byValue name).getD (knownOf (a, x.node)) [] :=
      mem_grouped knownOf (List.mem_flatMap.2 ⟨_, Nodes.mem_toList x.node_lt holder, List.mem_map_of_mem mem⟩)
    cases a <;> simp only [knownOf] at listed
    · cases eq; exact List.mem_append_left _ listed
    · exact List.mem_append_right _ listed
  · exact holder

/-- If `upper`, the set has the node of each copy with the property. Otherwise each copy of its nodes has the property. -/
def Bound (upper : Bool) (s : Nodes) (p : G.Copy → Prop) : Prop :=
  ∀ x, if upper then p x → s.has G.size x.node else s.has G.size x.node → p x

/-- The bound that says nothing. -/
def vague (upper : Bool) : Nodes := if upper then .full else .empty

variable {upper : Bool} {s : Nodes} {p q : G.Copy → Prop} {l : Link} {x y : G.Copy} {b : G.BranchId}

@[simp] theorem bound_upper : Bound true s p ↔ ∀ x, p x → s.has G.size x.node := by simp [Bound]
@[simp] theorem bound_lower : Bound false s p ↔ ∀ x, s.has G.size x.node → p x := by simp [Bound]
@[simp] theorem bound_vague : Bound upper (vague upper) p := by cases upper <;> simp [vague]

theorem Bound.congr (h : Bound upper s p) (iff : ∀ x, p x ↔ q x) : Bound upper s q := by simpa only [Bound, iff] using h

@[simp] theorem mem_branches : b ∈ (G.along l).branches ↔ l ∈ (G.branch b).links := by simp [along]

theorem mem_byChild : b ∈ (G.along l).byChild.at G.size x.node ↔ l ∈ (G.branch b).links ∧ x.node = (G.branch b).child := by
  simp [along, Nodes.has_single x.node_lt]

theorem mem_byParent {n} : b ∈ (G.along l).byParent.at G.size n ↔ l ∈ (G.branch b).links ∧ (G.branch b).parents.has G.size n := by
  simp [along]

theorem mem_bySource {e} : e ∈ (G.along l).bySource.at G.size x.node ↔ e ∈ G.edgesOf l ∧ x.node = e.1 := by
  simp [along, Nodes.has_single x.node_lt]

/-- Whether the parent of some copy of the node, or of each, is a neighbour along the link that is in the set. -/
def Indexes.hasParent (upper : Bool) (l : Link) (s : Nodes) (n : Nat) : Bool :=
  if upper then ((X.along l.inv).byChild.at G.size n).any fun b => !((G.branch b).parents.and s).isEmpty
  else !G.isSingle n && (X.incoming.at G.size n).all fun b => (G.branch b).links.contains l.inv && ((G.branch b).parents.without s).isEmpty

variable {X}

theorem of_hasParent (h : X.hasParent false l s x.node) : ∃ b y, IsChild b y x ∧ l.inv ∈ (G.branch b).links ∧ s.has G.size y.node := by
  simp [Indexes.hasParent, X.incoming_eq, incoming, Nodes.has_single x.node_lt] at h
  obtain ⟨b, y, child⟩ := (single_or_child x).resolve_left (by simp [h.1])
  have := h.2 b child.node.1
  exact ⟨b, y, child, this.1, Nodes.of_without this.2 child.node.2⟩

theorem hasParent (child : IsChild b y x) (link : l.inv ∈ (G.branch b).links) (has : s.has G.size y.node) : X.hasParent true l s x.node := by
  simp only [Indexes.hasParent, if_true, List.any_eq_true, X.along_eq, Bool.not_eq_true', ← Bool.not_eq_true]
  refine ⟨b, mem_byChild.2 ⟨link, child.node.1⟩, fun empty => ?_⟩
  simpa [has, child.node.2] using Nodes.of_isEmpty empty (start := 0) (stop := G.size) (n := y.node)

variable (X)

/-- The bound of what has a listed edge along the link into the set. -/
def Indexes.before (upper : Bool) (l : Link) (s : Nodes) : Nodes :=
  let (forth, back) := (X.along l, X.along l.inv)
  let parents := ((forth.byChild.meeting s []).filter fun b => s.has G.size (G.branch b).child).map fun b => (G.branch b).parents
  let children := ((back.byParent.meeting s []).map fun b => (G.branch b).child).filter (upper || X.hasParent false l s ·)
  let sources := ((back.bySource.meeting s []).filter (s.has G.size ·.1)).map (·.2)
  ((Nodes.union parents).or (.ofList G.size (children ++ sources))).or (forth.loops.and s)

variable {X}

theorem bound_before (h : Bound upper s p) : Bound upper (X.before upper l s) fun x => ∃ y, Listed l x y ∧ p y := by
  cases upper <;> simp only [bound_lower, bound_upper] at h ⊢ <;> intro x <;>
    simp only [Indexes.before, X.along_eq, Nodes.within_or, Nodes.within_and, Bool.or_eq_true, Bool.and_eq_true, Nodes.within_union,
      Nodes.has_ofList x.node_lt, List.mem_append, List.mem_map, List.mem_filter, Bool.false_or, Bool.true_or, and_true]
  · rintro ((⟨_, ⟨b, ⟨mem, has⟩, rfl⟩, parent⟩ | ⟨_, parent⟩ | ⟨⟨m, n⟩, ⟨mem, has⟩, rfl⟩) | ⟨loop, has⟩)
    · obtain ⟨y, child⟩ := exists_child parent
      exact ⟨y, .inl ⟨b, child, by simpa using Index.of_meeting mem⟩, h y (child.node.1 ▸ has)⟩
    · obtain ⟨b, y, child, link, has⟩ := of_hasParent parent
      exact ⟨y, .inr (.inl ⟨b, child, link⟩), h y has⟩
    · obtain ⟨_, single, _, edge⟩ := of_edge (Index.of_meeting mem)
      exact ⟨G.single m, .inr (.inr (.inr (by simpa [node_single single] using edge))), h _ (by rwa [node_single single])⟩
    · exact ⟨x, .inr (.inr (.inl ⟨rfl, loop⟩)), h x has⟩
  · rintro ⟨y, listed, py⟩
    have has := h y py
    rcases listed with ⟨b, child, link⟩ | ⟨b, child, link⟩ | ⟨rfl, loop⟩ | edge
    · exact .inl (.inl ⟨_, ⟨b, ⟨Index.mem_meeting (.inr ⟨mem_byChild.2 ⟨link, child.node.1⟩, has⟩), child.node.1 ▸ has⟩, rfl⟩, child.node.2⟩)
    · exact .inl (.inr (.inl ⟨b, Index.mem_meeting (.inr ⟨mem_byParent.2 ⟨link, child.node.2⟩, has⟩), child.node.1.symm⟩))
    · exact .inr ⟨loop, has⟩
    · exact .inl (.inr (.inr ⟨(y.node, x.node), ⟨Index.mem_meeting (.inr ⟨mem_bySource.2 ⟨(of_edge edge).2.2.2, rfl⟩, has⟩), has⟩, rfl⟩))

variable (X)

/-- The bound of how many listed neighbours in the set a copy of the node has: children, its parent, itself, and singles. -/
def Indexes.count (upper : Bool) (l : Link) (s : Nodes) (n : Nat) : Nat :=
  let forth := X.along l
  ((distinct ((forth.byParent.at G.size n).filter fun b => s.has G.size (G.branch b).child)).map fun b => (G.branch b).count).sum +
    (X.hasParent upper l s n).toNat + (forth.loops.has G.size n && s.has G.size n).toNat +
    (distinct (((forth.bySource.at G.size n).map (·.2)).filter (s.has G.size))).length

variable {X}

theorem exists_all_children {bs : List G.BranchId} (nodup : bs.Nodup) (h : ∀ b ∈ bs, (G.branch b).parents.has G.size x.node) :
    ∃ ys : List G.Copy, ys.length = (bs.map fun b => (G.branch b).count).sum ∧ ys.Nodup ∧ ∀ y, y ∈ ys ↔ ∃ b ∈ bs, IsChild b x y := by
  induction bs with
  | nil => exact ⟨[], by simp⟩
  | cons b rest ih =>
    simp only [List.nodup_cons, List.forall_mem_cons] at nodup h
    obtain ⟨ys, first, once, inYs⟩ := exists_children h.1
    obtain ⟨zs, second, again, inZs⟩ := ih nodup.2 h.2
    refine ⟨ys ++ zs, by simp [first, second], List.nodup_append.2 ⟨once, again, fun y hy z hz eq => ?_⟩, by simp [inYs, inZs]⟩
    obtain ⟨c, mem, child⟩ := (inZs z).1 hz
    exact nodup.1 ((((inYs y).1 hy).unique (eq ▸ child)).1 ▸ mem)

theorem count_le (h : Bound true s p) {k} (many : AtLeast k fun y => Listed l x y ∧ p y) : k ≤ X.count true l s x.node := by
  rw [bound_upper] at h
  obtain ⟨children, length, _, inside⟩ := exists_all_children (x := x)
    (nodup_distinct (((G.along l).byParent.at G.size x.node).filter fun b => s.has G.size (G.branch b).child))
    fun b mem => (mem_byParent.1 (List.mem_filter.1 (mem_distinct.1 mem)).1).2
  obtain ⟨parent, only⟩ : ∃ parent, ∀ b y, IsChild b y x → y = parent :=
    (single_or_child x).elim (fun h => ⟨x, fun _ _ child => by simp [child.not_single] at h⟩) fun ⟨_, y, h⟩ => ⟨y, fun _ _ k => (k.unique h).2⟩
  have := many.le_length (children ++ .replicate (X.hasParent true l s x.node).toNat parent ++
      .replicate ((G.along l).loops.has G.size x.node && s.has G.size x.node).toNat x ++
      (distinct ((((G.along l).bySource.at G.size x.node).map (·.2)).filter (s.has G.size))).map G.single) fun y ⟨listed, py⟩ => by
    have has := h y py
    simp only [List.mem_append, inside, mem_distinct, List.mem_filter, List.mem_map]
    rcases listed with ⟨b, child, link⟩ | ⟨b, child, link⟩ | ⟨rfl, loop⟩ | edge
    · exact .inl (.inl (.inl ⟨b, ⟨mem_byParent.2 ⟨link, child.node.2⟩, child.node.1 ▸ has⟩, child⟩))
    · exact .inl (.inl (.inr (by simp [hasParent child link has, only b y child])))
    · exact .inl (.inr (by simp [along, loop, has]))
    · exact .inr ⟨y.node, ⟨⟨_, mem_bySource.2 ⟨edge, rfl⟩, rfl⟩, has⟩, (eq_single (of_edge edge).2.2.1).symm⟩
  simpa only [Indexes.count, X.along_eq, List.length_append, List.length_replicate, List.length_map, length] using this

theorem atLeast_count (h : Bound false s p) : AtLeast (X.count false l s x.node) fun y => Listed l x y ∧ p y := by
  rw [bound_lower] at h
  have one {test : Bool} {p : G.Copy → Prop} (h : test → ∃ y, p y) : AtLeast test.toNat p := by cases test <;> simp_all
  obtain ⟨ys, length, nodup, inside⟩ := exists_all_children (x := x)
    (nodup_distinct (((G.along l).byParent.at G.size x.node).filter fun b => s.has G.size (G.branch b).child))
    fun b mem => (mem_byParent.1 (List.mem_filter.1 (mem_distinct.1 mem)).1).2
  have children : AtLeast _ fun y => (∃ b, IsChild b x y ∧ l ∈ (G.branch b).links) ∧ p y := ⟨ys, length, nodup, fun y mem => by
    obtain ⟨b, mem, child⟩ := (inside y).1 mem
    have mem := List.mem_filter.1 (mem_distinct.1 mem)
    exact ⟨⟨b, child, (mem_byParent.1 mem.1).1⟩, h y (child.node.1 ▸ mem.2)⟩⟩
  have parent : AtLeast (X.hasParent false l s x.node).toNat fun y => (∃ b, IsChild b y x ∧ l.inv ∈ (G.branch b).links) ∧ p y :=
    one fun test => let ⟨b, y, child, link, has⟩ := of_hasParent test; ⟨y, ⟨b, child, link⟩, h y has⟩
  have itself : AtLeast ((G.along l).loops.has G.size x.node && s.has G.size x.node).toNat
      fun y => (x = y ∧ (G.loopsOf l).has G.size x.node) ∧ p y :=
    one fun test => have test := Bool.and_eq_true_iff.1 test; ⟨x, ⟨rfl, test.1⟩, h x test.2⟩
  have singles : AtLeast (distinct ((((G.along l).bySource.at G.size x.node).map (·.2)).filter (s.has G.size))).length
      fun y => (x.node, y.node) ∈ G.edgesOf l ∧ p y := by
    refine AtLeast.map (p := fun m => (x.node, m) ∈ G.edgesOf l ∧ s.has G.size m) ⟨_, rfl, nodup_distinct _, fun m mem => ?_⟩ G.single
      (fun m hm => ?_) fun m n hm hn eq => ?_
    · simp only [mem_distinct, List.mem_filter, List.mem_map, mem_bySource] at mem
      obtain ⟨⟨⟨_, _⟩, ⟨edge, rfl⟩, rfl⟩, has⟩ := mem
      exact ⟨edge, has⟩
    · have eq := node_single (of_edge hm.1).2.2.1
      exact ⟨eq.symm ▸ hm.1, h _ (eq.symm ▸ hm.2)⟩
    · rw [← node_single (of_edge hm.1).2.2.1, eq, node_single (of_edge hn.1).2.2.1]
  have := ((children.add parent fun y ⟨⟨_, a, _⟩, _⟩ ⟨⟨_, b, _⟩, _⟩ => a.asymmetric b).add itself ?_).add singles ?_
  · exact this.mono (by unfold Listed; grind) (by simp only [Indexes.count, X.along_eq, Nat.le_refl])
  · rintro y (⟨⟨_, child, _⟩, _⟩ | ⟨⟨_, child, _⟩, _⟩) ⟨⟨rfl, _⟩, _⟩ <;> exact child.asymmetric child
  · rintro y ((⟨⟨_, child, _⟩, _⟩ | ⟨⟨_, child, _⟩, _⟩) | ⟨⟨rfl, _⟩, _⟩) ⟨edge, _⟩ <;> have := of_edge edge <;>
      first | simp [child.not_single] at this | simp at this

variable (X)

/-- Whether each pair that is listed for `l` is listed for `k` too, or if `truth` is false, none is. -/
def Indexes.agree (truth : Bool) (l k : Link) : Bool :=
  let (first, second) := (X.along l, X.along k)
  first.branches.all (fun b => (G.branch b).links.contains k == truth) &&
    (X.along l.inv).branches.all (fun b => (G.branch b).links.contains k.inv == truth) &&
    (if truth then first.loops.without second.loops else first.loops.and second.loops).isEmpty &&
    first.pairs.all fun e => (second.bySource.at G.size e.1).contains e == truth

variable {X}

theorem listed_self : Listed l x x ↔ (G.loopsOf l).has G.size x.node := by
  refine ⟨?_, fun h => .inr (.inr (.inl ⟨rfl, h⟩))⟩
  rintro (⟨_, child, _⟩ | ⟨_, child, _⟩ | h | edge)
  · exact (child.asymmetric child).elim
  · exact (child.asymmetric child).elim
  · exact h.2
  · exact ((of_edge edge).1 rfl).elim

theorem listed_child (child : IsChild b x y) : Listed l x y ↔ l ∈ (G.branch b).links := by
  refine ⟨?_, fun h => .inl ⟨b, child, h⟩⟩
  rintro (⟨_, other, h⟩ | ⟨_, other, _⟩ | ⟨rfl, _⟩ | edge)
  · exact (other.unique child).1 ▸ h
  · exact (child.asymmetric other).elim
  · exact (child.asymmetric child).elim
  · simpa [child.not_single] using of_edge edge

theorem of_agree {truth k} (h : X.agree truth l k) (listed : Listed l x y) : Listed k x y ↔ truth := by
  simp only [Indexes.agree, X.along_eq, Bool.and_eq_true, List.all_eq_true, mem_branches, beq_iff_eq] at h
  obtain ⟨⟨⟨down, up⟩, loops⟩, pairs⟩ := h
  rcases listed with ⟨b, child, link⟩ | ⟨b, child, link⟩ | ⟨rfl, loop⟩ | edge
  · simp [listed_child child, ← down b link]
  · rw [show Listed k x y ↔ Listed k.inv y x from ⟨.inv, fun h => by simpa using h.inv⟩]
    simp [listed_child child, ← up b link]
  · have := Nodes.of_isEmpty loops (start := 0) (stop := G.size) (n := x.node)
    cases truth <;> simpa [listed_self, along, loop] using this
  · have singles := of_edge edge
    rw [← pairs _ edge, List.contains_iff_mem, mem_bySource]
    refine ⟨?_, fun h => .inr (.inr (.inr h.1))⟩
    rintro (⟨_, child, _⟩ | ⟨_, child, _⟩ | ⟨rfl, _⟩ | edge) <;> first | simp [child.not_single] at singles | exact ⟨edge, rfl⟩ | simp at singles

end Verifier.Graph
