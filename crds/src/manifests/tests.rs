use sarban_engine::Engine;
use sarban_engine::endpoint::Components;
use tempfile::TempDir;

use super::*;
use crate::bundle::{Bundle, Context, Kind, Resource};

const FROM: &str = "from: {uri: 'direct:in', steps: [{to: 'mock:out'}]}";

fn resource(kind: &str, name: &str, spec: &str) -> String {
    format!(
        "---\napiVersion: sarban.dev/v1alpha1\nkind: {kind}\nmetadata: {{name: {name}}}\nspec:\n  {spec}\n"
    )
}

fn folder(files: &[(&str, &str)]) -> (TempDir, Inputs) {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let inputs = Inputs { paths: vec![folder.path().into()], ..Inputs::default() };
    (folder, inputs)
}

fn contexts(inputs: &Inputs) -> Vec<Context> {
    let mut diagnostics = Diagnostics::default();
    let contexts = Manifests::read(inputs).contexts(&mut diagnostics);
    assert_eq!(diagnostics.to_string(), "");
    contexts
}

/// Each finding of a check as `file:line:column: problem | quoted line`.
fn check(files: &[(&str, &str)]) -> Vec<String> {
    let (folder, inputs) = folder(files);
    let manifests = Manifests::read(&inputs);
    let findings = manifests.findings(manifests.check(&Engine::new(Components::standard())).0);
    let show = |it: Finding| format!("{} | {}", it.diagnostic, it.line.unwrap_or_default().trim());
    findings.into_iter().map(|it| show(it).replace(&format!("{}/", folder.path().display()), "")).collect()
}

#[test]
fn each_route_is_a_context_and_plain_files_share_one() {
    let list = format!(
        "apiVersion: v1\nkind: List\nitems:\n- {{apiVersion: sarban.dev/v1alpha1, kind: Route, status: {{}},\n   \
         metadata: {{name: b, uid: x}}, spec: {{{FROM}}}}}"
    );
    let (_folder, inputs) = folder(&[
        ("a.yaml", &resource("Route", "a", FROM)),
        ("deep/b.yml", &list),
        ("c.yaml", &format!("- {FROM}")),
        ("d.xml", "<!-- <a> --><route><from uri='direct:d'/><to uri='mock:d'/></route>"),
    ]);
    let engine = Engine::new(Components::standard());
    let routes =
        |it: &Context| engine.check(&it.definitions, &it.environment, &mut Diagnostics::default()).routes;
    let shown =
        Vec::from_iter(contexts(&inputs).iter().map(|it| format!("{} {}", it.name, routes(it).len())));
    assert_eq!(shown, ["a 1", "b 1", "(files) 2"]);
}

#[test]
fn unrelated_files_are_passed_over() {
    let files = [
        ("route.yaml", &*resource("Route", "a", FROM)),
        ("route.test.yaml", "- route: nonsense"),
        ("openshift.yaml", "apiVersion: route.openshift.io/v1\nkind: Route\nspec: {host: x}"),
        ("values.yaml", "route: {enabled: true}"),
        ("template.yaml", "{{- if .Values.on }}\nkind: [\n{{- end }}"),
        ("patch.json", r#"[{"op": "move", "from": "/a", "path": "/b"}]"#),
        ("pom.xml", "<project><artifactId>camel</artifactId></project>"),
        ("README.md", "- route:"),
        (".git/old.yaml", "- route: nonsense"),
        ("target/copy.yaml", "- route: nonsense"),
    ];
    assert_eq!(check(&files), [""; 0]);
    assert!(check(&files[1..])[0].contains("there is no Sarban resource or Camel file here"));
}

#[test]
fn a_near_miss_is_not_taken_for_an_unrelated_file() {
    let route = resource("Route", "a", FROM);
    for (text, expected) in [
        (route.replace("sarban.", "sarbn."), "a.yaml:2:1: expected `apiVersion: sarban.dev/v1alpha1`"),
        (route.replace("v1alpha1", "v1"), "a.yaml:2:1: expected `apiVersion: sarban.dev/v1alpha1`"),
        (route.replace("apiVersion", "apiversion"), "a.yaml:2:1: expected `apiVersion: sarban.dev/v1alpha1`"),
        (route.replace("Route", "Rout"), "a.yaml:3:1: unknown kind `Rout`; did you mean `Route`?"),
        (route.replace("]}", "}"), "invalid YAML"),
        (
            route.replace("name: a", "name: myRoute"),
            "a.yaml:4:12: `myRoute` is not the name of a Kubernetes object",
        ),
        ("- from: {uri: [".into(), "invalid YAML"),
        ("<rutes xmlns='http://camel.apache.org/schema/spring'/>".into(), "`rutes`"),
        ("- rout: {}".into(), "a.yaml:1:3: unknown item `rout`; did you mean `route`?"),
        ("- route:\n  id: a".into(), "a.yaml:1:3: each item must hold exactly one thing"),
        (FROM.into(), "a.yaml:1:1: expected a list of Camel items"),
    ] {
        let diagnostics = check(&[("a.yaml", &text)]);
        assert!(diagnostics.len() == 1 && diagnostics[0].contains(expected), "{text}: {diagnostics:?}");
    }
}

#[test]
fn fields_that_a_cluster_would_refuse_are_refused_in_place() {
    let spec = format!(
        "{FROM}\n  errorHandlerReff: x\n  replicas: many\n  statusWindow: soon\n  pod:\n    resources:\n      limit: {{}}"
    );
    let sound = format!("{FROM}\n  routes:\n  pod: {{resources: {{limits: {{cpu: 1}}}}}}");
    assert_eq!(
        check(&[("a.yaml", &resource("Route", "a", &spec)), ("b.yaml", &resource("Route", "b", &sound))]),
        [
            "a.yaml:7:3: unknown field `spec.errorHandlerReff`; did you mean `errorHandlerRef`? | errorHandlerReff: x",
            "a.yaml:8:3: in `replicas`: invalid type: string \"many\", expected a whole number | replicas: many",
            "a.yaml:9:3: expected a duration such as 90s or 1h30m | statusWindow: soon",
            "a.yaml:12:7: unknown field `spec.pod.resources.limit`; did you mean `limits`? | limit: {}",
        ]
    );
}

#[test]
fn a_mistake_in_an_embedded_source_has_its_line_in_the_file() {
    let spec = "sources:\n  - name: r.yaml\n    content: |\n      - from:\n          uri: direct:a\n          steps:\n          - lg: x";
    let diagnostics = check(&[("a.yaml", &resource("Route", "a", spec))]);
    assert!(
        diagnostics[0].starts_with("a.yaml:12:13: unknown step `lg`")
            && diagnostics[0].ends_with("| - lg: x"),
        "{diagnostics:?}"
    );
}

#[test]
fn a_broken_shared_resource_stops_only_the_routes_that_use_it() {
    let shared = resource("ErrorHandler", "broken", "noErrorHandler: {}\n  colour: red");
    let (_folder, inputs) = folder(&[("a.yaml", &resource("Route", "a", FROM)), ("h.yaml", &shared)]);
    assert_eq!(contexts(&inputs).len(), 1);
    assert_eq!(check(&[("h.yaml", &shared)]).len(), 1);

    let user = resource("Route", "a", &format!("{FROM}\n  errorHandlerRef: broken"));
    let (_folder, inputs) = folder(&[("a.yaml", &user), ("h.yaml", &shared)]);
    let mut diagnostics = Diagnostics::default();
    Manifests::read(&inputs).contexts(&mut diagnostics);
    assert!(diagnostics.to_string().contains("unknown field `spec.colour`"), "{diagnostics}");
}

#[test]
fn namespaces_keep_resources_apart() {
    let route = |namespace| {
        resource("Route", &format!("a, namespace: {namespace}"), &format!("{FROM}\n  errorHandlerRef: h"))
    };
    let handler = resource("ErrorHandler", "h, namespace: one", "noErrorHandler: {}");
    let diagnostics = check(&[("1.yaml", &route("one")), ("2.yaml", &route("two")), ("h.yaml", &handler)]);
    assert_eq!(
        diagnostics,
        ["2.yaml:7:3: no error handler matches `h`; that one is in another namespace | errorHandlerRef: h"]
    );
    let diagnostics = check(&[("1.yaml", &handler), ("2.yaml", &handler)]);
    assert!(
        diagnostics[0].starts_with("2.yaml:2:1: the ErrorHandler `h` is also at 1.yaml:2:1"),
        "{diagnostics:?}"
    );
}

#[test]
fn properties_come_from_manifests_then_files_then_the_command_line() {
    let spec = format!(
        "{FROM}\n  propertiesFrom: [{{secretRef: {{name: s}}}}]\n  files: [{{configMapRef: {{name: f}}}}]"
    );
    let data = "apiVersion: v1\nkind: Secret\nmetadata: {name: s}\ndata: {a: b25l, b: b25l}\nstringData: {c: one}\n\
                ---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: f}\ndata: {order.xsd: <schema/>}";
    let (folder, mut inputs) = folder(&[
        ("a.yaml", &resource("Route", "a", &spec)),
        ("data.yaml", data),
        ("plain.yaml", &format!("- {FROM}")),
        ("application.properties", "a=app\nb=app"),
        ("mine.properties", "b=two\nc=two"),
    ]);
    inputs.property_files.push(folder.path().join("mine.properties"));
    inputs.properties.push(("c".into(), "three".into()));
    let contexts = contexts(&inputs);
    let values = contexts.iter().map(|it| it.environment.properties.resolve("{{a}} {{b}} {{c}}").unwrap());
    assert_eq!(Vec::from_iter(values), ["one two three", "app two three"]);
    assert_eq!(contexts[0].environment.files["order.xsd"], "<schema/>");
}

#[test]
fn a_check_neither_needs_a_secret_nor_quotes_one() {
    let route = resource("Route", "a", &format!("{FROM}\n  propertiesFrom: [{{secretRef: {{name: s}}}}]"));
    let route = route.replace("mock:out", "{{target}}");
    assert_eq!(check(&[("a.yaml", &route)]), [""; 0]);
    for data in ["data: {target: hunter2!}", "stringData: {target: [hunter2}"] {
        let diagnostics = check(&[(
            "a.yaml",
            &format!("{route}---\napiVersion: v1\nkind: Secret\nmetadata: {{name: s}}\n{data}"),
        )]);
        assert!(diagnostics.iter().any(|it| it.starts_with("a.yaml:12:")), "{diagnostics:?}");
        assert!(!diagnostics.concat().contains("hunter2"), "{diagnostics:?}");
    }
}

#[test]
fn a_file_has_the_revision_that_it_gets_in_a_cluster() {
    let (_folder, inputs) =
        folder(&[("a.yaml", &resource("Route", "a", &format!("{FROM}\n  properties: {{n: 1}}")))]);
    let from = serde_json::json!({"steps": [{"to": "mock:out"}], "uri": "direct:in"});
    let stored = serde_json::json!({"from": from, "properties": {"n": 1}, "replicas": 1});
    let bundle = Bundle::assemble(&Resource::new(Kind::Route, "a", &stored), []);
    assert_eq!(contexts(&inputs)[0].revision, bundle.revision());
}

#[cfg(unix)]
#[test]
fn a_link_back_to_the_folder_repeats_nothing() {
    let (folder, inputs) = folder(&[("a.yaml", &resource("Route", "a", FROM))]);
    std::os::unix::fs::symlink(folder.path(), folder.path().join("again")).unwrap();
    assert_eq!(contexts(&inputs).len(), 1);
}

#[test]
fn a_tests_own_routes_get_the_shared_resources_that_they_name() {
    let shared = resource("ErrorHandler", "h", "noErrorHandler: {}")
        + &resource("RouteConfiguration", "c", "default: true");
    let own = "- route: {id: own, errorHandlerRef: h, from: {uri: 'direct:own', steps: [{to: 'mock:own'}]}}";
    for loaded in [shared.clone(), shared + &resource("Route", "a", FROM)] {
        let (folder, inputs) = folder(&[("loaded.yaml", &loaded), ("a.test.yaml", "")]);
        let mut diagnostics = Diagnostics::default();
        let (definitions, environment) =
            load(&inputs, &|all, diagnostics| all.add_source("own", own, diagnostics), &mut diagnostics);
        let route = Engine::new(Components::standard())
            .check(&definitions, &environment, &mut diagnostics)
            .routes
            .pop();
        assert_eq!(
            route.map(|it| (it.configurations, it.error_handler)),
            Some((vec!["c".into()], Some("h".into())))
        );
        assert_eq!(inputs.test_files(&mut diagnostics), [folder.path().join("a.test.yaml")]);
        assert_eq!(diagnostics.to_string(), "");
    }
}

#[test]
fn a_stylesheet_brings_what_it_includes_and_reads() {
    let (folder, mut inputs) = folder(&[
        ("plain.yaml", &format!("# Not other.xml.\n- {}", FROM.replace("mock:out", "mock:main.xsl"))),
        ("main.xsl", "<include href='lib/shared.xslt'/>"),
        (
            "shared.xslt",
            "<copy-of xmlns='http://www.w3.org/1999/XSL/Transform' select=\"document('codes.xml')\"/>",
        ),
        ("codes.xml", "<codes/>"),
        ("other.xml", "<other/>"),
    ]);
    inputs.paths = vec![folder.path().into()];
    let names = contexts(&inputs).into_iter().flat_map(|it| it.environment.files.into_keys());
    assert_eq!(Vec::from_iter(names), ["codes.xml", "main.xsl", "shared.xslt"]);
}

#[test]
fn templates_and_scripts_bring_their_parts() {
    let steps =
        "[to: 'velocity:a.xml', to: 'mustache:m.tpl', script: {groovy: 'resource:classpath:s.groovy'}]";
    let (folder, mut inputs) = folder(&[
        ("plain.yaml", &format!("# Not other.xml.\n- from: {{uri: 'direct:in', steps: {steps}}}")),
        ("a.xml", "#if($a < 1)<a/>#end #parse('b.xml')"),
        ("b.xml", "<b/>"),
        ("m.tpl", "{{> parts/footer }}"),
        ("footer.tpl", "end"),
        ("unused.tpl", ""),
        ("s.groovy", "1"),
        ("other.xml", "<other/>"),
    ]);
    inputs.paths = vec![folder.path().into()];
    let names = contexts(&inputs).into_iter().flat_map(|it| it.environment.files.into_keys());
    assert_eq!(Vec::from_iter(names), ["a.xml", "b.xml", "footer.tpl", "m.tpl", "s.groovy"]);
}

#[test]
fn files_that_routes_name_are_found_beside_them() {
    let from = FROM.replace("mock:out", "mock:order.xsd");
    let (folder, mut inputs) = folder(&[
        ("route.yaml", &resource("Route", "a", &format!("{from}\n  files: [{{configMapRef: {{name: f}}}}]"))),
        ("plain.yaml", &format!("- {from}")),
        ("order.xsd", "<include schemaLocation='types.xsd'/>"),
        ("types.xsd", "<schema/>"),
        ("message-17.json", "{}"),
    ]);
    for paths in
        [vec![folder.path().into()], ["route.yaml", "plain.yaml"].map(|it| folder.path().join(it)).into()]
    {
        inputs.paths = paths;
        let names = contexts(&inputs).into_iter().flat_map(|it| it.environment.files.into_keys());
        assert_eq!(Vec::from_iter(names), ["order.xsd", "types.xsd", "order.xsd", "types.xsd"]);
    }
}
