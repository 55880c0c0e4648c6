/** The examples, from a first concept to an infinite model. */

import { BLANK, type Work } from "./work";

function example(title: string, work: Partial<Work>): [string, Work] {
  return [title, { ...BLANK, ...work }];
}

export const PENGUIN: Work = {
  ...BLANK,
  name: "zoo.dl",
  ontology: `# Must a penguin be a carnivore?
Bird ⊑ Animal
Fish ⊑ Animal
Penguin ⊑ Bird ⊓ ¬Flier ⊓ ∃eats.Fish
Carnivore ≡ Animal ⊓ ∀eats.Animal
Disjoint(Animal, Plant)
Penguin(pingu)
`,
  goal: "Penguin ⊑ Carnivore",
};

export const EXAMPLES: [string, Work][] = [
  example("A first concept", {
    ontology: `# The question below is a concept. Can anything be in it? Add ⊓ ∀child.¬Person to it, and nothing can.
Parent ≡ Person ⊓ ∃child.Person
`,
    goal: "Parent ⊓ ∃child.Parent",
  }),
  example("Axioms as first-order formulas", {
    ontology: `# π needs only two variables. τ takes a new one for each quantifier.
Parent ≡ Person ⊓ ∃child.Person
Grandparent ⊑ ∃child.∃child.⊤
ProudParent ≡ Parent ⊓ ∀child.(Doctor ⊔ Teacher)
Person ⊑ ≤2 child⁻.Person
child ∘ child ⊑ grandchild
`,
    view: "translation",
  }),
  ["A countermodel: the penguin", PENGUIN],
  example("A proof: no sorbet exists", {
    name: "menu.dl",
    ontology: `# Each leaf of the proof points at its line. Repairs has ways to mend this.
Disjoint(Dessert, Pizza)
∃topping.⊤ ⊑ Pizza
Sorbet ⊑ Dessert ⊓ ∃topping.Fruit
LemonSorbet ⊑ Sorbet
`,
    goal: "LemonSorbet ⊑ ⊥",
  }),
  example("A tableau: true by logic alone", {
    ontology: "# No axiom is needed. Change the ∀ of the question to ∃, and it fails.\n",
    goal: "∃r.A ⊓ ∀r.B ⊑ ∃r.(A ⊓ B)",
  }),
  example("Two names, one thing", {
    ontology: `# Nothing says that ann and bea are two. Try “Unique names” below.
child(eve, ann)
child(eve, bea)
`,
    goal: "(≥2 child.⊤)(eve)",
  }),
  example("An exercise: build a countermodel", {
    ontology: `# Change the interpretation until it is a model of these axioms, and the question is false in it.
Student ⊑ ∃attends.Course
Keen ≡ Student ⊓ ∀attends.Hard
Disjoint(Student, Course)
`,
    goal: "Student ⊓ ∃attends.Hard ⊑ Keen",
    interpretation: "Δ = {u, v, w}\nStudent = {u}\nCourse = {v}\n",
    view: "interpretation",
    exercise: true,
  }),
  example("Manchester syntax, and a hierarchy", {
    ontology: `# The words of Protégé work too.
Cheese SubClassOf Topping
Mozzarella SubClassOf Cheese
Tomato SubClassOf Topping
Meat SubClassOf Topping and not (Cheese or Tomato)
CheesyPizza EquivalentTo Pizza and topping some Cheese
VegetarianPizza EquivalentTo Pizza and topping only not Meat
Margherita SubClassOf Pizza and topping some Mozzarella
Margherita SubClassOf topping only (Mozzarella or Tomato)
`,
    goal: "Margherita SubClassOf VegetarianPizza",
    view: "hierarchy",
  }),
  example("First-order formulas", {
    ontology: `# Is this the right translation of Boat ⊑ ∃carries.Sail?
∀x (Boat(x) → ∃y (carries(x, y) → Sail(y)))
`,
    goal: "Boat ⊑ ∃carries.Sail",
  }),
  example("An infinite model", {
    ontology: `# A chain that starts somewhere, and never merges. No finite model has one.
Number ⊑ ∃next.Number
⊤ ⊑ ≤1 next⁻.⊤
(Number ⊓ ¬∃next⁻.⊤)(zero)
`,
  }),
];
