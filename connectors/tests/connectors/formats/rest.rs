//! REST binding of XML.

use crate::support::{Routes, assert_refused};

const XML: &str = "Content-Type: application/xml";
const JSON: &str = "Content-Type: application/json";

fn service(options: &str) -> String {
    format!(
        "- restConfiguration: {{{options}}}
- rest: {{post: [{{path: /orders, type: com.acme.Order, outType: com.acme.Receipt, to: 'direct:order'}}]}}
- from: {{uri: 'direct:order', steps: [setHeader: {{name: customer, simple: '${{body.customer}}'}}]}}"
    )
}

#[tokio::test]
async fn the_reply_has_the_accepted_format_or_else_that_of_the_request() {
    let routes = Routes::start(&service("bindingMode: json_xml, xmlDataFormat: jacksonXml")).await;
    let (xml, json) = ("<order><customer>Ann</customer></order>", r#"{"customer":"Ann"}"#);
    let receipt = "<Receipt><customer>Ann</customer></Receipt>";
    for (headers, body, expected) in [
        (&[XML][..], xml, receipt),
        (&[JSON], json, json),
        (&[XML, "Accept: application/json"], xml, json),
        (&[JSON, "Accept: text/xml"], json, receipt),
        (&[XML, "Accept: application/json, application/xml"], xml, receipt),
        (&[], xml, receipt),
    ] {
        let reply = routes.call("POST /orders", headers, body).await;
        assert_eq!(reply.outcome(), (200, expected), "{headers:?}");
        let content_type = if expected == json { "application/json" } else { "application/xml" };
        assert_eq!(reply.header("content-type").unwrap(), content_type);
        assert_eq!(reply.header("customer").unwrap(), "Ann");
    }
}

#[tokio::test]
async fn what_is_not_xml_gets_400() {
    let routes =
        Routes::start(&service("bindingMode: xml, xmlDataFormat: jacksonXml, clientRequestValidation: true"))
            .await;
    assert_eq!(routes.call("POST /orders", &[XML], "<order>").await.outcome(), (400, "Invalid XML payload."));
}

#[test]
fn jaxb_binding_is_refused_with_what_to_do() {
    for options in ["bindingMode: xml", "bindingMode: json_xml, xmlDataFormat: jaxb"] {
        assert_refused(&service(options), "set `xmlDataFormat: jacksonXml`");
    }
}
