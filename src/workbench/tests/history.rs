//! Undo, saving and reopening, over random sequences of commands.

use proptest::prelude::*;

use crate::file::Source;
use crate::session::Session;
use crate::testing::{budget, options, seeded, workbench};
use crate::workbench::Workbench;

const COMMANDS: &[&str] = &[
    "teacher me",
    "teacher me",
    "teacher auto",
    "learner me",
    "learner auto",
    "learner lstar",
    "learner tree",
    "learner sat",
    "learner rpni",
    "learner fixpoint",
    "step",
    "step 7",
    "round",
    "round",
    "yes",
    "no",
    "yes",
    "no",
    "accept",
    "counter E 1 1",
    "counter S 1 --force",
    "retract E",
    "retract E 1",
    "retract rule 1",
    "no Bad",
    "yes E 1*",
    "ask S 1 0",
    "row S 1",
    "row E 0",
    "column 1",
    "column 1 1",
    "fill",
    "propose",
    "propose Initial",
    "set filter off",
    "set target reachable",
    "set dead-ends safe",
    "set routine auto",
    "solve",
    "note well",
    "restart",
    "follow",
    "follow",
    "follow",
    "follow",
    "undo",
    "redo",
];

fn any_commands() -> impl Strategy<Value = Vec<&'static str>> {
    proptest::collection::vec(proptest::sample::select(COMMANDS), 0..24)
}

/// Returns whether the command made a step. `follow` does what the last degree of hint says.
fn run(workbench: &mut Workbench, command: &str) -> bool {
    let before = workbench.session().revision();
    let mut hints = std::iter::repeat_with(|| workbench.execute("hint").unwrap().suggestion);
    let last = hints.find(|hinted| hinted.as_deref() != Some("hint")).flatten();
    let hinted = last.filter(|_| command == "follow");
    let _ = workbench.execute(hinted.as_deref().unwrap_or(command));
    workbench.session().revision() != before
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn undo_and_redo_restore_the_state_exactly(commands in any_commands()) {
        let mut workbench = workbench("take-away");
        let mut pictures = vec![workbench.picture()];
        for command in commands.into_iter().filter(|command| !["undo", "redo"].contains(command)) {
            if run(&mut workbench, command) {
                pictures.push(workbench.picture());
            }
            prop_assert_eq!(&workbench.picture(), pictures.last().unwrap(), "{}", command);
        }
        let journey = pictures.iter().rev().skip(1).map(|picture| ("undo", picture)).chain(pictures.iter().skip(1).map(|picture| ("redo", picture)));
        for (command, picture) in journey {
            workbench.ok(command);
            prop_assert_eq!(&workbench.picture(), picture);
        }
    }

    #[test]
    fn a_reopened_session_has_the_same_state_and_future(past in any_commands(), future in any_commands()) {
        let mut original = workbench("take-away");
        past.iter().for_each(|command| _ = run(&mut original, command));
        let saved = Source::given("saved", &original.session().to_ron());
        let mut reopened = Workbench::new(Session::from_ron(&saved, &budget()).unwrap(), options());
        prop_assert_eq!(reopened.picture(), original.picture());
        for command in future {
            prop_assert_eq!(run(&mut reopened, command), run(&mut original, command));
        }
        prop_assert_eq!(reopened.picture(), original.picture());
        prop_assert_eq!(reopened.session().to_ron(), original.session().to_ron());
    }
}
