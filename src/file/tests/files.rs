//! Whole files: what is accepted, and what is said of the rest.

use crate::automata::Dfa;
use crate::budget::Limit;
use crate::diagnose::changes;
use crate::file::GameFile;
use crate::file::bundled::BUNDLED;
use crate::file::decode::decode;
use crate::file::source::{ReadError, Source};
use crate::game::DeadEnds;
use crate::language::{Value, write_block};
use crate::limits;
use crate::testing::{budget, bundled, parse};
use crate::view::{Graph, to_dot};

const BLOCKS: &str = "// café\nInitial {\n init: a;\n a -> b T;\n b -> c;\n c -> c n\n accepting: c, stray;\n}\nclosedUnderTransitions;\n\
    Transition {\n init: a;\n a -> b T/n; /* pass */ b -> c n/T;\n loop: a, c;\n accepting: c;\n}\n\
    Bad {\n init: a;\n accepting: ;\n}\n\
    transducerStateGuessing: 1 .. 4;\nlogLevel: 2;\nsymmetries: rotation, rotationStartingWith {T, n};\nmonolithicWitness;\n";

fn assert_same(a: &GameFile, b: &GameFile) {
    assert_eq!(changes(a, b, &budget()), Ok(Vec::new()));
}

#[track_caller]
fn assert_refused(text: &str, place: &str, cause: &str) {
    let error = GameFile::parse(&Source::given("g", text), DeadEnds::Lose, &budget())
        .expect_err(cause)
        .to_string();
    assert!(error.contains(&format!("g:{place}")) && error.contains(cause), "{error}");
}

#[test]
fn blocks_and_expressions_say_the_same() {
    assert_same(&parse(BLOCKS), &parse("Initial = T n*; Transition = .* T/n n/T .*; Bad = [];"));
    assert!(parse(BLOCKS).is_one_player());
}

#[test]
fn files_as_people_save_them_give_the_same_game() {
    let utf16 = |mark: &str, order: fn(u16) -> [u8; 2]| {
        format!("{mark}{BLOCKS}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let texts = [
        format!("\u{feff}{BLOCKS}"),
        BLOCKS.replace('\n', "\r\n"),
        BLOCKS.replace('\n', "\r"),
        BLOCKS.replace(' ', "\t"),
        BLOCKS.replace(' ', "\u{a0}"),
        format!("{BLOCKS}\n\n \n"),
        BLOCKS.trim_end().to_owned(),
        BLOCKS.replace("Initial", "INITIAL").replace("Bad", "bad"),
    ];
    let windows_1252 = BLOCKS.chars().map(|character| character as u8).collect();
    let encoded = [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        windows_1252,
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_same(&parse(&decode(bytes).unwrap()), &parse(BLOCKS));
    }
}

#[test]
fn mistakes_have_a_place_and_a_cause() {
    let game = |initial: &str| {
        format!("alphabet idle, busy; nat x, y;\nInitial = {initial};\nTransition = .*; Bad = [];")
    };
    assert_refused(&game("idle bussy"), "2:16", "did you mean `busy`?");
    assert_refused(&game("idle/busy"), "2:11", "this is a relation");
    assert_refused(&game("[[ x * y = 1 ]]"), "2:14", "not linear");
    assert_refused(&game("[[ 2x = 1 ]]"), "2:14", "`2 * x`");
    assert_refused(&game("[[ x + 1 ]]"), "2:14", "expected a condition");
    assert_refused(&game("[[ x mod y = 1 ]]"), "2:14", "positive constant");
    assert_refused(&game("(idle"), "2:16", "expected `)`");
    assert_refused(&game("Initial idle"), "2:11", "in terms of itself");
    assert_refused(&game("pre(idle/(busy busy))"), "2:15", "never have the same length");
    assert_refused("Initial {\n init: a;\n a ->\n accepting: a;\n}", "3:2", "this edge leads to");
    assert_refused("Initial {\n init: a;\n a -> b x\n b -> a y;\n}", "3:10", "expected `;`");
    assert_refused("Initial {\n init: a;\n a -> b x/y;", "3:10", "only `Transition`");
    assert_refused("Initial = a;\nInitial = b;", "2:1", "defined twice");
    assert_refused("Initial = a; Transition = a; Bad = b; P0 = a;", "1:46", "no `P1`");
    assert_refused("Inital = a;", "1:1", "did you mean `Initial`?");
    assert_refused("alphabet a b;", "1:12", "commas");
    assert_refused("# note", "1:1", "starts with `//`");
    assert_refused(&game("idle -> busy"), "2:16", "`a/b` reads a");
    assert_refused(&game("[[ x = 1 && y = 1 ]]"), "2:20", "with `and`");
    assert_refused(&game("[ x = 1 ]"), "2:15", "double brackets");
    assert_refused("/* open", "1:1", "never closed");
}

#[test]
fn files_of_other_kinds_are_told_apart() {
    assert_refused(" // nothing\n", "", "empty");
    assert_refused("{\"Initial\": 1}", "1:1", "JSON");
    assert_refused("I0 {\n init: a;\n accepting: a;\n}", "4:2", "SLRP has no `F`");
    assert_refused("Winning { init: a; accepting: a; }", "1:1", "winning set");
    assert_eq!(
        decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0".to_vec()),
        Err("this is a binary file, not text")
    );
}

#[test]
fn input_past_a_limit_is_refused() {
    let game = |initial: &str| {
        format!("nat a, b, c, d, e, f, g, h; Bad = []; Transition = []; Initial = {initial};")
    };
    assert_refused(&game(&"(".repeat(100_000)), "1:", "limit of 200 levels");
    assert_refused(&game(&format!("x{}", "*".repeat(100_000))), "1:", "limit of 200 levels");
    assert_refused(
        &game(&format!("[[ {} ]]", "not ".repeat(100_000))),
        "1:",
        "limit of 200 levels",
    );
    assert_refused(&game("x{10001}"), "1:", "limit of 10000");
    assert_refused(&game("x{10000}{10000}"), "1:", "limit of 200000 states");
    assert_refused(
        &game("~([x y]* x [x y]{40}) & [x y]*").replace("nat a, b, c, d, e, f, g, h;", ""),
        "1:",
        "limit of 200000 states",
    );
    assert_refused(&game("[[ a mod 5000 = b ]]"), "1:", "limit of 4096 cases");
    assert_refused(
        &game("[[ a'+b'+c'+d'+e'+f'+g'+h' = a+b+c+d+e+f+g+h ]]"),
        "1:",
        "the limit is 14",
    );
    assert_refused("nat a, b, c, d, e, f, g, h, i, j, k;", "1:35", "at most 10 variables");
    let symbols =
        |count: usize| (0..count).map(|at| format!("s{at}")).collect::<Vec<_>>().join(", ");
    assert_refused(&format!("alphabet {};", symbols(16_385)), "1:", "limit of 16384 symbols");
    assert_refused(
        &format!("alphabet {}; Transition = ./.; Initial = []; Bad = [];", symbols(3000)),
        "1:",
        "limit of 4000000 edges",
    );
}

#[test]
fn a_b_and_ab_are_different_words() {
    let notation = parse("alphabet a, b, ab, c; Initial = []; Transition = []; Bad = [];").notation;
    let [two, one] = ["a b", "ab"].map(|text| notation.word(text).unwrap());
    assert_eq!([notation.show(&two), notation.show(&one)], ["a b", "ab"]);
    assert!(notation.word("abc").unwrap_err().message.contains("more than one way"));
    assert_eq!(notation.word("cba"), notation.word("c b a"));
    assert_eq!([notation.word("ε"), notation.word("\"\"")], [Ok(Vec::new()), Ok(Vec::new())]);
    assert!(notation.word("a^100001").unwrap_err().message.contains("limit of 100000"));
}

#[test]
fn exports_are_read_back_even_with_blank_lines() {
    for name in BUNDLED.iter().map(|game| game.name).filter(|name| !name.starts_with("cinderella"))
    {
        let file = bundled(name);
        if file.words().is_none() {
            continue;
        }
        assert_same(
            &parse(&file.dialect().write_game(&budget()).unwrap().replace('\n', "\n\n")),
            &file,
        );
        let (set, alphabet) =
            (Value::Language(file.word_game().bad.clone()), &file.word_game().alphabet);
        for text in [
            write_block("Winning", &set, alphabet),
            to_dot("a \"title\"", &[("Bad", Graph::of_value(&set, alphabet))]),
        ] {
            assert_eq!(
                file.read_set(&Source::given("set", &text.replace('\n', "\n\n")), &budget()).ok(),
                Dfa::minimal(&file.word_game().bad, alphabet.len(), &budget()).ok()
            );
        }
    }
}

#[test]
fn the_manual_lists_the_limits() {
    use crate::limits::*;
    let rows = [
        (
            "Megabytes of a game, set, script or session, or of a line of input",
            FILE_MEGABYTES as usize,
        ),
        ("Levels of nesting, also of definitions that wait for later ones", NESTING),
        ("Terms of a measure over numbers", NESTING),
        ("Count in `{n,m}`, also in a dodo model", REPETITION),
        ("Symbols, with the columns of numbers", crate::automata::Alphabet::MAX_SIZE),
        ("`nat` variables", VARIABLES),
        ("Variables in one formula, where `x` and `x'` are two", TRACKS),
        ("Cases that `abs`, `mod`, `div` and `ite` split a term into", CASES),
        ("Comparisons in a formula over numbers, with its names written out", COMPARISONS),
        ("Levels of such a formula", FORMULA_LEVELS),
        ("Combinations of the values of a process's fields", PROCESS_STATES),
        ("Tests of other processes in one step, and effects on them", TESTS_OF_OTHERS),
        ("Variables of a game over numbers", NUMERIC_VARIABLES),
        ("Locations of an `.rpg` game", LOCATIONS),
        ("Digits of a numerator or a denominator", DIGITS),
        ("Levels of nesting in SMT-LIB", SMT_NESTING),
        ("Operands of its `distinct`", DISTINCT),
        ("Properties of a dodo model", PROPERTIES),
        ("Backtracking steps in one match of its regular expressions", BACKTRACKS),
        ("Kilobytes of one of them, compiled", PATTERN_KILOBYTES),
        ("States of one automaton", STATES),
        ("Edges of one compiled expression, of a dodo model, or of SLRP's `loop:`", EDGES),
        ("Units of work to compile a file", COMPILE_WORK as usize),
        ("Megabytes of memory to compile a file", COMPILE_MEGABYTES),
        ("Symbols in a word", WORD_LENGTH),
        ("Symbols in a row that you add", ROW_LENGTH),
        ("Answers in a session", ANSWERS),
        ("Characters in a note", NOTE_LENGTH),
        ("Levels of scripts that run scripts", SCRIPT_DEPTH),
        ("Combinations of the values of `--const`", COMBINATIONS),
    ];
    let rows = rows.iter().map(|(what, most)| [what.to_string(), crate::view::number(most)]);
    crate::testing::assert_manual_has("limits.md", ["What", "At most"], rows);
}

#[test]
fn nesting_is_allowed_up_to_its_limit_and_no_further() {
    let file = parse("nat x; Initial = a; Transition = a; Bad = a;");
    let shapes = [
        ("", "(", "a*", ")", ""),
        ("", "(", "a", ")*", ""),
        ("", "~(", "a", ")", ""),
        ("", "~", "a", "", ""),
        ("", "", "a", "?", ""),
        ("", "pre(", "a", ")", ""),
        ("[[", "(", "2 * x > 0", ")", "]]"),
        ("[[", "not (", "x > 0", ")", "]]"),
    ];
    for (before, open, core, close, after) in shapes {
        let nest = |levels| {
            let text = [before, &open.repeat(levels), core, &close.repeat(levels), after].concat();
            file.evaluate(&text, &[], &budget()).map(drop).map_err(|error| error.message)
        };
        assert_eq!(nest(limits::NESTING), Ok(()), "{open}{core}{close}");
        assert!(nest(limits::NESTING + 1).unwrap_err().contains("limit of 200 levels"));
    }
}

#[test]
fn compiling_stops_with_its_caller_and_does_not_blame_the_text() {
    let (file, stopped) = (parse("Initial = a; Transition = a/b; Bad = b;"), budget());
    stopped.monitor().interrupt();
    let expected = |name: &str| Some(ReadError::Stopped(name.to_owned(), Limit::Interrupted));
    assert_eq!(GameFile::parse(&file.source, DeadEnds::Lose, &stopped).err(), expected("test"));
    assert_eq!(file.read_set(&Source::given("set", "W = a*;"), &stopped).err(), expected("set"));
    assert_eq!(
        file.evaluate("pre(Bad)", &[], &stopped).unwrap_err().stopped,
        Some(Limit::Interrupted)
    );
}
