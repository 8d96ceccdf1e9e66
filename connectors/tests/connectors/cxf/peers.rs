//! Interoperability: the Python client zeep calls Sarban, and Sarban calls Apache CXF.

use std::process::Stdio;

use sarban_engine::Value;
use serde_json::json;
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::Command;

use super::*;
use crate::support::failure;

const INTEROP: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/interop");
const ACCOUNT: &str = "<Größe & 金>";

/// What zeep makes of each call, knowing only the URL of the service.
async fn zeep(routes: &Routes, path: &str, port: &str, calls: serde_json::Value) -> serde_json::Value {
    let mut client = Command::new(format!("{INTEROP}/python"));
    client.args([
        "soap_client.py",
        &format!("http://{}{path}?wsdl", routes.address),
        port,
        &calls.to_string(),
    ]);
    let output = client.output().await.unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[tokio::test]
async fn zeep_gets_a_result_the_declared_fault_and_the_generic_one() {
    let routes = serving(BANK).await;
    let calls = json!(
        [10.0, 120.5, -1.0].map(|amount: f64| json!(["withdraw", {"account": ACCOUNT, "amount": amount}]))
    );
    for (path, port, code) in [("/bank", "Soap11", "soap:Server"), ("/bank12", "Soap12", "soap:Receiver")] {
        let detail = json!({"{urn:sarban:bank}insufficientFunds": {"account": ACCOUNT, "shortfall": "20.5"}});
        let expected = json!([
            {"result": "90"},
            {"code": code, "message": format!("too little in {ACCOUNT}"), "detail": detail},
            {"code": code, "message": "Exchange processing failed", "detail": {}},
        ]);
        assert_eq!(zeep(&routes, path, port, calls.clone()).await, expected);
    }
}

#[tokio::test]
async fn zeep_follows_imports_and_calls_each_style_of_operation() {
    let routes = serving(
        r#"
- from:
    uri: cxf:/orders?wsdlURL=shop.wsdl&portName=OrderPort&schemaValidationEnabled=true
    steps:
      - filter:
          simple: "${header.CamelCxfOperationName} == 'place'"
          steps: [setBody: {jq: '[.[0].id, .[0].buyer.name]'}]
- from:
    uri: cxf:/stock?wsdlURL=shop.wsdl&portName=StockPort
    steps: [setBody: {jq: '{sku: .[0], count: (.[1] + 1)}'}]
"#,
    )
    .await;
    let line = json!({"sku": "a", "count": 2, "price": {"_value_1": "1.50", "currency": "EUR"}});
    let pairs = json!([{"key": "k", "entry": "1"}, {"key": "l", "entry": "2"}]);
    let order = json!({"id": 7, "buyer": {"name": ACCOUNT}, "line": [line], "note": "n", "_value_1": pairs});
    let calls =
        json!([["place", {"order": order}], ["quote", order], ["search", {}], ["cancel", {"number": 7}]]);
    let seen = zeep(&routes, "/orders", "OrderPort", calls).await;
    assert_eq!(seen[0], json!({"result": {"number": 7, "state": ACCOUNT}}));
    assert_eq!(
        ["id", "buyer", "line", "_value_1"].map(|key| &seen[1]["result"][key]),
        ["id", "buyer", "line", "_value_1"].map(|key| &order[key])
    );
    assert_eq!([&seen[2], &seen[3]], [&json!({"result": []}), &json!({"result": null})]);
    let seen = zeep(&routes, "/stock", "StockPort", json!([["count", {"sku": "a", "depot": 3}]])).await;
    assert_eq!(seen, json!([{"result": {"sku": "a", "count": 4, "price": null}}]));
}

#[tokio::test]
async fn the_producer_gets_a_result_the_declared_fault_and_the_generic_one_from_cxf() {
    let mut service = Command::new(format!("{INTEROP}/camel"));
    service.args(["soap", "Bank.java", &format!("{CONTRACTS}/bank.wsdl")]);
    let mut service =
        service.stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true).spawn().unwrap();
    let mut lines = BufReader::new(service.stdout.take().unwrap()).lines();
    let url = lines.next_line().await.unwrap().expect("the service starts");

    let routes = Routes::none_in(&contracts()).await;
    for (port, code) in
        [("Soap11", format!("{{{SOAP_1_1}}}Server")), ("Soap12", format!("{{{SOAP_1_2}}}Receiver"))]
    {
        let uri = format!("cxf:{url}/{port}?wsdlURL=bank.wsdl&portName={port}");
        let withdraw = |amount: f64| routes.send(&uri, vec![Value::from(ACCOUNT), amount.into()], &[]);
        let paid = withdraw(10.0).await;
        assert_eq!(
            (failure(&paid), paid.message.body),
            (String::new(), vec![Value::BigNumber("90".into())].into())
        );

        let declared = withdraw(120.5).await.exception.unwrap();
        assert_eq!(
            declared.to_string(),
            format!("sarban.bank.InsufficientFundsFault: too little in {ACCOUNT}")
        );
        assert_eq!(
            declared.detail("faultInfo").unwrap().to_string(),
            format!("{{account={ACCOUNT}, shortfall=20.5}}")
        );

        let generic = withdraw(-1.0).await.exception.unwrap();
        assert_eq!(generic.to_string(), "org.apache.cxf.binding.soap.SoapFault: the ledger is closed");
        assert_eq!(generic.detail("faultCode"), Some(&code.into()));
    }
}
