//! From a terminal's bytes to keys, clicks and pastes, after xterm's "Control Sequences".

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

pub const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// No key's code has more parameters than fit in this.
const LONGEST_PARAMETERS: usize = 64;

/// What the first `length` bytes mean; the code of a key that winset has no use for means nothing.
pub struct Decoded {
    pub event: Option<Event>,
    pub length: usize,
}

/// `None` if that depends on bytes still to come, which it never does if these are all.
pub fn decode(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let key = |code: KeyCode| Some(pressed(code, KeyModifiers::NONE, 1));
    match *bytes.first()? {
        0x1b => escape(bytes, is_all).or_else(|| key(KeyCode::Esc).filter(|_| is_all)),
        b'\r' | b'\n' => key(KeyCode::Enter),
        b'\t' => key(KeyCode::Tab),
        0x08 | 0x7f => key(KeyCode::Backspace),
        control @ 0x01..=0x1a => {
            Some(pressed(KeyCode::Char(char::from(control + b'a' - 1)), KeyModifiers::CONTROL, 1))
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

/// Esc before anything but the code of a key is Esc itself, and what follows is typed as usual.
fn escape(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let nothing = |length: usize| Some(Decoded { event: None, length });
    let alone = Some(pressed(KeyCode::Esc, KeyModifiers::NONE, 1));
    match bytes[1..] {
        [] | [b'O'] | [b'[', b'['] => None,
        _ if bytes.starts_with(PASTE_START) => paste(&bytes[PASTE_START.len()..], is_all),
        [b'O', b'M', ..] => Some(pressed(KeyCode::Enter, KeyModifiers::NONE, 3)),
        // Function keys, the second kind on the Linux console.
        [b'O', b'P'..=b'S', ..] => nothing(3),
        [b'[', b'[', b'A'..=b'E', ..] => nothing(4),
        [b'O', last, ..] => {
            lettered(last).map(|code| pressed(code, KeyModifiers::NONE, 3)).or(alone)
        }
        // A terminal that does not know the newer report of the mouse sends three raw bytes.
        [b'[', b'M', ref report @ ..] => {
            let numbers = report.first_chunk::<3>()?.map(|byte| byte.saturating_sub(32).into());
            Some(Decoded { event: mouse(numbers), length: 6 })
        }
        [b'[', ref rest @ ..] => {
            let is_parameter = |byte: &&u8| (b'0'..=b'?').contains(byte);
            let count = rest.iter().take(LONGEST_PARAMETERS).take_while(is_parameter).count();
            let (parameters, last) = (&rest[..count], *rest.get(count)?);
            let event = sequence(parameters, last);
            // Esc, `[` and `2` are keys too, so only what a terminal would send is dropped.
            let is_code = match parameters {
                [] => matches!(last, b'E' | b'I' | b'O'),
                [_] => matches!(last, b'~' | b'^' | b'$' | b'@'),
                _ => (b'@'..=b'~').contains(&last) || last == b'$',
            };
            if event.is_some() || is_code {
                Some(Decoded { event, length: count + 3 })
            } else {
                alone
            }
        }
        _ => alone,
    }
}

fn paste(bytes: &[u8], is_all: bool) -> Option<Decoded> {
    let end = bytes.windows(PASTE_END.len()).position(|window| window == PASTE_END);
    let pasted = &bytes[..end.or(is_all.then_some(bytes.len()))?];
    let length = PASTE_START.len() + pasted.len() + end.map_or(0, |_| PASTE_END.len());
    Some(Decoded { event: Some(Event::Paste(text(pasted))), length })
}

/// What follows `ESC [`.
fn sequence(parameters: &[u8], last: u8) -> Option<Event> {
    let listed = str::from_utf8(parameters).ok()?.trim_start_matches('<').split(';');
    let numbers: Vec<u16> = listed.map(|number| number.parse().unwrap_or(1)).collect();
    let code = match (numbers[0], last) {
        (_, b'M') if parameters.starts_with(b"<") => return mouse(*numbers.first_chunk()?),
        (1 | 7, b'~') => KeyCode::Home,
        (3, b'~') => KeyCode::Delete,
        (4 | 8, b'~') => KeyCode::End,
        (5, b'~') => KeyCode::PageUp,
        (6, b'~') => KeyCode::PageDown,
        (1, b'Z') => KeyCode::BackTab,
        (1, letter) => lettered(letter)?,
        _ => return None,
    };
    // The second number is one more than the bits of Shift, Alt and Ctrl. Alt does as Ctrl.
    let is_held = numbers.get(1).is_some_and(|number| number.saturating_sub(1) & 0b110 != 0);
    pressed(code, if is_held { KeyModifiers::CONTROL } else { KeyModifiers::NONE }, 0).event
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
            Event::Key(key) => format!("^{}", key.code),
            Event::Mouse(mouse) => format!("{:?}@{},{}", mouse.kind, mouse.column, mouse.row),
            Event::Paste(text) => format!("{text:?}"),
            other => format!("{other:?}"),
        };
        decode_all(bytes).into_iter().map(name).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn no_key_is_lost_after_esc_or_a_stray_byte() {
        let cases: [(&[u8], &str); 16] = [
            (b"\x1bq", "Esc q"),
            (b"\x1b\x1b\x1b[A\x1b", "Esc Esc Up Esc"),
            (b"\x1b[", "Esc ["),
            (b"\x1b[[q", "Esc [ [ q"),
            (b"\x1b[2j", "Esc [ 2 j"),
            (b"\x1bOq\x1bOA", "Esc O q Up"),
            (b"\x1b]\x1b\x03", "Esc ] Esc ^c"),
            (b"\x1b\xc3\xa9", "Esc é"),
            (b"\xe9q\xc3", "é q Ã"),
            (b"\xf0\x9fq\xff\x80r", "ð q ÿ r"),
            (b"\xe9\x1b[B", "é Down"),
            (b"\x1b[1;5D\x1b[1;2C\x1b[4~", "^Left Right End"),
            (b"\x1b[15~\x1bOP\x1b[[A\x1b[?1;2c\x1b[Iq", "q"),
            (b"\x1b[<0;3;4M\x1b[<0;3;4m\x1b[Ma#$", "Down(Left)@2,3 ScrollDown@2,3"),
            (b"\x1b[200~a\xe9\x1b[A\x1b[201~q", r#""aé\u{1b}[A" q"#),
            (b"\x1b[200~never ended", r#""never ended""#),
        ];
        for (bytes, expected) in cases {
            assert_eq!(named(bytes), expected, "{}", bytes.escape_ascii());
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]
        #[test]
        fn it_is_the_same_however_the_bytes_are_cut(
            pieces in prop::collection::vec(prop::sample::select(vec![
                &b"\x1b"[..], b"\x1b[", b"[", b"O", b"M", b"A", b"1", b";", b"<", b"~", b"q", b"\xc3",
                b"\xa9", b"\xf0", PASTE_START, PASTE_END,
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
