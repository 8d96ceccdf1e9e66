//! Reads the operations of an OpenAPI 3 contract from the Route's files.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};

use bytes::Bytes;
use percent_encoding::percent_decode_str;

use super::environment::last_part;
use super::syntax::{Form, Node, parse_yaml};
use crate::{Code, Diagnostics, Environment, Place, Problem, Text};

const MAX_OPERATIONS: usize = 1000;
/// The most parameters of one operation, and the most responses or media types that are read from one map.
const MAX_ITEMS: usize = 200;
/// The most different `$ref`s in a contract's files.
const MAX_REFERENCES: usize = 10_000;
/// The most `$ref`s that lead straight to one another.
const MAX_CHAIN: usize = 32;

/// The most bytes of text in all operations, and the most keys that are looked through. Without these, many
/// `$ref`s to one large value would take memory and time far beyond the size of the files.
const MAX_TEXT: usize = 16 << 20;
const MAX_KEYS_SEARCHED: usize = 50_000_000;
const MAX_URL_BYTES: usize = 8 << 10;

const METHODS: [&str; 8] = ["get", "post", "put", "patch", "delete", "head", "options", "trace"];

/// What Sarban uses of a contract.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contract {
    /// The scheme and host of the first server, if it names them.
    pub origin: Option<Text>,
    /// The path of the first server.
    pub base_path: Text,
    /// The operations, by path in the order written.
    pub operations: Vec<Operation>,
}

/// One method on one path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Operation {
    /// The `operationId`, or the one that Camel makes up for an operation without it.
    pub id: Text,
    /// The method, in lower case.
    pub method: &'static str,
    /// The path below the base path, such as `/pets/{id}`.
    pub path: Text,
    /// The parameters of the operation and of its path. A request body is one too.
    pub parameters: Vec<Parameter>,
    /// The media types of the request.
    pub consumes: Vec<Text>,
    /// The media types of all responses.
    pub produces: Vec<Text>,
    /// The first example of the response 200, with its media type.
    pub(crate) example: Option<(Text, String)>,
    pub(crate) place: Place,
}

/// A value that a request brings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name.
    pub name: Text,
    /// `path`, `query`, `header`, `cookie` or `body`.
    pub location: Text,
    /// Whether a valid request has it.
    pub required: bool,
    pub(crate) default: Option<Text>,
    /// The values that it may have. Empty means any.
    pub(crate) allowed: Vec<Text>,
}

type Read<T> = Result<T, (Place, Problem)>;

impl Contract {
    /// Reads the file at `location`, and those that its `$ref`s name. Nothing is fetched. An error has its place
    /// in one of these files, or else the place `written`.
    pub fn read(
        files: &BTreeMap<Text, Bytes>,
        location: &str,
        written: &Place,
    ) -> Result<Self, Box<(Place, Problem)>> {
        let documents = load(files, location, written)?;
        let references = References::resolve(&documents)?;
        Ok(references.contract(&documents[0])?)
    }
}

/// The file at `location`, followed by all that it refers to.
fn load(files: &BTreeMap<Text, Bytes>, location: &str, written: &Place) -> Read<Vec<Node>> {
    let (mut documents, mut wanted) = (Vec::<Node>::new(), vec![(Text::from(location), written.clone())]);
    while let Some((location, place)) = wanted.pop() {
        if documents.iter().any(|it| it.place.source == last_part(&location)) {
            continue;
        }
        let (name, text) = Environment::text_file(files, &location).map_err(|problem| {
            match problem.subject("file").is_some() && !documents.is_empty() {
                true => {
                    (place, problem.help("a `$ref` can name only the Route's `files`; nothing is fetched"))
                }
                false => (place, problem),
            }
        })?;
        let document = parse(&name, &text)?;
        for (reference, node) in references_in(&document) {
            let file = reference.split('#').next().filter(|file| !file.is_empty());
            wanted.extend(file.map(|file| (file.into(), node.place.clone())));
        }
        documents.push(document);
    }
    Ok(documents)
}

fn parse(name: &Text, text: &str) -> Read<Node> {
    let (root, mut diagnostics) = (Place::new(name.clone()), Diagnostics::default());
    let first = parse_yaml(name, text, &mut diagnostics).into_iter().next();
    match diagnostics.into_iter().next() {
        None => first.ok_or_else(|| (root, Problem::invalid("the file is empty"))),
        // YAML gives lines and columns, but does not take all that JSON allows.
        Some(error) => serde_json::from_str(text)
            .map(|json| Node::from_json(&root, &json))
            .map_err(|_| (error.place, error.problem)),
    }
}

fn reference_of(node: &Node) -> Option<(&Text, &Node)> {
    let value = node.get("$ref")?;
    Some((value.as_text()?, value))
}

/// Every `$ref` outside examples and extensions, which hold arbitrary data.
fn references_in(document: &Node) -> Vec<(&Text, &Node)> {
    let (mut found, mut unvisited) = (Vec::new(), vec![document]);
    while let Some(node) = unvisited.pop() {
        found.extend(reference_of(node));
        let entries = node.as_map().unwrap_or_default().iter();
        let entries = entries.filter(|(key, _)| key != "example" && !key.starts_with("x-"));
        unvisited.extend(entries.map(|(_, value)| value).chain(node.as_list().unwrap_or_default()).rev());
    }
    found
}

/// Looks values up, following `$ref`s.
struct References<'a> {
    /// What each `$ref` points at, by its file and its text.
    targets: HashMap<(&'a Text, &'a Text), &'a Node>,
    keys_searched: Cell<usize>,
}

impl<'a> References<'a> {
    fn resolve(documents: &'a [Node]) -> Read<Self> {
        let (mut references, mut sources) =
            (Self { targets: HashMap::new(), keys_searched: Cell::new(0) }, Vec::new());
        for (reference, node) in documents.iter().flat_map(references_in) {
            let key = (&node.place.source, reference);
            if references.targets.contains_key(&key) {
                continue;
            }
            if sources.len() == MAX_REFERENCES {
                return Err(over_limit(&node.place, MAX_REFERENCES, "different `$ref`s"));
            }
            let target = references.target_of(documents, &node.place.source, reference);
            references.check_effort(&node.place)?;
            let target = target.ok_or_else(|| {
                let message = format!("the `$ref` `{reference}` points at nothing");
                (node.place.clone(), Problem::new(Code::MissingReference, message))
            })?;
            references.targets.insert(key, target);
            sources.push((reference, node, target));
        }
        // A schema may contain itself. Only `$ref`s that never arrive at a value are a circle.
        for (reference, node, target) in sources {
            if references.next(references.follow(target)).is_some() {
                let message =
                    format!("the `$ref` `{reference}` runs in a circle, or through over {MAX_CHAIN} others");
                return Err((node.place.clone(), Problem::new(Code::Limit, message)));
            }
            references.check_effort(&node.place)?;
        }
        Ok(references)
    }

    fn target_of(&self, documents: &'a [Node], own_file: &str, reference: &str) -> Option<&'a Node> {
        let (file, pointer) = reference.split_once('#').unwrap_or((reference, ""));
        let name = if file.is_empty() { own_file } else { last_part(file) };
        let root = documents.iter().find(|it| it.place.source == name)?;
        pointer.split('/').skip(1).try_fold(root, |node, segment| {
            let key = percent_decode_str(segment).decode_utf8_lossy().replace("~1", "/").replace("~0", "~");
            self.search(node, &key).or_else(|| node.as_list()?.get(key.parse::<usize>().ok()?))
        })
    }

    /// Finds nothing once the limit is passed, which [`Self::check_effort`] then reports.
    fn search(&self, node: &'a Node, key: &str) -> Option<&'a Node> {
        self.keys_searched.update(|searched| searched.saturating_add(node.as_map().map_or(0, <[_]>::len)));
        (self.keys_searched.get() <= MAX_KEYS_SEARCHED).then(|| node.get(key))?
    }

    fn check_effort(&self, place: &Place) -> Read<()> {
        match self.keys_searched.get() > MAX_KEYS_SEARCHED {
            true => Err(over_limit(place, MAX_KEYS_SEARCHED, "keys to look through")),
            false => Ok(()),
        }
    }

    fn next(&self, node: &'a Node) -> Option<&'a Node> {
        let value = self.search(node, "$ref")?;
        self.targets.get(&(&value.place.source, value.as_text()?)).copied()
    }

    fn follow(&self, node: &'a Node) -> &'a Node {
        std::iter::successors(Some(node), |node| self.next(node)).take(MAX_CHAIN + 1).last().unwrap_or(node)
    }

    fn get(&self, node: &'a Node, key: &str) -> Option<&'a Node> {
        self.search(self.follow(node), key).map(|value| self.follow(value))
    }

    fn text(&self, node: &'a Node, key: &str) -> Option<Text> {
        self.get(node, key)?.as_text().cloned()
    }

    fn list(&self, node: &'a Node, key: &str) -> &'a [Node] {
        self.get(node, key).and_then(Node::as_list).unwrap_or_default()
    }

    fn entries(&self, node: &'a Node, key: &str) -> &'a [(Text, Node)] {
        self.get(node, key).and_then(Node::as_map).unwrap_or_default()
    }

    fn contract(&self, root: &'a Node) -> Read<Contract> {
        if let Some(version) = root.get("swagger") {
            let problem = Problem::new(Code::Unsupported, "Sarban does not read Swagger 2 contracts");
            return Err((
                version.place.clone(),
                problem.help("convert it to OpenAPI 3, which Camel 4 needs too"),
            ));
        }
        if !self.text(root, "openapi").is_some_and(|version| version.starts_with('3')) {
            return Err((
                root.place.clone(),
                Problem::invalid("this is no contract: it lacks `openapi: 3...`"),
            ));
        }
        let (mut operations, mut bytes) = (Vec::new(), 0);
        for (path, item) in self.entries(root, "paths").iter().filter(|(path, _)| path.starts_with('/')) {
            for method in METHODS {
                let Some(operation) = self.get(item, method) else { continue };
                if operations.len() == MAX_OPERATIONS {
                    return Err(over_limit(&operation.place, MAX_OPERATIONS, "operations"));
                }
                let read = self.operation(path, item, method, operation)?;
                let names = read.consumes.iter().chain(&read.produces).chain([&read.id]);
                bytes += names.map(Text::len).chain(read.example.iter().map(|it| it.1.len())).sum::<usize>();
                if bytes > MAX_TEXT {
                    return Err(over_limit(&operation.place, MAX_TEXT >> 20, "MiB of examples and names"));
                }
                operations.push(read);
            }
            self.check_effort(&item.place)?;
        }
        let url = self.list(root, "servers").first().and_then(|server| self.url(server)).unwrap_or_default();
        if url.len() > MAX_URL_BYTES {
            return Err(over_limit(&root.place, MAX_URL_BYTES, "bytes in a server's URL"));
        }
        let host_end = |start: usize| url[start..].find('/').map_or(url.len(), |length| start + length);
        let (origin, base_path) = url.split_at(url.find("://").map_or(0, |at| host_end(at + 3)));
        let origin = (!origin.is_empty()).then(|| origin.into());
        Ok(Contract { origin, base_path: base_path.into(), operations })
    }

    /// A server's URL, with the defaults of its variables.
    fn url(&self, server: &'a Node) -> Option<String> {
        let written = self.text(server, "url")?;
        let mut parts = written.split('{').take(MAX_ITEMS);
        let mut url = parts.next()?.to_owned();
        for (name, after) in parts.filter_map(|part| part.split_once('}')) {
            if url.len() > MAX_URL_BYTES {
                break;
            }
            let variable = self.get(server, "variables").and_then(|variables| variables.get(name));
            url.extend([
                variable.and_then(|it| self.text(it, "default")).unwrap_or_default().as_str(),
                after,
            ]);
        }
        Some(url)
    }

    fn operation(
        &self,
        path: &Text,
        item: &'a Node,
        method: &'static str,
        node: &'a Node,
    ) -> Read<Operation> {
        let (own, shared) = (self.list(node, "parameters"), self.list(item, "parameters"));
        if own.len() + shared.len() > MAX_ITEMS {
            return Err(over_limit(&node.place, MAX_ITEMS, "parameters of one operation"));
        }
        let mut parameters = Vec::<Parameter>::new();
        for parameter in own.iter().chain(shared).filter_map(|it| self.parameter(it)) {
            if !parameters.iter().any(|it| it.name == parameter.name && it.location == parameter.location) {
                parameters.push(parameter);
            }
        }
        let body = self.get(node, "requestBody");
        parameters.extend(body.map(|body| Parameter {
            name: "body".into(),
            location: "body".into(),
            required: self.is_required(body),
            default: None,
            allowed: Vec::new(),
        }));
        let responses = self.entries(node, "responses");
        let made_up = || {
            format!("GENOPID_{}{}", method.to_uppercase(), path.replace('/', ".").replace(['{', '}'], "_"))
                .into()
        };
        Ok(Operation {
            id: self.text(node, "operationId").unwrap_or_else(made_up),
            method,
            path: path.clone(),
            parameters,
            consumes: self.media_types(body),
            produces: self.media_types(responses.iter().take(MAX_ITEMS).map(|(_, response)| response)),
            example: responses.iter().find(|(code, _)| code == "200").and_then(|(_, it)| self.example(it)),
            place: node.place.clone(),
        })
    }

    fn is_required(&self, node: &'a Node) -> bool {
        self.text(node, "required").is_some_and(|it| it == "true")
    }

    fn parameter(&self, node: &'a Node) -> Option<Parameter> {
        let schema = self.get(node, "schema");
        Some(Parameter {
            name: self.text(node, "name")?,
            location: self.text(node, "in")?,
            required: self.is_required(node),
            default: schema.and_then(|schema| self.text(schema, "default")),
            allowed: Vec::new(),
        })
    }

    fn media_types(&self, holders: impl IntoIterator<Item = &'a Node>) -> Vec<Text> {
        let all = holders.into_iter().flat_map(|holder| self.entries(holder, "content")).take(MAX_ITEMS);
        indexmap::IndexSet::<Text>::from_iter(all.map(|(name, _)| name.clone())).into_iter().collect()
    }

    fn example(&self, response: &'a Node) -> Option<(Text, String)> {
        self.entries(response, "content").iter().take(MAX_ITEMS).find_map(|(media_type, content)| {
            let named = || self.follow(&self.entries(content, "examples").first()?.1).get("value");
            let example = content.get("example").or_else(named)?;
            let text = match &example.form {
                Form::Scalar { text, .. } => text.to_string(),
                _ => example.to_json().to_string(),
            };
            Some((media_type.clone(), text))
        })
    }
}

fn over_limit(place: &Place, limit: usize, what: &str) -> (Place, Problem) {
    (place.clone(), Problem::new(Code::Limit, format!("the contract is over the limit of {limit} {what}")))
}
