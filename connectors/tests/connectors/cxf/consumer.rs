//! The consumer's responses. They are compared byte for byte where CXF's response is known.

use sarban_connectors::HttpServer;

use super::*;

const GENERIC: &str = "Exchange processing failed";

fn bank(options: &str, steps: &str) -> String {
    from(&format!("cxf:/bank?wsdlURL=bank.wsdl{options}"), steps)
}

#[tokio::test]
async fn a_result_a_declared_fault_and_a_generic_one_are_written_as_cxf_writes_them() {
    let routes = serving(BANK).await;
    let reply = routes.soap("/bank", &withdraw("A", "10")).await;
    assert_eq!(reply.outcome(), (200, &*envelope(&balance("90"))));
    assert_eq!(reply.header("content-type").unwrap(), "text/xml;charset=utf-8");
    let declared = fault("Server", "too little in A", &shortfall("A", "20.5"));
    assert_eq!(routes.soap("/bank", &withdraw("A", "120.5")).await.outcome(), (500, &*declared));
    assert_eq!(
        routes.soap("/bank", &withdraw("A", "-1")).await.outcome(),
        (500, &*fault("Server", GENERIC, ""))
    );
}

#[tokio::test]
async fn soap_1_2_has_its_own_faults_and_its_port_answers_1_1_in_1_1() {
    let routes = serving(BANK).await;
    let content_type = "Content-Type: application/soap+xml; action=\"urn:sarban:bank:withdraw\"";
    let in_1_2 = |body: &str| envelope(body).replace(SOAP_1_1, SOAP_1_2);
    let reply = routes.call("POST /bank12", &[content_type], in_1_2(&withdraw("A", "200"))).await;
    let expected = in_1_2(&format!(
        "<soap:Fault><soap:Code><soap:Value>soap:Receiver</soap:Value></soap:Code><soap:Reason><soap:Text \
         xml:lang=\"en\">too little in A</soap:Text></soap:Reason><soap:Detail>{}</soap:Detail></soap:Fault>",
        shortfall("A", "20.5")
    ));
    assert_eq!(reply.outcome(), (500, &*expected));
    assert_eq!(reply.header("content-type").unwrap(), "application/soap+xml; charset=UTF-8");
    assert!(routes.call("POST /bank12", &[content_type], "<").await.text().contains(">soap:Sender<"));
    assert_eq!(routes.soap("/bank12", &withdraw("A", "1")).await.text(), envelope(&balance("90")));
    let reply = routes.call("POST /bank", &[content_type], in_1_2(&withdraw("A", "1"))).await;
    assert_fault(&reply, "VersionMismatch", "SOAP 1.1 only");
}

#[tokio::test]
async fn bad_requests_get_client_faults_and_never_reach_the_route() {
    let good = envelope(&withdraw("A", "10"));
    let requests = [
        ("withdraw 10".to_owned(), "Error reading XMLStreamReader"),
        (String::new(), "Error reading XMLStreamReader"),
        (good.replace("</amount>", ""), "Error reading XMLStreamReader"),
        (good[..good.len() - 20].into(), "Error reading XMLStreamReader"),
        (format!("<!DOCTYPE a [<!ENTITY x 'y'>]>{good}"), "DOCTYPE"),
        (withdraw("A", "10"), "is not a SOAP envelope"),
        (good.replace("soap:Body", "soap:Corps"), "needs one Body"),
        (envelope(""), "The Body is empty"),
        (
            envelope("<deposit xmlns='urn:sarban:bank'/>"),
            "Message part {urn:sarban:bank}deposit was not recognized",
        ),
        (envelope("<withdraw/>"), "Message part withdraw was not recognized"),
        (envelope(&withdraw(&"A".repeat(5000), "10")), "over the limit of 4 KiB"),
    ];
    for format in ["POJO", "PAYLOAD"] {
        let routes =
            serving(&bank(&format!("&dataFormat={format}&maxRequestSize=4KiB"), "to: mock:seen")).await;
        for (request, reason) in &requests {
            assert_fault(&routes.call("POST /bank", &[TEXT_XML], request).await, "Client", reason);
        }
        assert_fault(
            &routes.call("POST /bank", &[TEXT_XML], b"<a>\xff</a>").await,
            "Client",
            "invalid utf-8",
        );
        let mtom = "Content-Type: multipart/related; type=\"application/xop+xml\"";
        assert_fault(&routes.call("POST /bank", &[mtom], &good).await, "Client", "MTOM");
        assert_fault(&routes.get("/bank").await, "Client", "?wsdl");
        assert_eq!(routes.engine.status().messages.total, 0);
    }
}

#[tokio::test]
async fn an_envelope_may_go_up_to_each_limit() {
    let routes = serving(&bank("&dataFormat=PAYLOAD", "setBody: {constant: '<a/>'}")).await;
    // The content is nested in the document, `Envelope`, `Body` and `withdraw`.
    let nested = |levels: usize| "<a>".repeat(levels - 3) + &"</a>".repeat(levels - 3);
    let attributes =
        |count: usize| format!("<a{}/>", String::from_iter((0..count).map(|at| format!(" a{at}=''"))));
    let nodes = |count: usize| "<a/>".repeat(count - 4);
    for (limit, unit, content) in [
        (100, "levels", &nested as &dyn Fn(usize) -> String),
        (128, "attributes", &attributes),
        (1_000_000, "nodes", &nodes),
    ] {
        let request = |size| format!("<withdraw xmlns='urn:sarban:bank'>{}</withdraw>", content(size));
        let within = routes.soap("/bank", &request(limit)).await;
        assert_eq!(within.status(), 200, "{}", within.text());
        let past = routes.soap("/bank", &request(limit + 1)).await;
        assert_fault(&past, "Client", &format!("limit of {limit} {unit}"));
    }
}

#[tokio::test]
async fn no_cut_or_changed_byte_of_a_request_gets_less_than_a_whole_envelope() {
    let routes = serving(BANK).await;
    let request =
        format!("<?xml version='1.0'?><!-- é -->{}", envelope(&withdraw("<![CDATA[é]]>", "10"))).into_bytes();
    let mut caller = routes.connect().await;
    for at in 1..request.len() {
        let mut changed = request.clone();
        changed[at] = b"<>\"'/&"[at % 6];
        for request in [&request[..at], &changed] {
            caller.ask("POST /bank", &[TEXT_XML], request).await;
            roxmltree::Document::parse(caller.hear().await.unwrap().text()).unwrap();
        }
    }
}

#[tokio::test]
async fn the_action_must_agree_and_a_mandatory_header_must_be_declared() {
    let routes = serving(BANK).await;
    let request = envelope(&withdraw("A", "10"));
    for action in ["SOAPAction: \"\"", "SOAPAction: \"urn:sarban:bank:withdraw\""] {
        assert_eq!(routes.call("POST /bank", &[TEXT_XML, action], &request).await.status(), 200);
    }
    let reply = routes.call("POST /bank", &[TEXT_XML, "SOAPAction: \"x\""], &request).await;
    assert_fault(&reply, "Server", "The given SOAPAction x does not match an operation.");
    let header = "<soap:Header><Security xmlns='urn:wsse' soap:mustUnderstand='1'/></soap:Header><soap:Body>";
    let reply = routes.call("POST /bank", &[TEXT_XML], request.replace("<soap:Body>", header)).await;
    assert_fault(&reply, "MustUnderstand", "{urn:wsse}Security");
}

#[tokio::test]
async fn text_survives_in_a_fault_whatever_charset_it_came_in() {
    let routes = serving(BANK).await;
    let (escaped, request) =
        ("&lt;Größe&gt; &amp; ]]&gt;", envelope(&withdraw("<![CDATA[<Größe>]]> &amp; ]]&gt;", "200")));
    let expected = fault("Server", &format!("too little in {escaped}"), &shortfall(escaped, "20.5"));
    let latin = Vec::from_iter(request.chars().map(|letter| letter as u8));
    for (content_type, bytes) in [
        (TEXT_XML, request.clone().into_bytes()),
        (TEXT_XML, format!("\u{feff}{request}").into_bytes()),
        ("Content-Type: text/xml; charset=ISO-8859-1", latin.clone()),
        ("Content-Type: text/xml", [b"<?xml version='1.0' encoding='ISO-8859-1'?>", &latin[..]].concat()),
        (
            "Content-Type: text/xml; charset=utf-16",
            request.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
        ("Content-Type: text/xml", request.chars().flat_map(|it| u32::from(it).to_be_bytes()).collect()),
        (
            "Content-Type: text/xml; charset=UTF-32",
            format!("\u{feff}{request}").chars().flat_map(|it| u32::from(it).to_le_bytes()).collect(),
        ),
    ] {
        assert_eq!(
            routes.call("POST /bank", &[content_type], bytes).await.text(),
            expected,
            "{content_type}"
        );
    }
}

#[tokio::test]
async fn each_data_format_has_its_body() {
    let shows = "throwException: {exceptionType: a.B, message: '${header.CamelCxfOperationName} \
                 ${header.CamelCxfOperationNamespace} ${body}'}";
    let request = format!(
        "<e:Envelope xmlns:e='{SOAP_1_1}' xmlns:b='urn:sarban:bank'><e:Body> <b:withdraw><b:account>A</b:account>\
         <b:amount>10</b:amount></b:withdraw></e:Body></e:Envelope>"
    );
    for (format, expected) in [
        ("POJO", "withdraw urn:sarban:bank [A, 10]"),
        ("PAYLOAD", "withdraw urn:sarban:bank <b:withdraw xmlns:b=\"urn:sarban:bank\"><b:account>A<"),
        ("RAW", &format!("  {request}")),
    ] {
        let routes = serving(&bank(&format!("&dataFormat={format}&muteException=false"), shows)).await;
        assert_fault(&routes.call("POST /bank", &[TEXT_XML], &request).await, "Server", expected);
    }
    for format in ["PAYLOAD", "RAW"] {
        let routes =
            serving(&from(&format!("cxf:http://0.0.0.0:9000/any?dataFormat={format}"), "to: mock:seen"))
                .await;
        assert_eq!(routes.soap("/any", "<a>1</a><b/>").await.outcome(), (200, &*envelope("<a>1</a><b/>")));
    }
}

#[tokio::test]
async fn a_clause_answers_with_the_fault_that_it_sets() {
    let throws =
        "throwException: {exceptionType: com.acme.Overdrawn, message: no money, details: {account: A}}";
    let exceptions = "[{name: com.acme.InsufficientFundsFault}, {name: com.acme.Overdrawn, extends: com.acme.InsufficientFundsFault}]";
    let only_account = shortfall("A", "").replace("<shortfall></shortfall>", "");
    let own = "<soap:Fault><faultcode>soap:Client</faultcode><faultstring>mine</faultstring></soap:Fault>";
    let as_written = own.replace("<soap:Fault>", &format!("<soap:Fault xmlns:soap=\"{SOAP_1_1}\">"));
    for (steps, expected) in [
        ("setFaultBody: {simple: '${exception}'}".into(), fault("Server", "no money", &only_account)),
        ("setBody: {simple: '${exception}'}".into(), fault("Server", "no money", &only_account)),
        (
            "setBody: {constant: '{\"shortfall\": 1.5, \"account\": \"B\"}'}, unmarshal: {json: {}}, \
             setFaultBody: {simple: '${body}'}, setBody: {constant: never}"
                .into(),
            fault("Server", "no money", &shortfall("B", "1.5")),
        ),
        (
            format!("setFaultBody: {{constant: '{}'}}", shortfall("C", "2")),
            fault("Server", "no money", &shortfall("C", "2")),
        ),
        ("setFaultBody: {constant: '<other/>'}".into(), fault("Server", GENERIC, "<other/>")),
        ("setFaultBody: {constant: '1 < 2'}".into(), fault("Server", "1 &lt; 2", "")),
        (format!("setFaultBody: {{constant: '{as_written}'}}"), envelope(&as_written)),
        // The body is still the request's two arguments, which is not a valid reply.
        ("to: mock:parked".into(), fault("Server", GENERIC, "")),
    ] {
        let clause = format!(
            "- onException: {{exception: [java.lang.Exception], handled: {{constant: true}}, steps: [{steps}]}}\n"
        );
        let (mut definitions, mut diagnostics) = Default::default();
        sarban_engine::Definitions::add_source(
            &mut definitions,
            "routes",
            &(clause + &bank("", throws)),
            &mut diagnostics,
        );
        definitions.add_exceptions(
            &sarban_engine::syntax::parse_yaml("types", exceptions, &mut diagnostics)[0],
            &mut diagnostics,
        );
        let routes = Routes::none().await;
        routes
            .engine
            .deploy(routes.engine.plan(&definitions, &contracts(), &mut diagnostics).expect(&steps))
            .await;
        assert_eq!(routes.soap("/bank", &withdraw("A", "10")).await.outcome(), (500, &*expected), "{steps}");
    }
}

#[tokio::test]
async fn a_fault_body_is_answered_with_no_failure_and_after_one_that_stays_unhandled() {
    let sets = "setFaultBody: {constant: closed}";
    let clause = format!("- onException: {{exception: [java.lang.Exception], steps: [{sets}]}}\n");
    for routes in [bank("", sets), clause + &bank("", "throwException: {exceptionType: a.B}")] {
        let reply = serving(&routes).await.soap("/bank", &withdraw("A", "1")).await;
        assert_eq!(reply.outcome(), (500, &*fault("Server", "closed", "")), "{routes}");
    }
}

#[tokio::test]
async fn a_soap_fault_gives_its_own_code_in_every_format() {
    let throws = |code| {
        format!(
            "throwException: {{exceptionType: org.apache.cxf.binding.soap.SoapFault, message: who, \
             details: {{faultCode: '{code}', detail: '<why/>'}}}}"
        )
    };
    for format in ["POJO", "PAYLOAD", "RAW"] {
        let routes = serving(&bank(&format!("&dataFormat={format}"), &throws("Client"))).await;
        assert_eq!(
            routes.soap("/bank", &withdraw("A", "1")).await.outcome(),
            (500, &*fault("Client", "who", "<why/>"))
        );
    }
    let routes = serving(&bank("&portName=Soap12", &throws("{urn:acme}Locked"))).await;
    let request = envelope(&withdraw("A", "1"));
    let reply = routes.call("POST /bank", &[TEXT_XML], &request).await;
    assert!(
        reply.text().contains("<faultcode xmlns:ns1=\"urn:acme\">ns1:Locked</faultcode>"),
        "{}",
        reply.text()
    );
    let reply = routes.call("POST /bank", &[], request.replace(SOAP_1_1, SOAP_1_2)).await;
    let code = "soap:Receiver</soap:Value><soap:Subcode><soap:Value xmlns:ns1=\"urn:acme\">ns1:Locked<";
    assert!(reply.text().contains(code), "{}", reply.text());
}

#[tokio::test]
async fn what_is_not_declared_leaks_nothing() {
    // The contract has a fault called `Exception`, as those made from Java often do.
    let order = "<s:place xmlns:s='http://www.acme.com/shop'/>";
    for steps in [
        "setHeader: {name: token, constant: secret}, throwException: {exceptionType: java.lang.Exception, message: secret}",
        "throwException: {exceptionType: com.acme.Other, message: secret, details: {detail: '<secret/>'}}",
        "setBody: {constant: secret}",
        "setBody: {constant: secret}, rollback: {markRollbackOnly: true}",
    ] {
        let routes = serving(&from("cxf:/orders?wsdlURL=shop.wsdl&portName=OrderPort", steps)).await;
        let reply = routes.soap("/orders", order).await;
        assert_eq!(
            (reply.outcome(), reply.header("token")),
            ((500, &*fault("Server", GENERIC, "")), None),
            "{steps}"
        );
    }
    let routes = serving(&bank("&dataFormat=PAYLOAD", "setBody: {constant: '</soap:Body><secret>'}")).await;
    assert_eq!(routes.soap("/bank", &withdraw("A", "1")).await.text(), fault("Server", GENERIC, ""));
}

#[tokio::test]
async fn a_one_way_call_is_accepted_only_once_its_route_has_ended_well() {
    let steps = "validate: {simple: '${body[0]} == 7'}";
    let routes = serving(&from("cxf:/orders?wsdlURL=shop.wsdl&portName=OrderPort", steps)).await;
    let cancel =
        |number| format!("<s:cancel xmlns:s='http://www.acme.com/shop'><number>{number}</number></s:cancel>");
    assert_eq!(routes.soap("/orders", &cancel(7)).await.outcome(), (202, ""));
    assert_fault(&routes.soap("/orders", &cancel(8)).await, "Server", GENERIC);
}

#[tokio::test]
async fn soap_headers_come_in_and_go_out_only_when_the_route_says() {
    let steps = "setHeader: {name: SarbanSoapHeadersOut, simple: '${header.SarbanSoapHeadersIn[1]}'}, setBody: {constant: '<ok/>'}";
    let routes =
        serving(&from("cxf:/orders?wsdlURL=shop.wsdl&portName=OrderPort&dataFormat=PAYLOAD", steps)).await;
    let request = envelope("<place xmlns='http://www.acme.com/shop'/>").replace(
        "<soap:Body>",
        "<soap:Header><session xmlns='http://www.acme.com/shop' soap:mustUnderstand='1'>s</session><trace>7</trace></soap:Header><soap:Body>",
    );
    let expected =
        envelope("<ok/>").replace("<soap:Body>", "<soap:Header><trace>7</trace></soap:Header><soap:Body>");
    assert_eq!(routes.call("POST /orders", &[TEXT_XML], request).await.text(), expected);
}

#[tokio::test]
async fn a_soap_service_and_a_plain_one_replace_each_other_in_a_reload() {
    let plain = from("platform-http:/bank?httpMethodRestrict=POST", "setBody: {constant: plain}");
    assert!(diagnostics_of(&format!("{BANK}{plain}"), &contracts()).contains("already consumes POST /bank"));
    let routes = Routes::start_with(BANK, &HttpServer::new(), &contracts()).await;
    routes.reload(&plain).await;
    assert_eq!(routes.soap("/bank", "").await.outcome(), (200, "plain"));
}
