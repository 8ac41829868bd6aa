//! Where a session stands, and what comes next.

use super::mistakes::defect;
use crate::arena::Set;
use crate::budget::{Budget, Progress};
use crate::file::GameFile;
use crate::game::{Aim, DeadEnds, Target};
use crate::session::{Actor, Pending, Standing, State};
use crate::view::phrases::{answer, field, for_all, method_title, queries, size, word};
use crate::view::pictures::{achievement, board, measure_in_words};
use crate::view::reports::{conditions, defeat, so_far};
use crate::view::text::{Line, Text, Tone};

/// The open question or the verdict; empty while the machine has the next move. `benchmark` is what
/// L* needed for the same game.
pub fn situation(state: &State, progress: Progress, benchmark: Option<Progress>) -> Text {
    let file = &*state.file;
    let cost = |who: &str, progress: Progress| {
        say![format!(
            "{who} {}.",
            queries(progress.membership_queries, progress.equivalence_queries)
        )]
    };
    let who = match benchmark {
        _ if state.deciding_search().is_some() => "The portfolio took",
        Some(_) => "You asked",
        None => "It took",
    };
    let mut costs = vec![cost(who, progress)];
    costs.extend(
        benchmark.map(|own| cost(&format!("{} asks", method_title(file.arena.methods()[0])), own)),
    );
    match (&state.standing, state.question()) {
        (Standing::Won(proof), _) => {
            let head = say![
                Tone::Yes.on("Won."),
                format!(
                    " Player 0 {} {}, by a winning set of {}.",
                    achievement(&file.arena),
                    for_all(file),
                    size(proof.set.size())
                )
            ];
            [vec![head], measure_in_words(file, proof), conditions(file, &[]), costs].concat()
        }
        (Standing::Lost(play), _) => {
            let head = say![
                Tone::No.on("Lost."),
                " Player 1 wins from the initial word ",
                word(file, &play.start),
                "."
            ];
            [vec![head], board(file, &play.start), defeat(file, play), costs].concat()
        }
        (Standing::Accepted(violations), _) => [
            vec![say![Tone::Warn.on("Accepted"), ", but this is not a winning set."]],
            conditions(file, violations),
        ]
        .concat(),
        (Standing::Unknown(limit), _) => vec![
            say![Tone::Warn.on("Unknown"), format!(": {limit}.")],
            say!["So far ", so_far(file, progress), "."],
        ],
        (Standing::Open, Some(Pending::Membership(asked, _))) => {
            let (lead, end) = match (state.target, file.is_one_player()) {
                (Target::Maximal, _) if let Some(aim) = file.arena.aim() => {
                    match (aim, file.arena.is_by_chance()) {
                        (Aim::Goal, false) => ("Can Player 0 force the goal from ", " ?"),
                        (Aim::Goal, true) => ("Is the goal reached almost surely from ", " ?"),
                        (Aim::Recur, false) => ("Can Player 0 visit Recur for ever from ", " ?"),
                        (Aim::Recur, true) => {
                            ("Is Recur visited for ever, almost surely, from ", " ?")
                        }
                    }
                }
                (Target::Maximal, false) => ("Can Player 0 stay safe for ever from ", " ?"),
                (Target::Maximal, true) => ("Is ", " safe, with no bad word ahead?"),
                (Target::Reachable, _) => ("Does play reach ", ", and is it won by Player 0?"),
            };
            [
                vec![say![Tone::Strong.on(lead), word(file, asked), Tone::Strong.on(end)]],
                board(file, asked),
            ]
            .concat()
        }
        (Standing::Open, Some(Pending::Equivalence)) => vec![say![
            Tone::Strong.on(format!("Is hypothesis {} a winning set?", state.rounds.len()))
        ]],
        (Standing::Open, None) => table_state(state).into_iter().collect(),
    }
}

/// What a person who learns has to do about the table.
fn table_state(state: &State) -> Option<Line> {
    let Some(table) =
        (state.roles.learner == Actor::Person).then(|| state.learner.observations())?
    else {
        return Some(say!["`propose EXPR` offers a set, and `ask WORD` asks who wins a position."]);
    };
    if !table.is_classified() {
        return Some(say!["The table has empty cells."]);
    }
    if let Some(flaw) = table.defect() {
        return Some(defect(&state.file, &flaw));
    }
    let guess = Set::Automaton(table.hypothesis(&Budget::default()).ok()?);
    let mut examples = state.refutations.examples().iter();
    Some(match examples.find(|example| example.refutes(|it| guess.contains(it))) {
        Some(example) => say![
            "The table is closed, but its automaton is still wrong about ",
            word(&state.file, &example.position),
            ". A suffix of that word makes a good column."
        ],
        None => say!["The table is closed and consistent, so its automaton can be proposed."],
    })
}

/// Which of a model's properties counts while nobody has chosen, and `how` to choose.
pub fn property_notice(file: &GameFile, how: &str) -> Text {
    let [first, others @ ..] = &file.source.open_properties()[..] else { return Text::new() };
    let choice = format!("; `{how}` chooses another: {}.", others.join(", "));
    Vec::from_iter(
        (!others.is_empty())
            .then(|| say!["The bad set is ", Tone::Strong.on(first.as_str()), choice]),
    )
}

/// The game, the roles and the counts.
pub fn status(state: &State, saved: &str) -> Text {
    let file = &*state.file;
    let mut text = vec![say![
        Tone::Strong.on(file.source.title()),
        file.source.description().first().map(|summary| format!(": {summary}")).unwrap_or_default()
    ]];
    let teacher = if state.roles.teacher == Actor::Person { "you" } else { "automatic" };
    let learner =
        if state.roles.learner == Actor::Person { "you" } else { method_title(state.roles.method) };
    let dead_ends =
        if file.arena.dead_ends() == DeadEnds::Safe { "; dead ends are safe" } else { "" };
    text.extend([
        field("symbols", row![Tone::Word.on(file.notation.summary())]),
        field(
            "teacher",
            row![format!("{teacher}, with the {} target{dead_ends}", state.target.name())],
        ),
        field("learner", row![learner]),
        field("asked", row![queries(state.answers.queries, state.rounds.len())]),
    ]);
    let properties = file.source.properties();
    let property = file.source.chosen_property().or(properties.first().map(String::as_str));
    text.extend(
        property
            .map(|name| field("property", row![format!("{name}, of {}", properties.join(", "))])),
    );
    for (rule, number) in state.answers.rules.iter().zip(1..) {
        text.extend(rule.iter().map(|rule| {
            field(
                &format!("rule {number}"),
                row![answer(rule.member), " to ", Tone::Word.on(rule.text.as_str())],
            )
        }));
    }
    text.push(field("session", row![format!("{}; {saved}", state.standing.name())]));
    text
}
