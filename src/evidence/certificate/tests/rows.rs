//! For each rule, steps that are accepted, and steps that differ little from those and must be rejected.

use crate::budget::Budget;
use crate::error::Document;
use crate::evidence::certificate::{Judge, Rejection, Rule};
use crate::syntax::read::{Reading, read_parts, read_thesis};

const ONTOLOGY: &str = "concept A, B, E; role r, s; data role d; individual a, b, c; datatype small, opaque
    A ⊑ B; Disjoint(A, B, E); r ⊑ s; Different(a, b, c); small ≡ xsd:integer[≥ 1, ≤ 2]; A(_:x); Disjoint(r, s)
    Rule: A(?x) → B(?x); d(a, \"one\"^^opaque); d(a, \"1\"^^small)
    Rule: d(a, ?v), swrlb:add(?w, ?v, 1) → d(b, ?w), swrlb:lessThan(?v, ?w), swrlb:equal(?v, ?w)";

/// `<:A>` is short for the IRI of a bare name.
const PRELUDE: &str = r#"
premise p1 SubClassOf(<:A> <:B>)
premise p2 DisjointClasses(<:A> <:B> <:E>)
premise p3 SubObjectPropertyOf(<:r> <:s>)
premise p4 DifferentIndividuals(<:a> <:b> <:c>)
premise p5 DatatypeDefinition(<:small> DatatypeRestriction(xsd:integer xsd:minInclusive "1"^^xsd:integer xsd:maxInclusive "2"^^xsd:integer))
premise p6 DLSafeRule(Body(ClassAtom(<:A> Variable(<urn:swrl:var#x>))) Head(ClassAtom(<:B> Variable(<urn:swrl:var#x>))))
premise p7 dl Rule: d(a, ?v), swrlb:add(?w, ?v, 1) → d(b, ?w), swrlb:lessThan(?v, ?w), swrlb:equal(?v, ?w)
t1 = variable 0
t2 = variable 1
t3 = variable 2
t4 = data-variable 0
t5 = individual <:a>
t6 = individual <:b>
t7 = individual _:x
t8 = individual <:stranger>
t9 = literal "1"^^xsd:integer
t10 = literal "2"^^xsd:integer
t11 = literal "3"^^xsd:integer
t12 = literal "one"^^<:opaque>
t13 = literal "1"^^<:small>
t14 = literal "1.0"^^xsd:decimal
t15 = literal "made up"^^<:opaque>
r1 = role <:r>
r2 = role <:s>
r3 = data-role <:d>
r4 = chain r1 r2
r5 = data-universal
c1 = class <:A>
c2 = class <:B>
c3 = class <:E>
c4 = and c1 c2
c5 = at-least 2 r1 c1
c6 = at-least 2 r1 c2
c7 = named
c8 = is t5
c9 = is t6
c10 = top
c11 = range xsd:integer
c12 = range xsd:string
c13 = range <:small>
c14 = range <:opaque>
c15 = is t9
c16 = is t10
c17 = is t12
c18 = is t14
c19 = range xsd:boolean
c20 = at-least 2 r3 c10
c21 = at-least 2 r3 c13
c22 = at-least 3 r3 c13
c23 = at-least 3 r3 c19
c24 = at-least 3 r1 c19
c25 = is t11
t20 = witness c5 t1 0
t21 = witness c5 t1 1
t22 = witness c5 t1 2
t23 = witness c5 t2 1
t24 = witness c6 t1 1
t25 = witness -c5 t1 0
t26 = between r4 t1 t3
t27 = between -r4 t1 t3
t28 = between r1 t1 t3
c30 = mark t20
c31 = mark t21
c32 = mark t22
c33 = mark t23
c34 = mark t24
r6 = universal
c40 = at-least 3 r1 c10
c41 = at-least 2 r1 -c1
c42 = at-least 2 r1' c2
c43 = and c2 c5
c44 = at-least 1 r1' c2
c45 = and c1 c44
c46 = ratio 2 c43 1 c45
c47 = and c1 c42
c48 = at-least 1 r6 c47
c49 = at-least 9 r6 c45
c50 = ratio 2 c43 0 c45
c51 = at-least 1 r6 c43
c52 = at-least 2 r6 c45
c53 = at-least 2 r3' c10
t30 = surplus 1 c40 t1 1 -c5 t1 1 -c41 t1
t31 = surplus 1 c5 t1 1 -c40 t1
t32 = surplus 2 c40 t1 1 -c5 t1 1 -c41 t1
t33 = surplus 1 c40 t1 1 -c20 t1
t34 = surplus 1 c40 t1 1 -c5 t2
t35 = surplus 2 c51 t1 1 c46 t1 1 -c52 t1
t36 = surplus 2 c51 t1 1 -c46 t1 1 -c52 t1
t37 = surplus 1 c40 t1 1 c1 t1
s1 = axiom p1 0 t1 : -c1(t1) c2(t1)
s2 = disjoint p2 0 1 t1 : -c1(t1) -c2(t1)
s3 = witness-filler t20 : -c5(t1) c1(t20)
s4 = siblings c30 c31 t2 : -c30(t2) -c31(t2)
"#;

/// `+` marks a step that is accepted, and `-` one that is not.
const STEPS: &str = "
+ axiom p1 0 t5 : -c1(t5) c2(t5)
+ axiom p1 0 t5 : c3(t1) c2(t5) -c1(t5)
+ axiom p3 0 t1 t2 : -r1(t1,t2) r2(t1,t2)
+ axiom p6 0 t1 : -c7(t1) -c1(t1) c2(t1)
- axiom p6 0 t1 : -c1(t1) c2(t1)
+ axiom p7 0 t9 t10 : -r3(t5,t9) r3(t6,t10)
- axiom p7 0 t9 t11 : -r3(t5,t9) r3(t6,t11)
- axiom p7 0 t9 t4 : -r3(t5,t9) r3(t6,t4)
- axiom p7 0 t4 t10 : -r3(t5,t4) r3(t6,t10)
- axiom p7 0 t12 t10 : -r3(t5,t12) r3(t6,t10)
- axiom p7 1 t9 t10 : -r3(t5,t9)
+ axiom p7 2 t9 t10 : -r3(t5,t9)
- axiom p1 0 t5 : c1(t5) -c2(t5)
- axiom p1 0 t5 : c2(t5)
- axiom p1 0 t5 : -c1(t5) c2(t6)
- axiom p1 1 t5 : -c2(t5) c1(t5)
- axiom p1 0 t4 : -c1(t4) c2(t4)
- axiom p1 0 : -c1(t1) c2(t1)
- axiom p1 0 t1 t2 : -c1(t1) c2(t1)
- axiom p2 0 t1 : -c1(t1) c2(t1)
- axiom p3 0 t1 t2 : -r1(t1,t2) r2(t2,t1)

+ disjoint p2 2 0 t5 : -c1(t5) -c3(t5)
+ disjoint p4 0 1 t5 : -same(t5,t6)
- pigeonhole p2 c20 t1 t9 c1 t10 c2 : c20(t1) -r3(t1,t9) -r3(t1,t10) -c1(t9) -c2(t10)
- disjoint p2 0 0 t1 : -c1(t1)
- disjoint p2 0 3 t1 : -c1(t1) -c3(t1)
- disjoint p2 0 1 t1 : -c1(t1) -c3(t1)
- disjoint p1 0 1 t1 : -c1(t1) -c2(t1)
- disjoint p4 0 1 t1 : -same(t5,t6)

+ exhibit g2 t5 : -c2(t5) -r1(t5,t6) g2
- exhibit g2 t5 : -c2(t5) g2
- exhibit g2 t5 : -c2(t5) -r1(t5,t6)
- exhibit g2 t5 : -c2(t5) -r1(t1,t6) g2
- exhibit g2 t4 : -c2(t4) g2
- exhibit g1 t5 : g1

+ named t5 : c7(t5)
- named t5 : c7(t6)
- named t7 : c7(t7)
- named t8 : c7(t8)
- named t1 : c7(t1)
- named t20 : c7(t20)

+ conjunct c4 c2 t1 : -c4(t1) c2(t1)
- conjunct c4 c3 t1 : -c4(t1) c3(t1)
- conjunct c4 -c2 t1 : -c4(t1) -c2(t1)
- conjunct -c4 c2 t1 : c4(t1) c2(t1)
- conjunct c1 c1 t1 : -c1(t1) c1(t2)
- conjunct c4 c2 t1 : -c4(t1) c2(t2)

+ conjunction c4 t1 : -c1(t1) -c2(t1) c4(t1)
- conjunction c4 t1 : -c1(t1) c4(t1)
- conjunction -c4 t1 : -c1(t1) -c2(t1) -c4(t1)
- conjunction c1 t1 : c1(t1)

+ witness-edge t21 : -c5(t1) r1(t1,t21)
- witness-edge t21 : r1(t1,t21)
- witness-edge t21 : -c5(t1) r1(t21,t1)
- witness-edge t22 : -c5(t1) r1(t1,t22)
- witness-edge t25 : c5(t1) r1(t1,t25)
- witness-edge t2 : -c5(t1) r1(t1,t2)

+ witness-filler t21 : -c5(t1) c1(t21)
- witness-filler t21 : -c5(t1) c2(t21)
- witness-filler t21 : c1(t21)
- witness-filler t23 : -c5(t1) c1(t23)
- witness-filler t22 : -c5(t1) c1(t22)

+ witness-mark t21 : -c5(t1) c31(t21)
- witness-mark t21 : c31(t21)
- witness-mark t21 : -c5(t1) c30(t21)
- witness-mark t22 : -c5(t1) c32(t22)

+ siblings c31 c30 t5 : -c30(t5) -c31(t5)
- siblings c30 c30 t5 : -c30(t5)
- siblings c30 c32 t5 : -c30(t5) -c32(t5)
- siblings c30 c33 t5 : -c30(t5) -c33(t5)
- siblings c30 c34 t5 : -c30(t5) -c34(t5)
- siblings c30 -c31 t5 : -c30(t5) c31(t5)
- siblings c1 c2 t5 : -c1(t5) -c2(t5)

+ at-least c5 t1 t2 t3 : -r1(t1,t2) -c1(t2) -r1(t1,t3) -c1(t3) same(t2,t3) c5(t1)
- at-least c5 t1 t2 t3 : -r1(t1,t2) -c1(t2) -r1(t1,t3) -c1(t3) c5(t1)
- at-least c5 t1 t2 t2 : -r1(t1,t2) -c1(t2) c5(t1)
- at-least c5 t1 t2 : -r1(t1,t2) -c1(t2) c5(t1)
- at-least c5 t1 t2 t3 : -r1(t1,t2) -c1(t2) -r1(t1,t3) same(t2,t3) c5(t1)
- at-least c5 t1 t2 t4 : -r1(t1,t2) -c1(t2) -c1(t4) same(t2,t4) c5(t1)
- at-least -c5 t1 t2 t3 : -r1(t1,t2) -c1(t2) -r1(t1,t3) -c1(t3) same(t2,t3) -c5(t1)

+ pigeonhole c6 t1 t20 c30 t21 c31 : -r1(t1,t20) -c2(t20) -c30(t20) -r1(t1,t21) -c2(t21) -c31(t21) c6(t1)
+ pigeonhole p4 c5 t1 t5 c8 t6 c9 : -r1(t1,t5) -c1(t5) -r1(t1,t6) -c1(t6) c5(t1)
+ pigeonhole c20 t1 t9 c15 t10 c16 : -r3(t1,t9) -r3(t1,t10) c20(t1)
- pigeonhole c6 t1 t20 c30 t21 c31 : -r1(t1,t20) -c2(t20) -r1(t1,t21) -c2(t21) -c31(t21) c6(t1)
- pigeonhole c6 t1 t20 c30 t23 c33 : -r1(t1,t20) -c2(t20) -c30(t20) -r1(t1,t23) -c2(t23) -c33(t23) c6(t1)
- pigeonhole c5 t1 t5 c8 t6 c9 : -r1(t1,t5) -c1(t5) -r1(t1,t6) -c1(t6) c5(t1)
- pigeonhole p2 c5 t1 t5 c8 t6 c9 : -r1(t1,t5) -c1(t5) -r1(t1,t6) -c1(t6) c5(t1)
- pigeonhole p4 c5 t1 t5 c8 t5 c8 : -r1(t1,t5) -c1(t5) c5(t1)
- pigeonhole p4 c5 t1 t5 c8 : -r1(t1,t5) -c1(t5) c5(t1)
- pigeonhole c20 t1 t9 c15 t14 c18 : -r3(t1,t9) c20(t1)
- pigeonhole c20 t1 t9 c15 t12 c17 : -r3(t1,t9) -r3(t1,t12) c20(t1)

+ surplus t30 : -c40(t1) c5(t1) c41(t1) r1(t1,t30)
+ surplus t30 : -c40(t1) c5(t1) c41(t1) -r1(t1,t30) c1(t30)
- surplus t30 : -c40(t1) c5(t1) c41(t1) -r1(t1,t30)
- surplus t30 : -c40(t1) c5(t1) c41(t1) c1(t30)
- surplus t30 : -c40(t1) c5(t1) r1(t1,t30)
- surplus t30 : -c40(t1) c5(t1) c41(t1) r1(t1,t31)
- surplus t31 : -c5(t1) c40(t1) r1(t1,t31)
- surplus t32 : -c40(t1) c5(t1) c41(t1) -r1(t1,t32) c1(t32)
- surplus t33 : -c40(t1) c20(t1) r1(t1,t33)
- surplus t34 : -c40(t1) c5(t2) -r1(t1,t34) -c1(t34)
+ surplus t35 : -c51(t1) -c46(t1) c52(t1) -c43(t35) -c45(t35)
- surplus t35 : -c51(t1) -c46(t1) c52(t1) -c43(t35)
- surplus t35 : -c51(t1) c52(t1) -c43(t35) -c45(t35)
- surplus t36 : -c51(t1) c46(t1) c52(t1) -c43(t36) -c45(t36)
- surplus t37 : -c40(t1) -c1(t1) r1(t1,t37)
- surplus t20 : -c5(t1) r1(t1,t20)

+ double-counting c5 c42 9 t1 : c46(t1) c48(t1) c49(t1)
- double-counting c5 c42 9 t1 : c50(t1) c48(t1) c49(t1)
- double-counting c5 c42 9 t1 : c46(t1) c48(t1)
- double-counting c5 c42 9 t1 : c46(t1) c49(t1)
- double-counting c5 c6 9 t1 : c46(t1) c48(t1) c49(t1)
- double-counting c5 c42 9 t4 : c46(t4) c48(t4) c49(t4)
- double-counting c20 c53 0 t1 : true

+ composition r4 t1 t2 t3 : -r1(t1,t2) -r2(t2,t3) r4(t1,t3)
- composition r4 t1 t2 t3 : -r2(t1,t2) -r1(t2,t3) r4(t1,t3)
- composition r4 t1 t2 t3 : -r1(t1,t2) -r2(t2,t3) r4(t3,t1)
- composition r4' t1 t2 t3 : -r1(t1,t2) -r2(t2,t3) r4(t3,t1)
- composition -r4 t1 t2 t3 : -r1(t1,t2) -r2(t2,t3) -r4(t1,t3)
- composition r1 t1 t2 t3 : -r1(t1,t2) -r1(t2,t3) r1(t1,t3)

+ decomposition t26 0 : -r4(t1,t3) r1(t1,t26)
+ decomposition t26 1 : -r4(t1,t3) r2(t26,t3)
- decomposition t26 0 : r1(t1,t26)
- decomposition t26 1 : -r4(t1,t3) r1(t26,t3)
- decomposition t26 2 : -r4(t1,t3) r2(t26,t3)
- decomposition t27 0 : r4(t1,t3) r1(t1,t27)
- decomposition t28 0 : -r1(t1,t3) r1(t1,t28)
- decomposition t2 0 : -r4(t1,t3) r1(t1,t2)

+ substitution : -same(t1,t5) -c1(t1) c1(t5)
+ substitution : -same(t1,t5) r1(t5,t1) -r1(t1,t1)
+ substitution : -same(t1,t5) -same(t1,t6) same(t6,t5)
- substitution : same(t1,t5) -c1(t1) c1(t5)
- substitution : -same(t1,t5) c1(t1) c1(t5)
- substitution : -same(t1,t5) -c1(t1) c2(t5)
- substitution : -same(t1,t5) -c1(t1) c1(t6)
- substitution : -same(t1,t5) -r1(t1,t6) r1(t6,t5)
- substitution : -same(t1,t5) -r1(t1,t6) r2(t5,t6)
- substitution : -same(t1,t5) -same(t1,t6) same(t2,t5)
- substitution : -same(t1,t5) -c1(t1)

+ membership c11 t9 : c11(t9)
+ membership -c12 t9 : -c12(t9)
+ membership -c16 t9 : -same(t9,t10)
+ membership p5 c13 t10 : c13(t10)
+ membership c14 t12 : c14(t12)
- membership c14 t15 : c14(t15)
- membership c12 t9 : c12(t9)
- membership c13 t10 : c13(t10)
- membership p5 c13 t11 : c13(t11)
- membership p1 c11 t9 : c11(t9)
- membership -c18 t9 : -same(t9,t14)
- membership -c17 t9 : -same(t9,t12)
- membership -c11 t12 : -c11(t12)
- membership -c14 t9 : -c14(t9)
- membership c13 t13 : c13(t13)
- membership -c1 t9 : -c1(t9)
- membership c11 t4 : c11(t4)

+ emptiness t4 c11 c12 : -c11(t4) -c12(t4)
+ emptiness p5 t4 c13 -c15 -c16 : -c13(t4) same(t4,t9) same(t4,t10)
- emptiness p5 t4 c13 -c15 : -c13(t4) same(t4,t9)
- emptiness t4 c13 c12 : -c13(t4) -c12(t4)
- emptiness t4 c11 -c12 : -c11(t4) c12(t4)
- emptiness t4 c14 c12 : -c14(t4) -c12(t4)
- emptiness t1 c11 c12 : -c11(t1) -c12(t1)
- emptiness t4 :

+ scarcity c23 t1 : -c23(t1)
+ scarcity p5 c22 t1 : -c22(t1)
+ scarcity p5 c21 t1 c15 : -c21(t1) r3(t1,t9)
- scarcity p5 c21 t1 : -c21(t1)
- scarcity c22 t1 : -c22(t1)
- scarcity p5 c21 t1 c15 : -c21(t1)
- scarcity p5 c21 t1 c25 : -c21(t1) r3(t1,t11)
- scarcity c20 t1 c15 c16 : -c20(t1) r3(t1,t9) r3(t1,t10)
- scarcity c24 t1 : -c24(t1)

+ instance s1 t1 t20 : -c1(t20) c2(t20)
- instance s1 t1 t5 : -c1(t5) c2(t1)
- instance s1 t1 t4 : -c1(t4) c2(t4)
- instance s1 t5 t1 : -c1(t1) c2(t1)
- instance s1 t1 : -c1(t1) c2(t1)
- instance s3 t1 t5 : -c5(t5) c1(t20)
- instance s4 t1 t5 t2 t5 : -c30(t5) -c31(t5)

+ resolution s1 s2 : -c1(t1)
+ resolution : c1(t1) -c1(t1)
+ resolution : true
- resolution :
- resolution : -true
- resolution s1 s2 :
- resolution s1 : -c1(t1)
- resolution s1 s2 : -c1(t5)
- resolution s1 s2 : c1(t1)
- resolution s1 s2 s1 : -c1(t1)
- resolution s1 t1 s2 : -c1(t1)
- resolution s9 : -c1(t1)
";

/// The line of the rejection, if it has one, and its cause. A line that is not well-formed fails the test.
fn verify(ontology: &str, certificate: &str) -> Result<(), (Option<usize>, Rejection)> {
    let text = format!("dlfol certificate 1\n{certificate}\nend\n").replace("<:", &format!("<{}", crate::iri::BARE));
    let (mut ontology, document) =
        (Reading::default().text("test", ontology).unwrap(), Document { name: "c", text: &text });
    let parts = read_parts(document, &mut ontology, &Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"));
    let judge = Judge { ontology: &ontology, classes: &[], is_whole: true, allowance: 100_000, must_stop: &|| false };
    let outcome = parts.and_then(|parts| judge.judge(read_thesis(document).unwrap(), parts));
    outcome.map(drop).map_err(|failure| (failure.line, failure.why))
}

#[test]
fn each_rule_accepts_and_rejects_what_its_rows_say() {
    const CLAIMS: &str = "verdict entailed\nclaim g1 SubClassOf(<:A> <:B>)
        claim g2 ClassAssertion(<:B> _:y)\nclaim g2 ObjectPropertyAssertion(<:r> _:y <:b>)";
    let (before, mut seen) = (format!("{CLAIMS}{PRELUDE}"), Vec::new());
    for (sign, step) in STEPS.lines().filter_map(|row| row.split_once(' ')) {
        // The claims are never established, which is found only once all lines have passed.
        let (line, why) = verify(ONTOLOGY, &format!("{before}s9 = {step}")).unwrap_err();
        assert_eq!(line, (sign == "-").then_some(before.lines().count() + 2), "{sign} {step}: {why:?}");
        seen.push((sign, step.split(' ').next().unwrap()));
    }
    for rule in Rule::ALL {
        assert!(seen.contains(&("+", rule.name())) && seen.contains(&("-", rule.name())), "{rule:?}");
    }
}

#[test]
fn a_claim_needs_each_of_its_clauses() {
    let steps = format!("{PRELUDE}s5 = resolution s1 s2 : -c1(t1)\ns6 = axiom p1 0 t5 : -c1(t5) c2(t5)");
    for (verdict, claims, qed, why) in [
        ("entailed", "g1 SubClassOf(<:A> <:B>)", "g1 s1", ""),
        ("entailed", "g1 SubClassOf(<:A> <:B>)", "g1 p1", ""),
        ("entailed", "g1 SubClassOf(<:A> <:New>)", "g1 s5", ""),
        ("entailed", "g1 SubClassOf(<:A> owl:Thing)", "g1", ""),
        ("entailed", "g1 DisjointClasses(<:E> <:A> <:B>)", "g1 p2", ""),
        ("entailed", "g1 dl A ⊑ ¬B", "g1 s2", ""),
        ("unsatisfiable", "g1 SubClassOf(<:A> owl:Nothing)", "g1 s5", ""),
        ("unsatisfiable", "g1 SubClassOf(<:A> <:B>)", "g1 s1", "not those of this verdict"),
        ("inconsistent", "g1 SubClassOf(<:A> owl:Nothing)", "g1 s5", "not those of this verdict"),
        ("equivalent", "g1 SubClassOf(<:A> <:B>)", "g1 s1", "not those of this verdict"),
        ("inconsistent", "g1 SubClassOf(owl:Thing owl:Nothing)", "g1 s5", "does not say what the claim does"),
        ("entailed", "g1 SubClassOf(<:B> <:A>)", "g1 s1", "does not say what the claim does"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)", "g1 s6", "does not say what the claim does"),
        ("entailed", "g1 SubClassOf(<:B> <:A>)", "g1 p1", "not that premise"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)", "g1", "has no step"),
        ("entailed", "g1 EquivalentClasses(<:A> <:B>)", "g1 s1", "has no step"),
        ("entailed", "g1 DisjointClasses(<:A> <:B> <:New>)", "g1 s2 s5", "has no step"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)", "g1 s1 s1", "more steps"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)", "g1 s1\nqed g1 s1", "established before"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)\nclaim g2 SubClassOf(<:B> <:A>)", "g1 s1", "not been established"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)\nclaim g1 SubClassOf(<:B> <:A>)", "g1 s1", "not grouped"),
        ("entailed", "g1 ClassAssertion(<:A> _:y)\nclaim g2 ClassAssertion(<:B> _:y)", "g1 s1", "not grouped"),
        ("entailed", "g1 ClassAssertion(<:B> _:y)", "g1 s1", "does not say what the claim does"),
        ("entailed", "g1 SubClassOf(<:B> <:A>)\npremise p9 SubClassOf(<:B> <:A>)", "g1 p9", "does not have this axiom"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)\nt1 = variable 1", "g1 s1", "defined before"),
        ("entailed", "g1 SubClassOf(<:A> <:B>)\nc99 = and c99", "g1 s1", "no earlier line"),
    ] {
        let outcome = verify(ONTOLOGY, &format!("verdict {verdict}\nclaim {claims}{steps}\nqed {qed}"));
        let found = outcome.err().map_or("", |(_, why)| why.0);
        assert!(found.contains(why) && found.is_empty() == why.is_empty(), "{claims} by {qed}: {found}");
    }
}

#[test]
fn an_equivalence_is_of_the_whole_ontology() {
    let part = |claim: &str, premise: &str, clause: &str| {
        format!(
            "claim g1 {claim}\npremise p1 {premise}\nt1 = variable 0\nc1 = class <:A>\nc2 = class <:B>
            s1 = {clause} t1 : -c1(t1) -c2(t1)\nqed g1 s1"
        )
    };
    let (first, second) = ("SubClassOf(<:A> ObjectComplementOf(<:B>))", "DisjointClasses(<:A> <:B>)");
    let (there, back) = (part(second, first, "axiom p1 0"), part(first, second, "disjoint p1 0 1"));
    let whole = format!("verdict equivalent\n{there}\nconverse\n{back}");
    for (ontology, is_accepted) in
        [("A ⊑ ¬B", true), ("Disjoint(B, A)", true), ("A ⊑ ¬B; A(a)", false), ("B ⊑ ¬A", false), ("concept A", false)]
    {
        assert_eq!(verify(ontology, &whole).is_ok(), is_accepted, "{ontology}");
    }
    let circular = format!("verdict equivalent\n{there}\nconverse\nclaim g1 {first}\npremise p1 {first}\nqed g1 p1");
    assert_eq!(verify("A ⊑ ¬B", &circular).unwrap_err().1.0, "the ontology does not have this axiom");
}

#[test]
fn a_long_clause_cannot_be_cited_without_end() {
    let long = "-c1(t1) ".repeat(1000);
    let steps = format!("s5 = axiom p1 0 t1 : {long} c2(t1)\ns6 = resolution {} s2 : -c1(t1)", "s5 ".repeat(1000));
    assert_eq!(verify(ONTOLOGY, &format!("verdict entailed{PRELUDE}{steps}")).unwrap_err().1, Rejection::TOO_MUCH_WORK);
}
