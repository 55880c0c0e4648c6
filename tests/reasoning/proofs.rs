//! Proofs for people, and justifications as arguments.

use std::collections::BTreeSet;
use std::io::Read;

use crate::common::{Folder, corpus, dlfol, require, run, table, variable};
use dlfol::{Ontology, Options, Verdict};
use serde_json::{Value, json};

const MENU: &str = "Disjoint(Dessert, Pizza, Salad, Soup, Starter, SideDish, Beverage, Digestif)
∃topping.⊤ ⊑ Pizza
Sorbet ⊑ ∃topping.Fruit
Sorbet ⊑ Dessert";

/// The text after the verdict.
fn shown(arguments: &[&str], input: &str) -> String {
    let run = dlfol(arguments, input);
    run.out.split_once("\n\n").unwrap_or_else(|| panic!("{}{}", run.out, run.err)).1.replace("standard input", "in")
}

fn steps(ontology: &str, goal: &str) -> Vec<Value> {
    let answer = dlfol(&["entails", "-", goal, "--proof", "--json", "--new-names"], ontology).json();
    answer["proof"].as_array().unwrap_or_else(|| panic!("{ontology}: {answer}")).clone()
}

fn premises(step: &Value) -> Vec<usize> {
    serde_json::from_value(step["premises"].clone()).unwrap()
}

#[test]
fn a_proof_reads_from_the_top() {
    let expected = "\
Proof (from 4 axioms, each of them needed):
  Sorbet ⊑ ⊥                       it is in two disjoint classes
  ├─ Sorbet ⊑ Pizza                whatever has some topping is in Pizza
  │  ├─ Sorbet ⊑ ∃topping.Fruit    in:3
  │  └─ ∃topping.⊤ ⊑ Pizza         in:2
  ├─ Sorbet ⊑ Dessert              in:4
  └─ Disjoint(Dessert, Pizza, …)   in:1
  … stands for parts of an axiom that are not used. --full shows them.
";
    assert_eq!(shown(&["check", "-", "--concept", "Sorbet", "--proof"], MENU), expected);
    assert!(shown(&["check", "-", "--concept", "Sorbet", "--proof", "--full"], MENU).contains("Beverage, Digestif)"));
}

#[test]
fn a_justification_is_an_argument_for_people_and_in_the_order_of_the_file_for_programs() {
    let expected = "\
Justification (4 axioms, each of them needed):
  Sorbet ⊑ ∃topping.Fruit       in:3
  ∃topping.⊤ ⊑ Pizza            in:2
  Sorbet ⊑ Dessert              in:4
  Disjoint(Dessert, Pizza, …)   in:1
  … stands for parts of an axiom that are not used. --full shows them.
";
    assert_eq!(shown(&["check", "-", "--concept", "Sorbet"], MENU), expected);
    let answer = dlfol(&["check", "-", "--concept", "Sorbet", "--json"], MENU).json();
    let listed = answer["justification"].as_array().unwrap().iter().map(|axiom| axiom["axiom"].as_str().unwrap());
    assert!(listed.eq(MENU.lines()) && answer.get("proof").is_none(), "{answer}");
    let page = dlfol(&["check", "-", "--concept", "Sorbet", "--html", "-", "-o", "/dev/null"], MENU).out;
    assert!(page.contains("<mark>Disjoint(Dessert, Pizza, </mark><span class=\"unused\">Salad, "), "{page}");
}

#[test]
fn json_has_each_step_after_its_premises() {
    let owl = |sub, sup| format!("SubClassOf(<a:{sub}> <a:{sup}>)");
    let expected = [
        json!({"axiom": "A ⊑ B", "owl": owl("A", "B"), "source": "standard input:3", "premises": []}),
        json!({"axiom": "B ⊑ C", "owl": owl("B", "C"), "source": "standard input:2", "premises": []}),
        json!({"axiom": "A ⊑ C", "owl": owl("A", "C"), "rule": "transitivity of ⊑", "premises": [0, 1]}),
    ];
    assert_eq!(steps(&format!("Ontology(\n{}\n{})", owl("B", "C"), owl("A", "B")), "A ⊑ C"), expected);
}

#[test]
fn each_kind_of_reasoning_has_small_steps_under_its_own_name() {
    for (rule, ontology, goal) in [
        ("tautology", "A ⊑ B", "A ⊓ B ⊑ A"),
        ("weakening", "X ≡ A ⊓ B", "X ⊑ A"),
        ("parts", "A ⊑ B; B ⊑ C; C ⊑ A", "A ≡ C"),
        ("instance", "A(a); A ⊑ B", "B(a)"),
        ("definition", "X ⊑ A; X ⊑ B; C ≡ A ⊓ B", "X ⊑ C"),
        ("intersection", "X ⊑ A; X ⊑ B; X ⊑ C; X ⊑ D; X ⊑ E; A ⊓ B ⊓ C ⊓ D ⊓ E ⊑ F", "X ⊑ F"),
        ("cases", "X ⊑ A ⊔ B; X ⊑ F; A ⊓ F ⊑ C; B ⊓ F ⊑ C", "X ⊑ C"),
        ("cases", "X ⊑ A ⊔ B ⊔ C ⊔ D ⊔ E; A ⊑ F; B ⊑ F; C ⊑ F; D ⊑ F; E ⊑ ⊥", "X ⊑ F"),
        ("elimination", "X ⊑ A ⊔ B; Disjoint(X, A); B ⊑ C; C ⊑ D", "X ⊑ D"),
        ("disjointness", "A ⊑ B; D ⊑ C; Disjoint(B, C)", "Disjoint(A, D)"),
        ("clash", "X ⊑ ≥3 r.A; A ⊑ B; r ⊑ s; X ⊑ F; F ⊑ ≤2 s.B", "X ⊑ ⊥"),
        ("cases", "¬A ⊑ B; A ⊑ C; C ⊑ D; B ⊑ D", "⊤ ⊑ D"),
        ("cases", "r(i, o); r(i, p); r(o, p); r(p, t); K(o); ¬K(t)", "(∃r.(K ⊓ ∃r.¬K))(i)"),
        ("proof by contradiction", "A ⊑ B; B ⊑ C; C ⊑ D; D ⊑ E", "¬E ⊑ ¬A"),
        ("ex falso", "A(a); B(a); Disjoint(A, B)", "C ⊑ D"),
        ("existential restriction", "X ⊑ ∃r.A; A ⊑ B; ∃r.B ⊑ C", "X ⊑ C"),
        ("empty filler", "X ⊑ ∃r.A; A ⊑ B; A ⊑ ¬B", "X ⊑ ⊥"),
        ("universal restriction", "X ⊑ ∃r.A; X ⊑ ∀r.B; A ⊓ B ⊑ C; ∃r.C ⊑ D", "X ⊑ D"),
        ("universal filler", "X ⊑ ∀r.A; A ⊑ B; C ≡ ∀r.B", "X ⊑ C"),
        ("range", "X ⊑ ∃r.A; ⊤ ⊑ ∀r.B; ∃r.(A ⊓ B) ⊑ C", "X ⊑ C"),
        ("inverse role", "X ⊑ ∃r.A; A ⊑ ∃r⁻.B; InvFunc(r); B ⊑ C", "X ⊑ C"),
        ("role inclusion", "r ⊑ s; s ⊑ t; t ∘ u ⊑ v; v ⊑ w; q ⊑ u", "r ∘ q ⊑ w"),
        ("transitive role", "r(a, b); r(b, c); Trans(r); s ≡ r⁻; A(c); A ⊑ ∀s.B", "B(a)"),
        ("role chain", "X ⊑ ∃r.A; A ⊑ ∃s.B; B ⊑ ∃t.C; r ∘ s ∘ t ⊑ u; ∃u.C ⊑ D", "X ⊑ D"),
        ("reflexivity", "Ref(r); r ⊑ s; s ⊑ t; X ⊑ ∀t.A; A ⊑ B", "X ⊑ B"),
        ("role exclusion", "r(a, b); r ⊑ s; Asym(s); t(b, a); t ⊑ s", "⊤ ⊑ ⊥"),
        ("functionality", "X ⊑ ∃r.A; X ⊑ ∃s.B; s ⊑ r; Func(r); Disjoint(A, B)", "X ⊑ ⊥"),
        ("counting", "X ⊑ ∃r.A; X ⊑ ∃r.B; X ⊑ ∃r.C; Disjoint(A, B); Disjoint(A, C); Disjoint(B, C)", "X ⊑ ≥3 r"),
        ("counting", "X ⊑ ∀r.{a, b}; B ≡ ≤2 r ⊓ C; X ⊑ D; D ⊑ C", "X ⊑ B"),
        ("equality", "A ≡ {a, b}; A(c); c ≉ a; B(b); B ⊑ C", "C(c)"),
        ("data values", "age(a, 20); Adult ≡ Person ⊓ ∃age.xsd:integer[>= 18]; Man ⊑ Person; Man(a)", "Adult(a)"),
        ("key", "HasKey(P, id); id(a, 1); id(b, 1); M(a); M ⊑ P; P(b); Q(b)", "Q(a)"),
        ("rule", "Rule: p(?x, ?y), q(?y, ?z) → u(?x, ?z); p(a, b); s(b, c); s ⊑ q; ∃u.⊤ ⊑ K", "K(a)"),
        ("consequence", "A(a); A ⊑ ∃r.B; B ⊑ C", "r(a, _:x); C(_:x)"),
    ] {
        let steps = steps(ontology, goal);
        let is_small = |step: &Value| premises(step).len() <= 3 && step["owl"].is_string();
        assert!(steps.iter().any(|step| step["rule"] == rule) && steps.iter().all(is_small), "{rule}: {steps:#?}");
    }
}

#[test]
fn a_lemma_is_shown_once_and_a_deep_tree_stays_narrow() {
    let twice = "X ⊑ A; A ⊑ B; X ⊑ ∃r.X; C ≡ B ⊓ ∃r.B";
    let text = shown(&["entails", "-", "X ⊑ C", "--proof"], twice);
    assert!(text.matches("A ⊑ B").count() == 1 && text.contains("see (1) above"), "{text}");
    let chain: String = (0..60).map(|i| format!("C{i} ⊑ C{}\n", i + 1)).collect();
    let text = shown(&["entails", "-", "C0 ⊑ C60", "--proof"], &chain);
    assert!(text.contains("see (1) below") && text.lines().all(|line| line.chars().count() <= 100), "{text}");
    assert_eq!(text.matches(" in:").count(), 60);
}

#[test]
fn stated_goals_several_goals_and_equivalences_have_proofs() {
    let stated = steps("A ⊑ B ⊓ C", "A ⊑ C ⊓ B");
    assert!(stated.len() == 1 && stated[0]["source"] == "standard input:1", "{stated:?}");
    let several = steps("A ⊑ B; B ⊑ C; C ⊑ D", "A ⊑ B; A ⊑ C; B ⊑ D");
    let goals = several.iter().filter(|step| step["goal"] == true).map(|step| step["axiom"].as_str().unwrap());
    assert_eq!(goals.collect::<Vec<_>>(), ["A ⊑ B", "A ⊑ C", "B ⊑ D"]);

    let folder = Folder::new();
    let [first, second] =
        [("first.dl", "A ⊑ B ⊓ C"), ("second.dl", "A ⊑ B\nA ⊑ C")].map(|(name, text)| folder.write(name, text));
    let answer = dlfol(&["equiv", &first, &second, "--proof", "--json"], "").json();
    let steps = answer["proof"].as_array().unwrap();
    let from = |step: &Value| {
        premises(step).iter().map(|&p| steps[p]["source"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    let sources: Vec<_> = steps.iter().filter(|step| step["goal"] == true).map(from).collect();
    let place = |file: &str, line| format!("{file}:{line}");
    assert_eq!(sources, [vec![place(&first, 1)], vec![place(&first, 1)], vec![place(&second, 1), place(&second, 2)]]);
}

#[test]
fn every_command_that_meets_an_inconsistency_proves_it_and_a_model_is_left_as_it_is() {
    for command in ["check", "classify", "realize", "models"] {
        let answer = dlfol(&[command, "-", "--proof", "--json"], "A(a); A ⊑ B; ¬B(a)").json();
        assert_eq!(answer["proof"].as_array().unwrap().last().unwrap()["axiom"], "⊤ ⊑ ⊥", "{command}");
        assert_eq!(dlfol(&[command, "-", "--proof"], "A(a)").out, dlfol(&[command, "-"], "A(a)").out);
    }
    let run = dlfol(&["check", "examples/infinite.dl", "--latex", "-", "-o", "/dev/null"], "");
    assert!(run.code == 0 && run.out.contains("Folded model") && !run.out.contains("[U+"), "{}", run.out);
}

#[test]
fn the_library_has_a_proof_only_if_asked() {
    let menu = Ontology::parse(MENU).unwrap();
    assert!(menu.satisfiable("Sorbet", &Options::default()).unwrap().proof().is_none());
    let answer = menu.satisfiable("Sorbet", &Options::default().proof(true)).unwrap();
    let proof = answer.proof().unwrap();
    assert_eq!(proof.goals, [proof.steps.len() - 1]);
    assert_eq!(proof.steps[proof.goals[0]].axioms[0].to_string(), "Sorbet ⊑ ⊥");
    assert!(proof.steps.iter().all(|step| step.rule.is_none() == step.axioms[0].source().is_some()));
    assert!(
        answer.to_latex().unwrap().contains("disjointness: 3, 4, 5") && answer.to_html().contains("<details open>")
    );
}

#[test]
#[ignore = "needs DLFOL_CORPUS"]
fn the_two_famous_faults_of_the_corpus_fit_a_screen() {
    for (file, concept, lemma) in
        [("pizza.owl", "IceCream", "IceCream ⊑ Pizza "), ("people-pets.owl", "'mad+cow'", "⊑ ∃eats.∃part_of.animal ")]
    {
        let text =
            dlfol(&["check", &format!("{}/ontologies/{file}", corpus()), "--concept", concept, "--proof"], "").out;
        assert!(text.lines().count() <= 24 && text.lines().all(|line| line.chars().count() <= 100), "{text}");
        assert!(text.contains(lemma), "{text}");
    }
}

/// The keyword of an expression in functional syntax, and its arguments.
fn parts(expression: &str) -> (&str, Vec<&str>) {
    let Some((keyword, inner)) = expression.split_once('(').filter(|_| !expression.starts_with('<')) else {
        return (expression, Vec::new());
    };
    let (mut depth, mut closer, mut is_escaped) = (0, None, false);
    let is_separator = |c: char| {
        match (closer, c) {
            _ if is_escaped => is_escaped = false,
            (Some(_), '\\') => is_escaped = true,
            (Some(end), _) => closer = (c != end).then_some(end),
            (None, '<') => closer = Some('>'),
            (None, '"') => closer = Some('"'),
            (None, '(') => depth += 1,
            (None, ')') => depth -= 1,
            (None, _) => return c == ' ' && depth == 0,
        }
        false
    };
    (keyword, inner[..inner.len() - 1].split(is_separator).collect())
}

/// A class that has an instance in some model exactly if the axiom does not follow.
fn counterexamples(axiom: &str) -> String {
    let (keyword, arguments) = parts(axiom);
    let both = |c: &str, d: &str| format!("ObjectIntersectionOf({c} {d})");
    let but_not = |c: &str, d: &str| both(c, &format!("ObjectComplementOf({d})"));
    let one = |a: &str| format!("ObjectOneOf({a})");
    let some = |r: &str, c: &str| format!("ObjectSomeValuesFrom({r} {c})");
    let in_two = |cs: &[String]| {
        let pairs = (0..cs.len()).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| both(&cs[i], &cs[j]));
        format!("ObjectUnionOf(owl:Nothing {})", pairs.collect::<Vec<_>>().join(" "))
    };
    match (keyword, &arguments[..]) {
        ("SubClassOf", [c, d]) => but_not(c, d),
        ("DisjointClasses", cs) => in_two(&cs.iter().map(|c| c.to_string()).collect::<Vec<_>>()),
        ("DifferentIndividuals", names) => in_two(&names.iter().map(|a| one(a)).collect::<Vec<_>>()),
        ("SameIndividual", [a, b]) => but_not(&one(a), &one(b)),
        ("ClassAssertion", [c, a]) => but_not(&one(a), c),
        ("ObjectPropertyAssertion", [r, a, b]) => but_not(&one(a), &some(r, &one(b))),
        ("NegativeObjectPropertyAssertion", [r, a, b]) => both(&one(a), &some(r, &one(b))),
        ("DataPropertyAssertion", [d, a, v]) => but_not(&one(a), &format!("DataHasValue({d} {v})")),
        ("ObjectPropertyDomain", [r, c]) => but_not(&some(r, "owl:Thing"), c),
        ("ObjectPropertyRange", [r, c]) => some(r, &but_not("owl:Thing", c)),
        ("ReflexiveObjectProperty", [r]) => but_not("<test:End>", &some(r, "<test:End>")),
        ("SubObjectPropertyOf", [r, s]) => {
            let links = if let ("ObjectPropertyChain", links) = parts(r) { links } else { vec![*r] };
            but_not(&links.iter().rev().fold("<test:End>".to_owned(), |c, link| some(link, &c)), &some(s, "<test:End>"))
        }
        _ => panic!("this test cannot deny {axiom}"),
    }
}

/// The positions of the conclusions that HermiT finds to follow from their premises. The steps share an ontology, so that
/// one run checks many, but no name. That keeps them apart unless some premises bound the size of the domain.
fn confirmed_by_hermit(steps: &[(Vec<String>, String)]) -> BTreeSet<usize> {
    let mut text = "Prefix(owl:=<http://www.w3.org/2002/07/owl#>) Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)\n\
        Prefix(rdf:=<http://www.w3.org/1999/02/22-rdf-syntax-ns#>) Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\n\
        Ontology(<test:steps>\n".to_owned();
    for (i, (premises, conclusion)) in steps.iter().enumerate() {
        let apart = |text: &str| text.replace('<', &format!("<step{i}:")).replace("_:", &format!("_:step{i}"));
        text += &format!(
            "{}\nSubClassOf(<test:#Fails{i}> {})\n",
            apart(&premises.join("\n")),
            apart(&counterexamples(conclusion))
        );
    }
    let folder = Folder::new();
    let (file, jar) = (format!("file://{}", folder.write("steps.ofn", text + ")")), variable("DLFOL_HERMIT_JAR"));
    let command = ["120", "java", "-Xmx1g", "-cp", &jar, "org.semanticweb.HermiT.cli.CommandLine", "-U", &file];
    let hermit = run("timeout", &command, "");
    assert!(hermit.code == 0 && hermit.out.contains("Nothing"), "{}{}", hermit.out, hermit.err);
    let number = |line: &str| line.split_once("Fails")?.1.trim_end_matches('>').parse().ok();
    hermit.out.lines().filter_map(number).collect()
}

/// The proofs of up to `wanted` subsumptions of one file whose justification has four axioms or more.
fn sampled_proofs(corpus: &str, file: &str, wanted: usize, random: &mut fastrand::Rng) -> Vec<Vec<Value>> {
    let (path, mut text) = (format!("{corpus}/expected/{}.subsumers.gz", file.trim_end_matches(".gz")), String::new());
    flate2::read::GzDecoder::new(std::fs::File::open(path).unwrap()).read_to_string(&mut text).unwrap();
    let rows = text.lines().filter_map(|row| row.split_once('\t'));
    let mut pairs: Vec<_> = rows.flat_map(|(sub, above)| above.split('\t').map(move |sup| (sub, sup))).collect();
    pairs.retain(|(_, sup)| sup.contains(':'));
    random.shuffle(&mut pairs);
    let ontology = Ontology::read(format!("{corpus}/ontologies/{file}")).unwrap();
    let proofs = pairs.iter().take(20 * wanted).filter_map(|(sub, sup)| {
        let answer = ontology.entails(&format!("<{sub}> ⊑ <{sup}>"), &Options::default().proof(true)).ok()?;
        assert_ne!(answer.verdict(), Verdict::NotEntailed);
        (answer.refutation()?.axioms.len() >= 4).then(|| serde_json::from_str::<Value>(&answer.to_json()).unwrap())
    });
    proofs.map(|answer| answer["proof"].as_array().unwrap().clone()).take(wanted).collect()
}

/// `DLFOL_PROOFS` sets the size of the sample, and `--nocapture` shows the figures.
#[test]
#[ignore = "needs DLFOL_CORPUS and HermiT"]
fn hermit_confirms_every_step_of_sampled_proofs_from_the_corpus() {
    require(&["java", "timeout"]);
    let (corpus, mut random) = (corpus(), fastrand::Rng::with_seed(1));
    let size: usize = std::env::var("DLFOL_PROOFS").map_or(200, |size| size.parse().unwrap());
    let mut files = table(format!("{corpus}/ontologies.tsv"));
    files.retain(|row| row["verdict"] == "consistent");
    // Small files run short of such subsumptions, and the larger ones make up for that.
    files.sort_by_key(|row| row["logical_axioms"].parse::<usize>().unwrap());
    let mut proofs = Vec::new();
    for (i, row) in files.iter().enumerate() {
        let share = (size - proofs.len()).div_ceil((files.len() - i).div_ceil(2).max(1)).min(size.div_ceil(20));
        proofs.extend(sampled_proofs(&corpus, &row["file"], share, &mut random));
    }
    let mut steps = Vec::new();
    for proof in &proofs {
        let owl = |step: &Value| step["owl"].as_str().unwrap().to_owned();
        let derived = proof.iter().filter(|step| step.get("source").is_none());
        steps.extend(
            derived.map(|step| (premises(step).iter().map(|&p| owl(&proof[p])).collect::<Vec<_>>(), owl(step))),
        );
    }
    for batch in steps.chunks(250) {
        // The last is a wrong step, which HermiT must not confirm.
        let wrong = (vec!["SubClassOf(<a:A> <a:B>)".to_owned()], "SubClassOf(<a:B> <a:A>)".to_owned());
        let confirmed = confirmed_by_hermit(&[batch, &[wrong]].concat());
        let doubted: Vec<_> = (0..batch.len()).filter(|i| !confirmed.contains(i)).map(|i| &batch[i]).collect();
        assert!(doubted.is_empty() && confirmed.len() == batch.len(), "{doubted:#?}");
    }
    let small = steps.iter().filter(|(premises, _)| premises.len() <= 3).count();
    println!("{} proofs, {} derived steps, {small} with at most three premises", proofs.len(), steps.len());
    assert!(proofs.len() == size && small * 100 >= steps.len() * 95);
}

#[test]
fn a_rule_that_needs_any_individual_to_apply_to_has_a_proof() {
    let ontology = "Rule: d(?x, ?v) → ; ∀d.xsd:nonNegativeInteger ⊑ ∃d.{3}; A(a)";
    let run = dlfol(&["check", "-", "--proof"], ontology);
    assert!(run.code == 1 && run.out.contains("Proof (from 3 axioms"), "{}{}", run.out, run.err);
}
