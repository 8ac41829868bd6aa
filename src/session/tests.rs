use std::path::Path;

use super::Session;
use super::command::Command;
use super::file::mend_torn_tail;
use super::grammar::{self, all_commands, find_command, parse_command};
use crate::file::Source;
use crate::testing::{budget, workbench};

fn half_taught() -> String {
    let mut workbench = workbench("take-away");
    ["round", "teacher me", "yes", "no", "undo"]
        .iter()
        .for_each(|line| drop(workbench.execute(line).unwrap()));
    workbench.session().to_ron()
}

fn open(text: &str) -> Result<Session, String> {
    Session::from_ron(&Source::given("s.ron", text), &budget()).map_err(|error| error.to_string())
}

#[test]
fn commands_are_found_by_prefix_and_typos_get_a_suggestion() {
    assert_eq!(parse_command("hyp 2"), Ok(Some(Command::Hypothesis(Some(2)))));
    assert_eq!(parse_command("  # comment"), Ok(None));
    assert_eq!(
        parse_command("moves --page 2 S 1 --back"),
        Ok(Some(Command::Moves { word: "S 1".into(), backwards: true, page: 2 }))
    );
    assert_eq!(
        parse_command("save \"my file.ron\""),
        Ok(Some(Command::Save(Some(Path::new("my file.ron").into()))))
    );
    for (line, advice) in [
        ("re", "could be restart, retract"),
        ("tabel", "did you mean `table`?"),
        ("learner tre", "did you mean `tree`?"),
        ("step x", "Usage: step [N]"),
        ("run 2", "too many"),
    ] {
        assert!(parse_command(line).unwrap_err().contains(advice), "{line}");
    }
}

#[test]
fn every_example_in_the_help_parses() {
    for (spec, example) in
        all_commands().flat_map(|spec| spec.examples.iter().map(move |example| (spec, example)))
    {
        assert_eq!(parse_command(example).unwrap().unwrap().name(), spec.name, "{example}");
    }
    for spec in all_commands() {
        let bare = parse_command(spec.name).ok().flatten();
        assert!(bare.map_or(!spec.examples.is_empty(), |command| command.name() == spec.name));
    }
}

#[test]
fn a_prefix_keeps_naming_the_command_that_it_named_in_the_first_release() {
    let released: Vec<_> = grammar::FIRST_RELEASE.split(' ').collect();
    for name in &released {
        let is_unique = |prefix: &&str| {
            prefix == name || released.iter().filter(|other| other.starts_with(prefix)).count() == 1
        };
        for prefix in (1..=name.len()).map(|end| &name[..end]).filter(is_unique) {
            assert_eq!(find_command(prefix).unwrap().name, *name, "{prefix}");
        }
    }
    assert!(all_commands().all(|spec| find_command(spec.name).unwrap().name == spec.name));
}

#[test]
fn a_damaged_file_is_refused_with_its_place() {
    let text = half_taught();
    let check = |old: &str, new: &str, cause: &str| {
        let error =
            open(&text.replacen(old, new, 1)).err().unwrap_or_else(|| panic!("{new} was accepted"));
        let line = 1 + text[..text.find(old).unwrap()].matches('\n').count();
        assert!(
            error.contains(cause)
                && (cause.contains("version") || error.starts_with(&format!("s.ron:{line}:"))),
            "{error}"
        );
    };
    check("version: 2,", "version: 3, colour: Blue,", "format version 3");
    check("member: true", "member: maybe", "damaged");
    check("word: \"E 1\"", "word: \"E 7\"", "`7` is no symbol");
    check("word: \"E 1\"", "word: \"E\"", "has an answer already");
    check("\"0 1 0 0\"", "\"0 9 0 0\"", "no state of the automaton");
    check("Counterexample(", "Won, Counterexample(", "not a winning set");
    check("Counterexample(", "Lost(word: \"E\"), Counterexample(", "Player 0 wins");
}

#[test]
fn a_file_cut_anywhere_is_refused_but_a_torn_copy_keeps_its_whole_facts() {
    let text = half_taught();
    let first_fact = text.find("        Step").unwrap();
    for end in (0..text.len() - 1).filter(|&end| text.is_char_boundary(end)).step_by(7) {
        assert!(open(&text[..end]).is_err());
        let mut torn = text[..end].to_owned();
        mend_torn_tail(&mut torn);
        assert!(
            end < first_fact
                || (open(&torn).is_ok() && torn.lines().count() > text[..end].lines().count()),
            "{torn}"
        );
    }
}

#[test]
fn the_manual_lists_every_command() {
    for (group, specs) in grammar::COMMANDS {
        let rows =
            specs.iter().map(|spec| [format!("`{}`", spec.usage()), spec.summary.to_owned()]);
        crate::testing::assert_manual_has("commands.md", [group, "What it does"], rows);
    }
}
