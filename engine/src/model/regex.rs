//! Java's regular expressions, translated for `fancy-regex`, and Camel's patterns for names.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use fancy_regex::{Regex, RegexBuilder};

use crate::base::text_limit::within_limit;
use crate::{Code, Exception, Problem, Text};

/// How often one search may backtrack. Only look-around and back-references backtrack at all.
const MAX_BACKTRACKING: usize = 1_000_000;
/// The most bytes that a compiled pattern may take.
const MAX_SIZE: usize = 4 << 20;

/// Java's `$`, which also matches before a final line break.
const END: &str = r"(?=(?:\r\n|\n|\r)?\z)";

/// A regular expression in Java's syntax.
#[derive(Clone, Debug)]
pub struct JavaRegex(Arc<Compiled>);

#[derive(Debug)]
struct Compiled {
    unanchored: Regex,
    /// Set if the pattern is one literal ASCII character, as most delimiters are. Searching then skips the
    /// regex engine.
    letter: Option<u8>,
    /// The pattern anchored at both ends. It is compiled on first use, since many patterns never need it.
    whole: OnceLock<Result<Regex, Problem>>,
}

impl JavaRegex {
    /// Compiles a pattern. It fails if the syntax is invalid or the compiled pattern exceeds 4 MiB.
    pub fn new(pattern: &str) -> Result<Self, Problem> {
        let letter =
            pattern.bytes().next().filter(|it| pattern.len() == 1 && !br"\^$.|?*+()[]{}".contains(it));
        Ok(Self(Arc::new(Compiled {
            unanchored: build(&translate(pattern))?,
            letter,
            whole: OnceLock::new(),
        })))
    }

    /// Compiles a pattern that is built from message data, so that an error is an exception.
    pub(crate) fn at_run_time(pattern: &str) -> Result<Self, Exception> {
        Self::new(pattern).map_err(|problem| invalid(&problem))
    }

    /// Whether the whole of `text` matches.
    pub fn matches(&self, text: &str) -> Result<bool, Exception> {
        self.anchored()?.is_match(text).map_err(backtrack_limit_exceeded)
    }

    /// The places of the groups of the first match at or after `from`, or with `is_whole` of a match of all of `text`.
    /// Empty if there is no match.
    pub(crate) fn groups(
        &self,
        text: &str,
        from: usize,
        is_whole: bool,
    ) -> Result<Vec<Option<Range<usize>>>, Exception> {
        let regex = if is_whole { self.anchored()? } else { &self.0.unanchored };
        let groups = regex.captures_from_pos(text, from).map_err(backtrack_limit_exceeded)?;
        Ok(groups.iter().flat_map(|all| (0..all.len()).map(|at| all.get(at).map(|it| it.range()))).collect())
    }

    pub(crate) fn group_number(&self, name: &str) -> Option<usize> {
        self.0.unanchored.capture_names().position(|known| known == Some(name))
    }

    fn anchored(&self) -> Result<&Regex, Exception> {
        // Drop a final `$`, so that most patterns need no backtracking. The added line break ends any `(?x)`
        // comment.
        let anchored =
            || build(&format!("\\A(?:{}(?x)\n)\\z", self.0.unanchored.as_str().trim_end_matches(END)));
        self.0.whole.get_or_init(anchored).as_ref().map_err(invalid)
    }

    /// Searches all of `text` to check that the backtracking limit is not reached. Only a pattern with groups
    /// or repetition can reach it.
    pub(crate) fn check_search(&self, text: &str) -> Result<(), Exception> {
        let regex = &self.0.unanchored;
        if regex.as_str().contains(['(', '+', '*']) {
            regex.find_iter(text).try_for_each(|found| found.map(drop).map_err(backtrack_limit_exceeded))?;
        }
        Ok(())
    }

    pub(crate) fn find(&self, text: &str, from: usize) -> Result<Option<Range<usize>>, Exception> {
        if let Some(letter) = self.0.letter {
            return Ok(text[from..].bytes().position(|it| it == letter).map(|at| from + at..from + at + 1));
        }
        Ok(self
            .0
            .unanchored
            .find_from_pos(text, from)
            .map_err(backtrack_limit_exceeded)?
            .map(|found| found.range()))
    }

    /// As Java's `String.split`: a positive `limit` caps the parts, and 0 drops empty parts at the end.
    pub(crate) fn split(&self, text: &str, limit: i64) -> Result<Vec<Text>, Exception> {
        let (mut parts, mut at) = (Vec::new(), 0);
        for found in self.0.unanchored.find_iter(text) {
            let found = found.map_err(backtrack_limit_exceeded)?;
            if parts.len() as i64 + 1 == limit {
                break;
            }
            if found.end() > 0 {
                parts.push(Text::from(&text[at..found.start()]));
                at = found.end();
            }
        }
        parts.push(text[at..].into());
        while limit == 0 && at > 0 && parts.last().is_some_and(Text::is_empty) {
            parts.pop();
        }
        Ok(parts)
    }

    /// Replaces the first `max_count` matches. In `replacement`, `$1` is a group and `\` escapes.
    pub(crate) fn replace(
        &self,
        text: &str,
        replacement: &str,
        max_count: usize,
    ) -> Result<String, Exception> {
        let (mut result, mut at) = (String::new(), 0);
        for groups in self.0.unanchored.captures_iter(text).take(max_count) {
            let groups = groups.map_err(backtrack_limit_exceeded)?;
            let Some(found) = groups.get(0) else { continue };
            result.push_str(&text[at..found.start()]);
            at = found.end();
            let mut characters = replacement.chars().peekable();
            while let Some(character) = characters.next() {
                match character {
                    '\\' => result.extend(characters.next()),
                    '$' => {
                        let digit = |it: &char| it.to_digit(10).map(|digit| digit as usize);
                        let mut group = characters.next().as_ref().and_then(digit).ok_or_else(|| {
                            Exception::new("java.lang.IllegalArgumentException", "Illegal group reference")
                        })?;
                        while let Some(next) =
                            characters.peek().and_then(digit).filter(|it| group * 10 + it < groups.len())
                        {
                            group = group * 10 + next;
                            characters.next();
                        }
                        if group >= groups.len() {
                            return Err(Exception::new(
                                "java.lang.IndexOutOfBoundsException",
                                format!("No group {group}"),
                            ));
                        }
                        result.extend(groups.get(group).map(|it| it.as_str()));
                    }
                    _ => result.push(character),
                }
            }
            within_limit(result.len())?;
        }
        Ok(result + &text[at..])
    }
}

fn build(pattern: &str) -> Result<Regex, Problem> {
    let built =
        RegexBuilder::new(pattern).backtrack_limit(MAX_BACKTRACKING).delegate_size_limit(MAX_SIZE).build();
    built.map_err(|error| {
        if is_too_large(&error) {
            let message =
                format!("the regular expression compiles to over the limit of {} MiB", MAX_SIZE >> 20);
            return Problem::new(Code::Limit, message);
        }
        // Omit the error's position: it refers to the translated pattern, which the user never saw.
        let reason = match error {
            fancy_regex::Error::ParseError(_, reason) => reason.to_string(),
            other => other.to_string(),
        };
        Problem::new(Code::Syntax, format!("invalid regular expression ({reason})"))
    })
}

fn is_too_large(error: &fancy_regex::Error) -> bool {
    let fancy_regex::Error::CompileError(error) = error else { return false };
    matches!(&**error, fancy_regex::CompileError::InnerError(inner) if inner.size_limit().is_some())
}

fn invalid(problem: &Problem) -> Exception {
    Exception::new("java.util.regex.PatternSyntaxException", problem.to_string())
}

fn backtrack_limit_exceeded(_: fancy_regex::Error) -> Exception {
    let message = format!("a regular expression passed its limit of {MAX_BACKTRACKING} steps back");
    Exception::new("java.lang.IllegalStateException", message)
}

/// The members of a class such as `\d` or `\w`. Java limits these to ASCII, while `fancy-regex` includes all
/// of Unicode.
fn short_class(letter: char) -> Option<&'static str> {
    Some(match letter.to_ascii_lowercase() {
        'd' => "0-9",
        'w' => "0-9A-Za-z_",
        's' => r"\x20\t\n\x0B\f\r",
        'h' => r"\t\x{180E}\p{Zs}",
        'v' => r"\n\x0B\f\r\x{85}\x{2028}\x{2029}",
        _ => return None,
    })
}

fn named_class(name: &str) -> String {
    match name {
        "Lower" | "Upper" | "ASCII" | "Alpha" | "Digit" | "Alnum" | "Punct" | "Graph" | "Print" | "Blank"
        | "Cntrl" | "XDigit" | "Space" => format!("[:{}:]", name.to_ascii_lowercase()),
        "javaLowerCase" => r"\p{Lowercase}".into(),
        "javaUpperCase" => r"\p{Uppercase}".into(),
        "javaWhitespace" => r"\p{White_Space}".into(),
        "javaDigit" => r"\p{Nd}".into(),
        "javaLetter" => r"\p{L}".into(),
        "javaLetterOrDigit" => r"\p{L}\p{Nd}".into(),
        _ => format!(r"\p{{{}}}", name.strip_prefix("Is").unwrap_or(name)),
    }
}

fn translate(pattern: &str) -> String {
    let has_flag = |flag: char| {
        pattern
            .split("(?")
            .skip(1)
            .any(|group| group.chars().take_while(char::is_ascii_alphabetic).any(|it| it == flag))
    };
    let (dot_all, multiline) = (has_flag('s'), has_flag('m'));
    let (mut out, mut rest, mut open_classes) = (String::new(), pattern.chars(), 0_usize);
    let literal =
        |out: &mut String, character: char| out.push_str(&format!(r"\x{{{:X}}}", u32::from(character)));
    let class = |out: &mut String, letter: char, members: &str| {
        out.extend([if letter.is_uppercase() { "[^" } else { "[" }, members, "]"]);
    };
    while let Some(character) = rest.next() {
        match character {
            '\\' => match rest.next() {
                Some('Q') => {
                    let (quoted, after) = rest.as_str().split_once(r"\E").unwrap_or((rest.as_str(), ""));
                    quoted.chars().for_each(|it| literal(&mut out, it));
                    rest = after.chars();
                }
                Some(letter @ ('p' | 'P'))
                    if rest.as_str().starts_with('{') && rest.as_str().contains('}') =>
                {
                    let (name, after) = rest.as_str()[1..].split_once('}').unwrap_or_default();
                    class(&mut out, letter, &named_class(name));
                    rest = after.chars();
                }
                Some('0') => {
                    let after = rest.as_str();
                    let digits = after.bytes().take(3).take_while(|it| matches!(it, b'0'..=b'7')).count();
                    literal(&mut out, u8::from_str_radix(&after[..digits], 8).map_or('\0', char::from));
                    rest = after[digits..].chars();
                }
                Some(letter) if letter.is_ascii_alphanumeric() => match short_class(letter) {
                    Some(members) => class(&mut out, letter, members),
                    None => out.extend(['\\', letter]),
                },
                Some(sign) => literal(&mut out, sign),
                None => out.push('\\'),
            },
            '[' => {
                open_classes += 1;
                out.push('[');
            }
            ']' => {
                open_classes = open_classes.saturating_sub(1);
                out.push(']');
            }
            '~' => literal(&mut out, '~'),
            '.' if open_classes == 0 && !dot_all => out.push_str(r"[^\n\r\x{85}\x{2028}\x{2029}]"),
            '$' if open_classes == 0 && !multiline => out.push_str(END),
            _ => out.push(character),
        }
    }
    out
}

/// Camel's pattern for names and URIs. It matches the exact text, a prefix followed by `*`, or a regular
/// expression, all in any letter case.
#[derive(Clone, Debug)]
pub struct NamePattern {
    text: Text,
    regex: Option<JavaRegex>,
}

impl NamePattern {
    /// Compiles a pattern. One that is not a valid regular expression still matches as exact text or as a
    /// prefix.
    pub fn new(pattern: &str) -> Self {
        let plain = !pattern.contains(|it| r"\.[]{}()*+?^$|".contains(it)) || pattern.starts_with('*');
        let regex = (!plain).then(|| JavaRegex::new(&format!("(?i){pattern}")).ok()).flatten();
        Self { text: pattern.into(), regex }
    }

    /// Whether the whole of `name` matches.
    pub fn matches(&self, name: &str) -> bool {
        let begins_with =
            |prefix: &str| name.get(..prefix.len()).is_some_and(|it| it.eq_ignore_ascii_case(prefix));
        name.eq_ignore_ascii_case(&self.text)
            || self.text.strip_suffix('*').is_some_and(begins_with)
            || self.regex.as_ref().is_some_and(|regex| regex.matches(name).unwrap_or(false))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_mean_what_they_mean_in_java() {
        for (pattern, text, expected) in [
            (r"\d+", "٣", false),
            (r"[\w-]+\.\W", "a-b.é", true),
            (r"\Qa.b\E+", "a.bb", true),
            (r"\p{Alpha}\P{Alpha}\h\p{IsLatin}", "aé\té", true),
            (r"\<a\>", "<a>", true),
            ("a|ab", "ab", true),
            ("a.b", "a\rb", false),
            ("(?s)a.b", "a\nb", true),
            ("^a$", "a", true),
            ("(?x) a b # comment", "ab", true),
            (r"(?<x>a)\k<x>(?!b)c*+", "aac", true),
            (r"[a-z&&[^b]]\0101", "aA", true),
        ] {
            assert_eq!(JavaRegex::new(pattern).unwrap().matches(text), Ok(expected), "{pattern}");
        }
        assert_eq!(JavaRegex::new("a)(b").unwrap_err().code, Code::Syntax);
    }

    #[test]
    fn runaway_backtracking_is_a_failure() {
        let failure = JavaRegex::new(r"(a|aa)+\1(?=b)c")
            .unwrap()
            .matches(&format!("{}c", "a".repeat(200)))
            .unwrap_err();
        assert!(failure.to_string().contains("limit"), "{failure}");
    }

    #[test]
    fn a_name_pattern_is_text_a_prefix_or_a_regex() {
        let matches = |pattern| NamePattern::new(pattern).matches("CamelFileName");
        assert_eq!(["camelfilename", "camel*", "*", ".*file.*"].map(matches), [true; 4]);
        assert_eq!(["camel", "*File*", "[", ""].map(matches), [false; 4]);
    }
}
