import re
from html.parser import HTMLParser

import nbclient
import nbformat
from dlfol import Ontology

HOSTILE = "'<script>x</script> & $y_1 \\\\href{z} %'"


def tags(html):
    found = set()
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: found.add(tag)
    parser.feed(html)
    return found


def test_the_lesson_runs_and_shows_its_evidence():
    notebook = nbformat.read("examples/lesson.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    outputs = [cell.outputs[-1] for cell in notebook.cells if cell.cell_type == "code"]
    concept, axioms, model, proof, countermodel, check, suggestions, mended, exercise = (it.data for it in outputs)
    assert r"\pi_{x}" in concept["text/latex"] and r"\forall x" in axioms["text/latex"]
    assert all("svg" in tags(shown["text/html"]) for shown in (model, countermodel, exercise))
    assert all("Entailed (certified)" in shown["text/html"] for shown in (proof, mended))
    assert check["text/plain"] == "True" and "Penguin ⊑ ∀eats.Fish" in suggestions["text/plain"]


def test_an_answer_shows_a_readable_picture_or_a_proof(zoo):
    answer = zoo.entails("Penguin ⊑ Carnivore")
    html = answer._repr_html_()
    assert "svg" in tags(html) and "is not in Carnivore" in html and "the smallest has 2 elements" in html
    assert not tags(html) & {"html", "body", "script", "input"}
    assert answer.model.size == 2
    assert "Smallest countermodel" in zoo.entails("Penguin ⊑ Carnivore", shape="smallest")._repr_html_()
    assert 'class="proof"' in zoo.entails("Penguin ⊑ Animal")._repr_html_()


def test_without_styles_an_answer_is_its_text(zoo):
    answer = zoo.entails("Penguin ⊑ Carnivore")
    hidden, _, shown = answer._repr_html_().rpartition("</div>")
    assert '<div class="dlfol-rich" style="display: none">' in hidden and shown.startswith(f"<pre>{answer}</pre>")


def test_flags_are_put_into_python(zoo):
    herd = Ontology.parse("; ".join(f"Cow(cow{i})" for i in range(50)) + "; Calf ⊑ Cow")
    assert "--full is full=True" in herd.entails("Cow ⊑ Calf")._repr_html_()
    assert "--remove is without_axioms" in Ontology.parse("A ⊑ B; A ⊑ ¬B").diagnose()._repr_html_()
    assert "In Python" not in zoo.entails("Bird ⊑ Animal")._repr_html_()


def test_names_stay_text_in_html():
    ontology = Ontology.parse(f"{HOSTILE} ⊑ ∃r.B; C ⊑ {HOSTILE} ⊓ ∀r.¬B", name="<script>")
    answers = [ontology.satisfiable(HOSTILE), ontology.satisfiable("C")]
    results = [ontology.classify(), ontology.diagnose(), ontology.query(HOSTILE), ontology.translate("tptp")]
    for shown in [*answers, answers[0].model, answers[1].proof, *results]:
        html = shown._repr_html_()
        assert "&lt;script&gt;" in html and "script" not in tags(html)


def test_names_stay_text_in_latex():
    latex = Ontology.parse(f"{HOSTILE} ⊑ ∃r⁻.日本").translate(steps=True)._repr_latex_()
    assert "日本" in latex and not re.search(r"\\href|\\ensuremath|\\par\b", latex)
    assert not re.search(r"(?<!\\)[$%&#]", latex[2:-2])
    assert all(not re.search(r"[\\{$_]", text) for text in re.findall(r"\\textit\{([^}]*)\}", latex))


def test_a_long_translation_says_what_it_leaves_out():
    latex = Ontology.parse("\n".join(f"A{i} ⊑ B" for i in range(100))).translate()._repr_latex_()
    assert latex.count(r"\forall") == 60 and "40 more lines" in latex


def test_the_links_of_one_proof_do_not_lead_into_another():
    def lemmas(filler):
        chain = "; ".join(f"A{i} ⊑ ∃r.A{i + 1}" for i in range(12))
        ontology = Ontology.parse(f"{chain}; A12 ⊑ {filler}; ∃r.{filler} ⊑ {filler}; {filler} ⊑ C")
        html = ontology.entails("A0 ⊑ C")._repr_html_()
        targets = set(re.findall(r' id="([^"]*)"', html))
        assert targets and set(re.findall(r'href="#([^"]*)"', html)) == targets
        return targets

    assert lemmas("B").isdisjoint(lemmas("D"))
