//! DL notation, written so that it reads back as the same axioms.

use rustc_hash::FxHashSet;

use super::manchester::Manchester;
use super::style::bracketed;
use crate::data::{Builtin, DataRange, Datatype, Literal};
use crate::iri;
use crate::iri::SWRL_BUILT_INS;
use crate::ontology::{Argument, Atom, Axiom, Call, Concept, DataRole, Kind, Name, Ontology, Role, Signature};
use crate::syntax::names::word;
use crate::syntax::{Names, Notation, Shown};
use crate::text::{joined, quoted};

/// How tightly an expression holds together. It needs brackets where a tighter one is due.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Intersection,
    Prefix,
    Atom,
}

impl Names<'_> {
    fn manchester(&self) -> Option<Manchester<'_>> {
        (self.notation == Notation::Manchester).then_some(Manchester::ForPeople(self))
    }

    pub fn name(&self, name: Name) -> String {
        let text = match self.shown(name) {
            _ if name == Name::OMITTED => "…".to_owned(),
            Shown::Word(text) => word(text).into_owned(),
            Shown::Prefixed(text) => text,
            Shown::Iri(iri) => bracketed(iri),
        };
        text + &self.addition(name).unwrap_or_default()
    }

    fn individuals(&self, names: &[Name], separator: &str) -> String {
        joined(names.iter().map(|&name| self.name(name)), separator)
    }

    pub fn concept(&self, concept: &Concept) -> String {
        self.manchester().map_or_else(|| self.bound_concept(concept, Binding::Union), |it| it.concept(concept))
    }

    /// The concept in brackets, unless it is a name or an enumeration.
    pub fn closed_concept(&self, concept: &Concept) -> String {
        self.manchester().map_or_else(|| self.bound_concept(concept, Binding::Atom), |it| it.closed_concept(concept))
    }

    fn bound_concept(&self, concept: &Concept, due: Binding) -> String {
        let operands =
            |cs: &[Concept], binding, operator| joined(cs.iter().map(|c| self.bound_concept(c, binding)), operator);
        let tight = |c: &Concept| self.bound_concept(c, Binding::Prefix);
        let range = |range: &DataRange| self.bound_range(range, Binding::Prefix);
        let (text, binding) = match concept {
            Concept::Top => ("⊤".to_owned(), Binding::Atom),
            Concept::Bottom => ("⊥".to_owned(), Binding::Atom),
            Concept::Name(a) => (self.name(*a), Binding::Atom),
            Concept::OneOf(names) => (format!("{{{}}}", self.individuals(names, ", ")), Binding::Atom),
            Concept::And(cs) => (operands(cs, Binding::Prefix, " ⊓ "), Binding::Intersection),
            Concept::Or(cs) => (operands(cs, Binding::Prefix, " ⊔ "), Binding::Union),
            Concept::Not(c) => (format!("¬{}", tight(c)), Binding::Prefix),
            Concept::Exists(r, c) => (format!("∃{}.{}", self.closed_role(r), tight(c)), Binding::Prefix),
            Concept::ForAll(r, c) => (format!("∀{}.{}", self.closed_role(r), tight(c)), Binding::Prefix),
            Concept::HasValue(r, a) => (format!("∃{}.{{{}}}", self.closed_role(r), self.name(*a)), Binding::Prefix),
            Concept::HasSelf(r) => (format!("∃{}.Self", self.closed_role(r)), Binding::Prefix),
            Concept::Count(bound, n, r, c) => {
                (format!("{}{n} {}.{}", bound.symbol(), self.closed_role(r), tight(c)), Binding::Prefix)
            }
            Concept::DataExists(d, r) => (format!("∃{}.{}", self.data_role(*d), range(r)), Binding::Prefix),
            Concept::DataForAll(d, r) => (format!("∀{}.{}", self.data_role(*d), range(r)), Binding::Prefix),
            Concept::DataHasValue(d, v) => {
                (format!("∃{}.{{{}}}", self.data_role(*d), self.literal(v)), Binding::Prefix)
            }
            Concept::DataCount(bound, n, d, r) => {
                (format!("{}{n} {}.{}", bound.symbol(), self.data_role(*d), range(r)), Binding::Prefix)
            }
        };
        if binding < due { format!("({text})") } else { text }
    }

    pub fn role(&self, role: &Role) -> String {
        let links = || joined(role.links().into_iter().map(|link| self.closed_role(link)), " ∘ ");
        self.manchester().map_or_else(links, |it| it.role(role))
    }

    pub fn closed_role(&self, role: &Role) -> String {
        match role {
            Role::Name(r) => self.name(*r),
            Role::Inverse(r) => format!("{}⁻", self.name(*r)),
            Role::Universal if !self.is_taken("U") => "U".to_owned(),
            Role::Universal => "owl:topObjectProperty".to_owned(),
            Role::Empty => "owl:bottomObjectProperty".to_owned(),
            Role::Not(r) => format!("¬{}", self.closed_role(r)),
            Role::Compose(..) => format!("({})", self.role(role)),
        }
    }

    pub fn data_role(&self, role: DataRole) -> String {
        match role {
            DataRole::Name(d) => self.name(d),
            DataRole::Universal => "owl:topDataProperty".to_owned(),
            DataRole::Empty => "owl:bottomDataProperty".to_owned(),
        }
    }

    pub fn datatype(&self, datatype: &Datatype) -> String {
        let iri = datatype.iri();
        let declared = self.vocabulary.get(&iri).filter(|&name| self.vocabulary.kinds(name).has(Kind::Datatype));
        let standard = iri::standard_abbreviation(&iri)
            .filter(|name| name[4..].chars().all(|c| c.is_ascii_alphanumeric() || c == ':'));
        standard.or(declared.map(|name| self.name(name))).unwrap_or_else(|| bracketed(&iri))
    }

    pub fn range(&self, range: &DataRange) -> String {
        self.manchester().map_or_else(|| self.bound_range(range, Binding::Union), |it| it.range(range))
    }

    fn bound_range(&self, range: &DataRange, due: Binding) -> String {
        let operands =
            |binding, operator| joined(range.operands().iter().map(|r| self.bound_range(r, binding)), operator);
        let (text, binding) = match range {
            DataRange::Datatype(datatype) => (self.datatype(datatype), Binding::Atom),
            DataRange::Restriction(base, facets) if facets.is_empty() => {
                (base.abbreviation().to_owned(), Binding::Atom)
            }
            DataRange::Restriction(base, facets) => {
                // A bare decimal would be read back as a value of the base.
                let bound = |literal: &Literal| match (base, literal.datatype()) {
                    (Builtin::Float | Builtin::Double, Datatype::Builtin(Builtin::Decimal)) => {
                        format!("{}^^xsd:decimal", quoted(literal.lexical(), '"'))
                    }
                    _ => self.literal(literal),
                };
                let facets = facets.iter().map(|facet| format!("{} {}", facet.kind.symbol(), bound(&facet.literal)));
                (format!("{}[{}]", base.abbreviation(), joined(facets, ", ")), Binding::Atom)
            }
            DataRange::OneOf(literals) => {
                (format!("{{{}}}", joined(literals.iter().map(|v| self.literal(v)), ", ")), Binding::Atom)
            }
            DataRange::Not(_) => (format!("¬{}", operands(Binding::Prefix, "")), Binding::Prefix),
            DataRange::And(_) => (operands(Binding::Prefix, " ⊓ "), Binding::Intersection),
            DataRange::Or(_) => (operands(Binding::Prefix, " ⊔ "), Binding::Union),
        };
        if binding < due { format!("({text})") } else { text }
    }

    pub fn literal(&self, literal: &Literal) -> String {
        let lexical = literal.lexical();
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let unsigned = lexical.strip_prefix(['+', '-']).unwrap_or(lexical);
        let is_bare = match literal.datatype() {
            Datatype::Builtin(Builtin::Integer) => is_digits(unsigned),
            Datatype::Builtin(Builtin::Decimal) => {
                unsigned.split_once('.').is_some_and(|(a, b)| is_digits(a) && is_digits(b))
            }
            Datatype::Builtin(Builtin::Boolean) => lexical == "true" || lexical == "false",
            _ => false,
        };
        match (literal.language(), literal.datatype()) {
            _ if is_bare => lexical.to_owned(),
            (Some(tag), _) => {
                format!("{}@{}", quoted(lexical, '"'), tag)
            }
            (_, Datatype::Builtin(Builtin::String)) => quoted(lexical, '"'),
            (_, datatype) => format!("{}^^{}", quoted(lexical, '"'), self.datatype(datatype)),
        }
    }

    /// What Manchester syntax cannot say on one line is in DL notation.
    pub fn axiom(&self, axiom: &Axiom) -> String {
        if let Some(text) = self.manchester().and_then(|it| it.axiom(axiom)) {
            return text;
        }
        let concepts = |cs: &[Concept], separator| joined(cs.iter().map(|c| self.concept(c)), separator);
        let roles = |rs: &[Role], separator| joined(rs.iter().map(|r| self.role(r)), separator);
        let data_roles = |ds: &[DataRole], separator| joined(ds.iter().map(|d| self.data_role(*d)), separator);
        let pair = |a: &Name, b: &Name| format!("({}, {})", self.name(*a), self.name(*b));
        match axiom {
            _ if axiom.has_one_operand() => "⊤ ⊑ ⊤".to_owned(),
            Axiom::SubClass(c, d) => format!("{} ⊑ {}", self.concept(c), self.concept(d)),
            Axiom::Domain(..) | Axiom::Range(..) | Axiom::DataDomain(..) | Axiom::DataRange(..) => {
                axiom.as_inclusion().map(|(c, d)| self.axiom(&Axiom::SubClass(c, d))).unwrap_or_default()
            }
            Axiom::EquivalentClasses(cs) => concepts(cs, " ≡ "),
            Axiom::DisjointClasses(cs) => format!("Disjoint({})", concepts(cs, ", ")),
            Axiom::DisjointUnion(c, cs) if cs.is_empty() => format!("{} ≡ ⊥", self.concept(c)),
            Axiom::DisjointUnion(c, cs) => format!("DisjointUnion({}, {})", self.concept(c), concepts(cs, ", ")),
            Axiom::SubRole(r, s) => format!("{} ⊑ {}", self.role(r), self.role(s)),
            Axiom::EquivalentRoles(rs) => roles(rs, " ≡ "),
            Axiom::DisjointRoles(rs) => format!("Dis({})", roles(rs, ", ")),
            Axiom::InverseRoles(r, s) => format!("{} ≡ {}", self.role(r), self.role(&s.inverse())),
            Axiom::Characteristic(characteristic, r) => format!("{}({})", characteristic.abbreviation(), self.role(r)),
            Axiom::SubDataRole(d, e) => data_roles(&[*d, *e], " ⊑ "),
            Axiom::EquivalentDataRoles(ds) => data_roles(ds, " ≡ "),
            Axiom::DisjointDataRoles(ds) => format!("Dis({})", data_roles(ds, ", ")),
            Axiom::FunctionalData(d) => format!("Func({})", self.data_role(*d)),
            Axiom::DatatypeDefinition(name, range) => {
                format!("{} ≡ {}", self.datatype(&Datatype::Other(name.clone())), self.range(range))
            }
            Axiom::Key(key) if key.roles.is_empty() && key.data_roles.is_empty() => {
                self.axiom(&Axiom::Rule(Box::new(key.as_rule())))
            }
            Axiom::Key(key) => {
                let parts = [self.concept(&key.concept), roles(&key.roles, ", "), data_roles(&key.data_roles, ", ")];
                format!("HasKey({})", joined(parts.iter().filter(|part| !part.is_empty()), ", "))
            }
            Axiom::ClassAssertion(c, a) => format!("{}({})", self.predicate(c), self.name(*a)),
            Axiom::RoleAssertion(r @ Role::Not(_), a, b) => format!("{} : {}", pair(a, b), self.role(r)),
            Axiom::RoleAssertion(r, a, b) => format!("{}{}", self.closed_role(r), pair(a, b)),
            Axiom::NegativeRoleAssertion(r, a, b) => format!("¬{}{}", self.closed_role(r), pair(a, b)),
            Axiom::DataAssertion(d, a, v) => format!("{}({}, {})", self.data_role(*d), self.name(*a), self.literal(v)),
            Axiom::NegativeDataAssertion(d, a, v) => {
                format!("¬{}({}, {})", self.data_role(*d), self.name(*a), self.literal(v))
            }
            Axiom::Same(names) => self.individuals(names, " ≈ "),
            Axiom::Different(names) if names.len() == 2 => self.individuals(names, " ≉ "),
            Axiom::Different(names) => format!("Different({})", self.individuals(names, ", ")),
            Axiom::Sentence(sentence) => self.formula(sentence),
            // A line that ends in an arrow would take the next one for its head.
            Axiom::Rule(rule) if rule.head.is_empty() => format!("Rule: {} → ;", self.atoms(&rule.body)),
            Axiom::Rule(rule) => format!("Rule: {} → {}", self.atoms(&rule.body), self.atoms(&rule.head)),
        }
    }

    /// A concept as it stands before `(a)`.
    fn predicate(&self, concept: &Concept) -> String {
        match concept {
            Concept::Not(c) if c.name().is_some() => self.concept(concept),
            _ => self.closed_concept(concept),
        }
    }

    pub fn atoms(&self, atoms: &[Atom]) -> String {
        let atom = |atom: &Atom| {
            let predicate = match atom {
                Atom::Concept(c, _) => self.predicate(c),
                Atom::Role(r, ..) => self.closed_role(r),
                Atom::DataRole(d, ..) => self.data_role(*d),
                Atom::DataRange(range, _) => self.bound_range(range, Binding::Atom),
                Atom::Same(..) => "sameAs".to_owned(),
                Atom::Different(..) => "differentFrom".to_owned(),
                Atom::BuiltIn(call) => self.built_in(call),
            };
            format!(
                "{predicate}({})",
                joined(atom.arguments().into_iter().map(|(argument, _)| self.argument(argument)), ", ")
            )
        };
        joined(atoms.iter().map(atom), ", ")
    }

    pub fn built_in(&self, call: &Call) -> String {
        match self.vocabulary.prefixes.namespace("swrlb").is_some_and(|iri| iri != SWRL_BUILT_INS) {
            true => format!("<{SWRL_BUILT_INS}{}>", call.operation.name()),
            false => format!("swrlb:{}", call.operation.name()),
        }
    }

    pub fn argument(&self, argument: &Argument) -> String {
        match argument {
            Argument::Individual(a) => self.name(*a),
            Argument::Literal(v) => self.literal(v),
            Argument::Variable(v) if v.is_auxiliary() => format!("?x{}", v.index() - Name::auxiliary(0).index()),
            Argument::Variable(v) => {
                format!("?{}", self.variable(*v).map_or_else(|| bracketed(self.vocabulary.iri(*v)), str::to_owned))
            }
        }
    }
}

/// The whole ontology, after the declarations that its axioms alone would not make plain. It has no place for a sentence.
pub fn document(ontology: &Ontology, names: &Names) -> String {
    let (vocabulary, names) = (&ontology.vocabulary, &*names.readable(Notation::Dl));
    let prefix = |name| {
        if let Shown::Prefixed(text) = names.shown(name) { text.split(':').next().map(str::to_owned) } else { None }
    };
    let shown = FxHashSet::from_iter(vocabulary.names().filter_map(prefix));
    let prefixes = vocabulary.prefixes.iter().filter(|(prefix, _)| shown.contains(*prefix));
    let mut lines = Vec::from_iter(prefixes.map(|(prefix, iri)| format!("prefix {prefix}: {}", bracketed(iri))));
    let used = Signature::of(ontology.axioms.iter().filter(|axiom| !axiom.is_sentence()));
    // An individual that only rules have could be a variable without its `?`.
    let outside_rules =
        Signature::of(ontology.axioms.iter().filter(|axiom| !matches!(axiom, Axiom::Rule(_) | Axiom::Sentence(_))));
    // `U` is a capital, so `r ⊑ U` alone would be read as an inclusion of concepts.
    let beside_u = |inclusion| match inclusion {
        (Role::Name(r), Role::Universal) | (Role::Universal, Role::Name(r)) => Some(r),
        _ => None,
    };
    let unclear: Vec<Name> = ontology.axioms.iter().flat_map(Axiom::as_role_inclusions).filter_map(beside_u).collect();
    for kind in Kind::LOGICAL {
        let is_plain = |&name: &Name| {
            let is_lower_case = names.plain(name).starts_with(char::is_lowercase);
            let is_evident = (kind == Kind::Individual && outside_rules.contains(name, kind))
                || (kind == Kind::Concept && !is_lower_case)
                || (kind == Kind::Role && is_lower_case && !unclear.contains(&name));
            is_evident
                && used.contains(name, kind)
                && vocabulary.kinds(name).iter().count() == 1
                && !names.name(name).starts_with('<')
        };
        let declared: Vec<Name> = vocabulary.of_kind(kind).filter(|name| !is_plain(name)).collect();
        lines.extend(declared.chunks(8).map(|chunk| format!("{} {}", kind.keyword(), names.individuals(chunk, ", "))));
    }
    lines.extend(ontology.axioms.iter().filter(|axiom| !axiom.is_sentence()).map(|axiom| names.axiom(axiom)));
    lines.into_iter().map(|line| line + "\n").collect()
}
