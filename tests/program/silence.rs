//! What has not been checked, or has not been read, does not pass.

use crate::common::{Folder, dlfol, fake};

const MENU: &str = "Prefix(:=<http://e/#>) Ontology(<http://e/menu> Import(<http://e/part>) SubClassOf(:A :B)\n)";
const PART: &str = "Prefix(:=<http://e/#>) Ontology(<http://e/part> SubClassOf(:B :C)\n)";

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
