//! The full-screen workbench: a thin front over the same commands as the REPL.
//!
//! One thread waits for keys, one for signals, and one runs commands. All send
//! to the loop below, which sleeps until one does; an idle screen therefore costs nothing.

mod action;
mod app;
mod bars;
mod editor;
mod engine;
mod help;
mod keys;
mod layout;
mod line;
mod painter;
mod panes;
mod prompt;
mod scene;
mod snapshot;
mod terminal;
#[cfg(test)]
mod tests;
mod work;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use signal_hook::consts::{SIGCONT, SIGINT, SIGQUIT, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;

use crate::console::mode::{self, ENDING_SIGNALS};
use crate::console::{Keyboard, Theme, crash, device};
use crate::view::{Line, Text};
use crate::workbench::Workbench;
use app::App;
use editor::Editor;
use engine::{Engine, Request, Update};
use terminal::Screen;
use work::Effect;

/// How long leaving waits for a command that was told to stop.
const PATIENCE: Duration = Duration::from_millis(1500);

enum Message {
    Input(Event),
    Signal(i32),
    HungUp,
    Edited(Result<(), String>),
    Surveyed(PathBuf, Option<Line>),
    Update(Box<Update>),
    Finished(Text),
}

pub fn has_terminal() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal() && !device::is_dumb()
}

/// Runs until the person leaves, and returns what to say to them then.
pub fn run(workbench: Workbench, starts_with_picker: bool, theme: Theme) -> io::Result<Text> {
    let (sender, messages) = mpsc::channel();
    let (options, mut engine) = (workbench.options.clone(), Engine::new(workbench));
    let mut app = App::new(engine.greeting(), &options, starts_with_picker);
    watch_signals(sender.clone())?;
    let requests = serve(engine, sender.clone());
    let result = converse(&mut app, theme.on_terminal(), &messages, &requests, &sender);
    options.monitor.interrupt();
    drop(requests);
    let farewell = within_patience(&messages)
        .find_map(|message| if let Message::Finished(text) = message { Some(text) } else { None });
    result.map(|()| farewell.unwrap_or_default())
}

fn converse(
    app: &mut App,
    theme: Theme,
    messages: &Receiver<Message>,
    requests: &Sender<Request>,
    sender: &Sender<Message>,
) -> io::Result<()> {
    let (mut screen, permits) = (Screen::enter()?, read_input(sender.clone()));
    let (mut is_reading, mut edited) = (false, None);
    loop {
        app.tick(Instant::now());
        while let Some(effect) = app.next_effect() {
            match effect {
                Effect::Send(request) => drop(requests.send(request)),
                Effect::Survey(path) => survey(path, sender.clone()),
                Effect::Redraw => screen.forget(),
                Effect::Suspend => mode::suspend()?,
                Effect::Edit(path, line) => {
                    drop(screen);
                    let Some(result) = edit(&path, line, messages, sender) else { return Ok(()) };
                    (screen, edited) = (Screen::enter()?, Some(Instant::now()));
                    app.edited(result);
                }
                Effect::Quit => return Ok(()),
            }
        }
        let mut buffer = Buffer::empty(Screen::area());
        let cursor = app.draw(&mut buffer, theme);
        screen.show(buffer, cursor)?;
        if app.wants_keys() && !std::mem::replace(&mut is_reading, true) {
            let _ = permits.send(());
        }
        let message = match app.next_tick() {
            Some(time) => messages.recv_timeout(time.saturating_duration_since(Instant::now())),
            None => messages.recv().map_err(RecvTimeoutError::from),
        };
        match message {
            Ok(Message::Input(event)) => {
                is_reading = false;
                app.input(event);
            }
            Ok(Message::Surveyed(path, ahead)) => app.surveyed(&path, ahead),
            Ok(Message::Update(update)) => app.update(*update),
            // A key that ended or stopped the editor sent this, and the editor's end was heard first.
            Ok(Message::Signal(SIGINT | SIGQUIT | SIGTSTP))
                if edited.is_some_and(|time| time.elapsed() < PATIENCE) => {}
            Ok(Message::Signal(SIGTSTP)) => mode::suspend()?,
            Ok(Message::Signal(SIGCONT)) => mode::resume().map(|()| screen.forget())?,
            Ok(Message::Signal(SIGWINCH) | Message::Edited(_)) => {}
            Ok(Message::Signal(_) | Message::HungUp | Message::Finished(_))
            | Err(RecvTimeoutError::Disconnected) => return Ok(()),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
}

/// Waits for the person's editor. `None` if winset was told to end meanwhile.
fn edit(
    path: &Path,
    line: usize,
    messages: &Receiver<Message>,
    sender: &Sender<Message>,
) -> Option<Result<(), String>> {
    let sender = sender.clone();
    let editor = match Editor::open(path, line, move |end| drop(sender.send(Message::Edited(end))))
    {
        Ok(editor) => editor,
        Err(cause) => return Some(Err(cause)),
    };
    loop {
        match messages.recv().ok()? {
            Message::Edited(result) => return Some(result),
            // The keys that send the other signals are the editor's.
            Message::Signal(signal) if signal != SIGQUIT && ENDING_SIGNALS.contains(&signal) => {
                editor.close();
                // It restores the terminal as it goes.
                within_patience(messages).find(|message| matches!(message, Message::Edited(_)));
                return None;
            }
            _ => {}
        }
    }
}

fn within_patience(messages: &Receiver<Message>) -> impl Iterator<Item = Message> {
    let deadline = Instant::now() + PATIENCE;
    std::iter::from_fn(move || {
        messages.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()
    })
}

/// Runs commands until nobody is left to send any.
fn serve(mut engine: Engine, sender: Sender<Message>) -> Sender<Request> {
    let (requests, incoming) = mpsc::channel();
    let watching = sender.clone();
    engine.watch(move |update| drop(watching.send(Message::Update(Box::new(update)))));
    crash::advise("a command crashed; your answers are kept for `recover`");
    std::thread::spawn(move || {
        while let Some(update) = engine.next_update(&incoming) {
            let _ = sender.send(Message::Update(Box::new(update)));
        }
        sender.send(Message::Finished(engine.farewell()))
    });
    requests
}

fn survey(path: PathBuf, sender: Sender<Message>) {
    std::thread::spawn(move || {
        let ahead = panes::work_ahead(&path);
        sender.send(Message::Surveyed(path, ahead))
    });
}

/// Reads one event for each permit.
fn read_input(sender: Sender<Message>) -> Sender<()> {
    let (permits, granted) = mpsc::channel();
    std::thread::spawn(move || {
        let mut keyboard = Keyboard::default();
        granted.iter().try_for_each(|()| {
            sender.send(keyboard.read(None).map_or(Message::HungUp, Message::Input))
        })
    });
    permits
}

fn watch_signals(sender: Sender<Message>) -> io::Result<()> {
    let mut signals =
        Signals::new(ENDING_SIGNALS.iter().chain(&[SIGINT, SIGTSTP, SIGCONT, SIGWINCH]))?;
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal)))
    });
    Ok(())
}
