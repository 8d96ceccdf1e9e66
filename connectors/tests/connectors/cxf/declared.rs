//! `cxf:bean:NAME`, in each way of declaring it.

use super::*;

const ANSWERS: &str = "- from: {uri: 'cxf:bean:bank', steps: [setBody: {constant: '90'}]}\n";

fn declaring(options: &str) -> String {
    format!("- beans: [{{name: bank, cxfEndpoint: {{wsdlURL: bank.wsdl, {options}}}}}]\n{ANSWERS}")
}

#[tokio::test]
async fn an_endpoint_is_declared_in_beans_as_camel_does_or_in_spring() {
    let as_camel = format!(
        "- beans: [{{name: bank, type: org.apache.camel.component.cxf.jaxws.CxfEndpoint, \
         properties: {{address: /bank, wsdlURL: bank.wsdl, properties: {{dataFormat: POJO}}}}}}]\n{ANSWERS}"
    );
    let in_spring = r#"<beans xmlns="http://www.springframework.org/schema/beans" xmlns:s="urn:sarban:bank"
            xmlns:cxf="http://camel.apache.org/schema/cxf/jaxws">
        <import resource="classpath:META-INF/cxf/cxf.xml"/>
        <cxf:cxfEndpoint id="bank" address="http://localhost:9000/bank" serviceClass="com.acme.Bank"
                wsdlURL="wsdl/bank.wsdl" serviceName="s:BankService" endpointName="s:Soap12">
            <cxf:properties><entry key="dataFormat" value="PAYLOAD"/><entry key="mtom-enabled" value="false"/></cxf:properties>
        </cxf:cxfEndpoint>
        <camelContext xmlns="http://camel.apache.org/schema/spring">
            <route><from uri="cxf:bean:bank?dataFormat=POJO"/><setBody><constant>90</constant></setBody></route>
        </camelContext>
    </beans>"#;
    for routes in [&declaring("address: /bank"), &as_camel, in_spring] {
        assert_eq!(
            serving(routes).await.soap("/bank", &withdraw("A", "1")).await.text(),
            envelope(&balance("90"))
        );
    }
    let intercepted = in_spring.replace("<cxf:properties>", "<cxf:inInterceptors/><cxf:properties>");
    let diagnostics = diagnostics_of(&intercepted, &contracts());
    assert!(
        diagnostics.contains("routes.yaml:6:13") && diagnostics.contains("`inInterceptors`"),
        "{diagnostics}"
    );
}

#[tokio::test]
async fn a_reload_follows_a_changed_declaration() {
    let routes = serving(&declaring("address: /old")).await;
    routes.engine.deploy(plan(&routes.engine, &declaring("address: /new"), &contracts()).unwrap()).await;
    assert_eq!(routes.soap("/new", &withdraw("A", "1")).await.status(), 200);
}

#[test]
fn a_mistake_is_reported_once_where_it_stands() {
    for (routes, place, why) in [
        (declaring("adress: /bank"), "routes.yaml:1:", "did you mean `address`"),
        (declaring("address: '{{nowhere}}'"), "routes.yaml:1:", "nowhere"),
        (
            declaring("address: /bank").replace("name: bank", "name: banks"),
            "routes.yaml:2:",
            "did you mean `banks`",
        ),
        (ANSWERS.into(), "routes.yaml:1:", "declare it under `beans`"),
    ] {
        let diagnostics = diagnostics_of(&routes, &contracts());
        assert!(
            diagnostics.contains(place)
                && diagnostics.contains(why)
                && diagnostics.matches("routes.yaml").count() == 1,
            "{diagnostics}"
        );
    }
}
