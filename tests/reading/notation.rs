//! Formulas and interpretations as people paste them, and Manchester documents.

use crate::common::runner::{for_all, seed};
use crate::common::{DECLARATIONS, Folder, axiom_set, dlfol, table, texts};
use proptest::collection::vec;
use proptest::sample::select;

fn reads_as(pairs: &[(&str, &str)]) {
    for (typed, means) in pairs {
        let expected = axiom_set("-", means);
        assert!(!expected.is_empty(), "{means}");
        assert_eq!(axiom_set("-", typed), expected, "{typed}");
    }
}

#[test]
fn formulas_from_lecture_notes_mean_what_they_say() {
    let rows = table("tests/cases/notation.tsv");
    reads_as(&rows.iter().map(|row| (row["typed"].as_str(), row["means"].as_str())).collect::<Vec<_>>());
}

#[test]
fn latex_is_read_without_its_layout() {
    reads_as(&[
        (
            "% TBox\n\\begin{align*}\n  A &\\sqsubseteq B \\\\[2pt]\n  C &\\equiv D \\label{two} \\\\\n &\\quad \\sqcap E\n\\end{align*}",
            "A ⊑ B; C ≡ D ⊓ E",
        ),
        (r"\begin{array}{rclrcl} A & \sqsubseteq & B & C & \equiv & D \end{array}", "A ⊑ B; C ≡ D"),
        (r"\begin{itemize} \item $A \sqsubseteq B$, \item[b)] $$A(a)$$ \end{itemize}", "A ⊑ B; A(a)"),
        (r"\[ A \sqsubseteq B \qquad B \sqsubseteq C \] \[ C(c) \]", "A ⊑ B; B ⊑ C; C(c)"),
        (r"A~\sqsubseteq~\exists r.~B \sqcap \geq 2~s.C", "A ⊑ ∃r.B ⊓ ≥2 s.C"),
        (r"A \sqsubseteq \exists{r}.{B}", "A ⊑ ∃r.B"),
        (r"A \sqsubseteq ({\geq} 2\, r.B) \sqcap \exists^{\geq 3} r.C \sqcap \leq_4 r", "A ⊑ ≥2 r.B ⊓ ≥3 r.C ⊓ ≤4 r"),
        (r"{\sf A} \sqsubseteq \textcolor{red}{\mathbf{\mathsf{B}}} \sqcap \emph{C}", "A ⊑ B ⊓ C"),
        (r"\mathit{has\text{-}part} \sqsubseteq \mathsf{has\_part}^{-1}", "has-part ⊑ has_part⁻"),
        (r"\mathsf{A}_1 \sqsubseteq \mathsf{A}' \sqcap B^{\prime} \sqcap C_{\text{old}}", "A_1 ⊑ A' ⊓ B' ⊓ C_old"),
        (r"A \stackrel{\text{def}}{=} \neg \left( B \sqcup C \right); D \dot{=} \emptyset", "A ≡ ¬(B ⊔ C); D ≡ ⊥"),
        (r"a \notin A, \langle a, b \rangle \not\in r, a \not\doteq b, a \colon B", "¬A(a); ¬r(a, b); a ≉ b; B(a)"),
        (r"A\sqsubseteq\existsr.B", "A ⊑ ∃r.B"),
        (r#"\mathsf{says}(a, "50% \\sqcap {~}")"#, r#"says(a, "50% \\sqcap {~}")"#),
    ]);
}

#[test]
fn fonts_and_braces_hold_names_and_concepts() {
    reads_as(&[
        (r"\text{Honey bee} \sqsubseteq \exists \textit{lives in}.\text{Hive}", "'Honey bee' ⊑ ∃'lives in'.Hive"),
        (r"A \sqsubseteq \text{r some B} \sqcap \geq \text{2 s}", "A ⊑ ∃r.B ⊓ ≥2 s"),
        (r"\set{a} \sqsubseteq{\forall r.B} \sqcap {(C \sqcup D)}", "{a} ⊑ ∀r.B ⊓ (C ⊔ D)"),
        (r"A \sqsubseteq \exists_{\geq 2} r.B", "A ⊑ ≥2 r.B"),
        (r"A \sqsubseteq_{\mathcal{T}} B; C \equiv_{def} D; E .= ¬F; G ⊑_H ⊓ I", "A ⊑ B; C ≡ D; E ≡ ¬F; G ⊑ _H ⊓ I"),
        (r"$A \sqsubseteq B$ $C$ $\sqsubseteq$ $D$ \(E(a)\)", "A ⊑ B; C ⊑ D; E(a)"),
    ]);
}

#[test]
fn markdown_and_html_are_read_without_their_marks() {
    reads_as(&[
        ("```text\nA ⊑ B\n```\n- `B ⊑ C`, `C(a)`.\n* **C** ⊑ ∃`r`.`D`", "A ⊑ B; B ⊑ C; C(a); C ⊑ ∃r.D"),
        ("A ⊑ B &#8851; C\nD &#x2291; &exist;r.E &amp; &not;F", "A ⊑ B ⊓ C; D ⊑ ∃r.E ⊓ ¬F"),
        ("A <= B &C; `d`(a, \"`&lt;**\")", "A ⊑ B ⊓ C; d(a, \"\\u{60}\\u{26}lt;\\u{2a}*\")"),
    ]);
}

#[test]
fn axioms_may_be_listed_in_sets_and_under_labels() {
    reads_as(&[
        ("A ≡ B, C ≡ D", "A ≡ B; C ≡ D"),
        ("T.Box1: A ⊑ B; A(a), and (a) (Ref r)", "A ⊑ B; A(a); Ref(r)"),
        ("prefix e: <e:>\nA ⊑ B, e:C, a:D; KB: e:a, b : C", "A ⊑ B; A ⊑ <e:C>; D(a); C(<e:a>); C(b)"),
        ("prefix e: <e:>\n1. e:A = {e:a, e:b}; KB : e:A; e:a:B", "<e:A> ≡ {<e:a>, <e:b>}; <e:A>('KB'); B(<e:a>)"),
        ("A ⊑ B, C, D ⊑ E, F(a), a r b, b:F.", "A ⊑ B; A ⊑ C; D ⊑ E; F(a); r(a, b); F(b)"),
        ("A ⊑ B ⊑ C. A(a) ∧ B(b)", "A ⊑ B; B ⊑ C; A(a); B(b)"),
        ("T = {\n  A ⊑ B\n  B ⊑ C;\n  C ⊑ D,\n}", "A ⊑ B; B ⊑ C; C ⊑ D"),
        ("K = ⟨{A ⊑ B}, {a:A, (a,b):r}⟩", "A ⊑ B; A(a); r(a, b)"),
        ("T = {a:A, b:B}", "A(a); B(b)"),
        (
            r"\mathcal{K} = (\mathcal{T}, \mathcal{A}); \mathcal T = \{A \sqsubseteq B\}; \mathcal{A} = \emptyset",
            "A ⊑ B",
        ),
        ("TBox:\nA ⊑ B\nABox\nA(a)\nRBox: r ∘ r ⊑ r", "A ⊑ B; A(a); r ∘ r ⊑ r"),
        (
            "1. A ⊑ B\n(ii) a : A\n(T3) B ⊑ C\nAx4: C ⊑ D\n◦ D ⊑ E,\n* E ⊑ ∃r (6)",
            "A ⊑ B; A(a); B ⊑ C; C ⊑ D; D ⊑ E; E ⊑ ∃r",
        ),
        ("¬(r(a, b)); ¬(a = b); (A ⊑ B); a, b ∈ A", "¬r(a, b); a ≉ b; A ⊑ B; A(a); A(b)"),
        ("(funct r); Trans: R; Sym: s, t", "Func(r); Trans(R); Sym(s); Sym(t)"),
        ("dom(r) ⊑ A; ran(r) ⊑ B", "Domain(r, A); Range(r, B)"),
        ("A ⊑ ∃r(B ⊓ C) ⊓ ∀r B; ∃r(a); ∃r B(b)", "A ⊑ ∃r.(B ⊓ C) ⊓ ∀r.B; a : ∃r; b : ∃r.B"),
        ("A, B ⊑ C; TBox T = {C ⊑ D} and ABox {A(a)}", "A ⊑ C; B ⊑ C; C ⊑ D; A(a)"),
        ("A EquivalentTo B\n  and (r some C)\n  or D\nr\n◦ s ⊑ t\n◦ A(a)", "A ≡ B ⊓ ∃r.C ⊔ D; r ∘ s ⊑ t; A(a)"),
        ("A ⊑ B (no more than that)\nB ⊑ C\t(GCI)\n(funct r)\t(funct s)", "A ⊑ B; B ⊑ C; Func(r); Func(s)"),
        (r"A \sqsubseteq B \qquad (\text{GCI no 3})", "A ⊑ B"),
        ("A ⊑ ∃!r.B", "A ⊑ =1 r.B"),
        ("$A ≡ ≥1 r$ and $C ≡ D$ and $E(a)$; `A` ⊑ `B` and `C`", "A ≡ ≥1 r; C ≡ D; E(a); A ⊑ B ⊓ C"),
        ("A rdfs:subClassOf B; A owl:equivalentClass C; r rdfs:domain A", "A ⊑ B; A ≡ C; Domain(r, A)"),
        ("A ⊑ has SOME B", "A ⊑ ∃has.B"),
        ("A(?x) ∧ r(?x, ?y) → B(?y)", "Rule: A(?x), r(?x, ?y) -> B(?y)"),
        ("A = {a, b}; B = {}; Ref : A; Tra: Person", "A ≡ {a, b}; B ≡ ⊥; A('Ref'); Person('Tra')"),
        ("Func: feeds; A(Func)", "feeds('Func'); A('Func')"),
    ]);
}

#[test]
fn a_line_that_could_mean_two_things_gets_a_note() {
    for (text, note) in [
        ("A ⊑ B\nCat ⊑ ∃r.T", "input:2: `T` is a concept like any other"),
        ("ann = annie", "makes `ann` a role"),
        ("Ann = Annie", "`≈`"),
        ("R ⊑ S", "a line `role R`"),
        ("Func: feeds", "`Func(r)`"),
        ("func : feeds", "`func(feeds)`"),
        ("Cat v Animal", "`v(Cat, Animal)`"),
        (r"A \sqsubseteq ~B", "read as `¬`"),
        (r"A \sqsubseteq~B", "read as LaTeX's space"),
        (r"A \sqsubseteq \exists r.{B}", "set of individuals"),
        (r"A \sqsubseteq {\text{B}}", "set of individuals"),
        (r"A \sqsubseteq \exists{r}.{b}", "LaTeX's group"),
        (r"A \sqsubseteq \exists \text{has part}", "one name"),
        ("A ⊑ B and C ⊑ D", "`B and C` was read as the middle of a chain"),
        ("A ⊑ ≥2 r.\nB ⊑ C", "`≥2 r. B` was read as the middle"),
        ("A ⊑ B\nB ⊑ C (all of them)", "input:2: `(all of them)` was taken for a remark"),
        ("A ⊑ B\tcats are animals", "`are(cats, animals)`"),
        ("A ⊑ ∃!r.B", "`=1`"),
        ("a rdf:type B", "`a : C`"),
        ("A ⊑ ∃r.True", "`⊤`"),
        ("A ⊑ age some integer", "`xsd:integer`"),
    ] {
        let run = dlfol(&["convert", "-", "--from", "dl"], text);
        assert!(run.code == 0 && run.err.starts_with("note: ") && run.err.contains(note), "{text}: {}", run.err);
    }
    for text in ["A ⊑ B; A ≡ C", "concept T; A ⊑ T", "r ⊑ s; A ⊑ ∃r.B", "ann = annie; A(ann)", "a r b", "A <= ~B"]
    {
        assert_eq!(dlfol(&["convert", "-"], text).err, "", "{text}");
    }
    assert!(dlfol(&["entails", "A ⊑ T"], "").err.contains("`⊤`"));
    assert!(dlfol(&["entails", "-", "A ⊑ T"], "A ⊑ B").err.contains("`⊤`"));
}

#[test]
fn what_is_no_axiom_is_refused_in_the_words_of_the_text() {
    for (text, expected) in [
        ("\\begin{align}\nA &\\sqsubseteq B \\\\\n\\mathsf{C} &\\sqsubseteq \\sqcap D\n\\end{align}", "input:3:25"),
        (r"A \sqsubseteq \sqcap B", r"unexpected `\sqcap`"),
        (r"A \sqsubseteq \concept{B}", r"command `\concept` is not known"),
        (r"A \not\sqsubseteq B", r"`\not`"),
        ("¬(A ⊑ B)", "unexpected"),
        ("¬(Trans(r))", "error"),
        ("-A(a)", "unexpected `-`"),
        ("A ⊑ r.B", "unexpected `.`"),
        ("A ⊑ B, C D", "error"),
        ("A(x) → B(x)", "`x` is free"),
        ("A ⊑ B; ∀x.(B(x) → C(x))", "has axioms in DL notation too"),
        ("T = {A ⊑ B, C ⊓ D, E F}", "error"),
        ("A ⊑ B (C or D)", "unexpected `(`"),
        ("A ⊑ B (a)", "unexpected `(`"),
        ("a : A ⊑ B", "unexpected `⊑`"),
    ] {
        let run = dlfol(&["convert", "-"], text);
        assert!(run.code == 2 && run.err.contains(expected), "{text}: {}{}", run.out, run.err);
    }
}

#[test]
fn each_axiom_of_a_pasted_text_keeps_its_line() {
    let text =
        "\\mathcal{T} = \\{\n\\mathsf{A} \\sqsubseteq \\mathsf{B}, \\\\\n\n\\mathsf{B} \\sqsubseteq \\mathsf{C} \\}";
    let answer = dlfol(&["entails", "-", r"\mathcal{T} \models A \sqsubseteq C", "--json"], text).json();
    let sources: Vec<_> = answer["justification"].as_array().unwrap().iter().map(|axiom| &axiom["source"]).collect();
    assert_eq!(sources, ["standard input:2", "standard input:4"]);
}

/// The axioms of random ontologies, each spelled in LaTeX with random fonts and spaces.
#[test]
fn any_axiom_survives_latex() {
    const COMMANDS: [(char, &str); 15] = [
        ('⊑', r"\sqsubseteq "),
        ('≡', r"\equiv "),
        ('⊓', r"\sqcap "),
        ('⊔', r"\sqcup "),
        ('¬', r"\lnot "),
        ('∃', r"\exists "),
        ('∀', r"\forall "),
        ('≥', r"\geqslant "),
        ('≤', r"\le "),
        ('⊤', r"\top "),
        ('⊥', r"\perp "),
        ('∘', r"\circ "),
        ('⁻', "^{-}"),
        ('{', r"\{"),
        ('}', r"\}"),
    ];
    for_all(300, (crate::common::random_lines(4), seed()), |(lines, seed)| {
        let (plain, mut random) = (lines.join("\n"), fastrand::Rng::with_seed(seed));
        let mut latex = String::new();
        for line in plain.lines() {
            let [open, close] = random.choice([["$", "$"], [r"\[", r"\]"], [r"\item \(", r"\)"], ["• ", ""]]).unwrap();
            latex += open;
            for piece in line.split_inclusive(|c: char| !c.is_ascii_alphanumeric()) {
                let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
                match random.choice([r"\mathsf", r"\text", r"\textit", ""]).unwrap() {
                    font if !font.is_empty() && !word.is_empty() => latex += &format!("{font}{{{word}}}"),
                    _ => latex += word,
                }
                match (&piece[word.len()..], COMMANDS.iter().find(|(symbol, _)| piece.ends_with(*symbol))) {
                    (_, Some((_, command))) => latex += command,
                    (" ", _) => latex += random.choice([" ", r"\, ", r"\ ", r"\;"]).unwrap(),
                    (other, _) => latex += other,
                }
            }
            latex += &format!("{close}\n");
        }
        let [plain, pasted] = [&plain, &latex]
            .map(|text| texts(&dlfol::Ontology::parse(&format!("{DECLARATIONS}\n{text}")).expect(text)));
        assert_eq!(pasted, plain, "{latex}");
    });
}

#[test]
fn damaged_latex_gives_an_error_or_an_ontology() {
    let pieces = r#"\mathsf{ \text{ { } \{ \} \[ \] \\ \begin{array}{l} \end{array} \item \sqsubseteq \exists \not \prime ^ _ ~ & % ' " A é r a , . ( ) : = ⊓ \stackrel{ \mathcal \dot \left. \"#;
    let (pieces, mut read) = (Vec::from_iter(pieces.split(' ').chain([" ", "\n"])), 0);
    for_all(20_000, vec(select(pieces), 1..9), |pieces| {
        let text = pieces.concat();
        read += usize::from(dlfol::Ontology::parse(&format!("A \\equiv B{text}")).map_err(|e| e.to_string()).is_ok());
    });
    assert!((500..19_500).contains(&read), "{read}");
}

#[test]
fn an_argument_may_be_the_ontology_but_a_mistyped_path_is_none() {
    for (arguments, code, says) in [
        (&["check", "A ⊑ ⊥; A(a)"][..], 1, "Inconsistent"),
        (&["entails", "A <= B; A(a)", "B(a)"], 0, "the argument:1"),
        (&["entails", "A SubClassOf B", "--conclusion", r"\neg B \sqsubseteq \neg A"], 0, "Entailed"),
        (&["classify", "A ≡ B ⊓ C"], 0, "A"),
        (&["check", "A ⊑ ⊓"], 2, "expected a name"),
        (&["check", "my old file"], 2, "cannot read"),
        (&["check", "A ⊑ ⊓ ∃r.cat"], 2, "expected a name"),
        (&["check", "my domain model"], 2, "cannot read"),
        (&["check", r"C:\top\zoo"], 2, "cannot read"),
        (&["check", "Zoo(copy)"], 2, "cannot read"),
        (&["check", "Bee(maja);"], 0, "Consistent"),
        (&["entails", "Trans(r)", "- r ∘ r ⊑ r"], 0, "Entailed"),
        (&["check", "Zoo (1).dl"], 2, "cannot read"),
        (&["check", "data:zoo"], 2, "cannot read"),
        (&["check", "size=3/zoo.owl"], 2, "cannot read"),
        (&["check", "a⊑b.dl"], 2, "cannot read"),
        (&["check", "--concept", "A ⊓ ¬B", "--add", "A ⊑ B"], 1, "Unsatisfiable"),
        (&["translate", "--concept", "∃r.∀s.B", "--style", "tau"], 0, "∃x1.(r(x0, x1) ∧ ∀x2.(s(x1, x2) → B(x2)))"),
        (&["translate", "--concept", "∃r.A", "--steps"], 0, "= ∃y.(r(x, y) ∧ π_y(A))"),
        (
            &["translate", "--concept", "'little finger'", "tests/samples/parts.obo", "--names", "short"],
            0,
            "EX_0000002(x)",
        ),
        (&["translate", "--concept", "A", "--to", "tptp"], 2, "free variable"),
        (&["translate", "--concept", "A ⊑ B"], 2, "not a concept"),
        (&["translate"], 2, "required"),
    ] {
        let run = dlfol(arguments, "");
        assert!(
            run.code == code && (run.out.clone() + &run.err).contains(says),
            "{arguments:?}: {}{}",
            run.out,
            run.err
        );
    }
    let prefixed = "prefix ex: <http://e/>\nex:A ⊑ ⊥; <http://e/NCIT_C1> ⊑ ⊥";
    ["ex:A", "NCIT:C1"].iter().for_each(|name| assert_eq!(dlfol(&["check", "-", "--concept", name], prefixed).code, 1));
}

#[test]
fn interpretations_are_read_as_they_are_pasted() {
    for text in [
        "Δ = {u, v}; A = {u}; B = {u, v}; r = {(u, v)}; a = v",
        r"\begin{align*} \Delta^{\mathcal{I}} &= \{u, v\} \\ \mathsf{A}^\mathcal{I} &= \{u\} \\ B^{\mathcal I} &= \Delta^{\mathcal I} \\
          r^{\mathcal{I}} &= \{\langle u, v \rangle\} & a^{\mathcal{I}} &= v \end{align*}",
        "I = (Δ, ·^I) where\n• Δ = {u, v},\n• I(A) = {u}, I(B) = {u, v}\n- I(r) = {<u, v>} and I(a) = v.\nC = D = ∅",
        "Let `Δ: {u, v,}` with ⊤ = {v, u}, ⊥ = Ø, A: {u}, B = {u, v}, r = {(u, v)}, a = v",
        r"{\displaystyle \Delta^{\mathcal{M}} = \{u, v\}}, A^\mathcal{M} = \{u\}, B = \Delta, r = \{(u, v)\}, a = v",
        "∆I = {u, v}\nAI = {u}\nBI = ∆I\nrI = {(u, v)}\naI = v",
        r"\( \Delta^{\mathcal{J}_1} = \{u, v\} \), \(A^{\mathcal{J}_1} = \{u\}\), B^J = \{u,~v\}, r^J = \{(u, v)\}, a \mapsto v % done",
    ] {
        let ask = |query| dlfol(&["eval", "-", query], text);
        let run = ask("A ⊓ B ⊓ ∃r.({a} ⊓ B ⊓ ¬A)");
        assert!(run.out.ends_with("= {u}\n") && run.err.is_empty(), "{text}: {}{}", run.out, run.err);
        assert_eq!([ask("r").out, ask("r⁻ ∘ r").out], ["r = {(u, v)}\n", "r⁻ ∘ r = {(v, v)}\n"]);
    }
    let model = "Δ = {u}; r = {(u, u)}; age = {(u, 7)}; None = ∅";
    assert_eq!(dlfol(&["eval", model, "age"], "").out, "age = {(u, 7)}\n");
    assert_eq!(dlfol(&["eval", model, "¬r⁻", "--json"], "").out, "{\"role\":\"¬r⁻\",\"extension\":[]}\n");
    assert_eq!(dlfol(&["eval", model, "None"], "").err, "");
    assert_eq!(dlfol(&["eval", model, r"$(\exists r.\top)^{\mathcal{I}}$"], "").out, "∃r.⊤ = {u}\n");
    assert_eq!(dlfol(&["eval", "**Δ** = {x, x**}", "⊤"], "").out, "⊤ = {x, x**}\n");
    let spaced = r"\Delta = \{\text{New York}, u\}, A = \{\text{New York}\}";
    assert_eq!(dlfol(&["eval", spaced, "A"], "").out, "A = {'New York'}\n");
    for (text, says) in [
        ("Δ = {1, …, 5}", "unexpected `…`"),
        ("Δ = {u}; A = {u}\n¬B = {u}", ":2:1"),
        ("Δ = {u, v}; ⊤ = {u}", "the whole domain"),
    ] {
        assert!(dlfol(&["eval", text, "⊤"], "").err.contains(says), "{text}");
    }
    assert!(dlfol(&["eval", "Δ = {1, 2}; r = {(1, 3)}", "r"], "").err.contains("read as a data role"));
    let wrong = dlfol(&["eval", "-", "A"], "\\Delta = \\{u\\} \\\\\n\\mathsf{A} = \\{w\\}").err;
    assert!(wrong.contains(":2:16") && wrong.contains("`w` is not an element"), "{wrong}");
}

#[test]
fn a_plain_name_in_a_manchester_document_has_the_empty_prefix() {
    let document = |frames: &str| format!("Prefix: : <a:> Prefix: o: <o:> Ontology: <a:ontology>\n{frames}");
    for (frames, means) in [
        ("Class: o:B Class: A SubClassOf: B", "<a:A> ⊑ <a:B>"),
        ("Class: o:X Annotations: rdfs:label \"B\" Class: A SubClassOf: B, 'B'", "<a:A> ⊑ <a:B>; <a:A> ⊑ <o:X>"),
        ("Class: A Annotations: rdfs:isDefinedBy o: SubClassOf: inv some B", "<a:A> ⊑ ∃<a:inv>.<a:B>"),
        ("Class: A SubClassOf: r min 1 Range, r max 2 Class:B", "<a:A> ⊑ ≥1 <a:r>.<a:Range>; <a:A> ⊑ ≤2 <a:r>"),
        ("Class: A SubClassOf: Top, Thing, U some Bottom", "<a:A> ⊑ <a:Top>; <a:A> ⊑ ⊤; <a:A> ⊑ ∃<a:U>.<a:Bottom>"),
        (
            "Individual: i Facts: d .5f, d -1e3F, not d \"x\" ^^ xsd:token",
            r#"<a:d>(<a:i>, ".5"^^xsd:float); <a:d>(<a:i>, -1e3f); ¬<a:d>(<a:i>, "x"^^xsd:token)"#,
        ),
        (
            "Class: A SubClassOf: (inverse r) value i, inverse (r) Self",
            "<a:A> ⊑ <a:r>⁻ value <a:i>; <a:A> ⊑ ∃<a:r>⁻.Self",
        ),
        (
            "Class: A HasKey: Annotations: rdfs:comment \"c\" r inverse s Class:B SubClassOf:A",
            "HasKey(<a:A>, <a:r>, <a:s>⁻); <a:B> ⊑ <a:A>",
        ),
        (
            "Class: A SubClassOf: Annotations: Annotations: o:p 1 o:q \"x\", o:q _:b exists some 2nd.v-",
            "<a:A> ⊑ ∃<a:exists>.<a:2nd.v->",
        ),
    ] {
        reads_as(&[(&document(frames), means)]);
    }
    let folder = Folder::new();
    let labelled = "Class: A SubClassOf: B Annotations: <http://www.w3.org/2004/02/skos/core#prefLabel> \"an a\"";
    let file = folder.write("a.omn", document(labelled));
    assert_eq!(dlfol(&["entails", &file, "'an a' ⊑ B"], "").code, 0);
    assert_eq!(dlfol(&["entails", &file, "--conclusion", "-"], "Class: A SubClassOf: B").code, 0);
}

#[test]
fn a_manchester_section_in_the_wrong_frame_is_refused() {
    for (frames, says) in [
        ("AnnotationProperty: p Types: A", "an annotation property has no `Types:`"),
        ("Individual: a SubClassOf: B", "an individual has no `SubClassOf:`"),
        ("ObjectProperty: r SubClassOf: A", "a role has no `SubClassOf:`"),
        ("Class: A Facts: r b", "a concept has no `Facts:`"),
        ("Class: A Domain: B", "a concept has no `Domain:`"),
        ("DataProperty: d Characteristics: Transitive", "not a characteristic of a data role"),
        ("Class: A Subsumes: B", "not a keyword"),
    ] {
        let run = dlfol(&["check", "-"], format!("Ontology: <a:ontology>\n{frames}"));
        assert!(run.code == 2 && run.err.contains(says), "{frames}: {}", run.err);
    }
}

/// Files that the release wrote have these words without quotes.
#[test]
fn words_that_became_keywords_are_still_names() {
    for word in ["and", "or", "disjointFrom", "DisjointFrom", "SOME", "TBox", "KB", "dom", "True", "i"] {
        for text in [
            "concept W, V\nW ⊑ B\nW(a)\nW ≡ C\nB ⊑ ∃r.W",
            "role W, s\nW(a, b)\nW ∘ W ⊑ W\nB ⊑ ≥2 W.C",
            "B(b)\nW ≈ a\nW ≉ b\nB(W)",
        ] {
            reads_as(&[(&text.replace('W', word), &text.replace('W', &format!("'{word}'")))]);
        }
    }
}

#[test]
fn a_rule_without_a_head_does_not_take_the_next_line_for_one() {
    let owl = "Ontology(DLSafeRule(Body(ClassAtom(<a:A> Variable(<a:x>))) Head()) ClassAssertion(<a:A> <a:a>))";
    let written = dlfol(&["convert", "-"], owl).out;
    assert_eq!(dlfol(&["check", "-", "--json"], &written).verdict(), "inconsistent", "{written}");
}

#[test]
fn a_role_that_stands_only_beside_the_universal_one_stays_a_role() {
    let written = dlfol(&["convert", "-"], "Ontology(SubObjectPropertyOf(owl:topObjectProperty <a:r>))").out;
    assert_eq!(dlfol(&["entails", "-", "Ref(r)", "--json"], &written).verdict(), "entailed", "{written}");
}

#[test]
fn a_long_file_is_read_in_its_order_and_its_first_mistakes_are_reported() {
    let lines = |from: usize| String::from_iter((from..from + 3000).map(|i| format!("A{i} ⊑ B, ex:C\n")));
    let text = format!("{}prefix ex: <e:>\n{}", lines(0), lines(3000));
    let ontology = dlfol::Ontology::parse(&text).unwrap();
    let found = ontology.logical_axioms().map(|axiom| axiom.source().unwrap().line.unwrap());
    assert!(found.eq((1..=6001).filter(|&line| line != 3001).flat_map(|line| [line, line])));

    let broken = text.replace("A700 ", "A700 ⊑ ⊓ ").replace("A5000 ", "(A5000 ").replace("A5001 ", "A5001 ⊑ ⊓ ");
    let mistakes = dlfol::Ontology::parse(&broken).unwrap_err().mistakes();
    assert_eq!(Vec::from_iter(mistakes.iter().map(|it| it.line)), [Some(701), Some(5002), Some(5003)]);
}
