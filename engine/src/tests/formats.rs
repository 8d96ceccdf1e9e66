//! Data formats that a program adds.

use super::Fixture;
use crate::data_format::{DataFormat, Marshaller};
use crate::endpoint::{Components, OptionSource};
use crate::model::{Field, Kind, Shape};
use crate::{
    Engine, Exception, Exchange, Message, Problem, Provided, Text, Value, convert, options, reference,
};

options! {
    struct Options {
        delimiter: Text = Field::new("delimiter", Kind::Text, "What stands between the items.").default(";"),
        limit: Option<usize> = Field::new("limit", Kind::Integer, "The most items."),
        columns: Option<Text> = Field::new("column", Kind::Texts, "Their names."),
    }
}

struct Items;

impl DataFormat for Items {
    fn shape(&self) -> &'static Shape {
        static SHAPE: Shape = Shape::new("items", "A list on one line.", &[Options::FIELDS]);
        &SHAPE
    }

    fn marshaller(&self, options: &dyn OptionSource) -> Result<Box<dyn Marshaller>, Problem> {
        Ok(Box::new(Options::read(options)?))
    }
}

impl Marshaller for Options {
    fn marshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let Value::List(items) = &exchange.message.body else {
            return Err(Exception::new("a.NoList", "no list"));
        };
        let mut message =
            Message::new(Vec::from_iter(items.iter().map(Value::to_string)).join(&self.delimiter));
        message.headers.set("columns", self.columns.clone());
        Ok(message)
    }

    fn unmarshal(&self, exchange: &Exchange) -> Result<Message, Exception> {
        let text = convert::body_text(exchange).unwrap_or_default();
        let items = text.split(self.delimiter.as_str()).take(self.limit.unwrap_or(usize::MAX));
        Ok(Message::new(Vec::from_iter(items.map(Value::from))))
    }
}

fn components() -> Components {
    let mut components = Components::standard();
    components.add_data_format(Items);
    components
}

fn fixture() -> Fixture {
    Fixture { engine: Engine::new(components()), ..Fixture::new() }
}

fn route(step: &str) -> String {
    format!("- from:\n    uri: direct:in\n    steps:\n      - {step}")
}

#[tokio::test]
async fn an_added_format_serves_yaml_and_xml() {
    let yaml = route(
        "unmarshal: {items: {limit: '{{limit}}'}}\n      - marshal: {items: {delimiter: '+', column: [x, y]}}",
    );
    let xml = r#"<route><from uri="direct:in"/><unmarshal><items limit="{{limit}}"/></unmarshal>
        <marshal><items delimiter="+"><column>x</column><column>y</column></items></marshal></route>"#;
    for routes in [&yaml, xml] {
        let mut fixture = fixture();
        fixture.environment.properties.set("limit", "2");
        fixture.deploy(routes).await;
        let reply = fixture.send("a;b;c").await.message;
        assert_eq!((&reply.body, reply.headers.get("columns")), (&"a+b".into(), Some(&"x,y".into())));
    }
}

#[test]
fn a_mistake_in_a_format_is_named_with_its_place() {
    for (step, expected) in [
        ("marshal: {item: {}}", "f:4:19 unknown data format `item`; did you mean `items`?"),
        (
            "marshal: {csv: }",
            "f:4:19 Sarban does not support Camel's data format `csv`; convert the body in a bean, or add the format in a runner of your own",
        ),
        ("marshal: {items: {limt: 1}}", "f:4:27 unknown `items` option `limt`; did you mean `limit`?"),
        ("marshal: {items: {limit: x}}", "f:4:27 `limit`: expected a whole number of 0 or more, found `x`"),
        ("marshal: {items: {}, json: {}}", "f:4:30 `dataFormat` is given twice"),
        ("marshal: {}", "f:4:9 `marshal` needs a data format; add one, such as `json: {}`"),
    ] {
        let shown = fixture().check(&route(step)).into_iter().map(|it| {
            let at = it.place.position.unwrap();
            format!("f:{}:{} {}", at.line, at.column, it.problem)
        });
        assert_eq!(Vec::from_iter(shown), [expected]);
    }
}

#[test]
fn a_check_takes_on_trust_the_format_of_another_program() {
    let (fixture, (mut definitions, mut diagnostics)) =
        (Fixture::new(), Fixture::load(&route("marshal: {items: {limit: 1}}")));
    definitions.assume(Provided { data_formats: vec!["items".into()], ..Provided::default() });
    fixture.engine.check(&definitions, &fixture.environment, &mut diagnostics);
    assert!(!diagnostics.has_errors(), "{diagnostics}");
    assert!(
        fixture.engine.plan(&definitions, &fixture.environment, &mut diagnostics).is_none()
            && diagnostics.has_errors()
    );
}

#[test]
fn the_reference_and_the_schema_describe_an_added_format() {
    assert!(reference::steps_page_for(&components()).contains("### items\n\nA list on one line."));
    let schema = reference::json_schema_for(&components());
    assert_eq!(schema["definitions"]["marshal"]["properties"]["items"]["$ref"], "#/definitions/items");
}
