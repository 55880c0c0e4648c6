//! `translate --size`: the bounded query, before a solver that sees only the printed file.

use crate::common::{Run, dlfol, table};

fn query(axioms: &str, size: usize, format: &str, flags: &[&str]) -> Run {
    let size = size.to_string();
    dlfol(
        &[&["translate", "-", "--new-names", "--size", &size, "--to", format], flags].concat(),
        if axioms.is_empty() { "⊤ ⊑ ⊤" } else { axioms },
    )
}

fn cadical_satisfies(text: &str) -> bool {
    let mut solver: cadical::Solver = cadical::Solver::new();
    for line in text.lines().filter(|line| !line.starts_with(['c', 'p'])) {
        solver.add_clause(line.split(' ').map(|word| word.parse().unwrap()).take_while(|&lit| lit != 0));
    }
    solver.solve().unwrap()
}

fn z3_satisfies(text: &str) -> bool {
    let solver = z3::Solver::new_for_logic("QF_FD").unwrap();
    solver.from_string(text);
    assert_eq!(solver.get_assertions().len(), text.lines().filter(|line| line.starts_with("(assert")).count());
    solver.check() == z3::SatResult::Sat
}

#[track_caller]
fn is_satisfiable(axioms: &str, size: usize, flags: &[&str]) -> bool {
    let run = query(axioms, size, "dimacs", flags);
    assert_eq!((run.code, &*run.err), (0, ""), "{axioms}");
    assert!(run.out.starts_with("c Satisfiable if and only if"), "{axioms}");
    cadical_satisfies(&run.out)
}

#[test]
fn the_size_is_exact_and_the_goal_is_denied() {
    // The axioms, the flags, and the sizes up to 4 that have a model.
    let rows: &[(&str, &[&str], &[usize])] = &[
        ("", &[], &[1, 2, 3, 4]),
        ("⊤ ⊑ ⊥", &[], &[]),
        ("⊤ ⊑ {a, b}", &[], &[1, 2]),
        ("⊤ ⊑ {a, b}", &["--una"], &[2]),
        ("A(a)", &["--add", "¬A(b)"], &[2, 3, 4]),
        ("⊤ ⊑ =1 r; Sym(r); Irr(r)", &[], &[2, 4]),
        ("A ⊑ B; B ⊑ C", &["--goal", "A ⊑ C"], &[]),
        ("A ⊑ B", &["--goal", "A ⊑ B; ⊤ ⊑ ≤2 r"], &[3, 4]),
        ("(∃r.A)(a)", &["--goal", "r(a, _:x); A(_:x)"], &[]),
        ("(∃r ⊓ ∃s)(a)", &["--goal", "r(a, _:x); s(a, _:x)"], &[2, 3, 4]),
        ("HasKey(A, d); A(a); A(b); d(a, 1); d(b, 1)", &["--goal", "a ≈ b"], &[]),
        ("HasKey(A, r, s); role r, s", &["--goal", "HasKey(A, r)"], &[2, 3, 4]),
        // No element can be named here, so the key's witnesses must not be where the other goal is the false one.
        ("Rule: A(?x) → ; ⊤ ⊑ A ⊔ ∃r.⊥", &["--goal", "HasKey(A, r); ⊤ ⊑ ≤1 r"], &[2, 3, 4]),
        ("(≥3 d.xsd:boolean)(a)", &[], &[]),
        ("(≥3 d.xsd:integer)(a)", &[], &[1, 2, 3, 4]),
    ];
    for (axioms, flags, sizes) in rows {
        let found: Vec<usize> = (1..=4).filter(|&size| is_satisfiable(axioms, size, flags)).collect();
        assert_eq!(found, *sizes, "{axioms} {flags:?}");
    }
}

#[test]
fn the_textbook_questions_become_satisfiable_at_their_smallest_size() {
    let mut checked = 0;
    for row in table("tests/cases/questions.tsv") {
        let Ok(size) = row["size"].parse::<usize>() else { continue };
        let mut flags = if row["goal"] == "-" { Vec::new() } else { vec!["--goal", &row["goal"]] };
        flags.extend(Some(&*row["options"]).filter(|&options| options != "-"));
        let axioms = row["axioms"].trim_matches('-');
        assert!(is_satisfiable(axioms, size, &flags), "{row:?}");
        assert!(size == 1 || !is_satisfiable(axioms, size - 1, &flags), "{row:?}");
        checked += 1;
    }
    assert!(checked >= 20);
}

#[test]
fn chains_are_complete_at_sizes_where_the_search_defers_them() {
    for axioms in ["Trans(r); r(a, b); r(b, c); ¬r(a, c)", "r ∘ r ⊑ s; r(a, b); r(b, c); ¬s(a, c)"] {
        assert!(!is_satisfiable(axioms, 48, &[]), "{axioms}");
    }
}

#[test]
fn comments_name_the_variables_and_names_stay_text() {
    let axioms = r#"'a|b\\c\n1 0\u{1b}'(pingu); eats(pingu, '猫'); says(pingu, "x\r\n(assert false)")"#;
    let [dimacs, smtlib] = ["dimacs", "smtlib"].map(|format| query(axioms, 2, format, &[]).out);
    assert!(cadical_satisfies(&dimacs) && z3_satisfies(&smtlib));
    assert!(!z3_satisfies(&query(axioms, 1, "smtlib", &["--una"]).out));
    let meanings =
        ["pingu = e1", "猫 = e2", "eats(e1, e2)", r"'a|b\\c\n1 0\u{1b}'(e1)", r#"says(e1, "x\r\n(assert false)")"#];
    for (text, start) in [(dimacs, "c "), (smtlib, "; v")] {
        assert!(!text.chars().any(|c| c.is_control() && c != '\n'));
        let legend = text.lines().filter_map(|line| line.strip_prefix(start)?.split_once(' '));
        let legend: Vec<_> =
            legend.filter_map(|(number, meaning)| Some((number.parse::<u32>().ok()?, meaning))).collect();
        assert!(legend.is_sorted_by(|a, b| a.0 < b.0), "{text}");
        assert!(meanings.iter().all(|meaning| legend.iter().any(|entry| entry.1 == *meaning)), "{text}");
    }
}

#[test]
fn an_inexact_query_says_which_answer_is_in_doubt() {
    let missing = "Ontology(Import(<urn:nowhere>) SubClassOf(<urn:A> <urn:B>))";
    for (axioms, doubt) in [
        (missing, "If it is satisfiable, there may still be no model"),
        ("(≥2000 d.xsd:integer)(a)", "fewer data values than the axioms may need. If it is unsatisfiable"),
        ("d(a, \"x\"^^<urn:unknown>)", "one reading of <urn:unknown>. If it is unsatisfiable"),
    ] {
        let run = query(axioms, 1, "dimacs", &["--ignore-missing-imports", "--json"]);
        let json = run.json();
        let text = json["text"].as_str().unwrap();
        assert!(run.err.contains(doubt) && text.contains(doubt) && !text.contains("if and only if"), "{}", run.err);
        assert!(json["caveats"][0].as_str().unwrap().contains(doubt) && json["size"] == 1);
    }
}

#[test]
fn what_cannot_be_printed_is_an_error_with_a_remedy() {
    for (run, cause) in [
        (dlfol(&["translate", "-", "--to", "dimacs"], "A ⊑ B"), "needs the size"),
        (dlfol(&["translate", "-", "--to", "dimacs", "--max-size", "2"], "A ⊑ B"), "needs the size"),
        (query("A ⊑ B", 2, "dimacs", &["--concept", "A"]), "not for a concept"),
        (query("A ⊑ B", 2, "smtlib", &["--concept", "A"]), "for people"),
        (query("A ⊑ B", 2, "dimacs", &["--steps"]), "for people"),
        (query("A ⊑ B", 2, "dimacs", &["--goal", "A ⊑ {_:x}"]), "anonymous individuals"),
        (query("owl:topDataProperty ⊑ d", 2, "dimacs", &[]), "owl:topDataProperty"),
        (query("A ⊑ ∃r.B", 100_000, "dimacs", &[]), "too large"),
        (query("Trans(r)", 1000, "dimacs", &[]), "too large"),
        (query("A ⊑ B", 1 << 40, "smtlib", &[]), "too large"),
        (query("Trans(r)", 200, "dimacs", &["--timeout", "0.01"]), "--timeout"),
    ] {
        assert!(run.code == 2 && run.out.is_empty(), "{cause}");
        assert!(run.err.contains(cause) && run.err.contains("help: "), "{}", run.err);
    }
}

#[test]
fn the_other_formats_stay_unbounded_and_say_so() {
    let run = query("A ⊑ B", 2, "tptp", &[]);
    assert_eq!((run.code, run.out), (0, dlfol(&["translate", "-", "--to", "tptp"], "A ⊑ B").out));
    assert!(run.err.contains("--size has no effect"));
}

#[test]
fn z3_answers_past_the_first_sizes_and_for_every_size_that_is_asked_for() {
    let solver = |ontology: &str, arguments: &[&str]| {
        let answer = dlfol(&[&[arguments[0], "-", "--json"], &arguments[1..]].concat(), ontology).json();
        answer["solver"].as_str().map(str::to_owned)
    };
    let (one, two, infinite) = ("A(a)", "A ⊑ ∃r.¬A; A(a)", include_str!("../../examples/infinite.dl"));
    for ontology in [one, two, infinite] {
        for flags in [&["--size", "1"][..], &["--size", "2"], &["--size", "5"], &["--max-size", "2"]] {
            assert_eq!(solver(ontology, &[&["check"], flags].concat()).as_deref(), Some("z3"), "{ontology} {flags:?}");
        }
    }
    for ontology in [one, two] {
        assert_eq!(solver(ontology, &["check", "--exhaustive"]).as_deref(), Some("z3"));
        assert_eq!(solver(ontology, &["models"]).as_deref(), Some("z3"));
        assert_eq!(solver(ontology, &["models", "--solver", "cadical"]).as_deref(), Some("cadical"));
    }
    assert_eq!(solver(infinite, &["check", "--finite", "--timeout", "2"]).as_deref(), Some("z3"));
    // The chase has found these models.
    assert_eq!([solver(one, &["check"]), solver(two, &["check"])], [None, Some("cadical".to_owned())]);
}
