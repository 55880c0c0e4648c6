//! Small inputs, each for a kind of fault in reading, in keeping to a limit, in deciding, or in explaining.

use std::process::Command;

/// The words of a command line that quotes with `'` only.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts.flat_map(|(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() }).collect()
}

#[test]
fn every_row_on_reading_and_limits_holds() {
    assert_rows_hold("tests/cases/inputs");
}

#[test]
fn every_row_on_counting_endless_models_built_ins_and_dates_holds() {
    assert_rows_hold("tests/cases/undecided");
}

#[test]
fn every_row_on_scale_holds() {
    assert_rows_hold("tests/cases/scale");
}

#[test]
fn every_row_on_debugging_holds() {
    assert_rows_hold("tests/cases/debugging");
}

#[test]
fn every_row_on_workflows_holds() {
    assert_rows_hold("tests/cases/workflow");
}

#[test]
fn every_row_on_the_judges_holds() {
    assert_rows_hold("tests/cases/judges");
}

#[test]
fn every_row_on_safety_holds() {
    assert_rows_hold("tests/cases/safety");
}

#[test]
fn every_row_on_the_readers_holds() {
    assert_rows_hold("tests/cases/readers");
}

#[test]
fn every_row_on_the_exercises_of_a_course_holds() {
    assert_rows_hold("tests/cases/textbook");
}

#[test]
#[ignore = "needs the OWL reasoners"]
fn every_row_on_blame_holds() {
    crate::common::require_reasoners();
    assert_rows_hold("tests/cases/blame");
}

fn assert_rows_hold(folder: &str) {
    let mut failures = Vec::new();
    for row in crate::common::table(format!("{folder}/cases.tsv")) {
        // One argument has quotes of its own, and so is in `"`.
        let pieces = row["arguments"].split('"').enumerate();
        let arguments = pieces.flat_map(|(i, piece)| if i % 2 == 1 { vec![piece] } else { words(piece) });
        let output =
            Command::new(crate::common::DLFOL).args(arguments).current_dir(folder).env("LANG", "C").output().unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        let (pattern, is_wanted) =
            row["says"].strip_prefix('!').map_or((&*row["says"], true), |pattern| (pattern, false));
        let has_code = row["exit"].split('|').any(|code| code.parse().ok() == output.status.code());
        if !has_code || fancy_regex::Regex::new(pattern).unwrap().is_match(&said).unwrap() != is_wanted {
            failures.push(format!("{} ({}): {}\n{said}", row["arguments"], row["why"], output.status));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
