//! Parses YAML into nodes. Anchors and merge keys are expanded, up to a limit.

use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput};

use super::{Form, MAX_DEPTH, Node};
use crate::{Code, Diagnostics, Place, Position, Problem, Text};

/// How many nodes the anchors and aliases of one file may copy.
const MAX_COPIED_NODES: usize = 200_000;

const NO_BREAK_SPACE: char = '\u{a0}';

type YamlError = (Place, Problem);

/// Parses the non-empty documents of a YAML file named `source`. After a syntax error, it reports the error
/// and returns the documents before it.
pub fn parse_yaml(source: &str, text: &str, diagnostics: &mut Diagnostics) -> Vec<Node> {
    // Concatenated files may each start with a byte order mark.
    let text = text.trim_start_matches('\u{feff}').replace("\n\u{feff}", "\n");
    let mut reader = Reader {
        parser: Parser::new_from_str(&text),
        root: Place::new(source),
        anchors: HashMap::new(),
        copied: 0,
    };
    let mut documents = Vec::new();
    if let Err((place, mut problem)) = reader.documents(&mut documents) {
        if problem.code == Code::Syntax
            && let Some(line) = text.lines().position(has_no_break_space)
        {
            problem = problem.help(format!("line {} has a no-break space; type a plain one", line + 1));
        }
        diagnostics.error(&place, problem);
    }
    documents
}

/// Text that is copied from a web page may have no-break spaces where YAML needs plain ones.
fn has_no_break_space(line: &str) -> bool {
    line.trim_start_matches([' ', '-']).starts_with(NO_BREAK_SPACE)
        || line.split_once(':').is_some_and(|(_, value)| value.starts_with(NO_BREAK_SPACE))
}

struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    root: Place,
    anchors: HashMap<usize, Node>,
    copied: usize,
}

fn position(marker: &Marker) -> Position {
    Position { line: marker.line(), column: marker.col() + 1 }
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Result<(Event<'a>, Position), YamlError> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => Ok((event, position(&span.start))),
            Some(Err(error)) => Err((
                self.root.clone().at(position(error.marker())),
                Problem::new(Code::Syntax, format!("invalid YAML: {}", error.info())),
            )),
            None => Ok((Event::StreamEnd, Position { line: 1, column: 1 })),
        }
    }

    fn documents(&mut self, documents: &mut Vec<Node>) -> Result<(), YamlError> {
        loop {
            match self.next()? {
                (Event::StreamEnd, _) => return Ok(()),
                (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
                (event, at) => {
                    let document = self.node(event, self.root.clone().at(at), 0)?;
                    documents.extend((!document.is_null()).then_some(document));
                }
            }
        }
    }

    fn node(&mut self, event: Event<'a>, place: Place, depth: usize) -> Result<Node, YamlError> {
        check_depth(&place, depth)?;
        let (form, anchor) = match event {
            Event::Alias(anchor) => {
                let Some(target) = self.anchors.get(&anchor) else {
                    return Err((place, Problem::new(Code::Syntax, "an alias stands inside its own anchor")));
                };
                return copy(target, place, depth, &mut self.copied);
            }
            Event::Scalar(text, style, anchor, tag) => {
                let quoted = style != ScalarStyle::Plain || tag.is_some_and(|tag| tag.suffix == "str");
                let null = !quoted && matches!(&*text, "" | "~" | "null" | "Null" | "NULL");
                (if null { Form::Null } else { Form::Scalar { text: text.into(), quoted } }, anchor)
            }
            Event::SequenceStart(anchor, _) => (self.list(&place, depth)?, anchor),
            Event::MappingStart(anchor, _) => (self.map(&place, depth)?, anchor),
            _ => return Err((place, Problem::new(Code::Syntax, "invalid YAML: a value is missing"))),
        };
        let node = Node { place, form };
        if anchor != 0 {
            let kept = copy(&node, node.place.clone(), depth, &mut self.copied)?;
            self.anchors.insert(anchor, kept);
        }
        Ok(node)
    }

    fn list(&mut self, place: &Place, depth: usize) -> Result<Form, YamlError> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd, _) => return Ok(Form::List(items)),
                (event, at) => items.push(self.node(event, place.index(items.len()).at(at), depth + 1)?),
            }
        }
    }

    fn map(&mut self, place: &Place, depth: usize) -> Result<Form, YamlError> {
        let (mut entries, mut merged, mut keys) = (Vec::new(), Vec::new(), HashSet::new());
        loop {
            let (key, at) = match self.next()? {
                (Event::MappingEnd, _) => break,
                (Event::Scalar(key, ScalarStyle::Plain, ..), at) if key.starts_with(NO_BREAK_SPACE) => {
                    let problem = Problem::new(Code::Syntax, "this key is not indented with plain spaces");
                    return Err((place.clone().at(at), problem));
                }
                (Event::Scalar(key, ..), at) => (Text::from(key), at),
                (_, at) => {
                    let problem = Problem::new(Code::Syntax, "a key must be text")
                        .help("put quotes around a value that starts with `{{`");
                    return Err((place.clone().at(at), problem));
                }
            };
            let (event, _) = self.next()?;
            let value = self.node(event, place.key(key.clone()).at(at), depth + 1)?;
            if key == "<<" {
                merge_sources(value, &mut merged)?;
            } else if keys.insert(key.clone()) {
                entries.push((key, value));
            } else {
                return Err((value.place, Problem::new(Code::Duplicate, format!("`{key}` is given twice"))));
            }
        }
        entries.extend(merged.into_iter().filter(|(key, _)| keys.insert(key.clone())));
        Ok(Form::Map(entries))
    }
}

fn merge_sources(source: Node, merged: &mut Vec<(Text, Node)>) -> Result<(), YamlError> {
    match source.form {
        Form::Map(entries) => merged.extend(entries),
        Form::List(items) => items.into_iter().try_for_each(|item| merge_sources(item, merged))?,
        _ => return Err((source.place, Problem::new(Code::Syntax, "`<<` takes a map or a list of maps"))),
    }
    Ok(())
}

fn check_depth(place: &Place, depth: usize) -> Result<(), YamlError> {
    if depth > MAX_DEPTH {
        let message = format!("nesting is over the limit of {MAX_DEPTH} levels");
        return Err((place.clone(), Problem::new(Code::Limit, message)));
    }
    Ok(())
}

/// Copies an anchored node to `place`. Its descendants keep the places where they were written.
fn copy(node: &Node, place: Place, depth: usize, copied: &mut usize) -> Result<Node, YamlError> {
    check_depth(&place, depth)?;
    *copied += 1;
    if *copied > MAX_COPIED_NODES {
        let message = format!("aliases expand to over the limit of {MAX_COPIED_NODES} values");
        return Err((place, Problem::new(Code::Limit, message)));
    }
    let mut part = |part: &Node| copy(part, part.place.clone(), depth + 1, copied);
    let form = match &node.form {
        Form::List(items) => Form::List(items.iter().map(part).collect::<Result<_, _>>()?),
        Form::Map(entries) => Form::Map(
            entries.iter().map(|(key, value)| Ok((key.clone(), part(value)?))).collect::<Result<_, _>>()?,
        ),
        plain => plain.clone(),
    };
    Ok(Node { place, form })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> (Vec<Node>, String) {
        let mut diagnostics = Diagnostics::default();
        (parse_yaml("f.yaml", text, &mut diagnostics), diagnostics.to_string())
    }

    #[test]
    fn a_value_knows_its_line_and_field() {
        let (documents, _) = parse("---\n---\na:\n  - b: 010\n");
        let value = documents[0].get("a").unwrap().as_list().unwrap()[0].get("b").unwrap();
        assert_eq!((value.place.to_string(), value.place.field()), ("f.yaml:4:5".into(), "a[0].b".into()));
        assert_eq!(value.to_json(), "010");
    }

    #[test]
    fn a_key_beats_a_merged_one() {
        let (documents, _) = parse("base: &b {x: 1, y: no}\nuse: {<<: *b, x: 2}");
        assert_eq!(documents[0].to_json()["use"], serde_json::json!({"x": 2, "y": "no"}));
    }

    #[test]
    fn bombs_depth_and_repeats_are_refused() {
        let levels = (1..12).map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{},", n - 1).repeat(9)));
        assert!(parse(&format!("a0: &a0 x\n{}", String::from_iter(levels))).1.contains("aliases expand"));
        assert!(parse(&"- ".repeat(5000)).1.contains("nesting is over the limit of 120"));
        assert_eq!(parse("a: 1\na: 2").1, "f.yaml:2:1: `a` is given twice");
    }
}
