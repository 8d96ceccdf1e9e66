//! SOAP, with the contracts of `tests/contracts`.

mod consumer;
mod contracts;
mod declared;
mod peers;
mod producer;
mod values;

use std::fs;

use sarban_connectors::HttpServer;
use sarban_engine::Environment;

use crate::support::{Routes, plan};
use crate::wire::HttpMessage;

const CONTRACTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/contracts");
const SOAP_1_1: &str = "http://schemas.xmlsoap.org/soap/envelope/";
const SOAP_1_2: &str = "http://www.w3.org/2003/05/soap-envelope";
const TEXT_XML: &str = "Content-Type: text/xml; charset=utf-8";

/// A bank whose accounts hold 100. Withdrawing more raises the declared fault, and a negative amount raises
/// an undeclared exception.
const BANK: &str = r#"
- from: {uri: 'cxf:/bank?wsdlURL=bank.wsdl', steps: [to: direct:teller]}
- from: {uri: 'cxf:/bank12?wsdlURL=classpath:wsdl/bank.wsdl&portName=Soap12', steps: [to: direct:teller]}
- from:
    uri: direct:teller
    steps:
      - choice:
          when:
            - simple: "${in.body[1]} > 100"
              steps:
                - throwException:
                    exceptionType: com.acme.InsufficientFundsException
                    message: "too little in ${body[0]}"
                    details: {account: "${body[0]}", shortfall: "20.5", pin: "1234"}
            - simple: "${in.body[1]} < 0"
              steps: [throwException: {exceptionType: java.sql.SQLException, message: the ledger is closed}]
      - setBody: {constant: "90"}
"#;

fn contracts() -> Environment {
    let mut environment = Environment::default();
    for file in fs::read_dir(CONTRACTS).unwrap().map(Result::unwrap) {
        environment
            .files
            .insert(file.file_name().to_str().unwrap().into(), fs::read(file.path()).unwrap().into());
    }
    environment
}

/// The contracts with one edit.
fn edited(file: &str, from: &str, to: &str) -> Environment {
    let mut environment = contracts();
    let text = str::from_utf8(&environment.files[file]).unwrap();
    assert!(text.contains(from), "{file} lacks {from}");
    environment.files.insert(file.into(), text.replace(from, to).into());
    environment
}

async fn serving(routes: &str) -> Routes {
    Routes::start_with(routes, &HttpServer::new(), &contracts()).await
}

/// The diagnostics from loading the routes, or the empty string.
fn diagnostics_of(routes: &str, environment: &Environment) -> String {
    let engine = sarban_engine::Engine::new(sarban_connectors::components(&HttpServer::new()));
    plan(&engine, routes, environment).err().unwrap_or_default()
}

fn from(uri: &str, steps: &str) -> String {
    format!("- from: {{uri: '{uri}', steps: [{steps}]}}\n")
}

fn envelope(body: &str) -> String {
    format!("<soap:Envelope xmlns:soap=\"{SOAP_1_1}\"><soap:Body>{body}</soap:Body></soap:Envelope>")
}

fn withdraw(account: &str, amount: &str) -> String {
    format!(
        "<withdraw xmlns=\"urn:sarban:bank\"><account>{account}</account><amount>{amount}</amount></withdraw>"
    )
}

fn balance(amount: &str) -> String {
    format!("<withdrawResponse xmlns=\"urn:sarban:bank\"><balance>{amount}</balance></withdrawResponse>")
}

fn fault(code: &str, reason: &str, detail: &str) -> String {
    let detail = if detail.is_empty() { String::new() } else { format!("<detail>{detail}</detail>") };
    envelope(&format!(
        "<soap:Fault><faultcode>soap:{code}</faultcode><faultstring>{reason}</faultstring>{detail}</soap:Fault>"
    ))
}

fn shortfall(account: &str, amount: &str) -> String {
    format!(
        "<insufficientFunds xmlns=\"urn:sarban:bank\"><account>{account}</account><shortfall>{amount}</shortfall></insufficientFunds>"
    )
}

impl Routes {
    /// Posts `body` in an envelope of SOAP 1.1.
    async fn soap(&self, path: &str, body: &str) -> HttpMessage {
        self.call(&format!("POST {path}"), &[TEXT_XML], envelope(body)).await
    }
}

/// Asserts a well-formed fault of SOAP 1.1 whose text holds `reason`.
#[track_caller]
fn assert_fault(reply: &HttpMessage, code: &str, reason: &str) {
    let document = roxmltree::Document::parse(reply.text()).unwrap();
    let text =
        |name| document.descendants().find(|node| node.has_tag_name(name)).and_then(|node| node.text());
    assert_eq!(
        (reply.status(), text("faultcode")),
        (500, Some(&*format!("soap:{code}"))),
        "{}",
        reply.text()
    );
    assert!(text("faultstring").unwrap().contains(reason), "no `{reason}` in {}", reply.text());
}
