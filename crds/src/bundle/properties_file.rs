//! Parses Java's `.properties` format. Diagnostics never quote the text, because it may be a secret.

use sarban_engine::syntax::decode;
use sarban_engine::{Code, Diagnostics, Place, Position, Problem, Text};

const BLANKS: [char; 3] = [' ', '\t', '\x0c'];

/// The keys and values in the order written.
pub(crate) fn parse(place: &Place, bytes: &[u8], diagnostics: &mut Diagnostics) -> Vec<(Text, Text)> {
    documents(place, bytes, diagnostics).concat()
}

/// Parses one `key=value` of Camel K, which writes it as a line of such a file, so that Java's escapes apply.
pub(crate) fn assignment(place: &Place, text: &str, diagnostics: &mut Diagnostics) -> Vec<(Text, Text)> {
    let mut parsed = Diagnostics::default();
    let properties = parse(place, text.trim().as_bytes(), &mut parsed);
    parsed.errors().for_each(|it| diagnostics.error(place, it.problem.clone()));
    properties
}

/// As in Java, a file that is not Unicode is Latin-1.
fn text_of(bytes: &[u8]) -> Result<String, Problem> {
    let is_marked = bytes.starts_with(b"\xef\xbb\xbf") || bytes.contains(&0);
    match decode(bytes) {
        Err(problem) if problem.code == Code::Syntax && !is_marked => {
            Ok(bytes.iter().copied().map(char::from).collect())
        }
        decoded => decoded,
    }
}

/// The keys and values of each document. Spring Boot divides a file into documents at the comment `#---`.
pub(super) fn documents(
    place: &Place,
    bytes: &[u8],
    diagnostics: &mut Diagnostics,
) -> Vec<Vec<(Text, Text)>> {
    let text = text_of(bytes).map_err(|problem| diagnostics.error(place, problem)).unwrap_or_default();
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r']).map(|line| line.trim_start_matches(BLANKS)).zip(1..);
    let (mut documents, mut properties) = (Vec::new(), Vec::new());
    while let Some((mut part, line)) = lines.next() {
        if matches!(part.trim_end(), "#---" | "!---") && !properties.is_empty() {
            documents.push(std::mem::take(&mut properties));
        }
        if part.is_empty() || part.starts_with(['#', '!']) {
            continue;
        }
        let mut logical_line = String::new();
        while (part.len() - part.trim_end_matches('\\').len()) % 2 == 1 {
            logical_line.push_str(&part[..part.len() - 1]);
            part = lines.next().map_or("", |(next, _)| next);
        }
        logical_line.push_str(part);
        let (key, value) = split(&logical_line);
        let place = place.clone().at(Position { line, column: 1 });
        if ['"', '\''].iter().any(|quote| {
            value.starts_with(*quote) && value[1..].find(*quote).is_some_and(|at| at + 2 == value.len())
        }) {
            let problem = Problem::new(Code::Suspicious, "in this format, quotes are part of the value");
            diagnostics.warn(&place, problem.help("remove them, or put a backslash before the first"));
        }
        match unescape(key).zip(unescape(value)) {
            Some(property) => properties.push(property),
            None => diagnostics.error(
                &place,
                Problem::new(Code::Syntax, r"`\u` must be followed by a character's four hexadecimal digits")
                    .help(r"write a backslash itself as `\\`"),
            ),
        }
    }
    documents.push(properties);
    documents
}

/// The key ends at the first `=`, `:` or blank that is not escaped.
fn split(line: &str) -> (&str, &str) {
    let mut escaped = false;
    let ends_key = |character: char| {
        let ends = !escaped && (character == '=' || character == ':' || BLANKS.contains(&character));
        escaped = !escaped && character == '\\';
        ends
    };
    let (key, rest) = line.split_at(line.find(ends_key).unwrap_or(line.len()));
    let rest = rest.trim_start_matches(BLANKS);
    (key, rest.strip_prefix(['=', ':']).unwrap_or(rest).trim_start_matches(BLANKS))
}

/// Works in UTF-16, since one character may be written as two `\u` escapes.
fn unescape(text: &str) -> Option<Text> {
    let (mut units, mut characters) = (Vec::new(), text.chars());
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            character = match characters.next()? {
                'u' => {
                    let mut digit = || u16::try_from(characters.next()?.to_digit(16)?).ok();
                    units.push((0..4).try_fold(0, |unit, _| Some(unit << 4 | digit()?))?);
                    continue;
                }
                't' => '\t',
                'n' => '\n',
                'r' => '\r',
                'f' => '\x0c',
                itself => itself,
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16(&units).ok().map(Text::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(bytes: &[u8]) -> (Vec<String>, String) {
        let mut diagnostics = Diagnostics::default();
        let properties = parse(&Place::new("a.properties"), bytes, &mut diagnostics);
        (properties.iter().map(|(key, value)| format!("{key}|{value}")).collect(), diagnostics.to_string())
    }

    #[test]
    fn separators_comments_continuations_and_escapes_are_javas() {
        let text = "\u{feff}# note \\\r\n  a = 1\r! note\nb:x=y \nc  z\nempty\nlong=one, \\\n   # two\\\\\n\
                    k\\ e\\=y=\\u00e9\\t\\ud83d\\udc2a\nlast=\\";
        let expected = ["a|1", "b|x=y ", "c|z", "empty|", "long|one, # two\\", "k e=y|é\t🐪", "last|"];
        assert_eq!(parsed(text.as_bytes()), (expected.map(String::from).into(), String::new()));
    }

    #[test]
    fn quotes_are_kept_with_a_warning() {
        let (properties, diagnostics) = parsed(b"a=\"x\"\nb=\\\"x\"\nc='x' or 'y'\nd='");
        assert_eq!(properties, ["a|\"x\"", "b|\"x\"", "c|'x' or 'y'", "d|'"]);
        assert!(
            diagnostics.starts_with("a.properties:1:1: in this format, quotes")
                && !diagnostics.contains('\n'),
            "{diagnostics}"
        );
    }

    #[test]
    fn a_bad_escape_is_placed_but_not_quoted() {
        let (properties, diagnostics) = parsed(b"a=1\npassword=C:\\users\n");
        assert_eq!(properties, ["a|1"]);
        assert!(
            diagnostics.starts_with("a.properties:2:1: `\\u` must") && !diagnostics.contains("sers"),
            "{diagnostics}"
        );
    }
}
