//! The certain answers of conjunctive queries, against one question for each tuple.

use dlfol::{NewNames, Ontology, Options, Verdict};
use fastrand::Rng;

use crate::common::runner::{draws, for_all, seed};

const INDIVIDUALS: [&str; 3] = ["a", "b", "c"];
const AXIOMS: &str = "N(I);N(I);R(I, I);R(I, I);R(I, I);(∃R.N)(I);(N ⊔ N)(I);N ⊑ ∃R.N;∃R.N ⊑ N;N ⊑ ∀R.N;N ⊑ N ⊔ N;R ⊑ R;Func(R);\
    Trans(s);N ⊑ ∃R.{I}";

fn expanded(pattern: &str, terms: &[&'static str], random: &mut Rng) -> String {
    let symbol = |c: char| match c {
        'N' => random.choice(["A", "B"]).unwrap().to_owned(),
        'R' => random.choice(["r", "r", "s"]).unwrap().to_owned(),
        'I' => (*random.choice(terms).unwrap()).to_owned(),
        _ => c.to_string(),
    };
    pattern.chars().map(symbol).collect()
}

#[test]
fn a_tuple_is_listed_exactly_if_the_query_follows_of_it() {
    let [mut answers, mut others] = [0; 2];
    for_all(draws(150), seed(), |seed| {
        let (mut random, patterns) = (Rng::with_seed(seed), Vec::from_iter(AXIOMS.split(';')));
        let axioms =
            Vec::from_iter((0..8).map(|_| expanded(random.choice(&patterns).unwrap(), &INDIVIDUALS, &mut random)));
        let text = format!("concept A, B; role r, s; individual a, b, c; {}", axioms.join("; "));
        let (mut ontology, options) = (Ontology::parse(&text).unwrap(), Options::default());
        let atoms = (0..random.u8(..3)).map(|_| {
            expanded(
                random.choice(["N(I)", "R(I, I)", "R(I, I)"]).unwrap(),
                &["x", "y", "z", "w", "z", "a"],
                &mut random,
            )
        });
        let body = Vec::from_iter(
            atoms.chain(["r(x, z)".to_owned(), expanded("R(y, I)", &["x", "z", "w"], &mut Rng::with_seed(seed))]),
        )
        .join(" ∧ ");
        let query = ontology.conjunctive_query(&format!("q(x, y) ← {body}"), NewNames::Refused).unwrap();
        let Ok(found) = query.answers(&options) else { return };
        let listed = |tuples: Vec<Vec<dlfol::Term>>, tuple: [&str; 2]| {
            tuples.iter().any(|it| it.iter().map(ToString::to_string).eq(tuple))
        };
        for tuple in INDIVIDUALS.into_iter().flat_map(|x| INDIVIDUALS.map(|y| [x, y])) {
            if listed(found.undecided(), tuple) {
                continue;
            }
            let instance = body.replace('x', tuple[0]).replace('y', tuple[1]).replace('z', "_:z").replace('w', "_:w");
            let goal = ontology.parse_axioms(&instance.replace(" ∧", ";"), NewNames::Allowed).unwrap();
            let (is_listed, own) = (listed(found.answers(), tuple), query.has_answer(&tuple, &options).unwrap());
            let expected = if is_listed { Verdict::Entailed } else { Verdict::NotEntailed };
            assert_eq!(
                [ontology.entails_axioms(&goal, &options).verdict(), own.verdict()],
                [expected; 2],
                "{text}\n{body}\n{tuple:?}"
            );
            *if is_listed { &mut answers } else { &mut others } += 1;
        }
        assert!(found.is_certified(), "{text}\n{body}");
    });
    assert!(answers > 50 && others > 500, "{answers} {others}");
}

#[test]
fn an_answer_may_be_a_value_and_may_need_cases() {
    let text = "age(ann, 30); age(bea, 7); knows(ann, bea); (Cook ⊔ Sailor)(bea); Cook ⊑ ∃on.Ship; Sailor ⊑ ∃on.Ship";
    let ontology = Ontology::parse(text).unwrap();
    for (query, expected) in [
        ("q(x, v) ← age(x, v) ∧ xsd:integer[≥ 18](v)", "ann 30"),
        ("q(v) :- knows(?x, ?y), on(?y, ?z), Ship(?z), age(?x, v)", "30"),
        ("q(x) ← Cook(x)", "none"),
        ("q() ← on(x, y)", ""),
    ] {
        let found = ontology.conjunctive_query(query, NewNames::Refused).unwrap().answers(&Options::default()).unwrap();
        let rows = Vec::from_iter(
            found.answers().iter().map(|it| Vec::from_iter(it.iter().map(ToString::to_string)).join(" ")),
        );
        assert_eq!(
            (rows, found.reason()),
            (Vec::from_iter((expected != "none").then(|| expected.to_owned())), None),
            "{query}"
        );
    }
}
