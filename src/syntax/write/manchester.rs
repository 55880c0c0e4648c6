//! Manchester syntax: for a document as the sections of frames, and for people as Protégé shows an axiom.

use super::functional::quoted;
use super::style::Style;
use crate::data::{Builtin, DataRange, Datatype, Literal};
use crate::iri;
use crate::ontology::{Argument, Atom, Axiom, Concept, DataRole, Kind, Name, Part, Role, Vocabulary};
use crate::syntax::Names;
use crate::syntax::names::word;
use crate::text::joined;

/// How names and literals are spelled.
#[derive(Clone, Copy)]
pub enum Manchester<'a> {
    ForPeople(&'a Names<'a>),
    InDocument(&'a Vocabulary, &'a Style),
}

/// What states one axiom.
pub struct Section {
    /// The kind and the subject of its frame, unless it stands alone.
    pub frame: Option<(Kind, String)>,
    pub keyword: &'static str,
    pub text: String,
}

pub fn frame_keyword(kind: Kind) -> &'static str {
    if kind == Kind::Individual { "Individual" } else { kind.owl() }
}

/// The OWL API takes these for keywords in any case.
const KEYWORDS: &str = "and or not some only onlysome value min max exactly self inverse inv that o true false";

impl Manchester<'_> {
    pub fn iri(self, iri: &str) -> String {
        let Manchester::InDocument(_, style) = self else { return iri::shown(iri) };
        let is_plain =
            |local: &str| word(local) == local && !KEYWORDS.split(' ').any(|it| it.eq_ignore_ascii_case(local));
        match style.split(iri) {
            _ if iri.starts_with("_:") => iri.to_owned(),
            Some(("", local)) if is_plain(local) && crate::syntax::keywords::builtin(local).is_none() => {
                local.to_owned()
            }
            Some(("", _)) => super::style::bracketed(iri),
            _ => style.iri(iri),
        }
    }

    pub fn name(self, name: Name) -> String {
        match self {
            Manchester::ForPeople(names) => names.name(name),
            Manchester::InDocument(vocabulary, _) => self.iri(&iri::of_name(vocabulary.iri(name))),
        }
    }

    fn owl(self, local: &str) -> String {
        match self {
            Manchester::ForPeople(names) if local.ends_with("hing") && !names.is_taken(local) => local.to_owned(),
            _ => self.iri(&[iri::OWL, local].concat()),
        }
    }

    fn datatype(self, datatype: &Datatype) -> String {
        if let Manchester::ForPeople(names) = self {
            names.datatype(datatype)
        } else {
            self.iri(&iri::of_name(&datatype.iri()))
        }
    }

    fn literal(self, literal: &Literal) -> String {
        match (self, literal.language(), literal.datatype()) {
            (Manchester::ForPeople(names), ..) => names.literal(literal),
            (_, Some(tag), _) => format!("{}@{tag}", quoted(literal.lexical())),
            (_, _, Datatype::Builtin(Builtin::String | Builtin::PlainLiteral)) => quoted(literal.lexical()),
            (_, _, datatype) => format!("{}^^{}", quoted(literal.lexical()), self.datatype(datatype)),
        }
    }

    /// The concept in brackets, unless it is a name or an enumeration.
    pub fn closed_concept(self, concept: &Concept) -> String {
        match concept {
            Concept::Top | Concept::Bottom | Concept::Name(_) | Concept::OneOf(_) => self.concept(concept),
            _ => format!("({})", self.concept(concept)),
        }
    }

    pub fn concept(self, concept: &Concept) -> String {
        let closed = |c| self.closed_concept(c);
        let along = |word, r: &Role, c| {
            let links = r.links();
            let nested = joined(links.iter().map(|link| format!("{} {word} ", self.role(link))), "(");
            format!("{nested}{}{}", closed(c), ")".repeat(links.len() - 1))
        };
        let count = |role, bound, n, filler: Option<String>| {
            format!(
                "{role} {} {n}{}",
                ["min", "max", "exactly"][bound as usize],
                joined(filler.map(|it| format!(" {it}")), "")
            )
        };
        match concept {
            Concept::Top => self.owl("Thing"),
            Concept::Bottom => self.owl("Nothing"),
            Concept::Name(a) => self.name(*a),
            Concept::Not(c) => format!("not {}", closed(c)),
            Concept::And(cs) => joined(cs.iter().map(closed), " and "),
            Concept::Or(cs) => joined(cs.iter().map(closed), " or "),
            Concept::OneOf(names) => format!("{{{}}}", joined(names.iter().map(|&a| self.name(a)), ", ")),
            Concept::Exists(r, c) => along("some", r, c),
            Concept::ForAll(r, c) => along("only", r, c),
            Concept::HasValue(r, a) => format!("{} value {}", self.closed_role(r), self.name(*a)),
            Concept::HasSelf(r) => format!("{} Self", self.closed_role(r)),
            Concept::Count(bound, n, r, c) => count(self.closed_role(r), *bound, n, Some(closed(c))),
            Concept::DataExists(d, range) => format!("{} some {}", self.data_role(d), self.closed_range(range)),
            Concept::DataForAll(d, range) => format!("{} only {}", self.data_role(d), self.closed_range(range)),
            Concept::DataHasValue(d, v) => format!("{} value {}", self.data_role(d), self.literal(v)),
            Concept::DataCount(bound, n, d, range) => {
                count(self.data_role(d), *bound, n, Some(self.closed_range(range)))
            }
        }
    }

    fn closed_role(self, role: &Role) -> String {
        if let Role::Compose(..) = role { format!("({})", self.role(role)) } else { self.role(role) }
    }

    pub fn role(self, role: &Role) -> String {
        match role {
            Role::Name(r) => self.name(*r),
            Role::Inverse(r) => format!("inverse ({})", self.name(*r)),
            Role::Universal => self.owl("topObjectProperty"),
            Role::Empty => self.owl("bottomObjectProperty"),
            Role::Not(r) => format!("(not {})", self.closed_role(r)),
            Role::Compose(..) => joined(role.links().into_iter().map(|link| self.role(link)), " o "),
        }
    }

    fn data_role(self, role: &DataRole) -> String {
        match role {
            DataRole::Name(d) => self.name(*d),
            DataRole::Universal => self.owl("topDataProperty"),
            DataRole::Empty => self.owl("bottomDataProperty"),
        }
    }

    fn closed_range(self, range: &DataRange) -> String {
        if range.operands().is_empty() { self.range(range) } else { format!("({})", self.range(range)) }
    }

    pub fn range(self, range: &DataRange) -> String {
        let operands = |word| joined(range.operands().iter().map(|it| self.closed_range(it)), word);
        match range {
            DataRange::Datatype(datatype) => self.datatype(datatype),
            DataRange::Restriction(base, facets) if facets.is_empty() => self.datatype(&Datatype::Builtin(*base)),
            DataRange::Restriction(base, facets) => {
                // A bare decimal would be read back as a value of the base.
                let bound = |literal: &Literal| match (base, literal.datatype()) {
                    (Builtin::Float | Builtin::Double, decimal @ Datatype::Builtin(Builtin::Decimal)) => {
                        format!("{}^^{}", quoted(literal.lexical()), self.datatype(decimal))
                    }
                    _ => self.literal(literal),
                };
                let symbol = |symbol: &str| symbol.replace('≥', ">=").replace('≤', "<=");
                let facets = facets.iter().map(|it| format!("{} {}", symbol(it.kind.symbol()), bound(&it.literal)));
                format!("{}[{}]", self.datatype(&Datatype::Builtin(*base)), joined(facets, ", "))
            }
            DataRange::OneOf(literals) => format!("{{{}}}", joined(literals.iter().map(|it| self.literal(it)), ", ")),
            DataRange::Not(_) => format!("not {}", operands("")),
            DataRange::And(_) => operands(" and "),
            DataRange::Or(_) => operands(" or "),
        }
    }

    fn atom(self, atom: &Atom) -> String {
        let predicate = match atom {
            Atom::Concept(c, _) => self.closed_concept(c),
            Atom::Role(r @ Role::Inverse(_), ..) if matches!(self, Manchester::ForPeople(_)) => {
                format!("({})", self.role(r))
            }
            Atom::Role(r, ..) => self.closed_role(r),
            Atom::DataRole(d, ..) => self.data_role(d),
            Atom::DataRange(range, _) => self.closed_range(range),
            Atom::Same(..) => "SameAs".to_owned(),
            Atom::Different(..) => "DifferentFrom".to_owned(),
            Atom::BuiltIn(call) => match self {
                Manchester::ForPeople(names) => names.built_in(call),
                Manchester::InDocument(..) => format!("<{}{}>", iri::SWRL_BUILT_INS, call.operation.name()),
            },
        };
        let arguments = atom.arguments().into_iter().map(|(argument, _)| match (argument, self) {
            (_, Manchester::ForPeople(names)) => names.argument(argument),
            (Argument::Variable(v), _) if v.is_auxiliary() => format!("?<urn:swrl:var#x{}>", v.index()),
            (Argument::Variable(v), Manchester::InDocument(vocabulary, _)) => {
                format!("?{}", super::functional::full_iri(vocabulary.iri(*v)))
            }
            (Argument::Individual(a), _) => self.name(*a),
            (Argument::Literal(v), _) => self.literal(v),
        });
        format!("{predicate}({})", joined(arguments, ", "))
    }

    /// The OWL API knows the top and the bottom properties only if they have a frame.
    pub fn built_in_frames(self, axiom: &Axiom) -> Vec<(Kind, String)> {
        let mut frames = Vec::new();
        axiom.walk(&mut |part| match part {
            Part::Role(role @ (Role::Universal | Role::Empty)) => frames.push((Kind::Role, self.role(role))),
            Part::DataRole(it @ (DataRole::Universal | DataRole::Empty)) => {
                frames.push((Kind::DataRole, self.data_role(it)))
            }
            _ => {}
        });
        frames
    }

    /// `None` for a first-order sentence and for an axiom that says nothing, and in a document for one that no frame takes.
    pub fn section(self, axiom: &Axiom) -> Option<Section> {
        let (concept, role, data_role, name) =
            (|c: &Concept| self.concept(c), |r| self.role(r), |d| self.data_role(d), |a: &Name| self.name(*a));
        let framed = |kind, subject, keyword, text| Some(Section { frame: Some((kind, subject)), keyword, text });
        let alone = |keyword, text| Some(Section { frame: None, keyword, text });
        let is_subject = |c: &Concept| {
            matches!(self, Manchester::ForPeople(_)) || matches!(c, Concept::Name(_) | Concept::Top | Concept::Bottom)
        };
        let of_class = |c: &Concept, keyword, text| {
            framed(Kind::Concept, self.concept(c), keyword, text).filter(|_| is_subject(c))
        };
        let among = |kind, mut operands: Vec<String>, [binary, general]: [&'static str; 2]| match operands.len() {
            0 | 1 => None,
            2 => framed(kind, operands.remove(0), binary, operands.remove(0)),
            _ => alone(general, operands.join(", ")),
        };
        let among_classes = |cs: &[Concept], keywords: [&'static str; 2]| match cs {
            [c, d] if !is_subject(c) && is_subject(d) => of_class(d, keywords[0], concept(c)),
            [c, d] if !is_subject(c) => alone(keywords[1], format!("{}, {}", concept(c), concept(d))),
            _ => among(Kind::Concept, cs.iter().map(concept).collect(), keywords),
        };
        let [equivalent, disjoint] = [["EquivalentTo", "EquivalentProperties"], ["DisjointWith", "DisjointProperties"]];
        let fact =
            |a, sign, property, value| framed(Kind::Individual, name(a), "Facts", format!("{sign}{property} {value}"));
        match axiom {
            Axiom::SubClass(c, d) => {
                of_class(c, "SubClassOf", concept(d)).or_else(|| of_class(d, "SuperClassOf", concept(c)))
            }
            Axiom::EquivalentClasses(cs) => among_classes(cs, ["EquivalentTo", "EquivalentClasses"]),
            Axiom::DisjointClasses(cs) => among_classes(cs, ["DisjointWith", "DisjointClasses"]),
            Axiom::DisjointUnion(_, cs) if cs.is_empty() => None,
            Axiom::DisjointUnion(c, cs) => of_class(c, "DisjointUnionOf", joined(cs.iter().map(concept), ", ")),
            Axiom::SubRole(r, Role::Not(s)) => among(Kind::Role, vec![role(r), role(s)], disjoint),
            Axiom::SubRole(r @ Role::Compose(..), s) => framed(Kind::Role, role(s), "SubPropertyChain", role(r)),
            Axiom::SubRole(r, s) => framed(Kind::Role, role(r), "SubPropertyOf", role(s)),
            Axiom::EquivalentRoles(rs) => among(Kind::Role, rs.iter().map(role).collect(), equivalent),
            Axiom::DisjointRoles(rs) => among(Kind::Role, rs.iter().map(role).collect(), disjoint),
            Axiom::InverseRoles(r, s) => framed(Kind::Role, role(r), "InverseOf", role(s)),
            Axiom::Domain(r, c) => framed(Kind::Role, role(r), "Domain", concept(c)),
            Axiom::Range(r, c) => framed(Kind::Role, role(r), "Range", concept(c)),
            Axiom::Characteristic(which, r) => framed(Kind::Role, role(r), "Characteristics", which.word().to_owned()),
            Axiom::SubDataRole(d, e) => framed(Kind::DataRole, data_role(d), "SubPropertyOf", data_role(e)),
            Axiom::EquivalentDataRoles(ds) => among(Kind::DataRole, ds.iter().map(data_role).collect(), equivalent),
            Axiom::DisjointDataRoles(ds) => among(Kind::DataRole, ds.iter().map(data_role).collect(), disjoint),
            Axiom::DataDomain(d, c) => framed(Kind::DataRole, data_role(d), "Domain", concept(c)),
            Axiom::DataRange(d, range) => framed(Kind::DataRole, data_role(d), "Range", self.range(range)),
            Axiom::FunctionalData(d) => {
                framed(Kind::DataRole, data_role(d), "Characteristics", "Functional".to_owned())
            }
            Axiom::DatatypeDefinition(datatype, range) => framed(
                Kind::Datatype,
                self.datatype(&Datatype::Other(datatype.clone())),
                "EquivalentTo",
                self.range(range),
            ),
            Axiom::Key(key) => {
                let properties = joined(key.roles.iter().map(role).chain(key.data_roles.iter().map(data_role)), ", ");
                of_class(&key.concept, "HasKey", properties).filter(|it| !it.text.is_empty())
            }
            Axiom::ClassAssertion(c, a) => framed(Kind::Individual, name(a), "Types", concept(c)),
            Axiom::RoleAssertion(Role::Inverse(r), b, a) => fact(a, "", name(r), name(b)),
            Axiom::RoleAssertion(r, a, b) => fact(a, "", self.closed_role(r), name(b)),
            Axiom::NegativeRoleAssertion(Role::Inverse(r), b, a) => fact(a, "not ", name(r), name(b)),
            Axiom::NegativeRoleAssertion(r, a, b) => fact(a, "not ", self.closed_role(r), name(b)),
            Axiom::DataAssertion(d, a, v) => fact(a, "", data_role(d), self.literal(v)),
            Axiom::NegativeDataAssertion(d, a, v) => fact(a, "not ", data_role(d), self.literal(v)),
            Axiom::Same(names) => {
                among(Kind::Individual, names.iter().map(name).collect(), ["SameAs", "SameIndividual"])
            }
            Axiom::Different(names) => {
                among(Kind::Individual, names.iter().map(name).collect(), ["DifferentFrom", "DifferentIndividuals"])
            }
            Axiom::Rule(rule) => {
                let [body, head] = [&rule.body, &rule.head].map(|it| joined(it.iter().map(|it| self.atom(it)), ", "));
                alone("Rule", format!("{body} -> {head}")).filter(|_| !head.is_empty())
            }
            Axiom::Sentence(_) => None,
        }
    }

    /// The axiom on one line, which a query can be.
    pub fn axiom(self, axiom: &Axiom) -> Option<String> {
        let Section { frame, keyword, text } = self.section(axiom)?;
        let Some((_, subject)) = frame else { return Some(format!("{keyword}: {text}")) };
        Some(match keyword {
            "Types" => format!("{subject} Type {text}"),
            "Facts" if text.starts_with("not ") || text.starts_with('(') => return None,
            "Facts" => format!("{subject} {text}"),
            "Characteristics" => format!("{text}: {subject}"),
            "SubPropertyChain" => format!("{text} SubPropertyOf {subject}"),
            _ => format!("{subject} {keyword} {text}"),
        })
    }
}
