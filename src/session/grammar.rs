//! The one table of commands. It feeds parsing, completion, help, the screen's hints and the manual.

use super::arguments::{Arguments, Read, parse_seconds};
use super::command::{Command, Export, Format, Setting, Subject};
use super::drive::Until;
use super::fact::Actor;
use super::spec::{Argument, Spec, spec};
use crate::game::{DeadEnds, Player, Target};
use crate::language::{quoted, suggestion};
use crate::learning::Method;

const DEFAULT_LOG_LENGTH: usize = 30;
const ACTORS: [(&str, Actor); 2] = [("me", Actor::Person), ("auto", Actor::Machine)];

/// Short names that stay as they are, whichever commands are added.
const ALIASES: [(&str, &str); 8] = [
    ("y", "yes"),
    ("n", "no"),
    ("s", "step"),
    ("r", "run"),
    ("u", "undo"),
    ("q", "quit"),
    ("exit", "quit"),
    ("?", "help"),
];

/// The commands of the first release. A prefix that named one of them there names it for ever.
pub(super) const FIRST_RELEASE: &str = "teacher learner set step round run restart yes no accept counter retract mark hint \
    ask row column fill propose status table hypothesis counterexamples log diff why \
    moves words more lint compare export play move stop undo redo save open games reload \
    recover discard source help quit";

#[rustfmt::skip]
pub const COMMANDS: &[(&str, &[Spec])] = &[
    ("Roles", &[
        spec("teacher", "me|auto", "Choose who answers the queries", teacher)
            .with(Argument::OneOf(&["me", "auto"]), &["teacher me"]),
        spec("learner", "me|auto|METHOD", "Choose who asks: you, lstar, tree, sat, rpni, fixpoint or formula", learner)
            .with(Argument::OneOf(&["me", "auto", "lstar", "tree", "sat", "rpni", "fixpoint", "formula"]), &["learner me", "learner tree"]),
        spec("set", "SETTING VALUE", "Change the target, dead-ends, filter, routine, timeout or property", set)
            .with(Argument::Setting, &["set target reachable", "set dead-ends safe", "set filter off", "set routine auto", "set timeout 300"]),
    ]),
    ("Driving", &[
        spec("step", "[N]", "Answer one query, or N", |rest| Ok(Command::Drive(Until::Queries(rest.optional_number()?.unwrap_or(1)))))
            .with(Argument::Nothing, &["step 10"]),
        spec("round", "", "Go on to the next hypothesis", |_| Ok(Command::Drive(Until::Round))),
        spec("run", "", "Go on to a verdict, or until you must act", |_| Ok(Command::Drive(Until::End))),
        spec("solve", "", "Let all learners at once find the verdict", |_| Ok(Command::Solve)),
        spec("restart", "", "Start again with no answers", |_| Ok(Command::Restart)),
    ]),
    ("As teacher", &[
        spec("yes", "[EXPR]", "The word is in the set; or all words of EXPR are", |rest| Ok(Command::Answer(true, rest.rest())))
            .with(Argument::Expression, &["yes E (1 1 1 1)* 0*"]),
        spec("no", "[EXPR]", "The word is not in the set; or no word of EXPR is", |rest| Ok(Command::Answer(false, rest.rest())))
            .with(Argument::Expression, &["no Bad"]),
        spec("accept", "", "Accept the hypothesis, which is checked all the same", |_| Ok(Command::Accept)),
        spec("counter", "WORD [-> [WORD]] [--force]", "Refute the hypothesis with a word that it gets wrong, or a move", counter)
            .with(Argument::Word, &["counter E 1 1 1 1"]),
        spec("retract", "WORD|rule N", "Take back one answer or rule, and keep the others", retract)
            .with(Argument::Word, &["retract S 1", "retract rule 1"]),
        spec("mark", "", "Compare your answers with the automatic teacher's", |_| Ok(Command::Mark)),
        spec("hint", "", "Show the next move in any role; a counterexample by degrees", |_| Ok(Command::Hint)),
        spec("try", "WORD", "Hold a word against the hypothesis and the game, without answering", |rest| rest.required("a word").map(Command::Try))
            .with(Argument::Word, &["try E 1 1 1 1"]),
    ]),
    ("As learner", &[
        spec("ask", "WORD", "Ask whether a word is in the set", |rest| rest.required("a word").map(Command::Ask))
            .with(Argument::Word, &["ask S 1 1 0"]),
        spec("row", "WORD", "Add a row to the table", |rest| rest.required("a word").map(Command::Row))
            .with(Argument::Word, &["row S 1"]),
        spec("column", "WORD", "Add a column to the table", |rest| rest.required("a word").map(Command::Column))
            .with(Argument::Word, &["column 1 1"]),
        spec("fill", "", "Ask every empty cell of the table", |_| Ok(Command::Fill)),
        spec("propose", "[EXPR|--file FILE]", "Propose the table's DFA, an expression, or a block or DOT file", propose)
            .with(Argument::Expression, &["propose Initial | post(Initial)", "propose --file guess.dot"]),
        spec("measure", "[TERMS|auto]", "Give the measure, in either role; leave it to the teacher; or show it", measure)
            .with(Argument::Expression, &["measure count(1)", "measure auto"]),
    ]),
    ("Looking", &[
        spec("status", "", "Show the game, the roles, the counts and what comes next", |_| Ok(Command::Status)),
        spec("table", "[--page N]", "Show the learner's table, tree, sample or iterates", |rest| Ok(Command::Table { page: rest.page()? })),
        spec("hypothesis", "[N]", "Show the latest hypothesis, or the Nth", |rest| rest.optional_number().map(Command::Hypothesis))
            .with(Argument::Nothing, &["hypothesis 2"]),
        spec("counterexamples", "", "List the counterexamples with their reasons", |_| Ok(Command::Counterexamples)),
        spec("log", "[N|all]", "Tell the latest steps again", log).with(Argument::OneOf(&["all"]), &["log 100"]),
        spec("plot", "[X [Y]] [SYMBOL] [VARIABLE=VALUE…] [--output FILE]", "Draw a hypothesis over numbers, with its sample", plot)
            .with(Argument::Expression, &["plot x y", "plot a c S b=1/2", "plot --output slice.svg"]),
        spec("diff", "[N [M]]", "Compare two hypotheses; by default the last two", diff).with(Argument::Nothing, &["diff 1 3"]),
        spec("why", "[WORD [-> WORD]]", "Explain who wins from a word, or why a pair is or is no move", why)
            .with(Argument::Word, &["why S 1 1 1 1", "why S 1 1 -> E 0 1"]),
        spec("moves", "WORD [--back] [--page N]", "List the moves from a word, or those to it", moves)
            .with(Argument::Word, &["moves S 1 1 1", "moves E 0 0 --back"]),
        spec("words", "EXPR [--page N]", "List the words of an expression, shortest first", words)
            .with(Argument::Expression, &["words post(Initial) - Bad"]),
        spec("more", "", "Show the next page of the last list", |_| Ok(Command::More)),
        spec("lint", "", "Look for mistakes in the game's encoding", |_| Ok(Command::Lint)),
        spec("explain", "", "Write the winning set and a strategy, or the lost words, as short expressions", |_| Ok(Command::Explain)),
        spec("coverage", "", "Say which rules play uses, and which values it reaches", |_| Ok(Command::Coverage)),
        spec("compare", "", "Run every learner on the game, side by side", |_| Ok(Command::Compare)),
        spec("export", "[WHAT] [--to FORMAT] [FILE]", "Write the game, a part, a hypothesis, winning, strategy or table", export)
            .with(Argument::OneOf(&["game", "initial", "transition", "bad", "p0", "p1", "goal", "recur", "hypothesis", "winning", "strategy", "lost", "table",
                "--to", "blocks", "expression", "smt2", "dot", "svg", "tikz", "csv", "markdown", "latex"]),
                &["export strategy --to dot", "export hypothesis 1 first.svg", "export table table.csv"]),
    ]),
    ("Playing", &[
        spec("play", "[WORD] [--as 0|1] [--length N] [--strategy FILE]", "Play against the machine", play)
            .with(Argument::Word, &["play", "play S 1^21 --as 0", "play --length 40", "play --strategy mine.txt"]),
        spec("move", "[N|WORD]", "Make a move; the number alone does too", |rest| Ok(Command::Move(rest.rest())))
            .with(Argument::Word, &["move 2"]),
        spec("stop", "", "End the play, and go back to learning", |_| Ok(Command::Stop)),
    ]),
    ("Keeping", &[
        spec("undo", "", "Take back the last command, or the last move of a play", |_| Ok(Command::Undo)),
        spec("redo", "", "Do again what was undone", |_| Ok(Command::Redo)),
        spec("note", "TEXT", "Attach a remark to the present step, for a replay", |rest| rest.required("a remark").map(Command::Note))
            .with(Argument::Nothing, &["note Here the table stops being closed."]),
        spec("save", "[FILE]", "Save the session", |rest| Ok(Command::Save(rest.path()))).with(Argument::Path, &["save lesson.ron"]),
        spec("open", "FILE|GAME", "Open a session, a game file or a bundled game", |rest| rest.required_path().map(Command::Open))
            .with(Argument::Game, &["open nim"]),
        spec("games", "", "List the bundled games", |_| Ok(Command::Games)),
        spec("reload", "", "Read the game's file again, and keep the answers that still hold", |_| Ok(Command::Reload)),
        spec("recover", "", "Open the work that was left unsaved", |_| Ok(Command::Recover)),
        spec("discard", "[GAME]", "Delete the work that was left unsaved on this game, or on GAME", |rest| Ok(Command::Discard(rest.next()))),
        spec("source", "FILE", "Run the commands in a file", |rest| rest.required_path().map(Command::Source))
            .with(Argument::Path, &["source lesson.txt"]),
        spec("help", "[COMMAND]", "List the commands, or explain one", |rest| Ok(Command::Help(rest.next())))
            .with(Argument::Command, &["help counter"]),
        spec("quit", "", "Leave; unsaved answers are kept for `recover`", |_| Ok(Command::Quit)),
    ]),
];

/// `None` for a blank line or a comment.
pub fn parse_command(line: &str) -> Read<Option<Command>> {
    let line =
        line.trim_matches(|character: char| character.is_whitespace() || character == '\u{feff}');
    if line.is_empty() || line.starts_with('#') || line.starts_with("//") {
        return Ok(None);
    }
    let (name, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    if rest.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Some(Command::Move(Some(name.to_owned()))));
    }
    let spec = find_command(name)?;
    let mut arguments = Arguments::new(rest);
    let command = (spec.parse)(&mut arguments).and_then(|command| match arguments.next() {
        Some(extra) => Err(format!("{} is one argument too many", quoted(&extra))),
        None => Ok(command),
    });
    command.map(Some).map_err(|problem| format!("{problem}\nUsage: {}", spec.usage()))
}

pub fn all_commands() -> impl Iterator<Item = &'static Spec> {
    COMMANDS.iter().flat_map(|(_, specs)| *specs)
}

/// By its name, an alias, or a prefix that no other command has.
pub fn find_command(typed: &str) -> Read<&'static Spec> {
    let lower = typed.to_lowercase();
    let alias = ALIASES.iter().find(|(alias, _)| *alias == lower).map(|(_, name)| *name);
    let name = alias.or_else(|| released_with_prefix(&lower)).unwrap_or(&lower);
    if let Some(exact) = all_commands().find(|spec| spec.name == name) {
        return Ok(exact);
    }
    match all_commands().filter(|spec| spec.name.starts_with(name)).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => {
            let near = suggestion(name, all_commands().map(|spec| spec.name));
            let advice = near
                .map_or("`help` lists them".to_owned(), |near| format!("did you mean `{near}`?"));
            Err(format!("{} is no command; {advice}", quoted(typed)))
        }
        ref several => Err(format!(
            "{} could be {}",
            quoted(typed),
            several.iter().map(|spec| spec.name).collect::<Vec<_>>().join(", ")
        )),
    }
}

fn released_with_prefix(prefix: &str) -> Option<&'static str> {
    let mut names = FIRST_RELEASE.split(' ').filter(|name| name.starts_with(prefix));
    names.next().filter(|_| names.next().is_none())
}

fn measure(rest: &mut Arguments) -> Read<Command> {
    Ok(match rest.rest() {
        Some(text) if text == "auto" => Command::MeasureAuto,
        terms => Command::Measure(terms),
    })
}

fn teacher(rest: &mut Arguments) -> Read<Command> {
    rest.choice(&ACTORS).map(Command::Teacher)
}

fn learner(rest: &mut Arguments) -> Read<Command> {
    let mut choices = vec![("me", (Actor::Person, None)), ("auto", (Actor::Machine, None))];
    choices.extend(Method::ALL.map(|method| (method.name(), (Actor::Machine, Some(method)))));
    rest.choice(&choices).map(|(actor, method)| Command::Learner(actor, method))
}

fn set(rest: &mut Arguments) -> Read<Command> {
    type Value = fn(&mut Arguments) -> Read<Setting>;
    let settings: [(&str, Value); 6] = [
        ("target", |rest| {
            rest.choice(&Target::ALL.map(|target| (target.name(), target))).map(Setting::Target)
        }),
        ("dead-ends", |rest| {
            rest.choice(&DeadEnds::ALL.map(|reading| (reading.name(), reading)))
                .map(Setting::DeadEnds)
        }),
        ("filter", |rest| rest.choice(&[("on", true), ("off", false)]).map(Setting::Filter)),
        ("routine", |rest| rest.choice(&ACTORS).map(Setting::Routine)),
        ("timeout", |rest| {
            parse_seconds(&rest.required("a number of seconds")?).map(Setting::Timeout)
        }),
        ("property", |rest| rest.required("a property").map(Setting::Property)),
    ];
    rest.choice(&settings)?(rest).map(Command::Set)
}

fn counter(rest: &mut Arguments) -> Read<Command> {
    Ok(Command::Counter { forced: rest.flag("--force"), word: rest.required("a word")? })
}

fn retract(rest: &mut Arguments) -> Read<Command> {
    let text = rest.required("a word")?;
    let rule = text.strip_prefix("rule ").and_then(|number| number.trim().parse().ok());
    Ok(rule.map_or(Command::Retract(text), Command::RetractRule))
}

fn propose(rest: &mut Arguments) -> Read<Command> {
    Ok(rest
        .option("--file", Arguments::required_path)?
        .map_or_else(|| Command::Propose(rest.rest()), Command::ProposeFile))
}

fn log(rest: &mut Arguments) -> Read<Command> {
    Ok(Command::Log(if rest.flag("all") {
        usize::MAX
    } else {
        rest.optional_number()?.unwrap_or(DEFAULT_LOG_LENGTH)
    }))
}

fn diff(rest: &mut Arguments) -> Read<Command> {
    Ok(Command::Diff(
        [rest.optional_number()?, rest.optional_number()?].into_iter().flatten().collect(),
    ))
}

fn plot(rest: &mut Arguments) -> Read<Command> {
    let path = rest.option("--output", Arguments::required_path)?;
    Ok(Command::Plot(rest.rest(), path))
}

fn why(rest: &mut Arguments) -> Read<Command> {
    let Some(text) = rest.rest() else { return Ok(Command::Why(None)) };
    Ok(match text.split_once("->").or_else(|| text.split_once('→')) {
        Some((from, to)) => Command::WhyMove(from.trim().to_owned(), to.trim().to_owned()),
        None => Command::Why(Some(text)),
    })
}

fn moves(rest: &mut Arguments) -> Read<Command> {
    Ok(Command::Moves {
        backwards: rest.flag("--back"),
        page: rest.page()?,
        word: rest.required("a word")?,
    })
}

fn words(rest: &mut Arguments) -> Read<Command> {
    Ok(Command::Words { page: rest.page()?, expression: rest.required("an expression")? })
}

fn export(rest: &mut Arguments) -> Read<Command> {
    let format = rest.option("--to", |rest| rest.choice(&Format::NAMED))?;
    let names_subject = rest.peek().is_some_and(|first| !first.contains(['.', '/']));
    let mut subject = names_subject.then(|| rest.choice(&Subject::NAMED)).transpose()?;
    if let Some(Subject::Hypothesis(number)) = &mut subject
        && rest.peek().is_some_and(|next| next.parse::<usize>().is_ok())
    {
        *number = Some(rest.number()?);
    }
    Ok(Command::Export(Export { subject, format, path: rest.path() }))
}

fn play(rest: &mut Arguments) -> Read<Command> {
    let side =
        rest.option("--as", |rest| rest.choice(&[("0", Player::Zero), ("1", Player::One)]))?;
    Ok(Command::Play {
        side,
        length: rest.option("--length", Arguments::number)?,
        strategy: rest.option("--strategy", Arguments::required_path)?,
        word: rest.rest(),
    })
}
