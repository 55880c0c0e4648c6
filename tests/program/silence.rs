//! What has not been checked, or has not been read, does not pass.

use std::os::unix::fs::PermissionsExt;

use crate::common::{DLFOL, Folder, dlfol, fake, run};

const MENU: &str = "Prefix(:=<http://e/#>) Ontology(<http://e/menu> Import(<http://e/part>) SubClassOf(:A :B)\n)";
const PART: &str = "Prefix(:=<http://e/#>) Ontology(<http://e/part> SubClassOf(:B :C)\n)";
const NOT_UNDERSTOOD: &str = "DataPropertyAssertion(:d :a \"x\"^^xsd:int)";

/// Whether the script of `docs/diff.md` passes a change from these two files to those. `prelude` runs before each dlfol.
fn passes(old: [&str; 2], new: [&str; 2], prelude: &str) -> bool {
    let page = std::fs::read_to_string("docs/diff.md").unwrap();
    let recipe = page.split("## In a pull request").nth(1).unwrap().split("```").nth(1).unwrap();
    let (folder, tools) = (Folder::new(), Folder::new());
    let write = |texts: [&str; 2]| [folder.write("menu.owl", texts[0]), folder.write("part.owl", texts[1])];
    let shell = |script: &str| {
        let setting = "cd \"$0\"; export PATH=\"$1:$PATH\" TMPDIR=\"$1\"";
        run("sh", &["-c", &format!("{setting}\n{script}"), &folder.path(""), &tools.path("")], "").code
    };
    // A shell writes it, since a file that this process has open could be inherited by another test's child, and be busy.
    tools.write("script", format!("#!/bin/sh\n{prelude}\nexec '{DLFOL}' \"$@\""));
    assert_eq!(shell("cp \"$1/script\" \"$1/dlfol\""), 0);
    std::fs::set_permissions(tools.path("dlfol"), PermissionsExt::from_mode(0o755)).unwrap();
    write(old);
    let commit = "git -c user.name=test -c user.email=test@example.org commit -qm old";
    assert_eq!(
        shell(&format!("git init -q && git add . && {commit} && git update-ref refs/remotes/origin/main HEAD")),
        0
    );
    write(new);
    shell(recipe.strip_prefix("sh").unwrap()) == 0
}

#[test]
#[ignore = "needs git and jq"]
fn the_recipe_for_a_pull_request_passes_only_what_loses_nothing() {
    crate::common::require(&["git", "jq"]);
    let with = |text: &str, axiom: &str| text.replace('\n', &format!(" {axiom}"));
    let grown = with(MENU, "SubClassOf(:C :D)");
    assert!(passes([MENU, PART], [MENU, PART], ""));
    assert!(passes([MENU, PART], [&grown, PART], ""));
    assert!(!passes([MENU, PART], [MENU, &PART.replace(":C)", ":D)")], ""), "a change in an import");
    assert!(!passes([MENU, PART], [&with(MENU, "DisjointClasses(:A :C)"), PART], ""), "an unsatisfiable class");
    for new in [MENU, &grown] {
        assert!(!passes([&with(MENU, NOT_UNDERSTOOD), PART], [new, PART], ""), "an axiom that was not understood");
    }
    assert!(!passes([&MENU[..60], PART], [MENU, PART], ""), "an old version that cannot be read");
    for failure in ["exit 0", "exit 1", "exit 2", "echo {} && exit 1", "kill -KILL $$"] {
        assert!(!passes([MENU, PART], [MENU, PART], &format!("test $1 = diff && {failure}")), "{failure}");
    }
}

#[test]
fn an_import_flag_has_to_be_used_by_one_of_the_files() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("far")).unwrap();
    let (menu, plain) = (folder.write("menu.owl", MENU), folder.write("plain.dl", "A ⊑ B"));
    let (flag, reasoner) =
        (format!("--import=http://e/part={}", folder.write("far/part.owl", PART)), fake(&folder, "echo yes"));
    for (command, code) in [(&["diff"][..], 1), (&["diagnose"], 0), (&["crosscheck", "--reasoner", &reasoner], 0)] {
        assert_eq!(dlfol(&[command, &[&plain, &menu, &flag]].concat(), "").code, code, "{command:?}");
        let run = dlfol(&[command, &[&plain, &plain, &flag]].concat(), "");
        assert!(run.code == 2 && run.err.contains("nothing imports <http://e/part>"), "{command:?}: {}", run.err);
    }
    for command in [&["check", &plain][..], &["convert", &plain], &["entails", "A ⊑ A"], &["eval", "Δ = {u}", "⊤"]]
    {
        assert_eq!(dlfol(&[command, &[&flag]].concat(), "").code, 2, "{command:?}");
    }
}

#[test]
fn a_failed_download_in_a_pipe_is_an_error() {
    for text in ["", "\n", "404: Not Found", "Too many requests\n", "Internal Server Error"] {
        for name in ["-", "/dev/stdin", "/dev/fd/0"] {
            assert_eq!(dlfol(&["check", name], text).code, 2, "{name}: {text}");
        }
    }
    assert_eq!(dlfol(&["check", "-", "--from", "dl"], "").code, 0);
}

#[test]
fn a_cross_check_of_nothing_is_unknown() {
    let folder = Folder::new();
    let (reasoner, nothing) = (fake(&folder, "echo lacks"), folder.write("claims.ofn", "Ontology()"));
    for arguments in [
        &["crosscheck", "examples/zoo.dl", "--reasoner", &reasoner][..],
        &["fuzz", "--count", "2", "--reasoner", &reasoner],
        &["crosscheck", "examples/zoo.dl", "--claims", &nothing],
    ] {
        let run = dlfol(arguments, "");
        assert!(run.code == 3 && run.out.contains("Nothing was checked"), "{arguments:?}: {}{}", run.out, run.err);
    }
}
