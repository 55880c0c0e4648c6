import Verifier.Model.Paths
import Verifier.Proof.Values

/-! The lower and upper bounds of relations and concepts in a graph. -/

namespace Verifier.Graph

@[reducible] def world (G : Graph) (D : DatatypeMap) (β : String → G.Copy) : World := ⟨D, G.interpretation D, β⟩

/-- What a judgement of a graph takes for granted. -/
structure Terms where
  facts : Facts
  /-- Where a lower bound follows the grammar. That of a type graph has only its listed edges. -/
  follows : Nodes
  /-- Whether the anonymous individuals are where the graph puts them. Those of a goal may be anywhere. -/
  placesAnonymous : Bool

def Terms.Hold (T : Terms) (G : Graph) (D : DatatypeMap) (β : String → G.Copy) : Prop :=
  T.facts.Hold D ∧ (T.placesAnonymous → β = fun label => G.single (G.place (.anonymous label)))

structure Judge (G : Graph) extends Terms where
  indexes : G.Indexes
  /-- Bounds that have been worked out. -/
  known : Std.HashMap (Expr × Bool) Nodes
  known_bound : ∀ (c : Expr) (upper : Bool) s, known[(c, upper)]? = some s → ∀ D β, toTerms.Hold G D β → ∀ env : Env (G.world D β),
    Bound upper s fun x => c.Has env (.inl x)

variable {G : Graph} {D : DatatypeMap} {β : String → G.Copy} {env : Env (G.world D β)} {upper : Bool} {s : Nodes} {p : G.Copy → Prop}

def Indexes.reachAt (X : G.Indexes) (follows : Nodes) (upper : Bool) (l : Link) (s : Nodes) : Nodes :=
  if upper || follows.isEmpty || follows.complement.isEmpty || (X.along l).rules.isEmpty then X.reach (!follows.isEmpty) upper l s
  else ((X.reach true false l s).and follows).or (X.reach false false l s)

theorem bound_reachAt {X : G.Indexes} {follows l} (h : Bound upper s p) :
    Bound upper (X.reachAt follows upper l s) fun x => ∃ y, Path l x y ∧ p y := by
  unfold Indexes.reachAt; split
  · exact bound_reach h
  next other =>
    obtain rfl : upper = false := by cases upper <;> simp at other ⊢
    refine bound_lower.2 fun x has => ?_
    simp only [Nodes.has, Nodes.within_or, Nodes.within_and, Bool.or_eq_true, Bool.and_eq_true] at has
    exact has.elim (fun has => bound_lower.1 (bound_reach h) x has.1) (bound_lower.1 (bound_reach h) x)

def linkOf (G : Graph) : Rel → Option Link
  | .named false name => some (G.link name)
  | .inverse r => (G.linkOf r).map .inv
  | _ => none

theorem has_link {r l} (h : G.linkOf r = some l) {x y : G.Copy} : r.Has (G.world D β) (.inl x) (.inl y) ↔ Path l x y := by
  induction r generalizing l x y with
  | named isData => cases isData <;> cases h; rfl
  | inverse r ih => obtain ⟨k, inner, rfl⟩ := Option.map_eq_some_iff.1 h; exact (ih inner).trans path_inv.symm
  | _ => cases h

/-- The concept as a range of the datatype map, with the graph's meaning for the other datatypes. -/
def rangeOf (G : Graph) : Expr → Option DataRange :=
  Rule.rangeWith fun name => if isReserved name then none else some (G.definition name)

theorem has_rangeOf {c r} (h : G.rangeOf c = some r) (v) : c.Has env (.inr v) ↔ r.Has D.Has v :=
  Rule.has_rangeWith (fun name r h v => by simp at h; simp [DataRange.Has, h.1, h.2]) h v

namespace Judge
variable (J : G.Judge)

def singles (G : Graph) (s : Nodes) : List Nat := ((s.without G.kinds).toList G.size).filter fun n => G.isSingle n && s.has G.size n

/-- The bound of what the relation, or if `back` its inverse, leads from into the set. -/
def before (upper : Bool) : Rel → (back : Bool) → Nodes → Nodes
  | .named false name, back, s => J.indexes.reachAt J.follows upper (if back then (G.link name).inv else G.link name) s
  | .inverse r, back, s => before upper r (!back) s
  | .chain r q, false, s => before upper r false (before upper q false s)
  | .chain r q, true, s => before upper q true (before upper r true s)
  | .universal false, _, s => if (if upper then s.isEmpty else (singles G s).isEmpty) then .empty else .full
  | .not (.universal _), _, _ => .empty
  | _, _, _ => vague upper

theorem bound_before {r back} (h : Bound upper s p) : Bound upper (J.before upper r back s) fun x =>
    ∃ y, (if back then r.Has (G.world D β) (.inl y) (.inl x) else r.Has (G.world D β) (.inl x) (.inl y)) ∧ p y := by
  fun_induction before J upper r back s generalizing p
  case case1 back _ => exact (bound_reachAt h).congr (by cases back <;> simp [Rel.Has])
  case case2 back _ ih => exact (ih h).congr (by cases back <;> simp [Rel.Has])
  case case3 first second => exact (second (first h)).congr (by simp [Rel.Has]; grind)
  case case4 first second => exact (second (first h)).congr (by simp [Rel.Has]; grind)
  case case5 empty =>
    cases upper <;> simp at empty h ⊢
    exact fun _ y _ py => by simpa [Nodes.of_isEmpty empty] using h y py
  case case6 back s some =>
    cases upper
    · obtain ⟨n, mem⟩ := List.exists_mem_of_ne_nil (singles G s) (by simpa using some)
      have test := Bool.and_eq_true_iff.1 (List.mem_filter.1 mem).2
      exact bound_lower.2 fun _ _ => ⟨G.single n, by simp [Rel.Has], bound_lower.1 h _ ((node_single test.1).symm ▸ test.2)⟩
    · simp
  case case7 isData _ _ => cases upper <;> cases isData <;> simp [Rel.Has, Rel.sorts]
  case case8 => simp

/-- The bound of `≥n U.C`, from that of `C`. -/
def everywhere (G : Graph) (upper : Bool) (n : Nat) (s : Nodes) : Nodes :=
  if (if upper then !(s.and G.kinds).isEmpty || n ≤ (s.toList G.size).length else n ≤ (distinct ((singles G s).take n)).length)
  then .full else .empty

theorem bound_everywhere {n} (h : Bound upper s p) : Bound upper (everywhere G upper n s) fun _ : G.Copy => AtLeast n p := by
  cases upper <;> simp only [everywhere, Bool.false_eq_true, if_false, if_true] <;> split <;> simp only [bound_lower, bound_upper] at h ⊢
  next enough =>
    have test {m} (mem : m ∈ distinct ((singles G s).take n)) :=
      Bool.and_eq_true_iff.1 (List.mem_filter.1 (List.mem_of_mem_take (mem_distinct.1 mem))).2
    exact fun _ _ => (AtLeast.of_list _ (nodup_distinct _) (fun _ => id) (by simpa using enough)).map G.single
      (fun m mem => h _ ((node_single (test mem).1).symm ▸ (test mem).2))
      fun a b ha hb eq => by rw [← node_single (test ha).1, eq, node_single (test hb).1]
  · simp
  · simp
  next few =>
    simp only [Bool.or_eq_true, Bool.not_eq_true', decide_eq_true_eq, not_or, Bool.not_eq_false] at few
    refine fun _ many => (few.2 ?_).elim
    rw [← List.length_map G.single]
    refine many.le_length _ fun y py => List.mem_map.2 ⟨y.node, Nodes.mem_toList y.node_lt (h y py), (eq_single ?_).symm⟩
    simpa [isSingle, y.node_lt, h y py] using Nodes.of_isEmpty few.1 (start := 0) (stop := G.size) (n := y.node)

/-- The bound of `≥n r.C` for elements, from that of `C`. -/
def atLeast (upper : Bool) (n : Nat) (r : Rel) (s : Nodes) : Nodes :=
  let some_ := J.before upper r false s
  if n = 1 then some_ else
    match G.linkOf r with
    | some l =>
      if upper ∧ (J.indexes.along l).rules ≠ [] then some_ else some_.filter G.size (n ≤ J.indexes.count upper l s ·)
    | none => if r = .universal false then everywhere G upper n s else if upper then some_ else .empty

theorem bound_atLeast {n r} (h : Bound upper s p) (positive : 0 < n) :
    Bound upper (J.atLeast upper n r s) fun x => AtLeast n fun y => r.Has (G.world D β) (.inl x) (.inl y) ∧ p y := by
  have some_ := bound_before J (D := D) (β := β) (r := r) (back := false) h
  simp only [Bool.false_eq_true, if_false] at some_
  simp only [atLeast]; split
  · exact some_.congr (by simp [*])
  cases upper
  · split
    next l link =>
      refine bound_lower.2 fun x has => (atLeast_count (X := J.indexes) (l := l) (x := x) h).mono (fun y h => ⟨(has_link link).2 h.1.path, h.2⟩) ?_
      simpa using Nodes.of_filter x.node_lt has
    · split
      · exact (bound_everywhere h).congr (by simp [*, Rel.Has])
      · simp
  · refine bound_upper.2 fun x many => ?_
    have has := bound_upper.1 some_ x (many.exists positive)
    split
    next l link =>
      split
      · exact has
      next simple =>
      exact Nodes.has_filter x.node_lt has <| decide_eq_true <| count_le h (k := n) <|
        many.mono fun y h => ⟨((has_link link).1 h.1).listed (by simpa [along] using simple), h.2⟩
    · split
      · exact bound_upper.1 (bound_everywhere h) x (many.mono fun _ h => h.2)
      · exact has

/-- The bound of `≥n d.R`. -/
def dataAtLeast (upper : Bool) (n : Nat) (name : IRI) (range : DataRange) : Nodes :=
  (G.holders name).filter G.size fun m =>
    let values := distinct ((G.valuesAt name m).filter fun a => if upper then !J.facts.surely a false range else J.facts.surely a true range)
    n ≤ values.length && (upper || n = 1 || values.all J.facts.isApart)

theorem bound_dataAtLeast (hold : J.facts.Hold D) {n name range} (positive : 0 < n) :
    Bound upper (J.dataAtLeast upper n name range) fun x : G.Copy =>
      AtLeast n fun v => (∃ a ∈ G.valuesAt name x.node, v = a.value D) ∧ range.Has D.Has v := by
  cases upper
  · refine bound_lower.2 fun x has => ?_
    have test := Nodes.of_filter x.node_lt has
    simp only [Bool.false_eq_true, if_false, Bool.and_eq_true, decide_eq_true_eq, Bool.false_or, Bool.or_eq_true, List.all_eq_true] at test
    have good (a) (mem : a ∈ distinct ((G.valuesAt name x.node).filter fun a => J.facts.surely a true range)) :
        (∃ b ∈ G.valuesAt name x.node, a.value D = b.value D) ∧ range.Has D.Has (a.value D) :=
      have mem := List.mem_filter.1 (mem_distinct.1 mem)
      ⟨⟨a, mem.1, rfl⟩, (Facts.of_surely hold mem.2).2 rfl⟩
    have many := AtLeast.of_list _ (nodup_distinct _) (fun _ => id) test.1
    rcases test.2 with rfl | apart
    · exact atLeast_one.2 ((atLeast_one.1 many).elim fun a mem => ⟨_, good a mem⟩)
    · exact many.map (·.value D) good fun a b ha hb eq => Classical.byContradiction fun ne =>
        Facts.ne_of_differ hold (by simp [Facts.differ, ne, apart a ha, apart b hb]) eq
  · refine bound_upper.2 fun x many => ?_
    obtain ⟨_, ⟨a, mem, _⟩, _⟩ := many.exists positive
    refine Nodes.has_filter x.node_lt (Index.within_support mem) ?_
    simp only [if_true, Bool.true_or, Bool.and_true, decide_eq_true_eq]
    rw [← List.length_map (·.value D)]
    refine many.le_length _ fun v ⟨⟨a, mem, eq⟩, has⟩ => List.mem_map.2 ⟨a, ?_, eq.symm⟩
    have := @Facts.of_surely _ _ hold a range false
    simp [mem]; grind

/-- The node of an individual, if the judge knows it. -/
def nodeOf : Individual → Option Nat
  | a@(.named _) => some (G.place a)
  | a => if J.placesAnonymous then some (G.place a) else none

theorem element_eq (hold : J.Hold G D β) {a n} (h : J.nodeOf a = some n) :
    G.isSingle n ∧ a.element (G.interpretation D) β = G.single n := by
  cases a <;> simp [nodeOf] at h
  · exact h ▸ ⟨isSingle_place _, rfl⟩
  · exact h.2 ▸ ⟨isSingle_place _, by rw [hold.2 h.1]; rfl⟩

def restriction (upper : Bool) (n : Nat) (r : Rel) (c : Expr) (filler : Unit → Nodes) : Nodes :=
  if n = 0 then .full
  else if r.sorts.2 = false then J.atLeast upper n r (filler ())
  else match r, G.rangeOf c with
    | .named true name, some range => J.dataAtLeast upper n name range
    | .not (.universal _), _ => .empty
    | _, _ => vague upper

theorem bound_restriction (hold : J.facts.Hold D) {n r} {c : Expr} {filler} (h : Bound upper (filler ()) fun x => c.Has env (.inl x)) :
    Bound upper (J.restriction upper n r c filler) fun x => (Expr.atLeast n r c).Has env (.inl x) := by
  unfold restriction; split
  · cases upper <;> simp [*]
  split
  next sort => exact (bound_atLeast J (D := D) (β := β) h (by omega)).congr fun x => (Expr.has_elements (env := env) sort).symm.trans Expr.has_restriction
  split
  next name _ range _ =>
    refine (bound_dataAtLeast J hold (by omega)).congr fun x => Iff.trans ?_ ((Expr.has_dataRole (d := .named name)).symm.trans Expr.has_restriction)
    simp only [has_rangeOf range, DataRole.Has]
  · cases upper <;> simp
    exact fun x many => (many.exists (by omega)).elim fun y h => by simp [Rel.Has, Rel.sorts] at h
  · simp

def loop (upper : Bool) (r : Rel) : Nodes :=
  match (G.linkOf r).map J.indexes.along with
  | some along => if !upper || along.rules = [] then along.loops else (J.before true r false .full).and (J.before true r true .full)
  | none => if r = .universal false then .full else if r = .not (.universal false) then .empty else vague upper

theorem bound_loop {r} : Bound upper (J.loop upper r) fun x => r.Has (G.world D β) (.inl x) (.inl x) := by
  unfold loop
  cases link : G.linkOf r with
  | none =>
    simp only [Option.map_none]; split
    · cases upper <;> simp [*, Rel.Has]
    split
    · cases upper <;> simp [*, Rel.Has]
    · simp
  | some l =>
    simp only [Option.map_some, Indexes.along_eq]
    cases upper
    · exact bound_lower.2 fun x has => (has_link link).2 (listed_self.2 has).path
    refine bound_upper.2 fun x has => ?_
    split
    next simple => exact listed_self.1 (((has_link link).1 has).listed (of_decide_eq_true simple))
    · have end_ (back) := bound_upper.1 (bound_before J (D := D) (β := β) (r := r) (back := back) (s := .full) (p := fun _ => True) (by simp)) x
      simp [end_ true ⟨x, by simpa using has⟩, end_ false ⟨x, by simpa using has⟩]

/-- The bound of a concept. -/
def bound (upper : Bool) : Expr → Nodes
  | .top | .nil => .full
  | .named name => G.classes.getD name .empty
  | .isNamed => G.named
  | .range .. | .is (.literal _) => .empty
  | .is (.individual a) => (J.nodeOf a).elim (vague upper) (.single G.size)
  | .not c => (bound (!upper) c).complement
  | .and (.not c) rest => (bound upper rest).without (bound (!upper) c)
  | .and c rest => (bound upper c).and (bound upper rest)
  | .loop r => J.loop upper r
  | whole@(.atLeast n r c) =>
    match J.known[(whole, upper)]? with
    | some s => s
    | none => J.restriction upper n r c fun _ => bound upper c
  | _ => vague upper

theorem bound_bound (hold : J.Hold G D β) (upper) (c : Expr) : Bound upper (J.bound upper c) fun x => c.Has env (.inl x) := by
  fun_induction bound J upper c
  case case7 upper a =>
    cases found : J.nodeOf a with
    | none => simp
    | some n =>
      obtain ⟨single, eq⟩ := element_eq J hold found
      have (x : G.Copy) : x.node = n ↔ x = G.single n := ⟨fun h => h ▸ eq_single (h ▸ single), (· ▸ node_single single)⟩
      cases upper <;> simp only [bound_lower, bound_upper, Option.elim] <;> intro x <;> rw [Nodes.has_single x.node_lt, this] <;> simp [eq]
  case case11 => exact bound_loop J
  case case12 found => exact J.known_bound _ _ _ found D β hold env
  case case13 ih => exact bound_restriction J hold.1 ih
  case case14 => exact bound_vague
  all_goals (first | rename_i upper | rename_i upper _ | skip) <;> simp only [Bound] at * <;> simp at * <;> grind

/-- The bound of a concept, which is not worked out again if it is a known intersection. -/
def recall (upper : Bool) (c : Expr) : Nodes :=
  match if c matches .and .. then J.known[(c, upper)]? else none with
  | some s => s
  | none => J.bound upper c

theorem bound_recall (hold : J.Hold G D β) (upper) (c : Expr) : Bound upper (J.recall upper c) fun x => c.Has env (.inl x) := by
  unfold recall; split
  next found => exact J.known_bound _ _ _ (Option.ite_none_right_eq_some.1 found).2 D β hold env
  · exact bound_bound J hold upper c

/-- The judge with one more bound worked out. -/
def remember (key : Expr × Bool) : G.Judge :=
  if J.known.contains key then J else
    { J with
      known := J.known.insert key (J.bound key.2 key.1)
      known_bound c upper s found D β hold env := by
        rw [Std.HashMap.getElem?_insert] at found
        split at found
        next same => cases eq_of_beq same; cases found; exact bound_bound J hold upper c
        · exact J.known_bound c upper s found D β hold env }

theorem toTerms_remember (key) : (J.remember key).toTerms = J.toTerms := by rw [remember]; split <;> rfl

/-- The judge with the bounds of the restrictions in a concept worked out, the inner ones first. -/
def prepare (J : G.Judge) (upper : Bool) : Expr → {K : G.Judge // K.toTerms = J.toTerms}
  | .not c => J.prepare (!upper) c
  | .and c rest => let ⟨K, same⟩ := J.prepare upper c; let ⟨L, again⟩ := K.prepare upper rest; ⟨L, again.trans same⟩
  | whole@(.atLeast _ _ c) =>
    let ⟨K, same⟩ := J.prepare upper c
    ⟨K.remember (whole, upper), (toTerms_remember ..).trans same⟩
  | _ => ⟨J, rfl⟩

end Judge
end Verifier.Graph
