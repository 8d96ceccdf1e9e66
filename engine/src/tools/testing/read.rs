//! Parses a test file. A mistake fails only the test that contains it.

use std::num::NonZeroU32;
use std::time::Duration;

use super::suite::{
    Answer, Delivery, Expectation, Expected, ExpectedPause, Observe, Routes, SpannedText, Suite, Test, Thrown,
};
use crate::model::syntax::{Node, decode, parse_yaml};
use crate::{Code, Diagnostics, FromText, Place, Problem, Table, Text, Value, one_of};

const FILE_KEYS: &str = "observe load tests";
const TEST_KEYS: &str =
    "name load routes sources properties beans exceptions stubs send observe order expect";
const CALL_KEYS: &str = "to after at times body headers properties";
const REPLY_KEYS: &str = "body headers properties exception";
/// The most calls that one entry of `calls` may stand for.
const MAX_TIMES: u32 = 10_000;

impl Suite {
    /// Parses a test file. `source` names the file in reports. Mistakes are reported when their test is run.
    pub fn read(source: &str, bytes: &[u8]) -> Self {
        let (mut file, place) = (Reader::default(), Place::new(source));
        let documents = match decode(bytes) {
            Ok(text) => parse_yaml(source, &text, &mut file.diagnostics),
            Err(problem) => file.refuse(&place, problem).unwrap_or_default(),
        };
        let mut tests = Vec::from_iter(documents.iter().flat_map(|document| file.tests(document)));
        if tests.is_empty() && !file.diagnostics.has_errors() {
            let problem = Problem::new(Code::MissingOption, "the file has no tests");
            file.diagnostics.error(&place, problem.help("list them under `tests`"));
        }
        if file.diagnostics.has_errors() {
            tests.insert(0, Test::unreadable(source.into(), place, file.diagnostics));
        }
        Self { tests }
    }
}

impl Test {
    fn unreadable(name: Text, place: Place, load_diagnostics: Diagnostics) -> Self {
        let (load, routes, stubs, send, expect) = Default::default();
        Self { name, place, load_diagnostics, load, routes, stubs, send, expect }
    }
}

/// Records each mistake, and continues without the faulty part.
#[derive(Default)]
struct Reader {
    diagnostics: Diagnostics,
}

impl Reader {
    fn tests(&mut self, document: &Node) -> Vec<Test> {
        if self.keys(document, FILE_KEYS).is_none() {
            return Vec::new();
        }
        let observe = self.observe(document, &Observe::default());
        let load = self.one_or_more(document.get("load"));
        let tests = self.list(document.get("tests"));
        tests.iter().map(|test| Self::default().test(test, &observe, &load)).collect()
    }

    fn test(mut self, test: &Node, observe: &Observe, load: &[SpannedText]) -> Test {
        let place = test.place.clone();
        if self.keys(test, TEST_KEYS).is_none() {
            return Test::unreadable(place.field().into(), place, self.diagnostics);
        }
        let name = self.required(test, "name").map_or_else(|| place.field().into(), |name| name.text);
        let load = [load, &self.one_or_more(test.get("load"))].concat();
        let routes = self.routes(test);
        let stubs = self.map(test.get("stubs")).iter().map(|(uri, stub)| self.stub(uri, stub)).collect();
        let send = self.list(test.get("send")).iter().filter_map(|it| self.delivery(it)).collect();
        let expect = self.expectation(test, observe);
        Test { name, place, load_diagnostics: self.diagnostics, load, routes, stubs, send, expect }
    }

    fn routes(&mut self, test: &Node) -> Routes {
        let given = |key| test.get(key).filter(|node| !node.is_null()).cloned();
        let sources = self.list(test.get("sources")).iter().filter_map(|source| {
            self.keys(source, "name content")?;
            let (name, content) = (self.required(source, "name"), self.required(source, "content"));
            Some((name?.text, content?.text))
        });
        let sources = sources.collect();
        let properties = self.map(test.get("properties")).iter();
        Routes {
            items: given("routes"),
            sources,
            properties: properties.filter_map(|(key, it)| Some((key.clone(), self.text(it)?.text))).collect(),
            beans: given("beans"),
            exceptions: given("exceptions"),
        }
    }

    fn stub(&mut self, uri: &Text, stub: &Node) -> (SpannedText, Vec<Answer>) {
        let answers = self.list(Some(stub)).iter().filter_map(|answer| self.answer(answer)).collect();
        (SpannedText { text: uri.clone(), place: stub.place.clone() }, answers)
    }

    fn answer(&mut self, answer: &Node) -> Option<Answer> {
        self.keys(answer, "times until ifBody delay body headers throw details")?;
        let throw = self.chain(answer.get("throw"));
        if let (Some(details), None) = (answer.get("details"), answer.get("throw")) {
            self.diagnostics
                .error(&details.place, Problem::invalid("`details` describes an exception: add `throw`"));
        }
        Some(Answer {
            times: self.parsed(answer.get("times")),
            until: self.parsed(answer.get("until")),
            if_body: self.parsed(answer.get("ifBody")),
            delay: self.parsed(answer.get("delay")).unwrap_or_default(),
            body: answer.get("body").map(value),
            headers: self.table(answer.get("headers")),
            throw,
            details: self.table(answer.get("details")),
        })
    }

    fn chain(&mut self, chain: Option<&Node>) -> Vec<Thrown> {
        let links = self.one_or_more(chain).into_iter().filter_map(|link| {
            let thrown = Thrown::parse(&link.text);
            let in_name = |letter: char| letter.is_alphanumeric() || "._$".contains(letter);
            if !thrown.kind.is_empty() && thrown.kind.chars().all(in_name) {
                return Some(thrown);
            }
            let problem = Problem::invalid(format!("`{}` is not an exception type", thrown.kind));
            self.refuse(&link.place, problem.help("write \"java.io.IOException: the message\""))
        });
        links.collect()
    }

    fn delivery(&mut self, message: &Node) -> Option<Delivery> {
        self.keys(message, "to after durable partition pattern body headers")?;
        let is_durable: bool = self.parsed(message.get("durable")).unwrap_or_default();
        if let Some(partition) = message.get("partition").filter(|_| !is_durable) {
            let problem = Problem::invalid("only a durable source has partitions: add `durable: true`");
            self.diagnostics.error(&partition.place, problem);
        }
        Some(Delivery {
            partition: is_durable.then(|| self.parsed(message.get("partition")).unwrap_or_default()),
            after: self.parsed(message.get("after")).unwrap_or_default(),
            pattern: self.parsed(message.get("pattern")).unwrap_or_default(),
            body: message.get("body").map(value).unwrap_or_default(),
            headers: self.table(message.get("headers")),
            to: self.required(message, "to")?,
        })
    }

    fn observe(&mut self, owner: &Node, inherited: &Observe) -> Observe {
        let observe = owner.get("observe").and_then(|it| self.keys(it, "headers properties time"));
        let Some(observe) = observe else { return inherited.clone() };
        // `time` is checked and then ignored. Only the Camel recorder rounds times to it, since the virtual clock is
        // exact.
        self.parsed::<Duration>(observe.get("time"));
        let mut names = |key, inherited: &Vec<Text>| match observe.get(key) {
            Some(names) => self.one_or_more(Some(names)).into_iter().map(|name| name.text).collect(),
            None => inherited.clone(),
        };
        Observe {
            headers: names("headers", &inherited.headers),
            properties: names("properties", &inherited.properties),
        }
    }

    fn expectation(&mut self, test: &Node, observe: &Observe) -> Expectation {
        let order = test.get("order").and_then(|order| self.text(order));
        let any_order = order.and_then(|order| {
            let any = one_of(&order.text, &[("any", true), ("strict", false)]);
            any.map_or_else(|problem| self.refuse(&order.place, problem), Some)
        });
        let observe = self.observe(test, observe);
        let expect = match test.get("expect") {
            Some(expect) => self.keys(expect, "calls replies pauses"),
            None => self.missing(test, "expect"),
        };
        let mut messages = |key, keys| {
            let list = expect?.get(key)?;
            let messages = self.list(Some(list)).iter().flat_map(|it| {
                let expected = self.expected(it, keys).map(|expected| vec![expected; self.times(it)]);
                expected.unwrap_or_default()
            });
            Some((list.place.clone(), messages.collect()))
        };
        let (calls, replies) = (messages("calls", CALL_KEYS), messages("replies", REPLY_KEYS));
        let pauses = expect.and_then(|expect| expect.get("pauses")).map(|list| {
            (list.place.clone(), self.list(Some(list)).iter().filter_map(|it| self.pause(it)).collect())
        });
        Expectation { observe, any_order: any_order.unwrap_or_default(), calls, replies, pauses }
    }

    fn times(&mut self, call: &Node) -> usize {
        let times = self.parsed(call.get("times")).map_or(1, NonZeroU32::get);
        if times > MAX_TIMES {
            let message = format!("`times` is over the limit of {MAX_TIMES}");
            self.diagnostics.error(&call.place, Problem::new(Code::Limit, message));
        }
        times.min(MAX_TIMES) as usize
    }

    fn pause(&mut self, pause: &Node) -> Option<ExpectedPause> {
        self.keys(pause, "to from until")?;
        Some(ExpectedPause {
            place: pause.place.clone(),
            to: pause.get("to").and_then(|to| self.text(to)),
            from: self.parsed(pause.get("from")),
            until: self.parsed(pause.get("until")),
        })
    }

    fn expected(&mut self, message: &Node, keys: &str) -> Option<Expected> {
        self.keys(message, keys)?;
        let exception = message.get("exception").filter(|exception| !exception.is_null());
        self.chain(exception);
        Some(Expected {
            place: message.place.clone(),
            to: message.get("to").and_then(|to| self.text(to)),
            after: message.get("after").and_then(|it| Some((it.place.clone(), self.parsed(Some(it))?))),
            at: message.get("at").and_then(|it| Some((it.place.clone(), self.parsed(Some(it))?))),
            body: message.get("body").cloned(),
            headers: self.map(message.get("headers")).to_vec(),
            properties: self.map(message.get("properties")).to_vec(),
            exception: exception.cloned(),
        })
    }

    /// Returns `node` if it is a map, and reports each key that is not in the space-separated list `known`.
    fn keys<'n>(&mut self, node: &'n Node, known: &str) -> Option<&'n Node> {
        let entries = node.as_map().or_else(|| self.wrong_form(node, "a map"))?;
        for (key, value) in entries.iter().filter(|(key, _)| !known.split(' ').any(|it| it == key)) {
            self.diagnostics.error(&value.place, Problem::unknown("key", key, known.split(' ')));
        }
        Some(node)
    }

    fn map<'n>(&mut self, node: Option<&'n Node>) -> &'n [(Text, Node)] {
        let node = node.filter(|node| !node.is_null());
        node.and_then(|node| node.as_map().or_else(|| self.wrong_form(node, "a map"))).unwrap_or_default()
    }

    fn list<'n>(&mut self, node: Option<&'n Node>) -> &'n [Node] {
        let node = node.filter(|node| !node.is_null());
        node.and_then(|node| node.as_list().or_else(|| self.wrong_form(node, "a list"))).unwrap_or_default()
    }

    fn table<const ANY_CASE: bool>(&mut self, node: Option<&Node>) -> Table<ANY_CASE> {
        let mut table = Table::default();
        self.map(node).iter().for_each(|(name, node)| table.set(name.clone(), value(node)));
        table
    }

    fn text(&mut self, node: &Node) -> Option<SpannedText> {
        match node.as_text() {
            Some(text) => Some(SpannedText { text: text.clone(), place: node.place.clone() }),
            None if node.as_map().is_some() => {
                let problem = Problem::invalid("expected a single value, found a map");
                self.refuse(&node.place, problem.help("put quotes around text that holds `: `"))
            }
            None => self.wrong_form(node, "a single value"),
        }
    }

    fn one_or_more(&mut self, node: Option<&Node>) -> Vec<SpannedText> {
        let nodes = node.map(|node| node.as_list().unwrap_or(std::slice::from_ref(node)));
        nodes.unwrap_or_default().iter().filter_map(|node| self.text(node)).collect()
    }

    fn parsed<T: FromText>(&mut self, node: Option<&Node>) -> Option<T> {
        let written = self.text(node?)?;
        T::from_text(&written.text).map_or_else(|problem| self.refuse(&written.place, problem), Some)
    }

    fn required(&mut self, owner: &Node, key: &str) -> Option<SpannedText> {
        let node = owner.get(key).or_else(|| self.missing(owner, key))?;
        self.text(node)
    }

    fn missing<T>(&mut self, owner: &Node, key: &str) -> Option<T> {
        self.refuse(&owner.place, Problem::new(Code::MissingOption, format!("`{key}` is missing")))
    }

    fn wrong_form<T>(&mut self, node: &Node, wanted: &str) -> Option<T> {
        self.refuse(&node.place, Problem::invalid(format!("expected {wanted}, found {}", node.describe())))
    }

    fn refuse<T>(&mut self, place: &Place, problem: Problem) -> Option<T> {
        self.diagnostics.error(place, problem);
        None
    }
}

pub(super) fn value(node: &Node) -> Value {
    Value::from(&node.to_json())
}
