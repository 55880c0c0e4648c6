//! One function for each rule. It gives the clause that the rule allows, which the step's own clause must contain.

use rustc_hash::{FxHashMap, FxHashSet};

use super::checker::{Allowed, Checker, subsumes};
use super::dictionary::{ConceptId, Fact, Lit, Relation, RoleId, Shape, Sort, Term, TermId};
use super::meaning::{Formula, Meaning};
use super::step::Argument::{self, Claim, Concept, Number, Premise, Role, Term as At};
use super::step::{PremiseId, Rejection, Rule, Step, StepId, terms};
use crate::data::Value;
use crate::ontology::{Kind, pairs};

/// A witness that its restriction has.
struct Witness {
    term: TermId,
    /// That the owner is in the restriction.
    exists: Lit,
    owner: TermId,
    role: RoleId,
    filler: ConceptId,
}

impl Checker<'_> {
    /// Accepts a step, or says why not.
    pub fn step(&mut self, step: Step) -> Result<StepId, Rejection> {
        let allowed = self.allowed(step.rule, &step.arguments, &step.clause)?;
        self.spend(allowed.len())?;
        Rejection::unless(subsumes(&allowed, &step.clause), "the clause lacks a literal that the rule gives")?;
        self.steps.push(step);
        Ok(StepId(self.steps.len() as u32 - 1))
    }

    pub(super) fn allowed(&mut self, rule: Rule, arguments: &[Argument], stated: &[Lit]) -> Allowed {
        match rule {
            Rule::Axiom => self.axiom(arguments),
            Rule::Disjoint => self.disjoint(arguments),
            Rule::Exhibit => self.exhibit(arguments),
            Rule::Named => self.named(arguments),
            Rule::Conjunct => self.conjunct(arguments),
            Rule::Conjunction => self.conjunction(arguments),
            Rule::WitnessEdge => self.witness_edge(arguments),
            Rule::WitnessFiller => self.witness_filler(arguments),
            Rule::WitnessMark => self.witness_mark(arguments),
            Rule::Siblings => self.siblings(arguments),
            Rule::AtLeast => self.at_least(arguments, stated),
            Rule::Pigeonhole => self.pigeonhole(arguments),
            Rule::Surplus => self.surplus(arguments, stated),
            Rule::DoubleCounting => self.double_counting(arguments),
            Rule::Composition => self.composition(arguments),
            Rule::Decomposition => self.decomposition(arguments),
            Rule::Substitution => substitution(arguments, stated),
            Rule::Membership => self.membership(arguments),
            Rule::Emptiness => self.emptiness(arguments),
            Rule::Scarcity => self.scarcity(arguments),
            Rule::Instance => self.instance(arguments),
            Rule::Resolution => self.resolution(arguments, stated),
        }
    }

    /// The formulas with the arguments in the place of the variables.
    fn instantiated(&self, meaning: &Meaning, formulas: &[Formula], arguments: &[Argument]) -> Allowed {
        let (terms, sort) = (terms(arguments)?, |&term: &TermId| self.dictionary.sort(term));
        let fits = terms.iter().map(sort).eq(meaning.variables.iter().map(sort));
        Rejection::unless(fits, "each variable of the axiom needs a term of its sort")?;
        Ok(formulas.iter().map(|&formula| self.dictionary.spell(formula, &terms)).collect())
    }

    /// A clause of a premise holds of any terms, or if it has built-ins, of those that pass them.
    fn axiom(&mut self, arguments: &[Argument]) -> Allowed {
        let [Premise(premise), Number(i), ref terms @ ..] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let meaning = self.meaning(premise)?;
        let clause = self.instantiated(&meaning, nth(&meaning.clauses, i)?, terms)?;
        self.built_ins(premise, i as usize, terms).map(|()| clause)
    }

    /// Two of the formulas that a premise keeps apart do not both hold.
    fn disjoint(&mut self, arguments: &[Argument]) -> Allowed {
        let [Premise(premise), Number(i), Number(j), ref terms @ ..] = *arguments else {
            return Err(Rejection::ARGUMENTS);
        };
        let meaning = self.meaning(premise)?;
        Rejection::unless(i != j, "an operand is not disjoint from itself")?;
        self.instantiated(&meaning, &[!*nth(&meaning.apart, i)?, !*nth(&meaning.apart, j)?], terms)
    }

    /// If the assertions of a claim hold with some terms for its anonymous individuals, the claim is true.
    fn exhibit(&mut self, arguments: &[Argument]) -> Allowed {
        let [Claim(claim), ref terms @ ..] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let denial = self.denial(claim)?;
        Ok([self.instantiated(&denial, nth(&denial.clauses, 0)?, terms)?, vec![Lit::of(Fact::Claim(claim))]].concat())
    }

    /// Keys and rules apply to an individual that has a name.
    fn named(&mut self, arguments: &[Argument]) -> Allowed {
        let [At(term)] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let has_name = |a| self.vocabulary.kinds(a).has(Kind::Individual) && !self.vocabulary.is_anonymous(a);
        let is_named = matches!(self.dictionary[term], Term::Individual(a) if has_name(a));
        Rejection::unless(is_named, "the term is no named individual of the ontology or of a claim")?;
        let named = self.dictionary.shape(Shape::Named);
        Ok(vec![self.dictionary.has(named, term)])
    }

    fn parts(&self, conjunction: ConceptId) -> Result<&[ConceptId], Rejection> {
        self.dictionary.conjuncts(conjunction).ok_or(Rejection("the concept is no conjunction"))
    }

    /// What is in a conjunction is in each of its parts.
    fn conjunct(&self, arguments: &[Argument]) -> Allowed {
        let [Concept(whole), Concept(part), At(x)] = *arguments else { return Err(Rejection::ARGUMENTS) };
        Rejection::unless(self.parts(whole)?.binary_search(&part).is_ok(), "the conjunction has no such part")?;
        Ok(vec![self.dictionary.has(!whole, x), self.dictionary.has(part, x)])
    }

    /// What is in all parts of a conjunction is in it.
    fn conjunction(&self, arguments: &[Argument]) -> Allowed {
        let [Concept(whole), At(x)] = *arguments else { return Err(Rejection::ARGUMENTS) };
        Ok(self.parts(whole)?.iter().map(|&part| !part).chain([whole]).map(|c| self.dictionary.has(c, x)).collect())
    }

    fn witness(&self, arguments: &[Argument]) -> Result<Witness, Rejection> {
        let [At(term)] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let Term::Witness { restriction, owner, ordinal } = self.dictionary[term] else {
            return Err(Rejection("the term is no witness"));
        };
        let (n, role, filler) = self.restriction(restriction)?;
        Rejection::unless(ordinal < n, "the restriction has fewer witnesses")?;
        Ok(Witness { term, exists: self.dictionary.has(restriction, owner), owner, role, filler })
    }

    /// Where `≥n r.C` holds, each of its n witnesses is an r-neighbour.
    fn witness_edge(&self, arguments: &[Argument]) -> Allowed {
        let Witness { term, exists, owner, role, .. } = self.witness(arguments)?;
        Ok(vec![!exists, self.dictionary.edge(role, owner, term)])
    }

    /// Where `≥n r.C` holds, each of its n witnesses is in `C`.
    fn witness_filler(&self, arguments: &[Argument]) -> Allowed {
        let Witness { term, exists, filler, .. } = self.witness(arguments)?;
        Ok(vec![!exists, self.dictionary.has(filler, term)])
    }

    /// Where `≥n r.C` holds, each of its n witnesses has its own mark.
    fn witness_mark(&mut self, arguments: &[Argument]) -> Allowed {
        let Witness { term, exists, .. } = self.witness(arguments)?;
        let mark = self.dictionary.shape(Shape::Mark(term));
        Ok(vec![!exists, self.dictionary.has(mark, term)])
    }

    /// Nothing has the marks of two witnesses of one restriction at one owner.
    fn siblings(&self, arguments: &[Argument]) -> Allowed {
        let [Concept(first), Concept(second), At(x)] = *arguments else { return Err(Rejection::ARGUMENTS) };
        Rejection::unless(self.are_siblings(&[first, second]), "these are not the marks of two siblings")?;
        Ok(vec![self.dictionary.has(!first, x), self.dictionary.has(!second, x)])
    }

    fn are_siblings(&self, marks: &[ConceptId]) -> bool {
        let family = |&mark: &ConceptId| match self.dictionary[mark] {
            Shape::Mark(term) if mark.is_positive() && self.witness(&[At(term)]).is_ok() => {
                let Term::Witness { restriction, owner, .. } = self.dictionary[term] else { return None };
                Some((restriction, owner))
            }
            _ => None,
        };
        are_different(marks) && marks.iter().all(|mark| family(mark).is_some() && family(mark) == family(&marks[0]))
    }

    /// That `x` is in `≥n r.C` unless one of these n terms is no r-neighbour in `C`.
    fn counted(&self, restriction: ConceptId, x: TermId, neighbours: &[TermId]) -> Allowed {
        let ((n, role, filler), dictionary) = (self.restriction(restriction)?, &self.dictionary);
        Rejection::unless(neighbours.len() as u64 == n, "the restriction asks for another number of neighbours")?;
        let negations = neighbours.iter().flat_map(|&y| [!dictionary.edge(role, x, y), !dictionary.has(filler, y)]);
        Ok(negations.chain([dictionary.has(restriction, x)]).collect())
    }

    /// With n r-neighbours in `C`, of which no two are equal, `x` is in `≥n r.C`.
    fn at_least(&self, arguments: &[Argument], stated: &[Lit]) -> Allowed {
        let [Concept(restriction), At(x), ref rest @ ..] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let neighbours = terms(rest)?;
        let equations: Vec<Lit> = pairs(&neighbours).map(|(&y, &z)| Lit::same(y, z)).take(stated.len() + 1).collect();
        Rejection::unless(equations.len() <= stated.len(), "the clause lacks an equation")?;
        Ok([self.counted(restriction, x, &neighbours)?, equations].concat())
    }

    /// With n r-neighbours in `C` that are in n concepts of which no two overlap, `x` is in `≥n r.C`.
    fn pigeonhole(&mut self, arguments: &[Argument]) -> Allowed {
        let (premise, arguments) = match *arguments {
            [Premise(premise), ref rest @ ..] => (Some(premise), rest),
            _ => (None, arguments),
        };
        let [Concept(restriction), At(x), ref rest @ ..] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let marked = |pair: &[Argument]| if let [At(y), Concept(mark)] = *pair { Some((y, mark)) } else { None };
        let (neighbours, marks): (Vec<_>, Vec<_>) =
            rest.chunks(2).map(marked).collect::<Option<_>>().ok_or(Rejection::ARGUMENTS)?;
        // A premise keeps classes apart among elements only, and a value can be in two complements.
        let counts_elements = self.dictionary.counted_sort(restriction) == Sort::Element;
        Rejection::unless(premise.is_none() || counts_elements, "a disjointness of classes says nothing of values")?;
        let are_disjoint = match premise {
            Some(premise) => self.are_apart(premise, &marks)?,
            None => self.are_siblings(&marks) || self.are_different_values(&marks),
        };
        Rejection::unless(are_disjoint, "the marks are not known to be disjoint")?;
        let mut clause = self.counted(restriction, x, &neighbours)?;
        clause.extend(neighbours.iter().zip(marks).map(|(&y, mark)| self.dictionary.has(!mark, y)));
        Ok(clause)
    }

    /// Whether the premise lists each of the concepts as apart, and as often as it is here.
    fn are_apart(&mut self, premise: PremiseId, concepts: &[ConceptId]) -> Result<bool, Rejection> {
        let (meaning, mut spare) = (self.meaning(premise)?, FxHashMap::<ConceptId, isize>::default());
        self.spend(meaning.apart.len())?;
        concepts.iter().for_each(|&concept| *spare.entry(concept).or_default() -= 1);
        for formula in &meaning.apart {
            if let Formula::Has(concept, _) = formula {
                spare.entry(*concept).and_modify(|spare| *spare += 1);
            }
        }
        Ok(spare.values().all(|&spare| spare >= 0))
    }

    /// The value of `{v}`, if it is known.
    pub(super) fn only_value(&self, concept: ConceptId) -> Option<&Value> {
        let Term::Literal(value) = &self.dictionary[self.dictionary.member(concept)?] else { return None };
        value.family().and(Some(value))
    }

    fn are_different_values(&self, concepts: &[ConceptId]) -> bool {
        are_different(concepts) && concepts.iter().all(|&concept| self.only_value(concept).is_some())
    }

    fn links(&self, chain: RoleId) -> Result<[RoleId; 2], Rejection> {
        match self.dictionary[chain.relation] {
            Relation::Chain(r, s) if !chain.is_inverse && !chain.is_negated => Ok([r, s]),
            _ => Err(Rejection("the role is no chain")),
        }
    }

    /// `r(x, y)` and `s(y, z)` give `(r ∘ s)(x, z)`.
    fn composition(&self, arguments: &[Argument]) -> Allowed {
        let [Role(chain), At(x), At(y), At(z)] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let ([r, s], dictionary) = (self.links(chain)?, &self.dictionary);
        Rejection::unless([x, y, z].map(|t| dictionary.sort(t)) == [Sort::Element; 3], "a chain links elements")?;
        Ok(vec![!dictionary.edge(r, x, y), !dictionary.edge(s, y, z), dictionary.edge(chain, x, z)])
    }

    /// `(r ∘ s)(x, z)` gives the first or the second of those edges, with the term between `x` and `z` as `y`.
    fn decomposition(&self, arguments: &[Argument]) -> Allowed {
        let [At(y), Number(link @ (0 | 1))] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let Term::Between(chain, x, z) = self.dictionary[y] else { return Err(Rejection("the term is between none")) };
        let ([r, s], dictionary) = (self.links(chain)?, &self.dictionary);
        let edge = if link == 0 { dictionary.edge(r, x, y) } else { dictionary.edge(s, y, z) };
        Ok(vec![!dictionary.edge(chain, x, z), edge])
    }

    /// A clause holds whatever its variables stand for, so terms of their sorts may take their places.
    fn instance(&self, arguments: &[Argument]) -> Allowed {
        let [Argument::Step(step), ref rest @ ..] = *arguments else { return Err(Rejection::ARGUMENTS) };
        let (dictionary, mut replacements) = (&self.dictionary, FxHashMap::default());
        for pair in rest.chunks(2) {
            let [At(variable), At(term)] = *pair else { return Err(Rejection::ARGUMENTS) };
            let fits = matches!(dictionary[variable], Term::Variable(sort, _) if sort == dictionary.sort(term));
            Rejection::unless(fits, "only a variable can be replaced, by a term of its sort")?;
            replacements.insert(variable, term);
        }
        let mut is_flat = true;
        let mut replaced = |&lit: &Lit| {
            is_flat &= !matches!(lit.fact, Fact::Has(concept, _) if dictionary.is_open(concept));
            dictionary.with_terms(lit, |term| {
                is_flat &= matches!(dictionary[term], Term::Variable(..)) || !dictionary.has_variable(term);
                replacements.get(&term).copied().unwrap_or(term)
            })
        };
        let clause = self.clause(step)?.iter().map(&mut replaced).collect();
        Rejection::unless(is_flat, "the clause has a variable inside a term or a concept")?;
        Ok(clause)
    }

    /// If the clause were false, each cited step in turn would have one literal left, and the last would have none.
    fn resolution(&self, arguments: &[Argument], stated: &[Lit]) -> Allowed {
        let mut false_lits: FxHashSet<Lit> = stated.iter().copied().chain([Lit::FALSE]).collect();
        let mut is_refuted = stated.iter().any(|&lit| false_lits.contains(&!lit));
        for &argument in arguments {
            let Argument::Step(step) = argument else { return Err(Rejection::ARGUMENTS) };
            Rejection::unless(!is_refuted, "a step is cited after the conflict")?;
            let cited = self.clause(step)?;
            let mut open = cited.iter().filter(|lit| !false_lits.contains(lit));
            let unit = open.next().copied();
            Rejection::unless(open.all(|&lit| Some(lit) == unit), "a cited step has two literals left")?;
            self.spend(cited.len())?;
            is_refuted = unit.is_none();
            false_lits.extend(unit.map(|lit| !lit));
        }
        Rejection::unless(is_refuted, "the cited steps end in no conflict")?;
        Ok(Vec::new())
    }
}

/// Of equal terms the same is true. The clause begins with `s ≠ t`, `¬L`, and `L` with `s` and `t` exchanged in some
/// of its arguments.
fn substitution(arguments: &[Argument], stated: &[Lit]) -> Allowed {
    let ([], &[Lit { fact: Fact::Same(s, t), is_positive: false }, before, after, ..]) = (arguments, stated) else {
        return Err(Rejection("the clause does not begin with an inequation and two literals"));
    };
    let equal = |x: TermId, y: TermId| x == y || (x, y) == (s, t) || (x, y) == (t, s);
    let is_same_fact = match (before.fact, after.fact) {
        (Fact::Has(c, x), Fact::Has(d, y)) => c == d && equal(x, y),
        (Fact::Edge(r, u, v), Fact::Edge(q, x, y)) => r == q && equal(u, x) && equal(v, y),
        (Fact::Same(u, v), Fact::Same(x, y)) => (equal(u, x) && equal(v, y)) || (equal(u, y) && equal(v, x)),
        _ => false,
    };
    Rejection::unless(
        is_same_fact && before.is_positive != after.is_positive,
        "the literals differ in more than that",
    )?;
    Ok(Vec::new())
}

fn nth<T>(items: &[T], i: u64) -> Result<&T, Rejection> {
    usize::try_from(i).ok().and_then(|i| items.get(i)).ok_or(Rejection("the axiom has no such clause or operand"))
}

fn are_different(concepts: &[ConceptId]) -> bool {
    concepts.iter().collect::<FxHashSet<_>>().len() == concepts.len()
}
