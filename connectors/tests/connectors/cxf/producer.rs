//! What a producer sends, and what it makes of each answer.

use sarban_engine::{Exchange, Value};

use super::*;
use crate::support::{failure, header};
use crate::wire::{Backend, response};

async fn answering(status: &str, body: &str) -> Backend {
    Backend::answering(response(status, &[TEXT_XML], body)).await
}

async fn call(
    backend: &Backend,
    options: &str,
    body: impl Into<Value>,
    headers: &[(&str, &str)],
) -> Exchange {
    let uri = format!("cxf:{}?wsdlURL=bank.wsdl{options}", backend.url("/bank"));
    Routes::none_in(&contracts()).await.send(&uri, body, headers).await
}

fn arguments() -> Value {
    vec![Value::from("A"), 10.into()].into()
}

fn in_each_format() -> [(&'static str, Value); 3] {
    let payload = withdraw("A", "10");
    [
        ("", arguments()),
        ("&dataFormat=PAYLOAD", payload.as_str().into()),
        ("&dataFormat=RAW", envelope(&payload).into()),
    ]
}

#[tokio::test]
async fn each_data_format_sends_the_same_request() {
    let backend = answering("200 OK", &envelope(&balance("90"))).await;
    let results = ["[90]".into(), balance("90"), envelope(&balance("90"))];
    let headers = [
        ("CamelCxfOperationName", "withdraw"),
        ("Content-Type", "application/json"),
        ("SOAPAction", "stale"),
    ];
    for ((format, body), result) in in_each_format().into_iter().zip(results) {
        let sent = call(&backend, &format!("{format}&username=ann&password=pw"), body, &headers).await;
        assert_eq!((failure(&sent), sent.message.body.to_string()), (String::new(), result));
        assert_eq!(header(&sent, "CamelHttpResponseCode").unwrap(), "200");
        let request = backend.last();
        assert_eq!(
            (&*request.line, request.text()),
            ("POST /bank HTTP/1.1", &*envelope(&withdraw("A", "10")))
        );
        assert_eq!(
            ["content-type", "soapaction", "authorization"].map(|name| request.header(name).unwrap()),
            ["text/xml;charset=utf-8", "\"urn:sarban:bank:withdraw\"", "Basic YW5uOnB3"]
        );
    }
    call(&backend, "&portName=Soap12", arguments(), &[]).await;
    let content_type = "application/soap+xml; charset=UTF-8; action=\"urn:sarban:bank:withdraw\"";
    assert_eq!(
        (backend.last().header("content-type").unwrap(), backend.last().header("soapaction")),
        (content_type.into(), None)
    );
}

#[tokio::test]
async fn raw_bytes_in_another_charset_go_as_the_utf_8_that_they_are_called() {
    let (backend, expected) =
        (answering("200 OK", &envelope(&balance("90"))).await, envelope(&withdraw("é", "1")));
    let declared = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{expected}");
    for (text, headers) in [(&declared, &[][..]), (&expected, &[("CamelCharsetName", "ISO-8859-1")][..])] {
        let latin = Vec::from_iter(text.chars().map(|letter| letter as u8));
        call(&backend, "&dataFormat=RAW", latin, headers).await;
        assert_eq!(backend.last().text(), expected);
    }
}

#[tokio::test]
async fn a_fault_under_any_status_is_an_exception_and_leaves_the_body() {
    for status in ["200 OK", "400 Bad Request", "500 Internal Server Error", "503 Service Unavailable"] {
        let backend = answering(status, &fault("Server", "&lt;é&gt;", &shortfall("A", "2"))).await;
        for (format, body) in in_each_format() {
            let sent = call(&backend, format, body.clone(), &[]).await;
            assert_eq!(
                (failure(&sent), &sent.message.body),
                ("sarban.bank.InsufficientFundsFault: <é>".into(), &body)
            );
            let details = ["faultCode", "faultInfo", "detail", "statusCode"];
            assert_eq!(
                details.map(|name| sent.exception.as_ref().unwrap().detail(name).unwrap().to_string()),
                [
                    &format!("{{{SOAP_1_1}}}Server"),
                    "{account=A, shortfall=2}",
                    &shortfall("A", "2"),
                    &status[..3]
                ]
            );
        }
    }
}

#[tokio::test]
async fn a_clause_matches_a_fault_by_its_java_name_and_one_that_nothing_takes_is_passed_on() {
    let stock = "<OutOfStock xmlns=\"http://www.acme.com/shop\"><sku xmlns=\"\">a</sku></OutOfStock>";
    let backend = answering("500 Oops", &fault("Client.Stock", "none left", stock)).await;
    let place = "<place xmlns='http://www.acme.com/shop'/>";
    for (class, caught) in [
        ("", "com.acme.shop.OutOfStock_Exception"),
        ("&serviceClass=org.mine.Orders", "org.mine.OutOfStock_Exception"),
        ("", "org.apache.cxf.binding.soap.SoapFault"),
        ("", "java.io.IOException"),
    ] {
        let options = format!("wsdlURL=shop.wsdl&portName=OrderPort{class}");
        let clause = format!(
            "- onException: {{exception: [{caught}], handled: {{constant: true}}, \
             steps: [setFaultBody: {{simple: 'caught ${{exception.faultInfo[sku]}}'}}]}}\n"
        );
        let proxy =
            from(&format!("cxf:/proxy?{options}"), &format!("to: 'cxf:{}?{options}'", backend.url("/")));
        let expected = match caught {
            "java.io.IOException" => fault("Client.Stock", "none left", stock),
            _ => fault("Server", "caught a", ""),
        };
        assert_eq!(serving(&(clause + &proxy)).await.soap("/proxy", place).await.text(), expected);
    }
}

#[tokio::test]
async fn an_answer_that_is_no_result_and_no_fault_fails_the_call() {
    for (status, body, why) in [
        (
            "502 Bad Gateway",
            "<html>".into(),
            "Caused by: org.apache.cxf.transport.http.HTTPException: HTTP response '502",
        ),
        ("200 OK", String::new(), "Unmarshalling Error"),
        ("200 OK", "<html/>".into(), "is not a SOAP envelope"),
        ("200 OK", envelope(&withdraw("A", "1")), "expected {urn:sarban:bank}withdrawResponse"),
        ("200 OK", format!("<!DOCTYPE a>{}", envelope(&balance("1"))), "DOCTYPE"),
        ("200 OK", envelope(&balance(&"1".repeat(2000))), "ContentTooLongException"),
    ] {
        let failure =
            failure(&call(&answering(status, &body).await, "&maxResponseSize=1KiB", arguments(), &[]).await);
        assert!(
            failure.starts_with("org.apache.cxf.interceptor.Fault") && failure.contains(why),
            "{failure}"
        );
    }
    let failure = failure(&call(&Backend::gated().await, "&responseTimeout=50", arguments(), &[]).await);
    assert!(failure.contains("Caused by: java.net.SocketTimeoutException"), "{failure}");
}

#[tokio::test]
async fn the_operation_is_named_or_follows_from_the_payload_and_is_never_guessed() {
    let (routes, backend) = (Routes::none_in(&contracts()).await, answering("202 Accepted", "").await);
    let uri = format!("cxf:{}?wsdlURL=shop.wsdl&portName=OrderPort", backend.url("/"));
    assert!(failure(&routes.send(&uri, 7, &[]).await).contains("set the header CamelCxfOperationName"));
    assert!(
        failure(&routes.send(&uri, 7, &[("CamelCxfOperationName", "cancle")]).await).contains("`cancle`")
    );
    assert_eq!(backend.requests().len(), 0);
    let sent = routes
        .send(&format!("{uri}&dataFormat=PAYLOAD"), "<cancel xmlns='http://www.acme.com/shop'/>", &[])
        .await;
    assert_eq!(
        (failure(&sent), backend.last().header("soapaction").unwrap()),
        (String::new(), "\"cancel\"".into())
    );
    let misnamed = from("direct:in", &format!("to: '{uri}&defaultOperationName=cancle'"));
    assert!(diagnostics_of(&misnamed, &contracts()).contains("did you mean `cancel`"));
}

#[tokio::test]
async fn a_header_names_another_server_which_gets_no_password() {
    let (usual, other) = (Backend::ok().await, answering("200 OK", &envelope(&balance("1"))).await);
    call(
        &usual,
        "&username=ann&password=pw",
        arguments(),
        &[("CamelDestinationOverrideUrl", &other.url("/b"))],
    )
    .await;
    assert_eq!((usual.requests().len(), other.last().header("authorization")), (0, None));
}
