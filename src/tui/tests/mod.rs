mod legible;
mod truthful;

use std::io::Read;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::engine::Engine;
use super::keys::KEYS;
use super::panes::{OWN_KEYS, work_ahead};
use super::terminal::Screen;
use super::work::Effect;
use crate::console::Theme;
use crate::session::Session;
use crate::testing::{assert_manual_has, options, parse, workbench};
use crate::workbench::{StateFolder, Workbench};

/// The app and its engine in one thread.
struct Bench {
    app: App,
    engine: Engine,
    size: (u16, u16),
    theme: Theme,
    has_quit: bool,
}

impl Bench {
    fn new(workbench: Workbench) -> Bench {
        let (options, mut engine) = (workbench.options.clone(), Engine::new(workbench));
        Bench {
            app: App::new(engine.greeting(), &options, false),
            engine,
            size: (80, 24),
            theme: Theme::default(),
            has_quit: false,
        }
    }

    fn on(game: &str) -> Bench {
        Bench::new(workbench(game))
    }

    fn event(&mut self, event: Event) {
        self.app.input(event);
        self.work();
    }

    fn work(&mut self) {
        while let Some(effect) = self.app.next_effect() {
            match effect {
                Effect::Send(request) => self.app.update(self.engine.handle(request)),
                Effect::Survey(path) => self.app.surveyed(&path, work_ahead(&path)),
                effect => self.has_quit |= effect == Effect::Quit,
            }
        }
        self.buffer();
    }

    /// `⏎` is Enter and `⎋` is Esc.
    fn keys(&mut self, keys: &str) -> &mut Bench {
        for key in keys.chars() {
            let named = [('⏎', KeyCode::Enter), ('⎋', KeyCode::Esc), ('\t', KeyCode::Tab)]
                .into_iter()
                .find(|(sign, _)| *sign == key);
            self.event(Event::Key(named.map_or(KeyCode::Char(key), |(_, code)| code).into()));
        }
        self
    }

    fn buffer(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.app.draw(&mut buffer, self.theme);
        buffer
    }

    fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let row = |y: u16| {
            let starts = std::iter::successors(Some(0), |&x| {
                buffer.cell((x, y)).map(|cell| x + cell.symbol().width().max(1) as u16)
            });
            starts.filter_map(|x| buffer.cell((x, y))).map(|cell| cell.symbol()).collect::<String>()
        };
        (0..self.size.1).map(|y| row(y).trim_end().to_owned() + "\n").collect()
    }

    fn verdict(&self) -> &str {
        self.engine.state().standing.name()
    }
}

/// Keys that lead to each view and popup.
const VIEWS: [(&str, &str, &str); 16] = [
    ("start", "take-away", ""),
    ("question", "take-away", ".ti"),
    ("won", "take-away", "r"),
    ("state_selected", "take-away", "r2jjj+"),
    ("counterexample_selected", "take-away", "r3k"),
    ("neighbourhood", "box", "r2jj"),
    ("transitions", "nim", "r2vv"),
    ("tree", "token-ring", "Mr"),
    ("sample", "token-ring", "MMr"),
    ("learner", "token-ring", "LfR"),
    ("game", "broken-thermostat", "5\t\t"),
    ("play", "robot-vacuum", "6⏎"),
    ("why", "take-away", "tnyw"),
    ("earlier", "take-away", "r["),
    ("numbered_columns", "nim", "r1jjll"),
    ("help", "take-away", "?"),
];

#[test]
fn main_screens() {
    for (name, game, keys) in VIEWS {
        insta::assert_snapshot!(name, Bench::on(game).keys(keys).screen());
    }
}

#[test]
fn every_view_fits_every_size() {
    for (_, game, keys) in
        VIEWS.into_iter().chain([("", "nim", "o"), ("", "nim", ":re\t"), ("", "nim", "/x")])
    {
        let mut bench = Bench::on(game);
        bench.keys(keys);
        for size in [0, 1, 2, 7, 29, 30, 31, 34, 63, 64, 200]
            .into_iter()
            .flat_map(|width| [0, 1, 2, 7, 8, 9, 17, 18, 70].map(|height| (width, height)))
        {
            bench.size = size;
            let is_too_small = size.0 < 30 || size.1 < 8;
            assert!(
                size.0 < 29 || size.1 == 0 || bench.screen().contains("too small") == is_too_small,
                "{keys} {size:?}"
            );
        }
    }
}

#[test]
fn hints_and_enter_win_in_either_role() {
    for role in ["t", "L"] {
        let mut bench = Bench::on("take-away");
        bench.keys(role).keys(&"i⏎".repeat(60));
        assert_eq!(bench.verdict(), "won");
    }
}

#[test]
fn a_cell_is_retracted_from_the_table_and_a_learner_asks_from_it() {
    let mut bench = Bench::on("take-away");
    assert!(bench.keys("tnyy1/E 1⏎x⎋").screen().contains("for ever from E 1 ?"));
    let mut learner = Bench::on("token-ring");
    assert!(learner.keys("L1⏎j⏎⏎⎋").screen().contains("You add the row T."));
}

#[test]
fn the_timeline_goes_back_and_a_demonstration_runs_to_the_end() {
    let mut bench = Bench::on("token-ring");
    bench.keys("d>>");
    while let Some(due) = bench.app.next_tick() {
        bench.app.tick(due);
        bench.work();
    }
    assert_eq!(bench.verdict(), "won");
    assert!(
        bench.keys("[").screen().contains("Hypothesis 1 ·")
            && bench.keys("]").screen().contains("Hypothesis 2 ·")
    );
}

#[test]
fn a_digit_makes_that_move_and_older_unsaved_work_is_listed() {
    let screen = Bench::on("take-away").keys("62").screen();
    assert!(screen.contains("You move to") && screen.contains("Your moves"), "{screen}");
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("unsaved")).unwrap();
    (0..5).for_each(|at| {
        std::fs::write(folder.path().join(format!("unsaved/nim.{at}.ron")), "").unwrap()
    });
    let mut workbench = workbench("nim");
    workbench.options.state_folder = Some(StateFolder(folder.path().into()));
    let mut bench = Bench::new(workbench);
    bench.size.1 = 100;
    let screen = bench.keys("o").screen();
    assert!(screen.contains("Older unsaved work"), "{screen}");
    assert_eq!(screen.lines().skip(2).filter(|line| line.contains("nim  just now")).count(), 5);
}

#[test]
fn a_press_and_its_release_are_one_step() {
    let mut bench = Bench::on("take-away");
    for kind in [KeyEventKind::Press, KeyEventKind::Release] {
        bench.event(Event::Key(KeyEvent::new_with_kind(
            KeyCode::Char(' '),
            KeyModifiers::NONE,
            kind,
        )));
    }
    assert_eq!(bench.engine.state().answers.queries, 1);
}

#[test]
fn a_paste_neither_submits_nor_quits() {
    let mut bench = Bench::on("take-away");
    bench.event(Event::Paste("x\nq".into()));
    bench.keys(":").event(Event::Paste("x\nq".into()));
    assert!(bench.screen().ends_with(":x q\n") && !bench.has_quit);
}

#[test]
fn keys_typed_during_work_wait_and_esc_drops_them() {
    let mut bench = Bench::on("take-away");
    "tnyny".chars().for_each(|key| bench.app.input(Event::Key(KeyCode::Char(key).into())));
    bench.work();
    assert!(bench.screen().contains("Is hypothesis 1 a winning set?"));
    [KeyCode::Char('t'), KeyCode::Char('r'), KeyCode::Esc]
        .into_iter()
        .for_each(|key| bench.app.input(Event::Key(key.into())));
    bench.work();
    assert_eq!(bench.verdict(), "open");
}

#[test]
fn without_colour_the_selection_still_shows_and_ascii_is_ascii() {
    for (_, game, keys) in VIEWS {
        let mut bench = Bench::on(game);
        bench.theme = Theme { monochrome: true, ascii: true };
        assert!(
            bench
                .keys(keys)
                .buffer()
                .content
                .iter()
                .all(|cell| cell.fg == Color::Reset && cell.bg == Color::Reset)
        );
        assert!(bench.screen().is_ascii());
    }
    let mut bench = Bench::on("take-away");
    bench.theme.monochrome = true;
    assert!(
        bench
            .keys("r1j")
            .buffer()
            .content
            .iter()
            .any(|cell| cell.modifier.contains(Modifier::REVERSED) && cell.symbol() == "✓")
    );
}

#[test]
fn wide_characters_keep_the_borders_in_line_and_escapes_stay_text() {
    let text = "/// 🙂 e\u{301} \x1b[2J\nInitial = 漢 字*; Transition = .*; Bad = 字 .*; board row { 漢: \"🙂\", \"e\u{301}\"; }";
    for keys in ["", "r", "t", "5", "r1j"] {
        let mut bench = Bench::new(Workbench::new(Session::new(parse(text).into()), options()));
        bench.keys(keys);
        for width in 30..90 {
            bench.size.0 = width;
            let screen = bench.screen();
            assert!(
                !screen.contains('\x1b')
                    && screen
                        .lines()
                        .skip(1)
                        .take(22)
                        .all(|line| line.width() == usize::from(width)
                            && line.ends_with(['│', '┃', '┐', '┓', '┘', '┛'])),
                "{screen}"
            );
        }
    }
}

#[test]
fn a_table_of_70_000_rows_shows_its_last() {
    let symbols: Vec<_> = (0..100).map(|number| format!("s{number}")).collect();
    let game = parse(&format!(
        "alphabet {}; Initial = []; Transition = []; Bad = [];",
        symbols.join(", ")
    ));
    let mut bench = Bench::new(Workbench::new(Session::new(game.into()), options()));
    let screen = bench.keys("L:row s0^699⏎1G").screen();
    assert!(screen.contains("70,001 of 70,001") && screen.contains("▸s0^699 s99"), "{screen}");
}

#[test]
fn the_mouse_selects() {
    let mut bench = Bench::on("take-away");
    bench.keys("r").event(Event::Mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column: 15,
        row: 5,
        modifiers: KeyModifiers::NONE,
    }));
    assert!(bench.screen().contains("S 1 1 1: yes, from the teacher."), "{}", bench.screen());
}

/// No input makes the binary panic, so the test runs itself in a terminal, and panics there.
#[test]
fn a_panic_gives_the_terminal_back_once() {
    if std::env::var_os("WINSET_TEST_PANIC").is_some() {
        let _screen = Screen::enter().unwrap();
        panic!("on purpose");
    }
    let terminal =
        portable_pty::native_pty_system().openpty(portable_pty::PtySize::default()).unwrap();
    let (cooked, mut command) = (
        terminal.master.get_termios(),
        portable_pty::CommandBuilder::new(std::env::current_exe().unwrap()),
    );
    command.args(["a_panic_gives_the_terminal_back_once", "--nocapture"]);
    command.env("WINSET_TEST_PANIC", "1");
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut output = String::new();
    let _ = terminal.master.try_clone_reader().unwrap().read_to_string(&mut output);
    assert!(!child.wait().unwrap().success() && terminal.master.get_termios() == cooked);
    assert!(
        matches!(output.split("\x1b[?25h\x1b[?1049l").collect::<Vec<_>>()[..], [_, after] if after.contains("on purpose")),
        "{output}"
    );
}

#[test]
fn the_manual_lists_every_key() {
    for (group, bindings) in KEYS.iter().chain(OWN_KEYS) {
        let rows = bindings.iter().map(|binding| {
            [format!("`{}`", binding.keys.join("` `")), binding.description().to_owned()]
        });
        assert_manual_has("keys.md", [group, "What it does"], rows);
    }
}
