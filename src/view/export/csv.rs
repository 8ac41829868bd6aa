//! Fields of CSV that a spreadsheet keeps as they are.

/// The longest text that Excel allows in a formula.
const LONGEST_CONSTANT: usize = 255;
/// What a spreadsheet takes for the start of a date, or for a value.
const MONTHS: &str = "january february march april may june july august september october \
    november december";
const VALUES: [&str; 2] = ["true", "false"];

/// A field that stays text. Quotes alone do not keep `010` from becoming 10, so such a field is a
/// formula whose value is the text.
pub fn text_field(text: &str) -> String {
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    if could_be_converted(text) {
        let characters: Vec<char> = text.chars().collect();
        let pieces =
            characters.chunks(LONGEST_CONSTANT).map(|piece| quoted(&String::from_iter(piece)));
        quoted(&format!("={}", pieces.collect::<Vec<_>>().join("&")))
    } else if text.contains([',', '"', '\n']) {
        quoted(text)
    } else {
        text.to_owned()
    }
}

fn could_be_converted(text: &str) -> bool {
    let text = text.to_lowercase();
    let (head, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
    let is_month = head.len() >= 3 && MONTHS.split(' ').any(|month| month.starts_with(head));
    match head {
        "" => !rest.is_empty() && !rest.starts_with('_'),
        _ if rest.is_empty() => VALUES.contains(&head),
        _ => is_month,
    }
}

#[cfg(test)]
mod tests {
    use super::text_field;

    #[test]
    fn what_looks_like_a_number_a_date_or_a_formula_stays_text() {
        for word in ["010", "1", "1e5", "1 000", "1 AM", "MAR 1", "sept2", "TRUE", "-1", "=a"] {
            assert_eq!(text_field(word), format!("\"=\"\"{word}\"\"\""));
        }
        for word in ["ε", "S 010", "a b", "_ 1", "may", "ma 1", "true 1", ""] {
            assert_eq!(text_field(word), word);
        }
        assert_eq!(text_field(&"0".repeat(300)).matches('&').count(), 1);
        assert_eq!(text_field("a,\"b"), "\"a,\"\"b\"");
    }
}
