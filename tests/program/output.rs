//! What is printed and drawn, and that users' text stays text in all of it.

use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use crate::common::{DLFOL, Folder, dlfol, require, require_reasoners, run};

const HOSTILE: &str = "Ontology(AnnotationAssertion(rdfs:label <a:A> \"<b>\\\"a\\\" & \\\\b</b> %_$#{^~\") \
    AnnotationAssertion(rdfs:label <a:r> \"two\nlines\u{1b}[31m\") SubClassOf(<a:A> ObjectSomeValuesFrom(<a:r> <a:B>)) \
    ClassAssertion(<a:A> <a:x>) DataPropertyAssertion(<a:d> <a:x> \"</text>\n\u{1b}[0m\"))";

#[test]
fn each_format_prints_the_translation() {
    let axiom = "A ⊑ ∀r.(B ⊔ ∃s.C)";
    for (flags, formula) in [
        (&[][..], "∀x.(A(x) → ∀y.(r(x, y) → B(y) ∨ ∃x.(s(y, x) ∧ C(x))))"),
        (&["--style", "tau"], "∀x0.(A(x0) → ∀x1.(r(x0, x1) → B(x1) ∨ ∃x2.(s(x1, x2) ∧ C(x2))))"),
        (&["--steps"], "  = ∀x.(A(x) → ∀y.(r(x, y) → π_y(B) ∨ π_y(∃s.C)))"),
        (&["--to", "ascii"], "forall x.(A(x) -> forall y.(r(x, y) -> B(y) | exists x.(s(y, x) & C(x))))"),
        (
            &["--to", "ladr"],
            "(all x ((c_A(x) -> (all y ((r_r(x, y) -> (c_B(y) | (exists x ((r_s(y, x) & c_C(x))))))))))).",
        ),
        (
            &["--to", "clif"],
            "(forall (x) (if (c_A x) (forall (y) (if (r_r x y) (or (c_B y) (exists (x) (and (r_s y x) (c_C x))))))))",
        ),
        (&["--to", "tptp", "--goal", "A ⊑ B"], "fof(goal, conjecture, (![X]: (c_A(X) => c_B(X))))."),
    ] {
        let printed = dlfol(&[&["translate", "-"], flags].concat(), axiom).out;
        assert!(printed.lines().any(|line| line == formula), "{flags:?}: {printed}");
    }
    let clashing = dlfol(&["translate", "-", "--to", "tptp"], "'a b' SubClassOf 'a-b'").out;
    assert!(clashing.contains("% c_a_b: 'a b'") && clashing.contains("% c_a_b__1: a-b"), "{clashing}");
}

#[test]
fn hostile_labels_stay_text() {
    let folder = Folder::new();
    let [svg, dot, html, diagnosis] = ["m.svg", "m.dot", "m.html", "d.html"].map(|name| folder.path(name));
    let formats = ["unicode", "ascii", "latex", "tptp", "smtlib", "ladr", "clif"]
        .map(|format| vec!["translate", "-", "--with-axioms", "--to", format]);
    let question = vec!["entails", "-", "A ⊑ B", "--svg", &svg, "--dot", &dot, "--html", &html];
    let others = [
        question,
        vec!["entails", "-", "A ⊑ B", "--json"],
        vec!["classify", "-"],
        vec!["convert", "-"],
        vec!["models", "-"],
        vec!["query", "-", "A"],
        vec!["realize", "-", "--values"],
        vec!["diff", "-", "⊤ ⊑ ⊤", "--evidence"],
        vec!["entails", "-", "A ⊑ B", "--suggest"],
        vec!["diagnose", "-", "--add", "B ⊑ ⊥", "--html", &diagnosis],
    ];
    let printed = formats
        .into_iter()
        .chain(others)
        .map(|command| dlfol(&[&command[..], &["--names", "label"]].concat(), HOSTILE).out)
        .collect::<Vec<_>>();
    for text in printed.into_iter().chain(["m.svg", "m.dot", "m.html", "d.html"].map(|name| folder.read(name))) {
        assert!(!text.is_empty() && !text.contains('\u{1b}') && !text.contains("two\nlines"), "{text}");
    }
    for text in ["m.svg", "m.html", "d.html"].map(|name| folder.read(name)) {
        assert!(text.contains("&lt;b&gt;&quot;a&quot; &amp;") && !text.contains("<b>"), "{text}");
    }
}

#[test]
#[ignore = "needs Graphviz, LaTeX, E and cvc5"]
fn hostile_labels_stay_text_for_the_tools_that_read_them() {
    require(&["dot", "pdflatex", "eprover", "cvc5"]);
    let folder = Folder::new();
    dlfol(&["entails", "-", "A ⊑ B", "--dot", &folder.path("m.dot"), "--names", "label"], HOSTILE);
    assert!(run("dot", &["-Tsvg"], folder.read("m.dot")).out.contains("&lt;b&gt;&quot;a&quot; &amp;"));
    let translate =
        |flags: &[&str]| dlfol(&[&["translate", "-", "--names", "label", "--to"], flags].concat(), HOSTILE).out;
    let tex = folder
        .write("m.tex", translate(&["latex", "--standalone", "--steps", "--add", "'猫 é' ⊑ ≥2 r⁻", "--new-names"]));
    let latex =
        run("pdflatex", &["-halt-on-error", "-no-shell-escape", "-output-directory", &folder.path(""), &tex], "");
    assert_eq!(latex.code, 0, "{}", latex.out);
    assert!(
        run("eprover", &["--auto", "--silent", "--cpu-limit=2"], translate(&["tptp", "--goal", "(∃r)(x)"]))
            .out
            .contains("Theorem")
    );
    assert_eq!(
        run("cvc5", &["--lang=smt2", "--tlimit=5000"], translate(&["smtlib", "--goal", "(∃r)(x)"])).out,
        "unsat\n"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn choosing_a_concept_in_a_browser_marks_its_elements() {
    require(&["chromium"]);
    let folder = Folder::new();
    let page = dlfol(&["entails", "examples/zoo.dl", "Penguin ⊑ Carnivore", "--html", "-", "-o", "/dev/null"], "").out;
    assert!(!["<script", "src=", "href=", "url("].iter().any(|loading| page.contains(loading)));
    // The page forbids scripts, so the probe takes the place of that rule.
    let probe = "<script>const fills = () => [...document.querySelectorAll('g rect')].map(r => getComputedStyle(r).fill.includes('232'));\
        const before = fills(); [...document.querySelectorAll('.concepts label')].find(l => l.textContent == 'Penguin').click();\
        document.title = before + '/' + fills()</script>";
    let probed = folder.write("page.html", page.replace("Content-Security-Policy", "none") + probe);
    let mut flags = vec![
        "60",
        "chromium",
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];
    flags.extend((run("id", &["-u"], "").out == "0\n").then_some("--no-sandbox"));
    let (profile, address) = (format!("--user-data-dir={}", folder.path("profile")), format!("file://{probed}"));
    let rendered = run("timeout", &[&flags[..], &[&profile, "--dump-dom", &address]].concat(), "").out;
    assert!(
        rendered.contains("<title>false,false,false,false,false/true,false,false,true,false</title>"),
        "{rendered:.600}"
    );
}

#[test]
fn a_model_as_owl_assertions_is_consistent_with_the_ontology() {
    let folder = Folder::new();
    let (zoo, model) = (
        folder.write("zoo.ofn", dlfol(&["convert", "examples/zoo.dl", "--to", "ofn"], "").out),
        folder.path("model.ofn"),
    );
    dlfol(&["entails", &zoo, "Penguin ⊑ Carnivore", "--owl", &model], "");
    let both = folder.write("both.ofn", "Ontology(Import(<zoo.ofn>) Import(<model.ofn>))");
    assert_eq!(
        [dlfol(&["check", &both], "").code, dlfol(&["entails", &both, "Penguin(e1); eats(e1, e2)"], "").code],
        [0, 0]
    );
}

#[test]
fn a_failed_command_leaves_the_output_file_alone() {
    let folder = Folder::new();
    let file = folder.write("out", "kept");
    assert_eq!(dlfol(&["convert", "-", "--to", "ofn", "-o", &file], "A ⊑ ∃¬r.B").code, 2);
    assert_eq!(folder.read("out"), "kept");
}

#[test]
fn a_closed_pipe_and_an_interrupt_end_it_quietly() {
    let folder = Folder::new();
    let long = folder.write("long.dl", (0..9000).map(|i| format!("A{i} ⊑ B\n")).collect::<String>());
    let mut piped =
        Command::new(DLFOL).args(["translate", &long]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(piped.stdout.take());
    let output = piped.wait_with_output().unwrap();
    assert_eq!((output.status.signal(), output.stderr.len()), (Some(libc::SIGPIPE), 0));
    let mut busy = Command::new(DLFOL).args(["check", "examples/infinite.dl", "--finite"]).spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(500));
    run("sh", &["-c", &format!("kill -INT {}", busy.id())], "");
    assert_eq!(busy.wait().unwrap().signal(), Some(libc::SIGINT));
}

#[test]
fn help_has_an_example_for_each_command() {
    let (manual, completions) = (dlfol(&["man"], "").out, dlfol(&["completions", "bash"], "").out);
    for command in [
        "translate",
        "check",
        "entails",
        "equiv",
        "diagnose",
        "diff",
        "query",
        "models",
        "eval",
        "classify",
        "realize",
        "verify",
        "info",
        "convert",
        "crosscheck",
        "fuzz",
    ] {
        assert!(dlfol(&[command, "--help"], "").out.contains(&format!("Example:\n  dlfol {command} ")));
        assert!(manual.contains(&format!("DLFOL {}", command.to_uppercase())) && completions.contains(command));
    }
    assert!(dlfol(&["--version"], "").out.contains("Z3"));
    assert!(
        dlfol(&["check", "-", "--color", "always"], "A(a)").out.contains('\u{1b}')
            && !dlfol(&["check", "-"], "A(a)").out.contains('\u{1b}')
    );
}

/// A `console` block in the docs holds commands after `$ `, each followed by what it prints. This checks each page as
/// far as its commands can run, since one may need the files of those before it, and counts them.
fn check_the_docs(can_run: fn(&str) -> bool) -> usize {
    let path = format!("PATH={}:{}", DLFOL.trim_end_matches("/dlfol"), std::env::var("PATH").unwrap());
    let (folder, mut checked) = (Folder::new(), 0);
    std::os::unix::fs::symlink(std::fs::canonicalize("examples").unwrap(), folder.path("examples")).unwrap();
    for page in
        crate::common::files("docs").into_iter().chain(["README.md".to_owned()]).filter(|page| page.ends_with(".md"))
    {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
        let entries = blocks.flat_map(|block| block.split("\n$ ").skip(1));
        let entries = entries.map(|entry| entry.split_once('\n').unwrap_or((entry, "")));
        for (command, expected) in entries.take_while(|entry| can_run(entry.0)) {
            let printed =
                run("env", &[&path, "sh", "-c", &format!("cd {} && {command} 2>&1", folder.path(""))], "").out;
            assert_eq!(printed.trim_end(), expected.trim_end(), "{page}: {command}");
            checked += 1;
        }
    }
    checked
}

#[test]
fn the_docs_show_what_the_commands_print() {
    assert!(
        check_the_docs(|command| !["eprover", "pdflatex", "--reasoner"].iter().any(|it| command.contains(it))) > 10
    );
}

#[test]
#[ignore = "needs E, pdflatex and the OWL reasoners"]
fn the_docs_show_what_the_outside_tools_print() {
    require(&["eprover", "pdflatex"]);
    require_reasoners();
    assert!(check_the_docs(|_| true) > 15);
}

/// The ontology with an axiom that is long enough to be abridged, and a goal with a proof of several steps.
fn hostile_proof(flags: &[&str]) -> String {
    let more = [
        "--add",
        "B ⊑ '猫 é' ⊓ '\\\\end{document}' ⊓ 'a very long name that is of no use to the proof at all'",
        "--new-names",
    ];
    dlfol(&[&["entails", "-", "(∃r.'猫 é')(x)", "--names", "label", "--proof"], &more[..], flags].concat(), HOSTILE).out
}

#[test]
fn hostile_labels_stay_text_in_a_proof() {
    let [html, latex] = ["--html", "--latex"].map(|flag| hostile_proof(&[flag, "-", "-o", "/dev/null"]));
    for text in [&hostile_proof(&[]), &hostile_proof(&["--json"]), &html, &latex] {
        assert!(text.contains("two") && !text.contains('\u{1b}') && !text.contains("two\nlines"), "{text}");
    }
    assert!(html.contains("<details open>") && html.contains("&lt;b&gt;") && !html.contains("<b>"), "{html}");
    assert!(latex.contains("\\%\\_\\$\\#\\{") && latex.matches("\\end{document}").count() == 1, "{latex}");
}

#[test]
#[ignore = "needs LaTeX"]
fn latex_compiles_a_proof_with_hostile_labels() {
    require(&["pdflatex"]);
    let folder = Folder::new();
    hostile_proof(&["--latex", &folder.path("proof.tex")]);
    let flags =
        ["-halt-on-error", "-no-shell-escape", "-output-directory", &folder.path(""), &folder.path("proof.tex")];
    let latex = run("pdflatex", &flags, "");
    assert_eq!(latex.code, 0, "{}", latex.out);
}
