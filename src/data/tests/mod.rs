mod counting;

use super::pattern::Pattern;
use super::*;
use crate::budget::Budget;
use crate::engine::Attempt;
use crate::engine::program::Program;
use crate::engine::prove::{self, Prover};
use crate::ontology::{Axiom, Concept};
use crate::problem::{Cells, Negation, Problem};
use crate::syntax::read::Reading;

fn value(lexical: &str, datatype: &str) -> Option<Value> {
    Value::parse(lexical, &Datatype::from_iri(&crate::iri::standard_expansion(datatype).unwrap()))
}

fn range(text: &str) -> DataRange {
    match Reading::default().text("test", &format!("data role d; A ⊑ ∃d.({text})")).unwrap().axioms.pop() {
        Some(Axiom::SubClass(_, Concept::DataExists(_, range))) => *range,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn literals_are_compared_by_value() {
    for (first, second, is_same) in [
        (("01", "xsd:integer"), ("1.0", "xsd:decimal"), true),
        (("2/4", "owl:rational"), (".5", "xsd:decimal"), true),
        (("-0", "xsd:int"), ("0", "xsd:unsignedByte"), true),
        (("1", "xsd:integer"), ("1", "xsd:double"), false),
        (("1", "xsd:float"), ("1", "xsd:double"), false),
        (("0", "xsd:float"), ("-0", "xsd:float"), false),
        (("NaN", "xsd:double"), ("NaN", "xsd:double"), true),
        (("a@EN", "rdf:PlainLiteral"), ("a@en", "rdf:PlainLiteral"), true),
        (("a@", "rdf:PlainLiteral"), ("a", "xsd:token"), true),
        (("a", "xsd:anyURI"), ("a", "xsd:string"), false),
        (("1", "xsd:boolean"), ("true", "xsd:boolean"), true),
        (("0a", "xsd:hexBinary"), ("0A", "xsd:hexBinary"), true),
        (("00", "xsd:hexBinary"), ("AA==", "xsd:base64Binary"), false),
        (("2000-02-28T24:00:00Z", "xsd:dateTime"), ("2000-02-29T00:00:00.0+00:00", "xsd:dateTimeStamp"), true),
        (("2000-01-01T01:00:00+01:00", "xsd:dateTime"), ("2000-01-01T00:00:00Z", "xsd:dateTime"), false),
        (("<a c='1' b=\"2\"/>", "rdf:XMLLiteral"), ("<a b='2' c='1'></a>", "rdf:XMLLiteral"), true),
        (("<a b='1\n2'>\r\n</a>", "rdf:XMLLiteral"), ("<a b='1 2'>\n</a>", "rdf:XMLLiteral"), true),
        (("<a b='1&#10;2'/>", "rdf:XMLLiteral"), ("<a b='1 2'/>", "rdf:XMLLiteral"), false),
        (("<a xmlns='u'><b xmlns=''/></a>", "rdf:XMLLiteral"), ("<a xmlns='u'><b/></a>", "rdf:XMLLiteral"), false),
        ((" 5\n", "xsd:integer"), ("5", "xsd:integer"), true),
        (("a ", "xsd:anyURI"), ("a", "xsd:anyURI"), false),
        (("P1D ", "xsd:duration"), ("PT24H", "xsd:dayTimeDuration"), true),
        (("-P1Y1M", "xsd:yearMonthDuration"), ("-P13M0DT0.0S", "xsd:duration"), true),
        (("P0M", "xsd:yearMonthDuration"), ("-PT0S", "xsd:dayTimeDuration"), true),
        (("P1M", "xsd:duration"), ("PT1M", "xsd:duration"), false),
        (("P2Y3DT4H5M6.5S", "xsd:duration"), ("P24MT273906.50S", "xsd:duration"), true),
        (("2020-01-01Z", "xsd:date"), ("2020-01-01-00:00", "xsd:date"), true),
        (("-0044-03-15", "xsd:date"), ("-0044-03-15Z", "xsd:date"), false),
        (("2020-01-01", "xsd:date"), ("2020-01-01T00:00:00", "xsd:dateTime"), false),
        (("2020-01", "xsd:gYearMonth"), ("2020", "xsd:gYear"), false),
        (("2020-05:00", "xsd:gYear"), ("2020-05", "xsd:gYearMonth"), false),
        (("24:00:00+01:00", "xsd:time"), ("00:00:00.0+01:00", "xsd:time"), true),
        (("--02-29", "xsd:gMonthDay"), (" --02-29", "xsd:gMonthDay"), true),
        (("---31-14:00", "xsd:gDay"), ("---31", "xsd:gDay"), false),
        (("--01+14:00", "xsd:gMonth"), ("--01-01+14:00", "xsd:gMonthDay"), false),
        (("me@example.org", "rdf:PlainLiteral"), ("me@example.org", "xsd:string"), true),
        (("a", "rdfs:Literal"), ("a", "xsd:string"), false),
    ] {
        let [x, y] = [first, second].map(|(lexical, datatype)| value(lexical, datatype).unwrap());
        assert_eq!(x == y, is_same, "{first:?} {second:?}");
        let (lexical, datatype) = x.spelling();
        assert_eq!(Value::parse(&lexical, &datatype), Some(x));
    }
}

#[test]
fn malformed_literals_have_no_value() {
    for (lexical, datatype) in [
        ("128", "xsd:byte"),
        ("1.5", "xsd:integer"),
        ("1e3", "xsd:decimal"),
        ("1/0", "owl:rational"),
        ("inf", "xsd:float"),
        ("a  b", "xsd:token"),
        ("a:b", "xsd:NCName"),
        ("0", "xsd:hexBinary"),
        ("1900-02-29T00:00:00", "xsd:dateTime"),
        ("2000-01-01T00:00:00", "xsd:dateTimeStamp"),
        ("<a>", "rdf:XMLLiteral"),
    ] {
        assert_eq!(value(lexical, datatype), None, "{lexical} {datatype}");
    }
}

#[test]
fn an_ill_formed_date_or_duration_is_an_unknown_value_of_its_datatype() {
    for (datatype, spellings) in [
        ("xsd:date", "1999-2-3 1900-02-29 2000-01-01T00:00:00 2000-01-01+15:00 Z é:00000"),
        ("xsd:time", "24:00:01 12:00 1972-12-31T12:00:00"),
        ("xsd:gYear", "99 2000-01"),
        ("xsd:gMonth", "--13 01 v1 --01--"),
        ("xsd:gMonthDay", "--02-30 --01"),
        ("xsd:gDay", "---32 --01-01"),
        ("xsd:duration", "P PT P1YT 1Y P1M1Y P1.5D P-1D P1S PT1D PT1H1H P1Y1Y P+1D PTS"),
        ("xsd:yearMonthDuration", "P1D P1YT0S"),
        ("xsd:dayTimeDuration", "P1M P0Y1D"),
    ] {
        for lexical in spellings.split(' ') {
            let unknown = value(lexical, datatype).unwrap();
            let is_in = |text| Definitions::default().contains(&range(text), &unknown);
            assert!(unknown.family().is_none() && is_in(datatype) && !is_in("xsd:dateTime"), "{lexical} {datatype}");
        }
    }
}

#[test]
fn dates_and_durations_are_ordered_in_part() {
    use std::cmp::Ordering::{Equal, Greater, Less};
    for (datatype, first, second, order) in [
        ("xsd:duration", "P1Y", "P364D", Some(Greater)),
        ("xsd:duration", "P1Y", "P365D", None),
        ("xsd:duration", "P1Y", "P366D", None),
        ("xsd:duration", "P1Y", "P367D", Some(Less)),
        ("xsd:duration", "P1M", "P27D", Some(Greater)),
        ("xsd:duration", "P1M", "P28D", None),
        ("xsd:duration", "P1M", "P31D", None),
        ("xsd:duration", "P5M", "P149D", Some(Greater)),
        ("xsd:duration", "P5M", "P153D", None),
        ("xsd:duration", "-P1M", "-P32D", Some(Greater)),
        ("xsd:date", "2000-12-12+13:00", "2000-12-11-11:00", Some(Equal)),
        ("xsd:date", "2000-01-01", "2000-01-01Z", None),
        ("xsd:date", "2000-01-01", "2000-01-02Z", Some(Less)),
        ("xsd:time", "23:00:00-03:00", "02:00:00Z", Some(Greater)),
        ("xsd:gDay", "---15-13:00", "---16+13:00", Some(Greater)),
    ] {
        let [x, y] = [first, second].map(|lexical| value(lexical, datatype).unwrap());
        assert_eq!((x.compare(&y), y.compare(&x)), (order, order.map(|it| it.reverse())), "{first} {second}");
    }
}

#[test]
fn ranges_have_the_right_size_and_their_values_read_back() {
    for (text, size) in [
        ("xsd:boolean", 2),
        ("xsd:byte ⊓ xsd:unsignedInt", 128),
        ("xsd:integer[> 1.5, < 4]", 2),
        ("xsd:decimal[≥ 1, ≤ 1]", 1),
        ("xsd:decimal[> 1, < 1.0001]", 2000),
        ("owl:real[> 0, < 1] ⊓ ¬owl:rational", 2000),
        ("owl:rational ⊓ ¬xsd:decimal", 2000),
        ("xsd:float[≥ 0f, ≤ 0f]", 2),
        ("xsd:double ⊓ ¬xsd:double[≥ \"-INF\"^^xsd:double]", 1),
        ("xsd:hexBinary[maxLength 1]", 257),
        ("xsd:string[pattern \"a(b|c)\"]", 2),
        ("xsd:string[pattern \"[a-z-[aeiou]]\"]", 21),
        ("xsd:string[pattern \"[0-9]*\", maxLength 2]", 111),
        ("xsd:string[pattern \"^a$\"] ⊓ ¬{\"^a$\"}", 0),
        ("xsd:string[pattern \"(ab)+\", length 3]", 0),
        ("xsd:string[pattern \"[ab]{2,3}|\", minLength 1]", 12),
        ("xsd:anyURI[pattern \" ?a ?\"]", 4),
        ("xsd:string[maxLength 2147483647]", 2000),
        ("xsd:decimal[> 1e-60, < 2e-60]", 2000),
        ("xsd:NCName ⊓ ¬xsd:token", 0),
        ("rdf:PlainLiteral[langRange \"*-CH\", langRange \"de-*-1996\", length 0]", 2000),
        ("rdf:PlainLiteral[langRange \"en\"] ⊓ xsd:string", 0),
        ("rdf:PlainLiteral[langRange \"en\", length 0]", 2000),
        ("xsd:dateTime[≥ \"2000-01-01T00:00:00Z\"^^xsd:dateTime, ≤ \"2000-01-01T00:00:00Z\"^^xsd:dateTime]", 1681),
        (r#"xsd:date[≥ "2000-02-27"^^xsd:date, ≤ "2000-02-27"^^xsd:date]"#, 1),
        (r#"xsd:date[≥ "2000-01-01Z"^^xsd:date, ≤ "2000-01-01Z"^^xsd:date]"#, 1),
        (r#"xsd:date[≥ "2000-01-01-12:00"^^xsd:date, ≤ "2000-01-01-12:00"^^xsd:date]"#, 2),
        (r#"xsd:gYear[> "1999"^^xsd:gYear, < "2001"^^xsd:gYear]"#, 1682),
        (r#"xsd:gYearMonth[> "-0001-12Z"^^xsd:gYearMonth, < "0000-01Z"^^xsd:gYearMonth]"#, 1680),
        (r#"xsd:gMonth[> "--11"^^xsd:gMonth]"#, 1682),
        (r#"xsd:gMonthDay[< "--01-01Z"^^xsd:gMonthDay]"#, 840),
        (r#"xsd:gDay[> "---31"^^xsd:gDay]"#, 0),
        (r#"xsd:time[≤ "00:00:00"^^xsd:time]"#, 1),
        (r#"xsd:time[≥ "12:00:00Z"^^xsd:time, ≤ "12:00:00Z"^^xsd:time]"#, 1440),
        (r#"xsd:time[> "23:59:59-14:00"^^xsd:time]"#, 2000),
        ("xsd:yearMonthDuration ⊓ xsd:dayTimeDuration", 1),
        (r#"xsd:yearMonthDuration[> "-P1Y"^^xsd:duration, ≤ "P100D"^^xsd:duration]"#, 15),
        (r#"xsd:duration[≥ "P1M"^^xsd:duration, ≤ "P30D"^^xsd:duration]"#, 0),
        (r#"xsd:duration[≥ "P18Y"^^xsd:duration] ⊓ ¬xsd:duration[> "P18Y"^^xsd:duration]"#, 1),
    ] {
        let (range, definitions, mut mentions) = (range(text), Definitions::default(), Mentions::default());
        assert_eq!(definitions.count(&range, 2000), Some(size), "{text}");
        mentions.range(&range, &definitions);
        for value in Cells::new(&mentions, 3, &Budget::unlimited()).values {
            let (lexical, datatype) = value.spelling();
            assert_eq!(Value::parse(&lexical, &datatype), Some(value), "{text}");
        }
    }
}

#[test]
fn patterns_mean_what_xml_schema_says() {
    for (source, matching, others) in [
        ("", &[""][..], &["a"][..]),
        ("a|", &["a", ""], &["aa"]),
        ("^a$", &["^a$"], &["a"]),
        (".", &["é", "\u{85}"], &["\n", "\r", ""]),
        ("(ab){2,}c{0}d{1,2}", &["ababd", "abababdd"], &["abd", "ababcd", "ababddd"]),
        (".*?x", &["x", "abx"], &[""]),
        ("[a-c-e]", &["b", "-", "e"], &["d"]),
        ("[-+][a-]", &["--", "+a"], &[",a"]),
        (r"[\d-z]", &["٣", "-", "z"], &["a"]),
        ("[a&&b~~c^]", &["&", "~", "^", "b"], &["d"]),
        ("[^a-z-[0-9]]", &["A"], &["a", "1"]),
        ("[a-z-[b-y-[m]]]", &["a", "m"], &["b"]),
        ("[a--[a]]", &["-"], &["a"]),
        (r"[\[-\]]\.\t", &["\\.\t"], &["ax\t"]),
        (r"\w\W", &["a_", "$-"], &["_a"]),
        (r"\s\S", &[" \u{a0}"], &["\u{a0}a"]),
        (r"\i\c\I\C", &[":-1 "], &["1-1 "]),
        (r"\p{Lu}\P{L}\p{Zl}\p{IsGreek}", &["É1\u{2028}λ"], &["é1\u{2028}λ", "É1\u{2028}l"]),
    ] {
        let pattern = Pattern::new(source).unwrap();
        assert!(matching.iter().all(|text| pattern.matches(text)), "{source}");
        assert!(!others.iter().any(|text| pattern.matches(text)), "{source}");
    }
    let (deep, endless) = ("(".repeat(9000) + &")".repeat(9000), "((a{0}){4000000000}){4000000000}");
    let foreign = r"(?i)a a+? a?+ a{2}? a{2}{3} a{,2} \b \1 \pL+ \p{Digit} [[:alpha:]] []a] [^] [z-a] [a-\d] a{2,1}";
    for source in foreign.split(' ').chain(["(", ")", "[a", "*", "\\", &deep, endless]) {
        assert!(Pattern::new(source).is_err(), "{source}");
    }
}

#[test]
fn cells_that_take_too_much_work_are_incomplete() {
    let variants: Vec<String> = (0..300).map(|i| format!("langRange \"en-var{i:03}\"")).collect();
    for text in [
        "xsd:string[pattern \"(a|b)*a(a|b){20}\"]".to_owned(),
        format!("xsd:string[pattern \"{}\"]", String::from_iter(('一'..).take(10_000))),
        "xsd:hexBinary[minLength 1000000000000]".to_owned(),
        format!("rdf:PlainLiteral[langRange \"*-CH\", {}]", variants.join(", ").replace("en-", "en-*-")),
    ] {
        let mut mentions = Mentions::default();
        mentions.range(&range(&text), &Definitions::default());
        assert!(!Cells::new(&mentions, 2, &Budget::unlimited()).is_complete, "{text:.60}");
    }
}

/// For each family: datatypes, facets, and literals of different values that lie at the edges of those facets.
/// Each list is split at `|`.
const FAMILIES: [[&str; 3]; 9] = [
    [
        "owl:real|owl:rational|xsd:decimal|xsd:integer|xsd:byte|xsd:positiveInteger",
        "≥ 0|> 0|≤ 1|< 2|≤ 127.5|≥ 0.1|≥ 1e-1|< 1e-1|≤ 0.1f|> 0.1f|≤ \"1/3\"^^owl:rational",
        r#"-1|0|1|2|127|128|0.1|0.05|0.100000001|0.100000000000000001|"1/3"^^owl:rational|"0+1/9*sqrt(2)"^^owl:real"#,
    ],
    [
        "xsd:float|xsd:double",
        "≥ 0|≤ 0|< -0e0|≥ 0.1|> 0.1|≤ 0.1|< 0.1f|≥ 1e-1|≤ 16777217|≥ 16777217|< 1e300|≥ NaNf|≤ INFf",
        "0f|-0f|0e0|-0e0|0.1f|1e-1|0.099999994f|0.1000000001e0|16777216f|16777218f|16777217e0|INFf|-INFf|NaNf",
    ],
    [
        "xsd:string|xsd:token|xsd:NCName|xsd:language|xsd:anyURI|rdf:PlainLiteral",
        r#"length 0|length 1|maxLength 2|minLength 2|pattern "a*"|pattern "[ab]?"|pattern " ?a"|pattern "v?\\d""#,
        r#"""|"a"|"b"|"aa"|" a"|"1"|"v1"|"aaa"|"\t"|"a"@en|""@en|"a"^^xsd:anyURI|" a"^^xsd:anyURI"#,
    ],
    [
        "rdf:PlainLiteral|rdf:langString",
        r#"langRange "*"|langRange "en"|langRange "en-x"|langRange "x"|langRange "und"|langRange "en-v0001"|langRange "de"|langRange "de-DE"|langRange "de-Latn"|langRange "*-DE"|langRange "de-*-1996"|length 0"#,
        r#""a"|""@en|""@en-gb|""@en-x-a|""@en-v0001|""@x-a|""@und|""@fr|""@de|""@de-de|""@de-latn-de|""@de-de-1996|""@en-de"#,
    ],
    [
        "xsd:hexBinary|xsd:base64Binary",
        "length 0|length 1|minLength 2|maxLength 1",
        r#"""^^xsd:hexBinary|"00"^^xsd:hexBinary|"0000"^^xsd:hexBinary|""^^xsd:base64Binary|"AA=="^^xsd:base64Binary"#,
    ],
    [
        "xsd:dateTime|xsd:dateTimeStamp",
        "≥ <02T00:00:00Z>|≤ <02T00:00:00Z>|> <02T00:00:00>|≤ <02T00:00:00>|< <02T14:00:00>|≥ <01T10:00:00Z>",
        "<02T00:00:00Z>|<02T01:00:00+01:00>|<02T00:00:00>|<02T14:00:00>|<02T14:00:00Z>|<01T10:00:00>|<02T14:00:00.5Z>",
    ],
    [
        "xsd:date",
        "≥ [2000-01-02Z]|≤ [2000-01-02Z]|> [2000-01-02]|≤ [2000-01-02]|< [2000-01-03+10:00]|≥ [2000-01-01-10:00]",
        "[2000-01-02Z]|[2000-01-02]|[2000-01-02-14:00]|[2000-01-03+10:00]|[2000-01-01-10:00]|[2000-01-01]|[2000-01-03]",
    ],
    [
        "xsd:time",
        "≥ [00:00:00]|≤ [00:00:00Z]|> [09:00:00]|≤ [23:00:00Z]|< [14:00:00]|≥ [23:30:00-14:00]",
        "[00:00:00]|[00:00:00Z]|[00:00:00+14:00]|[09:00:00]|[23:00:00Z]|[23:00:00.5Z]|[23:30:00-14:00]|[23:59:59]",
    ],
    [
        "xsd:duration|xsd:yearMonthDuration|xsd:dayTimeDuration",
        "≥ [P1M]|≤ [P1M]|> [P28D]|≤ [P31D]|< [P2M]|≥ [PT0S]|< [PT0S]|> [-P1M1D]",
        "[P1M]|[P28D]|[P30D]|[P31DT1S]|[P1M28D]|[P2M]|[PT0S]|[-P1M]|[-P1M1D]|[-P33D]|[P1Y]|[P1YT1S]",
    ],
];

/// `<…>` is a day and a time in January 2000, and `[…]` a literal of the family's first datatype.
fn items(list: &str, family: [&str; 3]) -> Vec<String> {
    let enclosed = |item: &str, open, close| {
        item.strip_suffix(close)?.rsplit_once(open).map(|(facet, text)| (facet.to_owned(), text.to_owned()))
    };
    let spelled = |item: &str| match (enclosed(item, '<', '>'), enclosed(item, '[', ']')) {
        (Some((facet, instant)), _) => format!("{facet}\"2000-01-{instant}\"^^xsd:dateTime"),
        (_, Some((facet, text))) => format!("{facet}\"{text}\"^^{}", family[0].split('|').next().unwrap()),
        _ => item.to_owned(),
    };
    list.split('|').map(spelled).collect()
}

fn random_range(random: &mut fastrand::Rng, family: [&str; 3], depth: u32) -> String {
    let [datatypes, facets, literals] = family.map(|list| items(list, family));
    let mut pick = |items: &[String]| random.choice(items).unwrap().clone();
    let [datatype, first, second, literal] = [&datatypes, &facets, &facets, &literals].map(|items| pick(items));
    let shape = random.u8(if depth == 0 { 0..6 } else { 6..11 });
    let mut operand = || random_range(random, family, depth - 1);
    match shape {
        0 => datatype,
        1 => format!("{{{literal}}}"),
        2 => format!("{datatype}[{first}, {second}]"),
        3..=5 => format!("{datatype}[{first}]"),
        6 => format!("({} ⊔ {})", operand(), operand()),
        7 | 8 => format!("({} ⊓ {})", operand(), operand()),
        _ => format!("({} ⊓ ¬{})", operand(), operand()),
    }
}

fn is_member(range: &DataRange, value: &Value, reading: facet::Reading) -> bool {
    match range {
        DataRange::Not(range) => !is_member(range, value, reading),
        DataRange::And(ranges) => ranges.iter().all(|range| is_member(range, value, reading)),
        DataRange::Or(ranges) => ranges.iter().any(|range| is_member(range, value, reading)),
        _ => Definitions::default().contains(&range.under(reading), value),
    }
}

#[test]
fn no_prover_denies_the_values_that_a_range_has_under_some_reading() {
    let (mut random, settings) = (fastrand::Rng::with_seed(1), crate::reason::Settings::default());
    let (mut inhabited, mut refuted) = (0, 0);
    for case in 0..1350 {
        let family = FAMILIES[case % FAMILIES.len()];
        let DataRange::OneOf(literals) = range(&format!("{{{}}}", items(family[2], family).join(", "))) else {
            panic!()
        };
        let text = random_range(&mut random, family, 1 + (case / FAMILIES.len()) as u32 % 2);
        let members = |reading| {
            let range = range(&text);
            literals.iter().filter(|literal| is_member(&range, literal.value(), reading)).count()
        };
        let count = facet::Reading::all().map(members).max().unwrap();
        let axiom = format!("data role d; (≥{} d.{text})(a)", if random.bool() { count.max(1) } else { 1 });
        let (ontology, negation) = (Reading::default().text("test", &axiom).unwrap(), Negation::default());
        let problem = Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &Budget::unlimited());
        // Z3 is slow to start, so it gets a fifth of the cases, and those with rival readings.
        let asks_z3 = count > 0 && (case % 5 == 0 || !problem.values.rivals.is_empty());
        let (prover, budget) = (if asks_z3 { Prover::Auto } else { Prover::Chase }, settings.budget());
        let attempt = prove::attempt(
            &problem,
            &Program::new(&problem, &budget).unwrap(),
            prover,
            1,
            &Default::default(),
            &budget,
        );
        let is_refuted = matches!(attempt, Ok(Attempt::Refuted(_)));
        assert!(problem.values.suffice && !(is_refuted && count > 0), "{axiom}");
        inhabited += usize::from(count > 0);
        refuted += usize::from(is_refuted);
    }
    assert!(inhabited > 300 && refuted > 100, "{inhabited} {refuted}");
}
