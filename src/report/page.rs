//! A page that loads nothing and runs no script, and an element for a page that is not ours.

use super::proof;
use crate::text::{joined, markup};

const STYLE: &str = "
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2430; background: #fff; max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
h1, h2 { line-height: 1.25; overflow-wrap: anywhere } h1 { font-size: 1.5rem } h2 { font-size: 1.2rem } h3 { font-size: 1rem; margin-bottom: .4rem }
.exit0 { color: #17703a } .exit1 { color: #b4235a } .exit3 { color: #8a6100 }
.picture { overflow: auto; max-height: 70vh; border: 1px solid #d8dde6; border-radius: 8px; background: #fff }
.picture svg { display: block; margin: auto }
.small { color: #596273; font-size: .875rem }
input { position: absolute; opacity: 0 }
.concepts { max-height: 8.5rem; overflow: auto } .concepts label { position: relative; display: inline-block; margin: 0 .3rem .3rem 0; padding: .05rem .6rem; border: 1px solid #c3cad6; border-radius: 1rem; cursor: pointer; font-size: .875rem }
.axioms { max-height: 45vh; overflow: auto; border: 1px solid #d8dde6; border-radius: 8px }
.row { position: relative; display: grid; grid-template-columns: 5fr 6fr 2fr; gap: 1rem; padding: .3rem .6rem; border-bottom: 1px solid #eceff4; font-size: .9rem; overflow-wrap: anywhere }
label.row { cursor: pointer } label:hover { background: #f1f4f9 } label:has(:checked) { background: #ffe89c } label:has(:focus-visible) { outline: 2px solid #2563eb }
.repairs li { margin-bottom: .5rem } .repairs p { margin: 0; overflow-wrap: anywhere } .verb { color: #596273; font-style: italic }
section[id] { border-top: 2px solid #d8dde6; margin-top: 2rem } .contents { overflow-wrap: anywhere } a { color: #1d4ed8 } .contents a { text-decoration: none }
pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: .875rem }
";

/// A host page may be dark, and has rules of its own for headings.
const FRAGMENT_STYLE: &str =
    "font: 14px/1.5 system-ui, sans-serif; color: #1f2430; background: #fff; padding: .5rem 1rem;
h2, h3 { margin: .5rem 0 !important } p { margin: .3rem 0 } pre { color: inherit; background: none; margin: .5rem 0 }";

pub fn page(title: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{}</title>\n<style>{STYLE}{}</style>\n</head>\n<body>\n{body}</body>\n</html>\n",
        markup(title),
        proof::STYLE
    )
}

pub fn fragment(body: &str) -> String {
    let style = format!("<style>.dlfol {{ {FRAGMENT_STYLE}{STYLE}{} }}</style>", proof::STYLE);
    // A notebook's MathJax would take a name with dollar signs for a formula.
    format!("<div class=\"dlfol tex2jax_ignore mathjax_ignore\">{style}\n{body}</div>\n")
}

pub fn preformatted(text: &str) -> String {
    format!("<pre>{}</pre>\n", joined(text.lines().map(markup), "\n"))
}
