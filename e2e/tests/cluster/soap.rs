//! The SOAP example, as it is shipped.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};

use crate::namespace::{Namespace, eventually};

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/payments");

/// The whole response of the Route's Service. `kubectl --raw` would not print the body of a SOAP fault.
fn ask(namespace: &Namespace, method: &str, query: &str, body: &str) -> std::io::Result<String> {
    let mut proxy = Command::new("kubectl").args(["proxy", "--port=0"]).stdout(Stdio::piped()).spawn()?;
    let exchange = || {
        let mut text = String::new();
        BufReader::new(proxy.stdout.take().expect("stdout is piped")).read_line(&mut text)?;
        let mut stream = TcpStream::connect(text.split_whitespace().last().unwrap_or_default())?;
        let path = format!("/api/v1/namespaces/{}/services/payments:80/proxy/payments{query}", namespace.0);
        let head = format!("Host: localhost\r\nContent-Type: text/xml\r\nContent-Length: {}", body.len());
        write!(stream, "{method} {path} HTTP/1.0\r\n{head}\r\n\r\n{body}")?;
        text.clear();
        stream.read_to_string(&mut text).map(|_| text)
    };
    let response = { exchange }();
    proxy.kill()?;
    proxy.wait()?;
    response
}

fn transfer(amount: &str) -> String {
    format!(
        "<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body><transfer xmlns='urn:acme:payments'>\
         <payment><from>Größe &amp; Co</from><to>B</to><amount>{amount}</amount></payment></transfer></Body></Envelope>"
    )
}

#[test]
fn the_payment_service_is_served_with_its_wsdl_from_a_config_map() {
    let namespace = Namespace::new("soap");
    for file in ["contract.yaml", "payments.yaml"] {
        namespace.try_kubectl(&["apply", "-f", &format!("{EXAMPLE}/{file}")], "").expect(file);
    }
    namespace.await_running("payments");
    let await_answer = |method, query, body: &str, status: &str, part: &str| {
        eventually(Ok(()), || {
            let response = ask(&namespace, method, query, body).map_err(|error| error.to_string())?;
            if response.split(' ').nth(1) == Some(status) && response.contains(part) {
                Ok(())
            } else {
                Err(response)
            }
        });
    };
    await_answer("GET", "?wsdl", "", "200", "<fault name=\"OverLimitFault\"");
    await_answer("POST", "", &transfer("10.50"), "200", "<receipt>paid 10.5 to B</receipt>");
    let detail =
        "<overLimit xmlns=\"urn:acme:payments\"><account>Größe &amp; Co</account><limit>1000</limit>";
    await_answer("POST", "", &transfer("5000"), "500", detail);
    await_answer("POST", "", &transfer("<"), "500", "<faultcode>soap:Client</faultcode>");
}
