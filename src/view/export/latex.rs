//! LaTeX to paste into slides. It needs no package but TikZ, and no preamble of ours.

/// A larger table is cut into pieces, each with its labels.
const ROWS_IN_PIECE: usize = 24;
const COLUMNS_IN_PIECE: usize = 12;

/// A frame has room for one piece, so each is an overlay, unless the frame may break. A macro with
/// a parameter could not be defined within a frame.
const SLIDE_FOR_EACH_PIECE: &str = r"% In a beamer frame, each piece of the table gets a slide of its own.
\begingroup
\def\winsetpiece<+>{}%
\ifcsname beamer@autobreakcount\endcsname
  \ifnum\csname beamer@autobreakcount\endcsname=0 \let\winsetpiece\only\fi
\fi
";

/// The letters that pdfLaTeX sets in every font encoding.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";
const GREEK: &str = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
const GREEK_NAMES: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu \
    nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi \
    Psi Omega";

/// One line of an observation table.
pub struct Row {
    pub word: String,
    /// Whether it stands below the rule.
    pub is_extension: bool,
    pub cells: Vec<String>,
    pub state: String,
}

/// A user's text in typewriter type. None of it can act as a command.
pub fn verbatim(text: &str) -> String {
    format!("\\texttt{{{}}}", text.chars().map(character).collect::<String>())
}

fn character(character: char) -> String {
    let greek = GREEK.chars().zip(GREEK_NAMES.split(' ')).find(|&(letter, _)| letter == character);
    let code = u32::from(character);
    match (character, greek) {
        (_, Some((_, name))) => format!("\\ensuremath{{\\{name}}}"),
        ('_' | '#' | '$' | '%' | '&' | '{' | '}', _) => format!("\\{character}"),
        (' ' | ',' | '/' | '+' | '=' | '.', _) => character.into(),
        _ if character.is_ascii_alphanumeric() || ACCENTED.contains(character) => character.into(),
        _ if character.is_ascii_graphic() => format!("\\symbol{{{code}}}"),
        // Only the engines that know Unicode have `\Umathchar`.
        _ if character.is_alphanumeric() => {
            format!("\\ifdefined\\Umathchar {character}\\else[U+{code:04X}]\\fi{{}}")
        }
        _ => format!("[U+{code:04X}]"),
    }
}

/// A paragraph that shrinks `body` to the width of the text and to most of its height.
pub fn fitted(body: &str) -> String {
    format!(
        "\\noindent\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n\
         \\resizebox*{{!}}{{\\ifdim\\totalheight>.8\\textheight.8\\textheight\\else\\totalheight\\fi}}{{%\n\
         {body}}}}}\\par\n"
    )
}

pub fn table(columns: &[String], rows: &[Row]) -> String {
    let mut text = "% Needs \\usepackage{graphicx}, which beamer and TikZ load.\n".to_owned();
    let pieces = rows.chunks(ROWS_IN_PIECE).flat_map(|rows| {
        let across = columns.chunks(COLUMNS_IN_PIECE).enumerate();
        across.map(|(piece, columns)| fitted(&tabular(columns, piece * COLUMNS_IN_PIECE, rows)))
    });
    match &pieces.collect::<Vec<_>>()[..] {
        [only] => text + only,
        pieces => {
            text += SLIDE_FOR_EACH_PIECE;
            text.extend(pieces.iter().map(|piece| format!("\\winsetpiece<+>{{%\n{piece}}}%\n")));
            text + "\\endgroup\n"
        }
    }
}

/// `columns` are those from the `first` on.
fn tabular(columns: &[String], first: usize, rows: &[Row]) -> String {
    let headers: String = columns.iter().map(|word| format!(" & {}", verbatim(word))).collect();
    let mut text = format!(
        "\\begin{{tabular}}{{l|{}|l}}\n {headers} & state \\\\\n",
        "c".repeat(columns.len())
    );
    for group in rows.chunk_by(|a, b| a.is_extension == b.is_extension) {
        text += "  \\hline\n";
        for row in group {
            let cells =
                row.cells[first..].iter().take(columns.len()).map(|cell| format!(" & {cell}"));
            let state = match row.state.strip_prefix('q') {
                Some(number) => format!("$q_{{{number}}}$"),
                None => row.state.clone(),
            };
            text +=
                &format!("  {}{} & {state} \\\\\n", verbatim(&row.word), String::from_iter(cells));
        }
    }
    text + "\\end{tabular}"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_piece_of_a_wide_or_long_table_is_an_overlay() {
        for (columns, rows, overlays) in [(12, 24, 0), (13, 2, 2), (30, 25, 6)] {
            let cells = vec!["1".to_owned(); columns];
            let row = |_| Row {
                word: "a".into(),
                is_extension: false,
                cells: cells.clone(),
                state: "q0".into(),
            };
            let text = table(&cells, &(0..rows).map(row).collect::<Vec<_>>());
            assert_eq!(text.matches("\n\\winsetpiece<+>{").count(), overlays);
            assert_eq!(text.matches("\\begin{tabular}").count(), overlays.max(1));
        }
    }

    #[test]
    fn names_stay_text() {
        assert_eq!(verbatim("a_1 é ε"), r"\texttt{a\_1 é \ensuremath{\varepsilon}}");
        assert_eq!(verbatim("\\input{x}%\n"), r"\texttt{\symbol{92}input\{x\}\%[U+000A]}");
        assert_eq!(verbatim("漢"), r"\texttt{\ifdefined\Umathchar 漢\else[U+6F22]\fi{}}");
        assert_eq!(GREEK.chars().count(), GREEK_NAMES.split(' ').count());
    }
}
