//! Which WSDLs load, and how they are served.

use super::*;

fn diagnostics_for(options: &str, environment: &Environment) -> String {
    diagnostics_of(&from(&format!("cxf:/in?{options}"), "to: mock:seen"), environment)
}

#[tokio::test]
async fn the_contract_is_served_with_the_address_at_which_it_was_asked_for() {
    let published =
        from("cxf:/old?wsdlURL=bank.wsdl&publishedEndpointUrl=https://bank.example/soap", "to: mock:seen");
    let routes = serving(&format!("{BANK}{published}")).await;
    let original = fs::read_to_string(format!("{CONTRACTS}/bank.wsdl")).unwrap();
    let proxied = ["X-Forwarded-Proto: https", "X-Forwarded-Host: a\"b, inner"];
    for (target, headers, from, to) in [
        ("GET /bank?wsdl", &[][..], "/bank", "http://shop/bank"),
        ("GET /bank12?WSDL", &[], "/bank12", "http://shop/bank12"),
        ("GET /bank?wsdl", &proxied, "/bank", "https://a&quot;b/bank"),
        ("GET /old?wsdl", &proxied, "/bank", "https://bank.example/soap"),
    ] {
        let expected = original.replace(&format!("\"http://127.0.0.1:8080{from}\""), &format!("\"{to}\""));
        assert_eq!(routes.call(target, headers, "").await.outcome(), (200, &*expected));
    }
}

#[tokio::test]
async fn imports_lead_back_to_the_service_and_no_other_file_is_served() {
    let routes = serving(&from("cxf:?wsdlURL=shop.wsdl&serviceClass=com.acme.Stock", "to: mock:seen")).await;
    for (query, link) in [
        ("wsdl", "wsdl=shop%2Dtypes.wsdl"),
        ("wsdl=shop%2Dtypes.wsdl", "xsd=order.xsd"),
        ("xsd=order.xsd", "xsd=money.xsd"),
    ] {
        let reply = routes.get(&format!("/stock?{query}")).await;
        assert!(reply.text().contains(&format!("ocation=\"http://shop/stock?{link}\"")), "{}", reply.text());
    }
    assert_eq!(routes.get("/stock?wsdl=bank.wsdl").await.status(), 404);
}

#[tokio::test]
async fn two_versions_that_share_an_address_are_both_served() {
    let environment = edited("bank.wsdl", "8080/bank12", "8080/bank");
    let routes = Routes::start_with(BANK, &HttpServer::new(), &environment).await;
    assert_eq!(routes.get("/bank?wsdl").await.text().matches("\"http://shop/bank\"").count(), 2);
    let reply =
        routes.call("POST /bank", &[], envelope(&withdraw("A", "1")).replace(SOAP_1_1, SOAP_1_2)).await;
    assert_eq!(reply.text(), envelope(&balance("90")).replace(SOAP_1_1, SOAP_1_2));
}

#[tokio::test]
async fn a_wsdl_with_no_service_is_served_by_its_binding() {
    let environment = edited("bank.wsdl", "wsdl:service", "wsdl:documentation");
    let routes = from("cxf:/bank?wsdlURL=bank.wsdl&portName=BankSoap11", "setBody: {constant: '90'}");
    let routes = Routes::start_with(&routes, &HttpServer::new(), &environment).await;
    assert_eq!(routes.soap("/bank", &withdraw("A", "1")).await.text(), envelope(&balance("90")));
}

#[test]
fn options_that_cannot_be_met_are_refused() {
    for (options, why) in [
        ("", "`cxf` needs `wsdlURL` for the data format POJO"),
        ("serviceClass=com.acme.Bank", "save the running service's ?wsdl"),
        ("wsdlURL=bnak.wsdl", "did you mean `bank.wsdl`"),
        ("wsdlURL=order.xsd", "the root element is not `definitions`"),
        ("wsdlURL=shop.wsdl", "OrderPort of OrderService, StockPort of StockService"),
        ("wsdlURL=bank.wsdl&portName={urn:other}Soap12", "{urn:sarban:bank}Soap11, {urn:sarban:bank}Soap12"),
        ("wsdlURL=shop.wsdl&portName=StockGet", "unknown SOAP port `StockGet`"),
        ("wsdlURL=shop.wsdl&portName=StockPort&schemaValidationEnabled=true", "needs the document style"),
        ("wsdlURL=bank.wsdl&properties.mtom-enabled=true", "MTOM"),
        ("wsdlURL=bank.wsdl&dataFormat=CXF_MESSAGE", "CXF_MESSAGE"),
        ("wsdlURL=bank.wsdl&cxfConfigurer=#mine", "cxfConfigurer"),
        ("wsdlURL=bank.wsdl&address=jms:queue:bank", "`jms`"),
    ] {
        let diagnostics = diagnostics_for(options, &contracts());
        assert!(diagnostics.contains(why), "{options} gave `{diagnostics}`");
    }
    assert_eq!(
        diagnostics_for(
            "wsdlURL=shop.wsdl&serviceName={http://www.acme.com/shop/service}StockService",
            &contracts()
        ),
        ""
    );
}

#[test]
fn what_a_wsdl_asks_for_and_sarban_lacks_is_refused_by_name_unless_raw() {
    let policy =
        |assertion| format!("<p:Policy xmlns:p='urn:policy'><p:{assertion}/></p:Policy><soap:binding ");
    for (from, to, why) in [
        (
            "<soap:body use=\"literal\"/>",
            "<soap:body use=\"encoded\"/>".into(),
            "bank.wsdl, line 61: Sarban does not support rpc/encoded",
        ),
        ("<soap:binding ", policy("SignedSupportingTokens"), "WS-Security"),
        ("<soap:binding ", policy("OptimizedMimeSerialization"), "MTOM"),
        ("<wsdl:input message=\"bank:withdraw\"/>", String::new(), "operation with no input"),
        ("\"xs:decimal\"", "\"bank:Money\"".into(), "bank.wsdl, line 17: unknown type `Money`"),
        ("element=\"bank:withdraw\"", "element=\"bank:withdrew\"".into(), "did you mean `withdraw`"),
    ] {
        let environment = edited("bank.wsdl", from, &to);
        let diagnostics = diagnostics_for("wsdlURL=bank.wsdl", &environment);
        assert!(diagnostics.contains(why), "{to} gave `{diagnostics}`");
        assert_eq!(diagnostics_for("wsdlURL=bank.wsdl&dataFormat=RAW", &environment), "");
    }
    let optional =
        edited("bank.wsdl", "<soap:binding ", &policy("OptimizedMimeSerialization p:Optional='true'"));
    assert_eq!(diagnostics_for("wsdlURL=bank.wsdl", &optional), "");
}

#[test]
fn a_schema_that_goes_round_or_lacks_a_file_is_refused() {
    for (from, to, why) in [
        ("<xs:list itemType=\"xs:int\"/>", "<xs:list itemType=\"Size\"/>", "unknown type `Size`"),
        (
            "<xs:element name=\"address\" type=\"xs:string\"/>",
            "<xs:group ref=\"Delivery\"/>",
            "refers to itself",
        ),
        ("abstract=\"true\"", "substitutionGroup=\"card\"", "its own substitution group"),
        ("money.xsd", "http://www.acme.com/coins.xsd", "order.xsd, line 3: unknown file `coins.xsd`"),
    ] {
        let diagnostics =
            diagnostics_for("wsdlURL=shop.wsdl&portName=OrderPort", &edited("order.xsd", from, to));
        assert!(diagnostics.contains(why), "{to} gave `{diagnostics}`");
    }
    let own_base = edited("money.xsd", "xs:decimal", "Money");
    assert!(diagnostics_for("wsdlURL=shop.wsdl&portName=OrderPort", &own_base).contains("refers to itself"));
}
