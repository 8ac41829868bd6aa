use proptest::prelude::*;

use super::pattern;
use crate::file::{GameFile, Source};
use crate::game::DeadEnds;
use crate::language::Part;
use crate::testing::{budget, parse, seeded};

/// A token goes right. Its `states` are incomplete, as in real models.
const RING: &str = include_str!("../../../tests/fixtures/models/token.json");
const EXPANDED: &str = include_str!("../../../tests/fixtures/models/expanded.json");

fn read(source: &Source) -> Result<GameFile, String> {
    GameFile::parse(source, DeadEnds::Lose, &budget()).map_err(|error| error.to_string())
}

#[track_caller]
fn check(source: &Source, same: &str) {
    let (model, expected) = (read(source).unwrap(), parse(same));
    for part in Part::ALL {
        let [own, other] = [&model, &expected].map(|file| {
            let relation = file.part(part).as_relation().determinized(&budget()).unwrap();
            relation.trimmed().reduced(&budget()).unwrap()
        });
        assert_eq!(own, other, "{part:?}");
    }
}

#[test]
fn both_dialects_mean_what_they_say() {
    let ring = "alphabet n0, n1, t0, t1; Initial = t1 [n0 n1]*;
        Transition = .* (t0/n0 | t1/n1) (n0/t0 | n1/t1) .*;";
    let source = Source::given("model", RING);
    check(&source, &format!("{ring} Bad = [n0 n1]*;"));
    check(&source.clone().with_property("first").unwrap(), &format!("{ring} Bad = t0;"));
    assert_eq!(source.properties(), ["none", "first"]);
    assert_eq!(source.description(), ["A token."]);
    assert!(read(&source).unwrap().evaluate("first", &[], &budget()).is_ok());
    assert!(source.with_property("last").unwrap_err().0.contains("it has none, first"));
    check(&Source::given("model", EXPANDED), "Initial = a+ | b; Transition = (a/b)*; Bad = ε;");
}

#[test]
fn any_symbol_gets_a_name_that_can_be_typed() {
    let odd = EXPANDED.replace("\"a\"", "\"a b\"").replace("[a,", "[a b,");
    let file = read(&Source::given("model", &odd)).unwrap();
    assert_eq!(Vec::from_iter(file.notation.alphabet.names()), ["a_20b", "b"]);
}

#[test]
fn a_pattern_means_what_it_means_in_java() {
    let symbols = ["a", "A", "b", ":", "-", "é", "É", "1", "aa", "a1", "\r", "\u{b}", "~"];
    let matching = |java: &str| {
        let pattern = pattern::Pattern::new(java, 0..0).ok()?;
        let matches =
            symbols.iter().map(|text| Some((*text, pattern.matches(text, &budget()).ok()?)));
        let matches = matches.collect::<Option<Vec<_>>>()?;
        Some(matches.iter().filter(|it| it.1).map(|it| it.0).collect::<Vec<_>>().join(" "))
    };
    for (java, expected) in [
        ("[[:alpha:]]", "a :"),
        ("[a~~b]", "a b ~"),
        ("[+--a]", "a -"),
        ("[a-z&&[^a]]", "b"),
        ("(?i)[aé]", "a A é"),
        ("(?iu)é", "é É"),
        (r"\v", "\r \u{b}"),
        (r"[\r\0141]&*|\cK", "a \r \u{b}"),
        (r"(a)\11|(?<n>a)\k<n>", "aa"),
        (r"(.)\1?\Q1\E", "a1"),
        ("(?x) a [ 1 ] # one", "a1"),
        (r"\p{Lower}|\p{Lu}", "a A b É"),
        (r"[^\w\x0B:~-]", "é É \r"),
    ] {
        assert_eq!(matching(java).as_deref(), Some(expected), "{java}");
    }
    for refused in
        ["(?U)a", "a{,2}", "a{1}{2}", "(?P<n>a)", r"\K", r"\p{InGreek}", "[a&&]", "[b-a]"]
    {
        assert_eq!(matching(refused), None, "{refused}");
    }
}

#[test]
fn each_mistake_has_its_place() {
    let long = format!("\"{}\", \"n0\"", "n".repeat(40));
    let runaway = RING.replace("\"n0\"", &long);
    for (text, place, message) in [
        (RING.replace("1,\n", "1\n"), "3:3", "not valid JSON"),
        (RING[..RING.len() - 3].to_owned(), "16:", "ends too early"),
        (RING.replace("\"transducer\"", "\"moves\""), "17:1", "missing field `transducer`"),
        (RING.replace("\"letter\": \"t1\"", "\"letter\": \"t2\""), "4:48", "unknown symbol `t2`"),
        (RING.replace("\"letter\": \"t1\"", "\"letter\": 1"), "4:48", "expected a letter"),
        (RING.replace("\"n.\"", "\"x.\""), "5:48", "matches no symbol"),
        (RING.replace("\"n.\"", "\"n(\""), "5:48", "no usable regular expression"),
        (RING.replace("\"n.\"", r#""()((\\1){60000}){60000}""#), "5:48", "repeats more"),
        (runaway.replace("\"n.\"", r#""((n*)*)*\\1\\2x""#), "5:48", "backtracks more"),
        (RING.replace("(n0,t0|n1,t1)", "n0"), "9:46", "expected a pair"),
        (RING.replace("\"first\"", "\"none\""), "14:5", "defined twice"),
        (EXPANDED.replace("[a,b]", "[a,c]"), "6:16", "unknown symbol `c`"),
        (EXPANDED.replace("[0, 2]", "[0, null]"), "3:48", "expected a state"),
    ] {
        let error = read(&Source::given("model", &text)).unwrap_err();
        assert!(error.contains(&format!("model:{place}")) && error.contains(message), "{error}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn damaged_models_are_read_or_refused(
        is_expanded in any::<bool>(),
        edits in proptest::collection::vec((0..1000_usize, 0..3_usize, "[\"\\\\(){}\\[\\]|*1,é\n]?"), 1..3),
    ) {
        let mut text: Vec<char> = if is_expanded { EXPANDED } else { RING }.chars().collect();
        for (place, removed, added) in edits {
            let place = place % text.len();
            text.splice(place..text.len().min(place + removed), added.chars());
        }
        if let Err(error) = read(&Source::given("model", &String::from_iter(text))) {
            prop_assert!(error.contains("model:"), "{}", error);
        }
    }
}
