//! From axioms to triples: table 1 of the W3C's mapping to RDF graphs, and section 5 of SWRL. A blank node stays inside
//! what refers to it, so that Turtle and RDF/XML can nest it.

use std::borrow::Cow;

use super::structure::{Iri, Tree};
use crate::iri;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term<'a> {
    Iri(Cow<'a, str>),
    /// An anonymous individual, without its `_:`.
    Labelled(&'a str),
    /// The lexical form, the language tag or else nothing, and the datatype unless it is plain.
    Literal(Cow<'a, str>, &'a str, Option<Cow<'a, str>>),
    Blank(Vec<Property<'a>>),
    List(Vec<Term<'a>>),
}

/// A predicate and an object.
pub type Property<'a> = (Cow<'a, str>, Term<'a>);

/// Triples with one subject, which is a blank node of its own unless it is given.
pub struct Description<'a> {
    pub subject: Option<Term<'a>>,
    pub properties: Vec<Property<'a>>,
}

pub const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

fn word(name: &str) -> Cow<'static, str> {
    iri::standard_expansion(name).unwrap_or_default().into()
}

pub fn typing(class: &str) -> Property<'static> {
    (TYPE.into(), Term::Iri(word(class)))
}

fn node<'a>(class: &str, properties: impl IntoIterator<Item = (&'static str, Term<'a>)>) -> Term<'a> {
    Term::Blank(
        [typing(class)].into_iter().chain(properties.into_iter().map(|(it, value)| (word(it), value))).collect(),
    )
}

fn list<'a>(trees: &[Tree<'a>]) -> Term<'a> {
    Term::List(trees.iter().map(term).collect())
}

fn arguments<'t, 'a>(tree: &'t Tree<'a>) -> &'t [Tree<'a>] {
    if let Tree::Call(_, arguments) = tree { arguments } else { &[] }
}

fn term<'a>(tree: &Tree<'a>) -> Term<'a> {
    match tree {
        Tree::Iri(_, iri) => Term::Iri(iri.full()),
        Tree::Anonymous(label) => Term::Labelled(&label[2..]),
        Tree::Literal(lexical, language, datatype) => {
            Term::Literal((*lexical).into(), language, datatype.as_ref().map(Iri::full))
        }
        Tree::Number(n) => Term::Literal(n.to_string().into(), "", Some(word("xsd:nonNegativeInteger"))),
        Tree::Call(keyword, arguments) => expression(keyword, arguments),
    }
}

fn expression<'a>(keyword: &str, trees: &[Tree<'a>]) -> Term<'a> {
    let is_data = keyword.starts_with("Data");
    let class = if is_data { "rdfs:Datatype" } else { "owl:Class" };
    let restriction =
        |role, predicate, value| node("owl:Restriction", [("owl:onProperty", term(role)), (predicate, value)]);
    let atom = |class, predicates: &[&'static str]| node(class, predicates.iter().copied().zip(trees.iter().map(term)));
    let (first, second) = ("swrl:argument1", "swrl:argument2");
    match (keyword.strip_prefix("Object").or(keyword.strip_prefix("Data")).unwrap_or(keyword), trees) {
        ("InverseOf", [role]) => Term::Blank(vec![(word("owl:inverseOf"), term(role))]),
        ("IntersectionOf", _) => node(class, [("owl:intersectionOf", list(trees))]),
        ("UnionOf", _) => node(class, [("owl:unionOf", list(trees))]),
        ("OneOf", _) => node(class, [("owl:oneOf", list(trees))]),
        ("ComplementOf", [range]) if is_data => node(class, [("owl:datatypeComplementOf", term(range))]),
        ("ComplementOf", [concept]) => node(class, [("owl:complementOf", term(concept))]),
        ("typeRestriction", [base, facets @ ..]) => {
            let facet = |pair: &[Tree<'a>]| Term::Blank(vec![(predicate(&pair[0]), term(&pair[1]))]);
            let facets = Term::List(facets.chunks(2).map(facet).collect());
            node(class, [("owl:onDatatype", term(base)), ("owl:withRestrictions", facets)])
        }
        ("SomeValuesFrom", [role, filler]) => restriction(role, "owl:someValuesFrom", term(filler)),
        ("AllValuesFrom", [role, filler]) => restriction(role, "owl:allValuesFrom", term(filler)),
        ("HasValue", [role, value]) => restriction(role, "owl:hasValue", term(value)),
        ("HasSelf", [role]) => {
            restriction(role, "owl:hasSelf", Term::Literal("true".into(), "", Some(word("xsd:boolean"))))
        }
        (bound, [n @ Tree::Number(_), role, filler @ ..]) => {
            let predicates = match bound {
                "MinCardinality" => ["owl:minCardinality", "owl:minQualifiedCardinality"],
                "MaxCardinality" => ["owl:maxCardinality", "owl:maxQualifiedCardinality"],
                _ => ["owl:cardinality", "owl:qualifiedCardinality"],
            };
            let parts = [("owl:onProperty", term(role)), (predicates[filler.len()], term(n))];
            let filler = filler.iter().map(|it| (if is_data { "owl:onDataRange" } else { "owl:onClass" }, term(it)));
            node("owl:Restriction", parts.into_iter().chain(filler))
        }
        ("Variable", [variable]) => term(variable),
        ("ClassAtom", _) => atom("swrl:ClassAtom", &["swrl:classPredicate", first]),
        ("RangeAtom", _) => atom("swrl:DataRangeAtom", &["swrl:dataRange", first]),
        ("PropertyAtom", _) => {
            let class = if is_data { "swrl:DatavaluedPropertyAtom" } else { "swrl:IndividualPropertyAtom" };
            atom(class, &["swrl:propertyPredicate", first, second])
        }
        ("SameIndividualAtom", _) => atom("swrl:SameIndividualAtom", &[first, second]),
        ("DifferentIndividualsAtom", _) => atom("swrl:DifferentIndividualsAtom", &[first, second]),
        ("BuiltInAtom", [built_in, rest @ ..]) => {
            node("swrl:BuiltinAtom", [("swrl:builtin", term(built_in)), ("swrl:arguments", list(rest))])
        }
        // A chain, or the body or the head of a rule.
        _ => list(trees),
    }
}

fn predicate<'a>(tree: &Tree<'a>) -> Cow<'a, str> {
    if let Tree::Iri(_, iri) = tree { iri.full() } else { Cow::default() }
}

fn described<'a>(subject: Term<'a>, more: impl IntoIterator<Item = Property<'a>>) -> Description<'a> {
    match subject {
        Term::Blank(own) => Description { subject: None, properties: own.into_iter().chain(more).collect() },
        subject => Description { subject: Some(subject), properties: more.into_iter().collect() },
    }
}

/// The variables of a rule, each as often as it occurs.
pub fn variables<'a>(rule: &Tree<'a>) -> Vec<Cow<'a, str>> {
    let terms = arguments(rule).iter().flat_map(arguments).flat_map(arguments);
    let variables = terms.filter(|it| matches!(it, Tree::Call(keyword, _) if keyword == "Variable"));
    variables.flat_map(arguments).map(predicate).collect()
}

pub fn variable(iri: Cow<str>) -> Description {
    described(Term::Iri(iri), [typing("swrl:Variable")])
}

/// The triples of an axiom or a declaration, but for those that declare a rule's [`variables`].
pub fn triples<'a>(axiom: &Tree<'a>) -> Vec<Description<'a>> {
    let Tree::Call(keyword, trees) = axiom else { return Vec::new() };
    let triple = |subject, predicate, object| described(term(subject), [(word(predicate), object)]);
    let in_turn = |predicate| trees.windows(2).map(|pair| triple(&pair[0], predicate, term(&pair[1]))).collect();
    let all = |class, members| described(node(class, [(members, list(trees))]), []);
    let keyword = keyword.replace("ObjectPropert", "Propert").replace("DataPropert", "Propert");
    vec![match (&*keyword, &trees[..]) {
        ("Declaration", [Tree::Call(kind, name)]) => {
            let class = match &**kind {
                "Datatype" => "rdfs:Datatype".to_owned(),
                "DataProperty" => "owl:DatatypeProperty".to_owned(),
                kind => format!("owl:{kind}"),
            };
            described(term(&name[0]), [typing(&class)])
        }
        ("SubClassOf", [c, d]) => triple(c, "rdfs:subClassOf", term(d)),
        ("EquivalentClasses" | "DatatypeDefinition", _) => return in_turn("owl:equivalentClass"),
        ("EquivalentProperties", _) => return in_turn("owl:equivalentProperty"),
        ("SameIndividual", _) => return in_turn("owl:sameAs"),
        ("DisjointClasses", [c, d]) => triple(c, "owl:disjointWith", term(d)),
        ("DisjointClasses", _) => all("owl:AllDisjointClasses", "owl:members"),
        ("DisjointProperties", [r, s]) => triple(r, "owl:propertyDisjointWith", term(s)),
        ("DisjointProperties", _) => all("owl:AllDisjointProperties", "owl:members"),
        ("DifferentIndividuals", [a, b]) => triple(a, "owl:differentFrom", term(b)),
        ("DifferentIndividuals", _) => all("owl:AllDifferent", "owl:distinctMembers"),
        ("DisjointUnion", [c, parts @ ..]) => triple(c, "owl:disjointUnionOf", list(parts)),
        ("SubPropertyOf", [chain @ Tree::Call(it, _), s]) if it == "ObjectPropertyChain" => {
            triple(s, "owl:propertyChainAxiom", term(chain))
        }
        ("SubPropertyOf", [r, s]) => triple(r, "rdfs:subPropertyOf", term(s)),
        // A blank subject of `owl:inverseOf` would be taken for an expression.
        ("InverseProperties", [Tree::Call(_, r), Tree::Call(_, s)]) => triple(&r[0], "owl:inverseOf", term(&s[0])),
        ("InverseProperties", [s @ Tree::Call(..), r] | [r, s]) => triple(r, "owl:inverseOf", term(s)),
        ("PropertyDomain", [r, c]) => triple(r, "rdfs:domain", term(c)),
        ("PropertyRange", [r, c]) => triple(r, "rdfs:range", term(c)),
        ("HasKey", [c, lists @ ..]) => {
            triple(c, "owl:hasKey", Term::List(lists.iter().flat_map(arguments).map(term).collect()))
        }
        ("ClassAssertion", [c, a]) => triple(a, "rdf:type", term(c)),
        ("PropertyAssertion", [Tree::Call(_, r), b, a]) => described(term(a), [(predicate(&r[0]), term(b))]),
        ("PropertyAssertion" | "AnnotationAssertion", [r, a, b]) => described(term(a), [(predicate(r), term(b))]),
        ("NegativePropertyAssertion", [r, a, b]) => {
            let target = if let Tree::Literal(..) = b { "owl:targetValue" } else { "owl:targetIndividual" };
            let parts = [("owl:sourceIndividual", a), ("owl:assertionProperty", r), (target, b)];
            described(node("owl:NegativePropertyAssertion", parts.map(|(it, tree)| (it, term(tree)))), [])
        }
        ("DLSafeRule", [body, head]) => {
            described(node("swrl:Imp", [("swrl:body", term(body)), ("swrl:head", term(head))]), [])
        }
        (characteristic, _) => described(term(&trees[0]), [typing(&format!("owl:{characteristic}"))]),
    }]
}
