mod calendar;

use super::*;
use crate::data::Definitions;

/// `type:spelling`, or a decimal, or a string between `'`.
fn value(word: &str) -> Value {
    let (datatype, lexical) = match word.strip_prefix('\'') {
        Some(rest) => ("string", rest.trim_end_matches('\'')),
        None => word.split_once(':').unwrap_or(("decimal", word)),
    };
    Value::parse(&lexical.replace('␣', " "), &Datatype::from_iri(&format!("{}{datatype}", crate::iri::XSD)))
        .expect(word)
}

fn operation(name: &str, arguments: usize) -> Operation {
    Operation::named(&format!("{}{name}", crate::iri::SWRL_BUILT_INS), arguments).unwrap()
}

/// `+` holds, `-` fails and `?` cannot be evaluated. An argument after `>` is not given, and has to come out.
const ROWS: &str = "
+ equal 1 double:1
+ equal float:0.1 0.1
- equal float:0.1 double:0.1
- equal double:NaN double:NaN
+ equal >1.5 1.5
- equal 1 '1'
+ equal dateTime:2000-01-01T12:00:00Z dateTime:2000-01-01T13:00:00+01:00
+ notEqual 1 '1'
- notEqual boolean:true boolean:1
? notEqual 1 unknown:1
+ lessThan 'Z' 'a'
- lessThan 1 'a'
- lessThan date:2000-01-01 date:2000-01-01Z
- lessThan date:2000-01-01 dateTime:2001-01-01T00:00:00
+ lessThanOrEqual 2 2.0
+ greaterThan double:INF 5
+ greaterThanOrEqual duration:P1Y duration:P364D
+ add >0.3 0.1 0.2
+ add >double:0.30000000000000004 double:0.1 0.2
+ add >float:6 1 float:2 3
+ add double:3 1 2
- add 4 1 2
- add >0 1 '2'
+ subtract >-1 1 2
+ multiply >36 6 6
+ divide >0.125 1 8
+ divide >0.666666666666666667 2 3
+ divide >0.000000000333333333 1 3000000000
+ divide >-0.000000000000000000000333333333 -1 3000000000000000000000
- divide >0 1 0
+ divide >double:-INF -1 double:0
+ integerDivide >-3 -7 2
+ integerDivide >3 double:7.5 2
- integerDivide >0 double:1 0
+ mod >-1 -7 2
+ mod >0.9 4.5 1.2
- mod >0 1 0
+ pow >1024 2 10
+ pow >0.25 2 -2
+ pow >0.00000000000000000000000139295557 3 -50
+ pow >double:3 9 0.5
+ pow >float:2.25 float:1.5 2
? pow >0 2 0.3
+ pow >double:-0 double:-0 3
+ equal float:1152921573326323713 1152921573326323713
+ equal float:1.00000005960464477539062500001 1.00000005960464477539062500001
- equal >double:NaN double:NaN
+ containsIgnoreCase 'ΟΔΟΣ' 'Σ'
+ dayTimeDuration duration:PT1H30M 0 0 90 0
+ yearMonthDuration duration:P18M 0 18
- yearMonthDuration duration:P18M 0 17
? yearMonthDuration duration:P5000000000M 0 5000000000
? dayTimeDuration duration:P5000000000D 0 120000000000 0 0
? dayTimeDuration duration:P4294967296D 0 103079215104 0 0
+ dayTimeDuration duration:P4294967295D 0 103079215080 0 0
+ dayTimeDuration duration:P5000000000D 5000000000 0 0 0
+ date date:2020-01-01Z 2020 1 1 '+00:00'
? date date:2020-01-01 unknown:x 1 1
? date >0 100000000000 1 1
- time >time:12:00:00.5 12 0 0 '.5'
? addYearMonthDurationToDate >0 date:1970-01-01 duration:-P999999999999M
? pow >0 2 1000000
+ unaryPlus >2 2
+ unaryMinus >double:-0 double:0
+ abs >2.5 -2.5
+ ceiling >-10 -10.5
+ floor >-11 -10.5
+ round >3 2.5
+ round >-2 -2.5
+ round >double:0 double:0.49999999999999994
+ roundHalfToEven >2 2.5
+ roundHalfToEven >-4 -3.5
+ booleanNot >boolean:false boolean:true
+ stringEqualIgnoreCase 'Ab' 'aB'
+ contains 'tattoo' 'tt'
- contains 12 '1'
+ containsIgnoreCase 'Tattoo' 'tA'
+ startsWith 'tattoo' ''
- endsWith 'tattoo' 'tat'
+ matches 'abracadabra' 'bra'
+ matches 'abracadabra' '^a.*a$'
- matches 'abracadabra' '^bra'
+ matches 'a$' '[$^]|b'
? matches 'ab' '^a|b'
+ stringConcat >'a1.5true' 'a' 1.50 boolean:1
? stringConcat >'' 'a' double:1
+ substring >'234' '12345' 1.5 2.6
+ substring >'12' '12345' 0 3
+ substring >'öd' 'böd' 2
+ substringBefore >'t' 'tattoo' 'attoo'
+ substringAfter >'' 'tattoo' 'x'
+ substringAfter >'tattoo' 'tattoo' ''
+ stringLength >3 'böd'
+ normalizeSpace >'a␣b' '␣a␣␣b␣'
+ upperCase >'ABCD0' 'abCd0'
+ lowerCase >'abc!d' 'ABc!D'
+ date date:1999-12-31-05:00 >1999 >12 >31 >'-05:00'
+ date date:-0044-03-15 >-44 >3 >15
+ date >date:2024-02-29Z 2024 2 29 'Z'
- date >0 2023 2 29
- date date:2000-01-02 2000 1 3
- date dateTime:2000-01-02T00:00:00 >0 >0 >0
+ time time:13:20:10.5 >13 >20 >10.5 >''
+ time time:00:00:00Z 24 0 0
- time time:00:00:00Z 24 0 0 ''
+ dateTime dateTime:2001-01-01T00:00:00+02:00 2000 12 31 24 0 0
+ time >time:03:02:01.5 3 2 1.5
+ dateTime dateTime:2000-12-31T24:00:00Z >2001 >1 >1 >0 >0 >0
+ dateTime >dateTime:0987-06-05T04:03:02 987 6 5 4 3 2
+ yearMonthDuration duration:-P15M >-1 >-3
+ yearMonthDuration >duration:P2Y1M 1 13
+ dayTimeDuration duration:P3DT55H1.5S >5 >7 >0 >1.5
+ dayTimeDuration duration:PT90M 0 0 90 0
- dayTimeDuration duration:PT90M 0 0 >90 0
+ addYearMonthDurations >duration:P6Y2M duration:P2Y11M duration:P3Y3M
+ subtractYearMonthDurations >duration:-P4M duration:P2Y11M duration:P3Y3M
+ addDayTimeDurations >duration:P8DT5M duration:P2DT12H5M duration:P5DT12H
- addDayTimeDurations >0 duration:P1D duration:P1M
+ subtractDayTimeDurations >duration:P1DT1H30M duration:P2DT12H duration:P1DT10H30M
+ subtractDates >duration:P337D date:2000-10-30 date:1999-11-28
? subtractDates >0 date:2000-10-30 date:1999-11-28Z
+ subtractTimes >duration:P1D time:17:00:00-06:00 time:08:00:00+09:00
+ subtractDateTimesYieldingDayTimeDuration >duration:PT1S dateTime:2000-01-01T00:00:00 dateTime:1999-12-31T23:59:59
+ addYearMonthDurationToDate >date:2001-12-30 date:2000-10-30 duration:P1Y2M
+ addYearMonthDurationToDateTime >dateTime:2001-02-28T11:12:00 dateTime:2001-01-31T11:12:00 duration:P1M
+ addDayTimeDurationToDate >date:2004-11-01Z date:2004-10-30Z duration:P2DT2H30M
+ addDayTimeDurationToTime >time:02:27:00+03:00 time:23:12:00+03:00 duration:P1DT3H15M
+ addDayTimeDurationToDateTime >dateTime:2000-11-02T12:27:00 dateTime:2000-10-30T11:12:00 duration:P3DT1H15M
+ subtractYearMonthDurationFromDate >date:1999-02-28Z date:2000-02-29Z duration:P1Y
+ subtractYearMonthDurationFromDateTime >dateTime:1999-08-30T11:12:00 dateTime:2000-10-30T11:12:00 duration:P1Y2M
+ subtractDayTimeDurationFromDate >date:2000-10-26 date:2000-10-30 duration:P3DT1H15M
+ subtractDayTimeDurationFromTime >time:22:10:00-05:00 time:08:20:00-05:00 duration:P23DT10H10M
+ subtractDayTimeDurationFromDateTime >dateTime:2000-10-27T09:57:00 dateTime:2000-10-30T11:12:00 duration:P3DT1H15M
";

#[test]
fn each_built_in_says_what_its_rows_say() {
    for row in ROWS.lines().skip(1) {
        let [sign, name, ref words @ ..] = Vec::from_iter(row.split(' '))[..] else { panic!("{row}") };
        let values = Vec::from_iter(words.iter().map(|word| value(word.trim_start_matches('>'))));
        let given =
            Vec::from_iter(words.iter().zip(&values).map(|(word, value)| (!word.starts_with('>')).then_some(value)));
        let operation = operation(name, words.len());
        let completion =
            operation.complete(operation.binds(&Vec::from_iter(given.iter().map(Option::is_some))), &given);
        let expected = [("+", Completion::Holds(values.clone())), ("-", Completion::Fails), ("?", Completion::Unknown)];
        assert!(expected.iter().any(|it| it.0 == sign && it.1 == completion), "{row}: {completion:?}");
    }
    assert_eq!(Vec::from_iter(ALL.iter().map(|it| it.0).filter(|name| !ROWS.contains(&format!(" {name} ")))), [""; 0]);
}

#[test]
fn the_range_of_a_comparison_has_the_values_that_pass_it() {
    let words = "0 0.1 17 -3 16777217 float:0.1 float:-0 float:17 float:16777216 float:NaN double:0.1 double:0 double:17 \
        double:-INF double:NaN '17' boolean:true date:2000-01-01 date:2000-01-01Z date:2000-01-03+02:00 gYear:2000 \
        dateTime:2000-01-01T00:00:00 dateTime:2000-01-01T00:00:00Z dateTime:2000-01-01T01:00:00+01:00";
    let irrational = Value::parse("0/1+1/1*sqrt(2)", &Datatype::Builtin(Builtin::Real));
    let (values, mut ranges) = (Vec::from_iter(words.split_whitespace().map(value).chain(irrational)), 0);
    for (name, constant) in ALL[..6].iter().flat_map(|entry| values.iter().map(|constant| (entry.0, constant))) {
        for is_first in [false, true] {
            let Some(range) = operation(name, 2).range(constant, is_first) else { continue };
            for other in &values {
                let pair = if is_first { [constant, other] } else { [other, constant] };
                let completion = operation(name, 2).complete(Binds::Nothing, &pair.map(Some));
                let holds = (completion != Completion::Unknown).then_some(completion != Completion::Fails);
                assert!(
                    holds.is_none_or(|holds| holds == Definitions::default().contains(&range, other)),
                    "{name} {pair:?}"
                );
            }
            ranges += 1;
        }
    }
    assert_eq!(ranges, 6 * 2 * 12);
}

#[test]
fn parts_that_are_worked_out_are_the_usual_ones_even_if_others_are_given() {
    let complete = |binds, words: [&str; 5]| {
        operation("dayTimeDuration", 5).complete(binds, &words.map(value).each_ref().map(Some)) != Completion::Fails
    };
    let (usual, unusual) = (["duration:PT90M", "0", "1", "30", "0"], ["duration:PT90M", "0", "0", "90", "0"]);
    assert!(complete(Binds::Parts, usual) && complete(Binds::Nothing, usual));
    assert!(!complete(Binds::Parts, unusual) && complete(Binds::Nothing, unusual));
}
