//! The grammar reads drawn and mutated lines as the recursive descent does.

use fastrand::Rng;

use super::sink::Sink;
use super::{descent, notation};
use crate::crosscheck::random::tests::draws;
use crate::error::{Document, Error};
use crate::ontology::{Ontology, Vocabulary};

/// Each line is a symbol and its expansions. `«x»` is a symbol, and `_` a blank that may be left out.
const GRAMMAR: &str = r##"
line ::= «axiom» ¦ «axiom» ¦ «axiom» ¦ «items» ¦ «items» ¦ «declaration» ¦ «C» ¦ «r» ¦ «query» ¦ «axiom»_. ¦ «declaration»⏎«items»
query ::= K_⊨_«items» ¦ ⊨ «C» ¦ 𝒯_⊧_«axiom» ¦ («C»)^I ¦ «A»^{ℐ} ¦ - «C» ¦ • «r». ¦ K ⊨ «A»^𝒥
declaration ::= concept «A»,_«A» ¦ role «p» ¦ roles «p», «p». ¦ data role d ¦ individual «a» ¦ datatype N ¦ prefix a:_<http://a/> ¦ Prefix: :_<http://b/> ¦ concept «word»
items ::= «item» ¦ «item»«sep»«item» ¦ «item»«sep»«item»«sep»«items» ¦ «heading» «items» ¦ «item»«sep»
item ::= «axiom» ¦ «axiom» ¦ «axiom» ¦ «assertion» ¦ «label» «axiom» ¦ «axiom» «after» ¦ «sets» ¦ («axiom») ¦ «not»(«assertion») ¦ «char» «r» ¦ («char» «p») ¦ «a»,_«a»_«in»_«C» ¦ «A», «A», «A»_⊑_«C» ¦ «label» «item» ¦ «heading»
sep ::= ,_ ¦ ,_ ¦ , ¦ ;_ ¦ .␣ ¦ ⇥ ¦ ␣and␣ ¦ _∧_ ¦ $ $ ¦ $ and $ ¦ , and␣ ¦ ⎵ ¦ ⏎
label ::= • ¦ - ¦ 1. ¦ (1) ¦ a) ¦ (ii) ¦ [3] ¦ Ax1: ¦ T: ¦ * ¦ ◦ ¦ 2.3. ¦ (a) ¦ (T3) ¦ iv.
after ::= (1) ¦ ⇥(T2) ¦ (2.3) ¦ (no cat barks) ¦ ⇥(GCI) ¦ ('tis so) ¦ (B) ¦ ⇥(funct r) ¦ # note
heading ::= TBox: ¦ ABox ¦ A-Box: ¦ KB: ¦ RBox 𝓡: ¦ 𝒯: ¦ 𝒦_=_(𝒯,_𝒜) ¦ 𝒦 = 𝒯_∪_𝒜 ¦ TBox_1: ¦ 𝒦 := ⟨T, A⟩,
sets ::= «set» ¦ «title»_«named»_«set» ¦ «title»_«named»_«set» ¦ TBox T = «set»
title ::= T ¦ A ¦ 𝒯 ¦ 𝒜 ¦ TBox ¦ A1 ¦ ex:A
named ::= = ¦ = ¦ := ¦ : ¦ ≐
set ::= {_«items»_} ¦ {«assertion», «assertion»} ¦ {«axiom»} ¦ {} ¦ ∅ ¦ («set», «set») ¦ ⟨«set»,«set»⟩ ¦ {«axiom»}_∪_«set» ¦ {«a»:«A»,_«a»:«A»} ¦ {«a»}
axiom ::= «C»_«sub»_«C» ¦ «C»_«sub»_«C» ¦ «A»_«eq»_«C» ¦ «r»_«sub»_«r» ¦ «assertion» ¦ «assertion» ¦ «A»_«sub»_«C»_«sub»_«C» ¦ «A»_«eq»_«C»_«eq»_«A» ¦ «A»_«sub»_«C»,_«C» ¦ «A» «classword» «C» ¦ «p» «roleword» «r» ¦ «p» Domain «C», «A» ¦ «char»(«r») ¦ «char»:_«p»,_«p» ¦ Disjoint(«C»,_«C») ¦ inverse(«p», «p») ¦ «dom»(«r»)_⊑_«C» ¦ «A» HasKey «p», d ¦ «p» Characteristics: «char», «char» ¦ Rule:_«atoms»_«arrow»_«atoms» ¦ «atoms»_«arrow»_«atoms» ¦ «atoms» → ; ¦ «a»_«same»_«a» ¦ «a»_«same»_«a»_«same»_«a» ¦ N_≡_«D» ¦ DisjointClasses: «A», «C»
assertion ::= «C»_(«a») ¦ «A»(«a») ¦ «r»(«a»,_«a») ¦ «a»_«in»_«C» ¦ «a»:«C» ¦ «a»:«A» ¦ («a»,_«a»)_«in»_«r» ¦ ⟨«a»,«a»⟩ ∈ «p» ¦ «a» «p» «a» ¦ not «a» «p» «a» ¦ d(«a»,_«v») ¦ «a» d «v» ¦ «a» : «C», «A» ¦ «a» Type «C» ¦ «a» = «a»
sub ::= ⊑ ¦ ⊑ ¦ ⊑ ¦ ⊆ ¦ <= ¦ [= ¦ ⊒ ¦ >= ¦ ⊑‗T␣ ¦ ⊂ ¦ \sqsubseteq␣
eq ::= ≡ ¦ ≡ ¦ = ¦ == ¦ := ¦ ≐ ¦ .= ¦ =‗def␣
same ::= ≈ ¦ ≉ ¦ ≠ ¦ != ¦ ␣sameAs␣ ¦ ␣DifferentFrom:␣ ¦ ≠ ¦ ␣owl:sameAs␣
in ::= : ¦ : ¦ ∈ ¦ ∉ ¦ ∉
classword ::= SubClassOf ¦ subclassof: ¦ EquivalentTo ¦ DisjointWith ¦ disjoint ¦ disjointFrom ¦ DisjointUnionOf «A», ¦ rdfs:subClassOf ¦ owl:equivalentClass ¦ owl:disjointWith ¦ owl:other
roleword ::= SubPropertyOf ¦ SubPropertyChain: ¦ InverseOf ¦ EquivalentTo: ¦ owl:inverseOf ¦ rdfs:subPropertyOf
char ::= Trans ¦ Func ¦ funct ¦ Transitive ¦ InverseFunctional ¦ Sym ¦ asy ¦ Ref ¦ irrefl ¦ InvFunc
dom ::= dom ¦ ran ¦ Range ¦ domain ¦ 𝑑𝑜𝑚
atoms ::= «atom» ¦ «atom»_«joint»_«atoms»
joint ::= , ¦ , ¦ ^ ¦ ∧
arrow ::= → ¦ ->
atom ::= «A»(«x») ¦ «p»(«x»,_«x») ¦ («C»)(«x») ¦ ∃«p»(«x») ¦ d(«x», ?v) ¦ swrlb:lessThan(?v, «v») ¦ sameAs(«x», «x») ¦ differentFrom(«x»,«x»)
x ::= ?x ¦ ?x ¦ ?y ¦ ?ex:z ¦ ?<urn:w> ¦ «a»
C ::= «A» ¦ «A» ¦ «A» ¦ «A» ¦ «A» ¦ «A» ¦ «A» ¦ «A» ¦ «A» ¦ «C»_«and»_«C» ¦ «C»_«or»_«C» ¦ «not»«C» ¦ (_«C»_) ¦ «q»_«role»_«dot»_«C» ¦ «q»_«role».«C» ¦ «q»«role» ¦ «q»«role» «C» ¦ «q»«role»(«C») ¦ «r» «wq» «C» ¦ «p» «wq» ¦ «p» value «a» ¦ «p» Self ¦ ∃«p».Self ¦ {«a»,_«a»} ¦ {«C»} ¦ «const» ¦ ∃d.«D» ¦ d value «v» ¦ d «wq» «D»
const ::= ⊤ ¦ ⊥ ¦ ∅ ¦ Thing ¦ Top ¦ {}
and ::= ⊓ ¦ ⊓ ¦ & ¦ ∧ ¦ ␣and␣ ¦ ␣that␣ ¦ ∩ ¦ $ and $
or ::= ⊔ ¦ | ¦ ∪ ¦ ␣or␣ ¦ ␣OR␣
not ::= ¬ ¦ ¬ ¦ ~ ¦ ! ¦ not␣ ¦ NOT␣
dot ::= . ¦ . ¦ · ¦ ．
q ::= ∃ ¦ ∃ ¦ ∀ ¦ exists␣ ¦ forall␣ ¦ ≥_2_ ¦ ≤1␣ ¦ >=3␣ ¦ <=_1␣ ¦ =_2␣ ¦ ∃! ¦ ∃≥2␣ ¦ ∃^≥2␣ ¦ ⩾‗2␣ ¦ ∃‗≤1␣
wq ::= some ¦ some ¦ only ¦ min 2 ¦ max_1 ¦ exactly 3 ¦ SOME ¦ MIN 1
role ::= «p» ¦ «p» ¦ «p» ¦ «p»_«inv» ¦ ¬«p» ¦ («p»_∘_«role») ¦ inverse «role» ¦ inv(«role») ¦ («role»)«inv»
r ::= «role» ¦ «role» ¦ «p» ¦ «p»_∘_«r» ¦ «p» o «p» ¦ U
inv ::= ⁻ ¦ ⁻¹ ¦ ^- ¦ ^{-1} ¦ - ¦ − ¦ ¯
D ::= xsd:integer ¦ xsd:int[≥_0,_<_18] ¦ xsd:string[pattern "a+", maxLength 5] ¦ {«v», «v»} ¦ ¬«D» ¦ («D» ⊔ «D») ¦ integer[> 1] ¦ xsd:decimal_[xsd:minInclusive 1.5]
v ::= 1 ¦ -2 ¦ 1.5 ¦ .5f ¦ 1e3 ¦ INFf ¦ true ¦ "a" ¦ “b c” ¦ "x"@en-GB ¦ "1"_^^_xsd:int ¦ "q\"#;" ¦ −3
A ::= A ¦ B ¦ C ¦ A ¦ B ¦ C ¦ A ¦ B ¦ C ¦ Big-Cat ¦ A‗1 ¦ B' ¦ 'a b' ¦ ‘C d’ ¦ ex:A ¦ ex:A ¦ <http://e/B> ¦ Ärger ¦ 𝐴 ¦ T ¦ «word»
p ::= r ¦ s ¦ r ¦ s ¦ r ¦ s ¦ r ¦ s ¦ has-part ¦ ex:r ¦ R ¦ 'p q' ¦ r₁ ¦ «word»
a ::= a ¦ b ¦ c ¦ a ¦ b ¦ c ¦ a ¦ b ¦ ex:a ¦ ex:b ¦ ‗:x ¦ :k ¦ Ann ¦ i ¦ «word»
word ::= and ¦ or ¦ not ¦ o ¦ some ¦ only ¦ value ¦ min ¦ Self ¦ self ¦ exists ¦ forall ¦ inv ¦ inverse ¦ role ¦ concept ¦ data ¦ prefix ¦ Rule ¦ TBox ¦ KB ¦ Domain ¦ Type ¦ disjoint ¦ Func ¦ dom ¦ true ¦ x ¦ 𝒜
frames ::= «frame» ¦ «frame»⏎«frames»
frame ::= Class:_«M» «class» «class» ¦ ObjectProperty: «p» «property» ¦ Individual: «a» «individual» ¦ DataProperty: d Range: «D» ¦ Rule: «note»«atoms» -> «atoms» ¦ DisjointClasses: «note»«M», «C» ¦ AnnotationProperty: n Domain: «M» ¦ # note⏎ ¦ Datatype: N EquivalentTo: «D»
class ::= SubClassOf:_«note»«C»,_«note»«M» ¦ EquivalentTo: «M» and «p» «wq» «M» ¦ SubClassOf: «p» «wq» ¦ HasKey: «note»«p» «role» ¦ HasKey: «p», d ¦ Annotations: rdfs:label «v», «note»ex: «M» ¦ DisjointUnionOf: «M», «A» ¦ ⏎
property ::= Characteristics: «char» ¦ InverseOf: «role» ¦ SubPropertyChain: «r» ¦ Domain:«M» Range: «C»
individual ::= Types: «note»«C» ¦ Facts: «note»«role» «a», d «v» ¦ SameAs: «a»
note ::= _ ¦ _ ¦ _ ¦ Annotations: rdfs:comment «v»␣ ¦ Annotations: Annotations: ex:p 1 ex:q «a», ex:q «v»␣
M ::= «A» ¦ «A» ¦ 2nd.v- ¦ a/b+c ¦ ex: ¦ ex:%20 ¦ GO: ¦ 1
"##;

const STRAYS: &str = "( ) { } [ ] ⟨ ⟩ , ; . : = - ^ _ ' \" ? ! # $ < > 1 a A ⊑ ⊓ ¬ ∃ ∪ → \u{338} % / \t \n \u{2003}";

struct Draws {
    symbols: Vec<(&'static str, Vec<&'static str>)>,
    random: Rng,
}

impl Draws {
    fn expand(&mut self, symbol: &str, depth: usize, text: &mut String) {
        let choices = &self.symbols.iter().find(|it| it.0 == symbol).expect(symbol).1;
        let choice = choices[if depth > 7 { 0 } else { self.random.usize(..choices.len()) }];
        for (i, part) in choice.split(['«', '»']).enumerate() {
            if i % 2 == 1 {
                self.expand(part, depth + 1, text);
                continue;
            }
            for c in part.chars() {
                match c {
                    '_' => text
                        .push_str(self.random.choice(["", "", "", " ", " ", " ", " ", " ", "  ", "\u{a0}"]).unwrap()),
                    _ => text.push(
                        "␣⇥⏎⎵‗".chars().position(|it| it == c).map_or(c, |i| [' ', '\t', '\n', '\u{2003}', '_'][i]),
                    ),
                }
            }
        }
    }

    fn text(&mut self, symbol: &str) -> String {
        let mut text = String::new();
        self.expand(symbol, 0, &mut text);
        for _ in 0..self.random.choice([0, 0, 1, 1, 2]).unwrap() {
            let Some((at, _)) = self.random.choice(Vec::from_iter(text.char_indices())) else { break };
            match self.random.u8(..4) {
                0 => text.insert_str(at, self.random.choice(Vec::from_iter(STRAYS.split(' '))).unwrap()),
                1 => text.insert(at, self.random.choice([' ', ' ', '\t', '\n']).unwrap()),
                _ => _ = text.remove(at),
            }
        }
        text
    }
}

type Outcome = Result<String, Error>;

fn file(
    text: &str,
    read: impl FnOnce(&mut Sink) -> Result<Option<Box<dyn FnOnce(&mut Ontology) -> Result<(), Error>>>, Error>,
) -> Outcome {
    let mut ontology = Ontology::default();
    if let Some(finish) = read(&mut Sink::new(&mut ontology, Document { name: "f", text }, None))? {
        finish(&mut ontology)?;
    }
    let names = Vec::from_iter(
        ontology.vocabulary.names().map(|name| (ontology.vocabulary.iri(name), ontology.vocabulary.kinds(name))),
    );
    let unsupported = Vec::from_iter(ontology.unsupported.iter().map(|it| &it.reason));
    let notes = std::collections::BTreeSet::from_iter(&ontology.notes);
    Ok(format!("{:?} {:?} {names:?} {unsupported:?} {notes:?}", ontology.axioms, ontology.sources))
}

macro_rules! reader {
    ($module:ident) => {
        |kind: u32, text: &str, vocabulary: &Vocabulary| -> Outcome {
            match kind {
                0 => $module::read_query(vocabulary, text, $module::NewNames::Allowed).and_then(|query| {
                    let (mut names, notes) =
                        (vocabulary.clone(), std::collections::BTreeSet::from_iter(query.notes.clone()));
                    query.declare(&mut names);
                    let names =
                        Vec::from_iter(names.names().map(|name| (names.iri(name).to_owned(), names.kinds(name))));
                    let content = match query.term() {
                        Some($module::Term::Concept(it)) => format!("{it:?}"),
                        Some($module::Term::Role(it)) => format!("{it:?}"),
                        Some(_) => "another term".to_owned(),
                        None => format!("{:?}", query.into_axioms()?),
                    };
                    Ok(format!("{content} {names:?} {notes:?}"))
                }),
                1 => file(text, |sink| {
                    let frames = $module::Frames::read(sink)?;
                    Ok(Some(Box::new(|ontology: &mut Ontology| frames.add_to(ontology))))
                }),
                _ => file(text, |sink| $module::read_dl(sink).map(|()| None)),
            }
        }
    };
}

#[test]
fn the_grammar_reads_what_the_descent_reads() {
    let symbol = |line: &'static str| line.split_once(" ::= ").map(|(name, rest)| (name, rest.split(" ¦ ").collect()));
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut drawn = Draws { symbols: GRAMMAR.lines().filter_map(symbol).collect(), random: Rng::with_seed(seed) };
    let mut vocabulary = Vocabulary::default();
    vocabulary.prefixes.add("ex", "http://e/");
    let (old, new, mut reports, mut counts) = (reader!(descent), reader!(notation), Vec::new(), [0; 6]);
    for i in 0..draws(20_000) {
        let (kind, header) = (i % 5, ["", "Prefix: ex: <http://e/> Ontology: <o:o>\n", "prefix ex: <http://e/>\n"]);
        let line = drawn.text(if kind == 1 { "frames" } else { "line" });
        let text = format!("{}{line}", header[kind.min(2) as usize]);
        let place = |error: &Error| error.mistakes().into_iter().map(|it| (it.line, it.column)).next();
        let brief =
            |error: &Error| format!("{:?} {} / {}", place(error), error.cause(), error.advice().unwrap_or_default());
        let (class, detail) = match (old(kind, &text, &vocabulary), new(kind, &text, &vocabulary)) {
            (Ok(old), Ok(new)) if old == new => (0, String::new()),
            (Err(old), Err(new)) if place(&old) == place(&new) => (1, format!("{} => {}", brief(&old), brief(&new))),
            (Err(old), Err(new)) => (2, format!("{} => {}", brief(&old), brief(&new))),
            (Err(old), Ok(_)) => (3, brief(&old)),
            (Ok(_), Err(new)) => (4, brief(&new)),
            (Ok(old), Ok(new)) => (5, format!("\n    {old}\n    {new}").replace("http://example.org/dlfol#", "")),
        };
        counts[class] += 1;
        let is_same = detail.split_once(" => ").is_some_and(|(old, new)| old == new);
        if class > 2 || (class > 0 && !is_same && line.len() < 50 && i < 1500) {
            reports.push((class, line.len(), format!("{kind} {line:?}   {detail}")));
        }
    }
    reports.sort();
    for class in 1..6 {
        reports.iter().filter(|it| it.0 == class).take(40).for_each(|it| println!("[{class}] {}", it.2));
    }
    println!("same, same place, other place, newly read, refused, misread: {counts:?}");
    assert_eq!(counts[4..], [0, 0]);
}
