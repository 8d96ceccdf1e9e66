//! The ways to name a format, and what is refused.

use sarban_connectors::{HttpServer, components};
use sarban_engine::dsl::*;
use sarban_engine::{Definitions, Diagnostics, Engine, Environment, Exchange, Message};

use super::{archive, result, route, send, text};
use crate::support::assert_refused;

/// The result of a Spring file's routes, which must be the same after an export.
async fn spring_result(beans: &str, formats: &str, steps: &str, message: Message) -> String {
    let source = format!(
        "<beans xmlns='http://www.springframework.org/schema/beans'>{beans}
           <camelContext xmlns='http://camel.apache.org/schema/spring'>
             <dataFormats>{formats}</dataFormats>
             <route><from uri='direct:in'/>{steps}</route>
           </camelContext>
         </beans>"
    );
    let seen = text(&send(&source, message.clone()).await);
    let mut definitions = Definitions::default();
    definitions.add_source("routes.xml", &source, &mut Diagnostics::default());
    let exported = serde_json::Value::from(definitions.export().items).to_string();
    assert_eq!(text(&send(&exported, message).await), seen);
    seen
}

#[tokio::test]
async fn the_xml_of_camel_2_and_3() {
    let formats = "<csv id='rows' formatName='EXCEL' delimiter=';' useMaps='true' contentTypeHeader='false'>
                     <header>a</header><header>b</header>
                   </csv>
                   <jacksonxml id='tree' unmarshalTypeName='java.util.Map'/>";
    let steps = "<marshal><zip/></marshal><marshal><gzip id='packs'/></marshal><marshal><zipFile/></marshal>
                 <marshal><base64 lineSeparator=''/></marshal><unmarshal><base64/></unmarshal>
                 <to uri='dataformat:zipfile:unmarshal'/><unmarshal><gzipDeflater/></unmarshal>
                 <unmarshal><zipDeflater/></unmarshal><to uri='dataformat:rows:unmarshal'/>
                 <marshal><yaml library='SnakeYAML'/></marshal><to uri='dataformat:yaml-snakeyaml:unmarshal'/>
                 <marshal ref='tree'/>";
    let seen = spring_result("", formats, steps, Message::new("1;2")).await;
    assert_eq!(seen, "<ArrayList><item><a>1</a><b>2</b></item></ArrayList>");
}

#[tokio::test]
async fn beans_of_camels_classes() {
    let beans = "<bean id='entries' class='org.apache.camel.dataformat.zipfile.ZipSplitter'/>
                 <bean id='rows' class='org.apache.camel.dataformat.csv.CsvDataFormat'>
                   <property name='delimiter' value='|'/>
                 </bean>";
    for splitter in [
        "<ref>entries</ref>",
        "<method ref='entries'/>",
        "<method beanType='org.apache.camel.dataformat.zipfile.ZipSplitter'/>",
    ] {
        let steps = format!(
            "<split aggregationStrategy='GroupedBody'>{splitter}
               <unmarshal ref='rows'/><setBody><simple>${{header.zipFileName}} ${{body}}</simple></setBody>
             </split>"
        );
        let message = Message::new(archive(&[("a.csv", b"1|2"), ("b.csv", b"3")]));
        assert_eq!(spring_result(beans, "", &steps, message).await, "[a.csv [[1, 2]], b.csv [[3]]]");
    }
}

#[tokio::test]
async fn the_endpoint_takes_parameters() {
    let step = "to: {uri: dataformat, parameters: {name: csv, operation: unmarshal, delimiter: ';', lazyStartProducer: true}}";
    assert_eq!(result(step, "a;b").await, "[[a, b]]");
}

#[tokio::test]
async fn the_rust_dsl() {
    let converts = from(direct("in")).unmarshal("csv", &[("useMaps", "true")]).marshal("yaml", &[]);
    let engine = Engine::new(components(&HttpServer::new()));
    assert!(engine.start(Routes::new().route(converts), &Environment::default()).await.is_ok());
    let mut exchange = Exchange::new(Message::new("id\n7"));
    engine.send("direct:in", &mut exchange).await;
    assert_eq!(text(&exchange), "- {id: '7'}\n");
}

#[test]
fn what_cannot_be_done_is_refused_with_what_to_do() {
    for (step, why) in [
        ("unmarshal: {jaxb: {contextPath: com.acme}}", "use `jacksonXml` for maps"),
        ("unmarshal: {bindy: {type: Csv, classType: com.acme.Row}}", "use `csv` with `header` and `useMaps`"),
        ("marshal: {json: {library: XStream}}", "JSON library `XStream`; use `Jackson`"),
        ("marshal: {json: {enableFeatures: WRAP_ROOT_VALUE}}", "Jackson feature `WRAP_ROOT_VALUE`"),
        ("marshal: {json: {moduleClassNames: com.acme.Money}}", "Jackson module `com.acme.Money`"),
        ("marshal: {csv: {delimiter: '\\t'}}", "expected one character"),
        ("marshal: {csv: {quoteMode: NONE}}", "needs `escape`"),
        ("marshal: {csv: {quote: ','}}", "must differ"),
        ("unmarshal: {csv: {recordConverterRef: rows}}", "convert the rows in a bean"),
        ("unmarshal: {yaml: {constructor: mine}}", "`yaml` option `constructor`"),
        ("marshal: {base64: {lineSeparator: '\\n'}}", "holds a character of Base64"),
        ("marshal: {zipDeflater: {compressionLevel: 10}}", "from -1 to 9"),
        ("marshal: {jacksonXml: {rootName: 'a b'}}", "not a name that XML allows"),
        ("to: 'dataformat:csv'", "must end in `:marshal` or `:unmarshal`"),
        ("to: 'dataformat:csv:marshal?delimter=;'", "did you mean `delimiter`?"),
        ("to: 'dataformat:jaxb:marshal'", "use `jacksonXml` for maps"),
    ] {
        assert_refused(&route(step), why);
    }
}
