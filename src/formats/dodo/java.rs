//! Java's regular expressions, respelled for a matcher that gives some of their marks another
//! meaning. The definition is the documentation of `java.util.regex.Pattern`.
//!
//! Every character is written by its code, and every flag is carried out here, so that nothing is
//! left to the matcher's own reading.

use std::fmt::Write;

use crate::budget::recurse;
use crate::limits;

/// Java's names for classes in `\p{…}`, which POSIX spells in lower case.
const POSIX: [&str; 13] = [
    "Lower", "Upper", "ASCII", "Alpha", "Digit", "Alnum", "Punct", "Graph", "Print", "Blank",
    "Cntrl", "XDigit", "Space",
];
const HORIZONTAL: &str = r"\x20\t\xA0\x{1680}\x{180E}\x{2000}-\x{200A}\x{202F}\x{205F}\x{3000}";
const VERTICAL: &str = r"\n-\r\x85\x{2028}\x{2029}";
const LINE_ENDS: &str = r"\n\r\x85\x{2028}\x{2029}";

/// Why a pattern is refused.
type Refusal = String;

/// What an escape stands for.
enum Escape {
    Character(char),
    Class(String),
    /// What cannot stand in a class.
    Other(String),
}

struct Reader<'a> {
    rest: &'a str,
    /// The letters of the flags that are on.
    flags: String,
    /// The name of each group that has been opened; most have none.
    groups: Vec<&'a str>,
    depth: usize,
}

pub fn translate(java: &str) -> Result<String, Refusal> {
    let java = without_quoting(java);
    let mut reader = Reader { rest: &java, flags: String::new(), groups: Vec::new(), depth: 0 };
    let pattern = reader.alternatives()?;
    if reader.rest.is_empty() { Ok(pattern) } else { Err("a `)` closes nothing".into()) }
}

/// As in Java, `\Q…\E` is taken out before anything else is read.
fn without_quoting(java: &str) -> String {
    let (mut plain, mut rest) = (String::new(), java);
    while let Some((before, after)) = rest.split_once('\\') {
        let (escape, after) = after.split_at(after.ceil_char_boundary(1));
        plain += before;
        rest = if escape == "Q" {
            let (quoted, after) = after.split_once("\\E").unwrap_or((after, ""));
            plain.extend(quoted.chars().map(code));
            after
        } else {
            plain.extend(["\\", escape]);
            after
        };
    }
    plain + rest
}

fn code(character: char) -> String {
    format!("\\x{{{:X}}}", u32::from(character))
}

fn unsupported<T>(what: &str) -> Result<T, Refusal> {
    Err(format!("`{what}` is not supported"))
}

impl<'a> Reader<'a> {
    fn has(&self, flag: char) -> bool {
        self.flags.contains(flag)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self) -> Result<char, Refusal> {
        let first = self.rest.chars().next().ok_or("it ends too early")?;
        self.rest = &self.rest[first.len_utf8()..];
        Ok(first)
    }

    fn take_until(&mut self, end: char) -> Result<&'a str, Refusal> {
        let (taken, rest) = self.rest.split_once(end).ok_or(format!("a `{end}` is missing"))?;
        self.rest = rest;
        Ok(taken)
    }

    /// The next character that counts. Under `(?x)`, blanks and comments do not.
    fn peek(&mut self) -> Option<char> {
        while self.has('x') {
            self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\x0B', '\x0C', '\r']);
            if !self.eat("#") {
                break;
            }
            self.rest = self.rest.split_once(['\n', '\r']).map_or("", |(_, rest)| rest);
        }
        self.rest.chars().next()
    }

    fn nested(
        &mut self,
        read: fn(&mut Self) -> Result<String, Refusal>,
    ) -> Result<String, Refusal> {
        if self.depth == limits::NESTING {
            return Err(format!("it is nested deeper than the limit of {} levels", self.depth));
        }
        self.depth += 1;
        let inner = recurse(|| read(self));
        self.depth -= 1;
        inner
    }

    fn alternatives(&mut self) -> Result<String, Refusal> {
        let mut pattern = String::new();
        while let Some(next) = self.peek().filter(|&next| next != ')') {
            self.take()?;
            let atom = match next {
                '|' => {
                    pattern.push('|');
                    continue;
                }
                '(' => match self.group()? {
                    Some(group) => group,
                    None => continue,
                },
                '[' => self.nested(Self::class)?,
                '.' if self.has('s') => "(?s:.)".to_owned(),
                '.' => format!("[^{}]", self.line_ends()),
                '^' if self.has('m') => format!(r"(?:(?:\A|(?<=[{}]))(?!\z))", self.line_ends()),
                '^' => r"\A".to_owned(),
                '$' if self.has('m') => format!(r"(?=[{}]|\z)", self.line_ends()),
                '$' => self.last_line_end(),
                '*' | '+' | '?' | '{' => return Err(format!("a `{next}` has nothing to repeat")),
                '\\' => match self.escape()? {
                    Escape::Character(character) => self.literal(character),
                    Escape::Class(text) | Escape::Other(text) => text,
                },
                _ => self.literal(next),
            };
            pattern.extend([atom, self.repetition()?]);
        }
        Ok(pattern)
    }

    fn line_ends(&self) -> &'static str {
        if self.has('d') { r"\n" } else { LINE_ENDS }
    }

    fn last_line_end(&self) -> String {
        let pair = if self.has('d') { "" } else { r"\r\n|" };
        format!(r"(?=(?:{pair}[{}])?\z)", self.line_ends())
    }

    fn repetition(&mut self) -> Result<String, Refusal> {
        let Some(mark @ ('*' | '+' | '?' | '{')) = self.peek() else { return Ok(String::new()) };
        let mut text = self.take()?.to_string();
        if mark == '{' {
            let counts = self.take_until('}')?;
            let (least, most) = counts.split_once(',').unwrap_or((counts, ""));
            if least.is_empty() || !least.bytes().chain(most.bytes()).all(|it| it.is_ascii_digit())
            {
                return Err("a count is `{n}`, `{n,}` or `{n,m}`".into());
            }
            if most.parse::<u64>().is_ok_and(|most| least.parse().is_ok_and(|it: u64| most < it)) {
                return Err("the smaller count comes first".into());
            }
            text.extend([counts, "}"]);
        }
        if matches!(self.peek(), Some('?' | '+')) {
            text.push(self.take()?);
        }
        Ok(text)
    }

    /// What follows a `(`. `None` for flags, which last to the end of the group around them.
    fn group(&mut self) -> Result<Option<String>, Refusal> {
        let outer = self.flags.clone();
        let opening =
            match ["?:", "?=", "?!", "?>", "?<=", "?<!"].into_iter().find(|it| self.eat(it)) {
                Some(opening) => opening,
                None if self.eat("?<") => {
                    self.take_until('>').map(|name| self.groups.push(name)).map(|()| "")?
                }
                None if self.eat("?") => match self.set_flags()? {
                    ')' => return Ok(None),
                    _ => "?:",
                },
                None => {
                    self.groups.push("");
                    ""
                }
            };
        let inner = self.nested(Self::alternatives)?;
        self.flags = outer;
        if self.eat(")") {
            Ok(Some(format!("({opening}{inner})")))
        } else {
            Err("a `)` is missing".into())
        }
    }

    /// Returns the `)` or `:` that ends them.
    fn set_flags(&mut self) -> Result<char, Refusal> {
        let mut is_on = true;
        loop {
            match self.take()? {
                end @ (')' | ':') => return Ok(end),
                '-' if is_on => is_on = false,
                flag @ ('d' | 'i' | 'm' | 's' | 'u' | 'x') if is_on => self.flags.push(flag),
                flag @ ('d' | 'i' | 'm' | 's' | 'u' | 'x' | 'U') if !is_on => {
                    self.flags.retain(|it| it != flag)
                }
                other => return unsupported(&format!("(?{other}")),
            }
        }
    }

    fn literal(&self, character: char) -> String {
        if self.has('i') {
            self.in_any_case(self.range(character, character))
        } else {
            code(character)
        }
    }

    /// As part of a class. Without `(?u)`, only the letters of ASCII have cases.
    fn range(&self, first: char, last: char) -> String {
        let mut text = format!("{}-{}", code(first), code(last));
        let ascii = (first..=last.min('z')).filter(|it| self.has('i') && it.is_ascii_alphabetic());
        for letter in ascii {
            let _ = write!(text, "{}{}", letter.to_ascii_lowercase(), letter.to_ascii_uppercase());
        }
        format!("[{text}]")
    }

    fn in_any_case(&self, class: String) -> String {
        if self.has('i') && self.has('u') { format!("(?i:{class})") } else { class }
    }

    /// What follows a `[`.
    fn class(&mut self) -> Result<String, Refusal> {
        self.members().map(|class| self.in_any_case(class))
    }

    fn members(&mut self) -> Result<String, Refusal> {
        let mut class = String::from(if self.eat("^") { "[^" } else { "[" });
        let start = class.len();
        loop {
            let next = self.peek().ok_or("a `]` is missing")?;
            if next == ']' && class.len() > start {
                return self.take().map(|_| class + "]");
            }
            class += &if self.eat("[") {
                self.nested(Self::members)?
            } else if self.eat("&&") {
                // Java's own reading of these has changed between releases.
                if class.len() == start || matches!(self.peek(), Some(']' | '&')) {
                    return unsupported("&&").map_err(|it| it + " without a class on each side");
                }
                "&&".to_owned()
            } else {
                self.member()?
            };
        }
    }

    fn member(&mut self) -> Result<String, Refusal> {
        let first = match self.character()? {
            Escape::Character(first) => first,
            Escape::Class(class) => return Ok(class),
            Escape::Other(_) => return Err("a class holds an escape that is no character".into()),
        };
        let is_range = self.peek() == Some('-') && !self.rest[1..].starts_with([']', '[']);
        if !(is_range && self.eat("-")) {
            return Ok(self.range(first, first));
        }
        self.peek();
        match self.character()? {
            Escape::Character(last) if first <= last => Ok(self.range(first, last)),
            _ => Err("a range of characters does not rise".into()),
        }
    }

    fn character(&mut self) -> Result<Escape, Refusal> {
        if self.eat("\\") { self.escape() } else { self.take().map(Escape::Character) }
    }

    /// What follows a `\`.
    fn escape(&mut self) -> Result<Escape, Refusal> {
        let letter = self.take()?;
        let negation = if letter.is_ascii_uppercase() { "^" } else { "" };
        let class = |members: &str| Escape::Class(format!("[{negation}{members}]"));
        Ok(match letter {
            'd' | 'D' => class("0-9"),
            'w' | 'W' => class("0-9A-Za-z_"),
            's' | 'S' => class(r"\t-\r\x20"),
            'h' | 'H' => class(HORIZONTAL),
            'v' | 'V' => class(VERTICAL),
            'p' | 'P' => class(&self.property()?),
            'b' if self.rest.starts_with("{g}") => return unsupported(r"\b{g}"),
            'A' | 'z' | 'b' | 'B' => Escape::Other(format!("\\{letter}")),
            'G' => Escape::Other(r"\A".to_owned()),
            'Z' => Escape::Other(self.last_line_end()),
            'R' => Escape::Other(format!(r"(?:\r\n|[{VERTICAL}])")),
            '1'..='9' => self.numbered_reference(letter),
            'k' if self.eat("<") => {
                let name = self.take_until('>')?;
                let group = self.groups.iter().position(|&known| known == name && !name.is_empty());
                self.reference(1 + group.ok_or(format!("no group is named `{name}`"))?)
            }
            _ => Escape::Character(self.escaped_character(letter)?),
        })
    }

    fn escaped_character(&mut self, letter: char) -> Result<char, Refusal> {
        let number = match letter {
            't' => 9,
            'n' => 10,
            'r' => 13,
            'f' => 12,
            'a' => 7,
            'e' => 27,
            'c' => u32::from(self.take()?) ^ 64,
            '0' => {
                let most = if self.rest.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
                let digits =
                    self.rest.bytes().take(most).take_while(|it| (b'0'..=b'7').contains(it));
                self.number(digits.count(), 8)?
            }
            'x' if self.eat("{") => {
                let number = self.number(self.rest.find('}').unwrap_or(0), 16)?;
                self.take().map(|_| number)?
            }
            'x' => self.number(2, 16)?,
            'u' => match self.number(4, 16)? {
                high @ 0xD800..0xDC00 if self.eat("\\u") => {
                    0x1_0000 + ((high & 0x3FF) << 10 | self.number(4, 16)? & 0x3FF)
                }
                unit => unit,
            },
            _ if letter.is_ascii_alphabetic() => return unsupported(&format!("\\{letter}")),
            _ => letter.into(),
        };
        char::from_u32(number).ok_or("an escape is the code of no character".into())
    }

    fn number(&mut self, length: usize, radix: u32) -> Result<u32, Refusal> {
        let digits = self.rest.get(..length).filter(|digits| !digits.starts_with('+'));
        let number = digits.and_then(|digits| u32::from_str_radix(digits, radix).ok());
        let number = number.ok_or("an escape lacks its digits")?;
        self.rest = &self.rest[length..];
        Ok(number)
    }

    /// It takes further digits for as long as there is such a group.
    fn numbered_reference(&mut self, first: char) -> Escape {
        let mut group = first as usize - '0' as usize;
        while let Some(digit) = self.rest.chars().next().and_then(|next| next.to_digit(10))
            && group * 10 + digit as usize <= self.groups.len()
        {
            (group, self.rest) = (group * 10 + digit as usize, &self.rest[1..]);
        }
        self.reference(group)
    }

    fn reference(&self, group: usize) -> Escape {
        Escape::Other(format!("(?{}:\\{group})", if self.has('i') { "i" } else { "" }))
    }

    /// What follows `\p`, as members of a class.
    fn property(&mut self) -> Result<String, Refusal> {
        let name =
            if self.eat("{") { self.take_until('}')?.to_owned() } else { self.take()?.to_string() };
        let (key, value) = match name.split_once('=') {
            Some((key, value)) => (key, value),
            None => name.strip_prefix("Is").map_or(("", &*name), |value| ("Is", value)),
        };
        let is_category =
            value.len() <= 2 && value.starts_with(['C', 'L', 'M', 'N', 'P', 'S', 'Z']);
        let has_case =
            ["Lower", "Upper", "Lowercase", "Uppercase", "Ll", "Lu", "Lt"].contains(&value);
        Ok(match key {
            _ if has_case && self.has('i') => return unsupported(&format!("(?i)\\p{{{name}}}")),
            "" if POSIX.contains(&value) => format!("[:{}:]", value.to_lowercase()),
            "" | "Is" | "gc" | "general_category" if is_category => format!("\\p{{gc={value}}}"),
            "Is" if [
                "Alphabetic",
                "Letter",
                "Lowercase",
                "Uppercase",
                "Ideographic",
                "Punctuation",
                "White_Space",
            ]
            .contains(&value) =>
            {
                format!("\\p{{{value}}}")
            }
            "Is" if value == "Digit" => r"\p{gc=Nd}".to_owned(),
            "Is" | "sc" | "script"
                if value.chars().all(|it| it.is_ascii_alphabetic() || it == '_') =>
            {
                format!("\\p{{sc={value}}}")
            }
            _ => return unsupported(&format!("\\p{{{name}}}")),
        })
    }
}
