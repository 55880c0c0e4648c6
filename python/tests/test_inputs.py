import datetime
import pickle
from pathlib import Path

import dlfol
import owlready2
import pytest
import rdflib
from dlfol import Ontology

PREFIXES = """@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
IMPORTER = PREFIXES + ":main a owl:Ontology ; owl:imports :lib . :A rdfs:subClassOf :B ."


def test_a_mistake_has_its_file_line_and_cause(tmp_path):
    (file := tmp_path / "bad.dl").write_text("A ⊑ B\nC ⊑ ⊓ D\n", encoding="utf-8")
    with pytest.raises(dlfol.ParseError) as raised:
        Ontology.read(file)
    for error in (raised.value, pickle.loads(pickle.dumps(raised.value))):
        assert (error.file, error.line, error.column) == (str(file), 2, 5)
        assert error.cause and str(error).startswith(error.cause) and f"{file}:2:5" in str(error)


def test_a_missing_file_is_pythons_own_kind_of_error():
    with pytest.raises(FileNotFoundError) as raised:
        Ontology.read("nowhere.owl")
    assert isinstance(raised.value, dlfol.Error) and raised.value.file == "nowhere.owl"


def test_a_typo_is_an_error_whose_remedy_is_a_keyword(zoo):
    with pytest.raises(dlfol.UnknownNameError, match="did you mean `Penguin`.*new_names=True") as raised:
        zoo.entails("Pengiun ⊑ Bird")
    assert (raised.value.file, raised.value.column) == (None, 1)


@pytest.mark.parametrize(
    ("kind", "call"),
    [
        (TypeError, lambda zoo: zoo.check(timout=3)),
        (TypeError, lambda zoo: zoo.check(timeout="3")),
        (ValueError, lambda zoo: zoo.check(timeout=float("nan"))),
        (ValueError, lambda zoo: zoo.check(max_size=0)),
        (ValueError, lambda zoo: zoo.check(shape="round")),
        (ValueError, lambda zoo: zoo.models(0)),
        (TypeError, lambda zoo: zoo.entails(None)),
        (dlfol.UsageError, lambda zoo: zoo.entails([])),
        (TypeError, lambda zoo: zoo.equivalent("A ⊑ B")),
        (dlfol.UsageError, lambda zoo: zoo.equivalent(zoo, una=True)),
        (dlfol.UsageError, lambda zoo: zoo.without_axioms("Penguin ⊑ Animal")),
        (dlfol.UsageError, lambda zoo: zoo.translate("dimacs")),
        (dlfol.UsageError, lambda zoo: zoo.crosscheck()),
        (dlfol.ReasonerError, lambda zoo: zoo.crosscheck("nobody")),
        (dlfol.ParseError, lambda zoo: zoo.verify("no\ncertificate")),
        (dlfol.LimitError, lambda zoo: zoo.satisfiable("¬" * 100_000 + "Bird")),
        (TypeError, lambda _: Ontology.read("examples/zoo.dl", language="de")),
        (TypeError, lambda _: Ontology.parse(Path("examples/zoo.dl"))),
        (TypeError, lambda _: Ontology.from_rdflib("examples/zoo.dl")),
        (TypeError, lambda _: Ontology.from_owlready2(rdflib.Graph())),
    ],
)
def test_bad_arguments_raise(zoo, kind, call):
    with pytest.raises(kind):
        call(zoo)


def test_every_option_that_is_declared_is_taken(zoo):
    values = {"shape": "natural", "solver": "auto", "prover": "auto", "using": "Fish", "avoid": ["Plant"]}
    values |= {"forbid": "Bird ⊑ Fish", "cancel": None, "memory": 1 << 20, "timeout": 60, "deadline": 60}
    values |= {"max_size": 2, "size": 2, "justifications": 2}
    for key in dlfol.Options.__optional_keys__:
        assert zoo.entails("Penguin ⊑ Animal", **{key: values.get(key, True)}), key


def test_imports_are_found_mapped_or_ignored(tmp_path):
    with pytest.raises(dlfol.MissingImportError, match="imports={'http://example.org/lib': 'FILE'}"):
        Ontology.parse(IMPORTER)
    (lib := tmp_path / "other.ttl").write_text(PREFIXES + ":lib a owl:Ontology . :B rdfs:subClassOf :C .")
    assert Ontology.parse(IMPORTER, imports={"http://example.org/lib": lib}).entails("A ⊑ C")
    assert "example.org/lib" in str(Ontology.parse(IMPORTER, ignore_missing_imports=True).check())


def test_what_is_not_understood_is_never_dropped_silently():
    ontology = Ontology.parse(PREFIXES + ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] .")
    assert ontology.unsupported and ontology.check().reason == "unsupported"
    assert ontology.check(ignore_unsupported=True)
    with pytest.warns(dlfol.InputWarning):
        ontology.translate()


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (PREFIXES + ":r a owl:ObjectProperty . :a :r :b .", PREFIXES + ":b :r :a ."),
        (PREFIXES + ":d a owl:DatatypeProperty . :a :d 1 .", PREFIXES + ":a :d 2 ."),
        ("d(a, 1); d(a, 2)", "Func(d)"),
        ("A ⊑ B", PREFIXES + ":B rdfs:subClassOf :A ."),
    ],
)
def test_the_first_ontology_tells_what_the_names_of_the_second_are(command, tmp_path, first, second):
    files = [tmp_path / "first", tmp_path / "second"]
    for file, text in zip(files, (first, second), strict=True):
        file.write_text(text, encoding="utf-8")
    first, second = map(Ontology.read, files)
    assert not first.entails(second) and not first.crosscheck(claims=second)
    assert first.entails(second).to_json() == command("entails", files[0], "--conclusion", files[1], "--json").stdout
    assert first.equivalent(second).to_json() == command("equiv", *files, "--json").stdout
    assert first.diff(second).to_json() == command("diff", *files, "--json").stdout


def test_an_ontology_outlives_the_changes_to_its_file(tmp_path):
    (file := tmp_path / "it.dl").write_text("A SubClassOf B")
    old = Ontology.read(file)
    file.write_text("B SubClassOf A")
    new = Ontology.read(file)
    assert not new.equivalent(old)
    file.unlink()
    assert [change.axiom for change in old.diff(new).gained] == ["B ⊑ A"]


def test_an_empty_conclusion_warns(zoo):
    with pytest.warns(dlfol.InputWarning, match="no logical axiom"):
        assert zoo.entails(Ontology.parse(PREFIXES + ":a :undeclared 1 ."))


def test_names_have_iris_and_labels():
    ontology = Ontology.parse(PREFIXES + ':X_0001 a owl:Class ; rdfs:label "old cat"@en, "alte Katze"@de .', lang="de")
    name = ontology.name("<http://example.org/X_0001>")
    assert (name, name.iri) == ("'alte Katze'", "http://example.org/X_0001")
    assert ontology.satisfiable(name)


def test_an_rdflib_graph_has_the_axioms_of_its_file():
    text = f"""{PREFIXES}
        :A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :r ] ; owl:someValuesFrom :B ] .
        :B owl:unionOf ( :C :D :É ) . :s owl:propertyChainAxiom ( :r :r ) . :a :r [ a :A ] .
    """
    from_graph, from_text = Ontology.from_rdflib(rdflib.Graph().parse(data=text)), Ontology.parse(text)
    assert len(from_graph.axioms) == len(from_text.axioms) > 3 and from_graph.equivalent(from_text)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_dataset_gives_all_of_its_graphs_and_its_prefixes():
    text = PREFIXES + "@prefix ex: <http://example.org/> . :g { :A rdfs:subClassOf :B } :h { :B rdfs:subClassOf :C }"
    dataset = rdflib.Dataset()
    dataset.parse(data=text, format="trig")
    assert Ontology.from_rdflib(dataset).entails("ex:A ⊑ ex:C")


@pytest.mark.parametrize("value", ['"quote\\" \\\\ \\n \u2028 é"', "0.12345678901234568e0", "12345678901234567890.5"])
def test_values_come_through_rdflib_unchanged(value):
    text = PREFIXES + f":d a owl:DatatypeProperty . :a :d {value} ."
    assert Ontology.from_rdflib(rdflib.Graph().parse(data=text, format="turtle")).equivalent(Ontology.parse(text))


@pytest.mark.parametrize(
    "value", ['"INF"^^xsd:double', '"-INF"^^xsd:float', '"NaN"^^xsd:double', '"P0M"^^xsd:yearMonthDuration']
)
def test_what_rdflib_spells_in_its_own_way_keeps_its_value(value):
    text = f"@prefix xsd: <{rdflib.XSD}> . {PREFIXES} :d a owl:DatatypeProperty . :a :d {value} ."
    assert Ontology.from_rdflib(rdflib.Graph().parse(data=text, format="turtle")).entails(f"d(a, {value})")


def test_the_zone_of_a_date_comes_through_unless_rdflib_has_dropped_it(monkeypatch):
    value = f'"2020-01-01+02:00"^^<{rdflib.XSD.date}>'
    text = PREFIXES + f":d a owl:DatatypeProperty . :a :d {value} ."
    assert "time zone" in Ontology.from_rdflib(rdflib.Graph().parse(data=text, format="turtle")).notes[0]
    monkeypatch.setattr(rdflib, "NORMALIZE_LITERALS", False)
    ontology = Ontology.from_rdflib(rdflib.Graph().parse(data=text, format="turtle"))
    assert ontology.entails(f"d(a, {value})") and ontology.notes == []


def test_a_graph_may_hold_its_import():
    graph = rdflib.Graph().parse(data=PREFIXES + ":main a owl:Ontology ; owl:imports :lib .", format="turtle")
    with pytest.raises(dlfol.MissingImportError):
        Ontology.from_rdflib(graph)
    graph.parse(data=PREFIXES + ":lib a owl:Ontology . :a a owl:Nothing .", format="turtle")
    assert not Ontology.from_rdflib(graph).check()


def test_an_import_that_nothing_uses_gives_a_warning():
    with pytest.warns(dlfol.InputWarning, match="nothing imports"):
        Ontology.parse("A(a)", imports={"http://example.org/lib": "lib.owl"})


@pytest.mark.parametrize("label", ["a:b", "a b", "x."])
def test_any_label_of_a_blank_node_will_do(label):
    graph = rdflib.Graph().add((rdflib.BNode(label), rdflib.RDF.type, rdflib.OWL.Nothing))
    assert not Ontology.from_rdflib(graph).check()


@pytest.mark.parametrize(
    ("value", "literal"),
    [
        ("a\r\nb", r'"a\r\nb"'),
        (1e-5, "0.00001"),
        (-1e30, "-1" + "0" * 30),
        (True, "true"),
        (datetime.timedelta(seconds=3), '"PT3S"^^xsd:duration'),
        (datetime.timedelta(days=-1, microseconds=5), '"-PT23H59M59.999995S"^^xsd:duration'),
    ],
)
def test_values_come_through_owlready2_unchanged(value, literal):
    with (source := owlready2.World().get_ontology("http://example.org/it")):

        class d(owlready2.DataProperty): ...

        class A(owlready2.Thing): ...

        A("a").d = [value]
    assert Ontology.from_owlready2(source).entails(f"d(a, {literal})")


def test_an_owlready2_ontology_comes_with_its_imports():
    world = owlready2.World()
    lib, main = world.get_ontology("http://example.org/lib"), world.get_ontology("http://example.org/main")
    main.imported_ontologies.append(lib)
    with pytest.raises(dlfol.MissingImportError):
        Ontology.from_owlready2(main)
    with lib:

        class Animal(owlready2.Thing): ...

        class eats(owlready2.ObjectProperty): ...

        class Fish(Animal): ...

    with main:

        class Penguin(Animal): ...

        Penguin.is_a.append(eats.some(Fish))

    ontology = Ontology.from_owlready2(main)
    assert ontology.entails("Penguin SubClassOf eats some Animal")
    assert not ontology.entails("Penguin SubClassOf eats only Fish")


def test_pizza_is_the_same_through_each_library(pizza_file):
    pizza = Ontology.read(pizza_file)
    assert pizza.equivalent(Ontology.from_rdflib(rdflib.Graph().parse(pizza_file, format="xml")))
    assert pizza.equivalent(Ontology.from_owlready2(owlready2.World().get_ontology(pizza_file.as_uri()).load()))
