use std::io::Write;
use std::process::{Command, Stdio};

use proptest::prelude::*;

use crate::automata::Dfa;
use crate::file::{GameFile, Source};
use crate::testing::{any_dfa, budget, parse, seeded};
use crate::view::{Graph, to_dot};

fn host(declaration: &str) -> GameFile {
    parse(&format!("{declaration}; Initial = []; Transition = []; Bad = [];"))
}

fn read(file: &GameFile, text: &str) -> Result<Dfa, String> {
    file.read_set(&Source::given("set", text), &budget()).map_err(|error| error.to_string())
}

#[track_caller]
fn check_over(declaration: &str, graph: &str, language: &str) {
    let file = host(declaration);
    let expected = read(&file, &format!("Winning = {language};")).unwrap();
    assert_eq!(read(&file, graph), Ok(expected), "{graph}");
}

#[track_caller]
fn check(graph: &str, language: &str) {
    check_over("alphabet a, b, c, e", graph, language);
}

/// A graph that starts in `p`.
fn from_p(statements: &str) -> String {
    format!("digraph {{ start [shape=point]; start -> p; {statements} }}")
}

const GRAMMAR: [(&str, &str); 24] = [
    ("p, q [shape=doublecircle]; p -> q [label=a]", "a?"),
    ("q [peripheries=2]; p -> q [label=a]", "a"),
    ("p, q [shape=doublecircle]; p [peripheries=1]; p -> q [label=a]", "a"),
    ("q [shape=doublecircle][color=red;]; p -> r -> q [label=a]", "a a"),
    // A default holds for what is first mentioned after it, to the end of its braces.
    ("node [shape=doublecircle]; p -> q [label=a]", "a"),
    ("{ NODE [shape=doublecircle]; q } q -> r [label=b]; p -> q [label=a]", "a"),
    ("node [shape=doublecircle]; { q } r [shape=\"\"]; p -> q -> r [label=a]", "a"),
    ("subgraph s { node [shape=doublecircle] } r; Subgraph s { q } p -> r -> q [label=a]", "a a"),
    ("q [peripheries=2]; edge [label=a]; { edge [label=b]; p -> r } r -> q", "b a"),
    (
        "q [peripheries=2]; p -> { r { s } } [label=a]; r -> q [label=b]; s -> q [label=c]",
        "a [b c]",
    ),
    ("subgraph s { q [peripheries=2] } p -> subgraph s { r } [label=a]", "a"),
    ("q [peripheries=2]; { p r } [shape=doublecircle]; p -> r, q [label=a]", "a"),
    ("q [peripheries=2]; p:n -> q:port:se [label=a]", "a"),
    ("q [shape=\"double\" + \"cir\\\ncle\"]; \"p\" -> <q> [\"label\"=\"a\"]", "a"),
    ("q [peripheries=2]; p -> q [label=<<I>a</I><BR/>&#98;>]", "a | b"),
    ("\n# 1 \"x\"\nq [peripheries=2] /* } */ p -> q [label=a] // }\n", "a"),
    ("-1.5 [peripheries=2]; rankdir=LR; graph [label=\"\\\\\"]; p->.5->-1.5 [label=a]", "a a"),
    ("q [peripheries=2]; p -> q [key=1, label=a]; p -> q [key=1, label=b]", "b"),
    ("q [peripheries=2]; q -> p [dir=back, label=a]; q -> p [style=invis]", "a"),
    ("b [peripheries=2]; p -> b [label=\"\\H\"]; p -> b [xlabel=a]", "a | b"),
    ("q [peripheries=2]; p -> q [label=\"a,\\nb\\l\"]; q -> q [label=\"{c | e}\"]", "[a b] [c e]*"),
    ("q [peripheries=2]; p -> q [label=\"&epsilon;, a\"]", "a?"),
    ("\"node\" [peripheries=2]; p -> é -> \"node\" [label=\"a-c\"]", "[a b c]{2}"),
    ("p [shape=circle]", "[]"),
];

#[test]
fn the_grammar_is_read_as_graphviz_reads_it() {
    for (statements, language) in GRAMMAR {
        check(&from_p(statements), language);
    }
    let twice = from_p("q [peripheries=2]; p -> q [label=a]; p -> q [label=b]");
    check(&twice, "a | b");
    check(&format!("# 1 \"x\"\nSTRICT {twice}"), "b");
    check("digraph { edge [label=a]; i [style=invis]; q [peripheries=2]; i -> p -> q }", "a");
    check("digraph { q [peripheries=2]; start -> p; p -> q [label=a] }", "a");
    // `dot -Tcanon` moves the first mention of `p` in here, which changes the drawing.
    check(&from_p("{ node [shape=doublecircle]; p q } p -> q [label=a]"), "a");
    check("digraph = a;", "a");
    check("graph { init: p; p -> q a; accepting: q; }", "a");
}

/// Each is `a b*` in the manner of one library.
const LIBRARIES: [&str; 8] = [
    // AALpy: a DFA, and a Moore machine.
    r#"digraph m { s0 [label="s0"]; s1 [label="s1", shape=doublecircle]; s0 -> s1 [label="a"];
       s1 -> s1 [label="b"]; __start0 [shape=none, label=""]; __start0 -> s0 [label=""]; }"#,
    r#"digraph m { s0 [label="s0|False", shape=record, style=rounded]; s0 -> s1 [label="a"];
       s1 [label="s1|True", shape=record, style=rounded]; s1 -> s1 [label="b"];
       __start0 [shape=none, label=""]; __start0 -> s0 [label=""]; }"#,
    // AutomataLib: an NFA with two initial states, and a Moore machine.
    r#"digraph g { s0 [shape="circle" label="0"]; s1 [shape="doublecircle" label="1"];
       s2 [shape="circle" label="2"]; s3 [shape="doublecircle" label="3"]; s0 -> s1 [label="a"];
       s2 -> s4 [label="a"]; s4 -> s4 [label="b"]; s4 -> s3 [label="b"];
       __start0 [label="" shape="none" width="0" height="0"]; __start0 -> s0;
       __start1 [label="" shape="none" width="0" height="0"]; __start1 -> s2; }"#,
    r#"digraph g { s0 [shape="circle" label="0 / false"]; s1 [shape="circle" label="1 / true"];
       s0 -> s1 [label="a"]; s1 -> s1 [label="b"]; __start0 [shape="none"]; __start0 -> s0; }"#,
    // dk.brics, after a complement: `d` and the ranges go beyond the game's symbols.
    r#"digraph Automaton { rankdir = LR; 0 [shape=circle,label=""];
       initial [shape=plaintext,label=""]; initial -> 0
       0 -> 1 [label="\u0000-a"] 1 [shape=doublecircle,label=""];
       1 -> 1 [label="b"] 1 -> 0 [label="d"] 1 -> 0 [label="f-\uffff"] 1 -> 0 [label=","] }"#,
    // automata-lib, with a path lit up.
    r#"digraph "" { node [label="\N"]; "5f-1c" [label="", shape=point, tooltip="."];
       "{0}" [shape=circle]; "5f-1c" -> "{0}" [tooltip="->{0}"]; 2 [shape=doublecircle];
       "{0}" -> 1 [label=<a <b>[<i>#1</i>]</b>>]; 1 -> 2 [label=ε]; 2 -> 1 [label="b,ε"]; }"#,
    // pyformlang.
    r#"digraph { 0 [is_start=True, is_final=False, peripheries=1, label=0];
       starting_0 [label="", shape=None, height=0.0, width=0.0]; starting_0 -> 0 [key=0];
       2 [is_start=False, is_final=True, peripheries=2, label=2];
       0 -> 1 [key=0, label=a]; 1 -> 2 [key=0, label=ɛ]; 2 -> 2 [key=0, label=b]; }"#,
    // PySimpleAutomata.
    "digraph { fake [style=invisible] s [root=true] t [shape=doublecircle]
       fake -> s [style=bold] s -> t [label=a] t -> t [label=b] }",
];

#[test]
fn the_marks_of_other_tools_are_understood() {
    LIBRARIES.iter().for_each(|graph| check(graph, "a b*"));
    check(&LIBRARIES[1].replace("True", "False"), "[]");
    check_over("alphabet eps", &from_p("q [peripheries=2]; p -> q [label=eps]"), "eps");
}

const MONA: &str = r#"digraph MONA_DFA { node [shape = doublecircle]; 2;
    node [shape = circle]; 1; node [shape = box]; 0; init [shape = plaintext, label = ""];
    init -> 0; 0 -> 1 [label="X\nX"]; 1 -> 1 [label="0 1\nX,1"]; 1 -> 2 [label="1\n0"];
    2 -> 2 [label="X\nX"]; }"#;

#[test]
fn monas_columns_are_bits_and_its_first_step_is_no_symbol() {
    check_over("nat x, y", MONA, ".* 10 .*");
    let booleans = MONA.replacen("X\\nX", "0\\nX", 1);
    assert!(read(&host("nat x, y"), &booleans).unwrap_err().contains("Boolean variables"));
    assert!(read(&host("alphabet a"), MONA).unwrap_err().contains("such as `00`"));
}

#[test]
fn a_graph_without_one_clear_meaning_is_refused_at_its_place() {
    let file = host("alphabet a, b");
    let accepting = |statements: &str| from_p(&format!("q [peripheries=2];\n{statements}"));
    let many = |name: &str| (0..2001).map(|n| format!("{name}{n} ")).collect::<String>();
    for (graph, place, message) in [
        ("digraph { p [peripheries=2] }".to_owned(), "1:1", "no initial state"),
        ("graph { p -- q }".to_owned(), "1:1", "no directions"),
        (accepting("p -> q"), "2:3", "no symbol as its label"),
        (accepting("p -> q [label=x]"), "2:15", "unknown symbol `x`"),
        (accepting("p -> q [label=\"x-z\"]"), "2:15", "unknown symbol `x-z`"),
        (accepting("p -> q [label=\"a/b\"]"), "2:15", "reads and writes"),
        (accepting("p -> q [label=a, dir=both]"), "2:3", "which way"),
        (accepting("p -> q [label=a, style=invis]"), "2:3", "it is invisible"),
        (accepting("start -> q [label=a]"), "2:7", "marks the start or reads"),
        (accepting("r [shape=DoubleCircle]"), "2:10", "did you mean `doublecircle`"),
        (accepting("r [is_final=False, peripheries=2]"), "2:1", "marked both ways"),
        (LIBRARIES[1].replace("True", "7"), "1:71", "neither true nor false"),
        (accepting("1st -> q"), "2:1", "as two names"),
        (accepting("p -- q"), "2:3", "expected `->`"),
        (accepting("p [label=\"a]"), "2:10", "never closed"),
        (accepting("") + "\ndigraph {}", "3:1", "a single graph"),
        (accepting(&"{".repeat(300)), "2:201", "limit of 200 levels"),
        (accepting(&format!("{{{}}}\n-> {{{}}}", many("x"), many("y"))), "3:1", "more edges"),
    ] {
        let error = read(&file, &graph).unwrap_err();
        assert!(error.contains(&format!("set:{place}\n")) && error.contains(message), "{error}");
    }
    let part = || Graph::of_dfa(&Dfa::constant(2, true), &file.word_game().alphabet, false);
    let whole = to_dot("game", &[("Initial", part()), ("Bad", part())]);
    assert!(read(&file, &whole).unwrap_err().contains("a second automaton"));
}

/// What Graphviz writes for a graph.
fn through_graphviz(graph: &str, format: &str) -> String {
    let mut command = Command::new("dot");
    let mut dot = command.arg(format).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    dot.stdin.take().unwrap().write_all(graph.as_bytes()).unwrap();
    let output = dot.wait_with_output().unwrap();
    assert!(output.status.success(), "{graph}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs Graphviz; .ci/run runs it"]
fn graphviz_agrees_on_the_grammar() {
    for (statements, language) in GRAMMAR {
        check(&through_graphviz(&from_p(statements), "-Tcanon"), language);
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    #[ignore = "needs Graphviz; .ci/run runs it"]
    fn exports_keep_their_language_through_graphviz(set in any_dfa(3, 7)) {
        let file = host("alphabet node, 01, é");
        let export = to_dot("a \\", &[("Set", Graph::of_dfa(&set, &file.word_game().alphabet, false))]);
        let laid_out = ["-Tdot", "-Tcanon"].map(|format| through_graphviz(&export, format));
        for graph in laid_out.iter().chain([&export]) {
            prop_assert_eq!(read(&file, graph), Ok(set.minimized(&budget()).unwrap()), "{}", graph);
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn damaged_graphs_are_read_or_refused(
        seed in 0..GRAMMAR.len() + LIBRARIES.len() + 1,
        edits in proptest::collection::vec((0..400_usize, 0..3_usize, "[-<>\"\\\\&#;{}\\[\\]u0X,é]?"), 1..4),
    ) {
        let seeds = GRAMMAR.iter().map(|(statements, _)| from_p(statements));
        let mut seeds = seeds.chain(LIBRARIES.into_iter().chain([MONA]).map(str::to_owned));
        let mut text: Vec<char> = seeds.nth(seed).unwrap().chars().collect();
        for (place, removed, added) in edits {
            let place = place % text.len();
            text.splice(place..text.len().min(place + removed), added.chars());
        }
        let text = String::from_iter(text);
        if let Err(error) = read(&host("alphabet a, b, c, e; nat x, y"), &text) {
            prop_assert!(error.contains("set:"), "{}", error);
        }
    }
}
