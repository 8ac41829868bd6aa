//! From a terminal's bytes to keys, clicks and pastes, after xterm's "Control Sequences".

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

pub const PASTE_START: &[u8] = b"\x1b[200~";
pub const PASTE_END: &[u8] = b"\x1b[201~";
/// No key's code, and no report of a terminal, is longer.
const LONGEST_CODE: usize = 1024;

/// What the first `length` bytes mean; the code of a key that winset has no use for means nothing.
pub struct Decoded {
    pub event: Option<Event>,
    pub length: usize,
}

/// `None` if that depends on bytes still to come, which it never does if these are all.
pub fn decode(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let key = |code: KeyCode| Some(pressed(code, KeyModifiers::NONE, 1));
    match *bytes.first()? {
        0x1b => escape(bytes, is_all),
        b'\r' | b'\n' => key(KeyCode::Enter),
        b'\t' => key(KeyCode::Tab),
        0x08 | 0x7f => key(KeyCode::Backspace),
        control @ 0x01..=0x1f => {
            let letter = char::from(control + b'@').to_ascii_lowercase();
            Some(pressed(KeyCode::Char(letter), KeyModifiers::CONTROL, 1))
        }
        _ => character(bytes, is_all).map(|(character, length)| match character.is_control() {
            true => Decoded { event: None, length },
            false => pressed(KeyCode::Char(character), KeyModifiers::NONE, length),
        }),
    }
}

/// UTF-8, where each byte that does not fit is Latin-1.
pub fn text(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(|&b| b.into())))
        .collect()
}

fn character(bytes: &[u8], is_all: bool) -> Option<(char, usize)> {
    let head = &bytes[..bytes.len().min(4)];
    match head.utf8_chunks().next()?.valid().chars().next() {
        Some(character) => Some((character, character.len_utf8())),
        None if !is_all && str::from_utf8(head).is_err_and(|e| e.error_len().is_none()) => None,
        None => Some((head[0].into(), 1)),
    }
}

/// Esc before a key is that key with Alt, unless the two begin a code.
fn escape(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let alone = Some(pressed(KeyCode::Esc, KeyModifiers::NONE, 1));
    let nothing = |length: usize| Some(Decoded { event: None, length });
    match bytes[1..] {
        [] | [0x1b] | [b'O' | b'['] if !is_all => None,
        [] => alone,
        _ if bytes.starts_with(PASTE_START) => paste(&bytes[PASTE_START.len()..], is_all),
        // The Linux console's Shift-Tab and function keys.
        [b'\t', ..] => Some(pressed(KeyCode::BackTab, KeyModifiers::NONE, 2)),
        [b'[', b'[', b'A'..=b'E', ..] => nothing(4),
        [b'[', b'['] if !is_all => None,
        // A terminal that does not know the newer report of the mouse sends three raw bytes.
        [b'[', b'M', ref report @ ..] => match report.first_chunk::<3>() {
            Some(report) => {
                let numbers = report.map(|byte| byte.saturating_sub(32).into());
                Some(Decoded { event: mouse(numbers), length: 6 })
            }
            None => nothing(bytes.len()).filter(|_| is_all),
        },
        [b'[' | b'O', b' '..=b'~', ..] => code(bytes, is_all),
        [b']' | b'P' | b'_' | b'^', ref rest @ ..] => {
            let count = rest.iter().take(LONGEST_CODE).take_while(|byte| **byte >= b' ').count();
            match rest[count..] {
                [0x07, ..] => nothing(count + 3),
                [0x1b, b'\\', ..] => nothing(count + 4),
                [] | [0x1b] if !is_all => None,
                _ => with_alt(bytes, is_all),
            }
        }
        [0x1b, b'[' | b'O', ..] => with_alt(bytes, is_all),
        [0x1b, ..] => alone,
        _ => with_alt(bytes, is_all),
    }
}

fn with_alt(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let Decoded { event, length } = decode(&bytes[1..], is_all)?;
    Some(match event {
        Some(Event::Key(key)) => pressed(key.code, key.modifiers | KeyModifiers::ALT, length + 1),
        Some(_) => pressed(KeyCode::Esc, KeyModifiers::NONE, 1),
        None => Decoded { event: None, length: length + 1 },
    })
}

/// `ESC [` or `ESC O`, any parameters, and a last byte. One that breaks off means nothing.
fn code(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let rest = &bytes[2..];
    let digits = rest.iter().take(LONGEST_CODE).take_while(|byte| byte.is_ascii_digit()).count();
    let count = match rest.get(digits) {
        // Against the standard, rxvt ends the code of a key with Shift so.
        Some(b'$') => digits,
        _ => rest.iter().take(LONGEST_CODE).take_while(|byte| (b' '..=b'?').contains(byte)).count(),
    };
    match rest.get(count) {
        Some(&last @ (b'$' | b'@'..=b'~')) => {
            Some(Decoded { event: meaning(bytes[1], &rest[..count], last), length: count + 3 })
        }
        None if !is_all => None,
        _ => Some(Decoded { event: None, length: count + 2 }),
    }
}

fn paste(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let end = bytes.windows(PASTE_END.len()).position(|window| window == PASTE_END);
    let pasted = &bytes[..end.or(is_all.then_some(bytes.len()))?];
    let length = PASTE_START.len() + pasted.len() + end.map_or(0, |_| PASTE_END.len());
    Some(Decoded { event: Some(Event::Paste(text(pasted))), length })
}

fn meaning(opener: u8, parameters: &[u8], last: u8) -> Option<Event> {
    let listed = str::from_utf8(parameters).ok()?.trim_start_matches('<').split(';');
    let number = |text: &str| if text.is_empty() { Some(1) } else { text.parse().ok() };
    let numbers: Vec<u16> = listed.map(number).collect::<Option<_>>()?;
    // One more than the bits of Shift, Alt, Ctrl and Meta.
    const CTRL: u16 = 5;
    let (code, held) = match (opener, &numbers[..], last) {
        (b'[', _, b'M') if parameters.starts_with(b"<") => return mouse(*numbers.first_chunk()?),
        (b'O', [1], b'M') => (KeyCode::Enter, 1),
        (b'[', [1, ..], b'Z') => (KeyCode::BackTab, 1),
        // rxvt tells Shift and Ctrl by the last byte.
        (b'[', [1], b'a'..=b'd') => (lettered(last.to_ascii_uppercase())?, 1),
        (b'O', [1], b'a'..=b'd') => (lettered(last.to_ascii_uppercase())?, CTRL),
        (b'[', &[key], b'~' | b'$') => (numbered(key)?, 1),
        (b'[', &[key], b'^' | b'@') => (numbered(key)?, CTRL),
        (b'[', &[key, held], b'~') => (numbered(key)?, held),
        (_, &[held] | &[1, held], letter) => (lettered(letter)?, held),
        _ => return None,
    };
    // Shift does nothing, and the others do as Ctrl.
    let is_held = held.saturating_sub(1) & 0b1110 != 0;
    pressed(code, if is_held { KeyModifiers::CONTROL } else { KeyModifiers::NONE }, 0).event
}

fn numbered(number: u16) -> Option<KeyCode> {
    match number {
        1 | 7 => Some(KeyCode::Home),
        3 => Some(KeyCode::Delete),
        4 | 8 => Some(KeyCode::End),
        5 => Some(KeyCode::PageUp),
        6 => Some(KeyCode::PageDown),
        _ => None,
    }
}

fn lettered(letter: u8) -> Option<KeyCode> {
    use KeyCode::{Down, End, Home, Left, Right, Up};
    let at = b"ABCDFH".iter().position(|&known| known == letter)?;
    Some([Up, Down, Right, Left, End, Home][at])
}

fn mouse([button, column, row]: [u16; 3]) -> Option<Event> {
    const MODIFIERS: u16 = 0b1_1100;
    let kind = match button & !MODIFIERS {
        0 => MouseEventKind::Down(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return None,
    };
    let (column, row) = (column.checked_sub(1)?, row.checked_sub(1)?);
    Some(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
}

fn pressed(code: KeyCode, modifiers: KeyModifiers, length: usize) -> Decoded {
    Decoded { event: Some(Event::Key(KeyEvent::new(code, modifiers))), length }
}

/// Decodes all of some bytes, as the fuzzer and the tests do.
#[cfg(any(test, fuzzing))]
pub fn decode_all(mut bytes: &[u8]) -> Vec<Event> {
    let mut events = Vec::new();
    while !bytes.is_empty() {
        let Decoded { event, length } = decode(bytes, true).expect("these bytes are all");
        assert!(length > 0);
        events.extend(event);
        bytes = &bytes[length..];
    }
    events
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn named(bytes: &[u8]) -> String {
        let name = |event: Event| match event {
            Event::Key(KeyEvent { code, modifiers: KeyModifiers::NONE, .. }) => code.to_string(),
            Event::Key(key) if key.modifiers == KeyModifiers::CONTROL => format!("^{}", key.code),
            Event::Key(key) if key.modifiers == KeyModifiers::ALT => format!("Alt-{}", key.code),
            Event::Key(key) => format!("Alt-^{}", key.code),
            Event::Mouse(mouse) => format!("{:?}@{},{}", mouse.kind, mouse.column, mouse.row),
            Event::Paste(text) => format!("{text:?}"),
            other => format!("{other:?}"),
        };
        decode_all(bytes).into_iter().map(name).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn no_key_is_lost_after_esc_or_a_stray_byte() {
        let cases: &[(&[u8], &str)] = &[
            (b"\x1bq", "Alt-q"),
            (b"\x1b\x1b\x1b[A\x1b", "Esc Alt-Up Esc"),
            (b"\x1b[", "Alt-["),
            (b"\x1b]\x1b\x03", "Alt-] Alt-^c"),
            (b"\x1b\xc3\xa9", "Alt-é"),
            (b"\xe9q\xc3", "é q Ã"),
            (b"\xf0\x9fq\xff\x80r", "ð q ÿ r"),
            (b"\xe9\x1b[B", "é Down"),
            (b"\x1b[1;5D\x1b[1;2C\x1b[4~", "^Left Right End"),
            (b"\x1b[15~\x1bOP\x1b[[A\x1b[?1;2c\x1b[Iq", "q"),
            (b"\x1b[<0;3;4M\x1b[<0;3;4m\x1b[Ma#$", "Down(Left)@2,3 ScrollDown@2,3"),
            (b"\x1b[200~a\xe9\x1b[A\x1b[201~q", r#""aé\u{1b}[A" q"#),
            (b"\x1b[200~never ended", r#""never ended""#),
        ];
        for &(bytes, expected) in cases {
            assert_eq!(named(bytes), expected, "{}", bytes.escape_ascii());
        }
    }

    #[test]
    fn modified_keys_are_known_as_each_terminal_sends_them() {
        assert_eq!(
            named(b"\x1b[1;3D\x1b[1;9C\x1b[3;5~\x1bO5D\x1b[5C"),
            "^Left ^Right ^Del ^Left ^Right"
        );
        assert_eq!(
            named(b"\x1bOd\x1bOc\x1b[d\x1b[3^\x1b[7$\x1b[8@"),
            "^Left ^Right Left ^Del Home ^End"
        );
        assert_eq!(
            named(b"\x1b\x1b[D\x1b\x1bOC\x1b\t\x1b\x7f"),
            "Alt-Left Alt-Right Back Tab Alt-Backspace"
        );
    }

    #[test]
    fn an_unknown_code_means_nothing() {
        for code in [
            "[2j",
            "[G",
            "[P",
            "Oq",
            "O2P",
            "[23$",
            "[11^",
            "\x1b[15~",
            "[97;5u",
            "[27;5;13~",
            "[1 q",
            "[?2026;2$y",
            "[>0;1c",
            "]11;rgb:0/0/0\x07",
            "P>|xterm\x1b\\",
            "[99999999A",
        ] {
            assert_eq!(named(format!("\x1b{code}q").as_bytes()), "q", "{code:?}");
        }
        assert_eq!(named(b"\x1b[1;\x03\x1b[1;"), "^c");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn it_is_the_same_however_the_bytes_are_cut(
            pieces in prop::collection::vec(prop::sample::select(vec![
                &b"\x1b"[..], b"\x1b[", b"[", b"O", b"M", b"A", b"1", b";", b"<", b"~", b"q", b"\xc3",
                b"\xa9", b"\xf0", b"]", b"\x07", b"$", b"\\", PASTE_START, PASTE_END,
            ]), 0..24)
        ) {
            let (bytes, mut held, mut events) = (pieces.concat(), Vec::new(), Vec::new());
            for &byte in &bytes {
                held.push(byte);
                while let Some(Decoded { event, length }) = decode(&held, false) {
                    events.extend(event);
                    held.drain(..length);
                }
            }
            events.extend(decode_all(&held));
            prop_assert_eq!(events, decode_all(&bytes));
        }
    }
}
