//! REST binding of XML.

use crate::support::{Routes, assert_refused};

const XML: &str = "Content-Type: application/xml";

fn service(options: &str) -> String {
    format!(
        "- restConfiguration: {{{options}}}
- rest: {{post: [{{path: /orders, type: com.acme.Order, outType: com.acme.Receipt, to: 'direct:order'}}]}}
- from: {{uri: 'direct:order', steps: [setHeader: {{name: customer, simple: '${{body.customer}}'}}]}}"
    )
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
