//! What `explain`, `test`, `check` and `import` say about outages.

use serde_json::{Value as Json, json};

use crate::harness::Folder;

const ROUTES: &str = "\
- errorHandler:
    deadLetterChannel:
      deadLetterUri: file:dead-letters
      redeliveryPolicy: {maximumRedeliveries: 1, respectRetryAfter: true}
      pauseOnOutage: {}
- route: {id: orders, from: {uri: 'file:orders', steps: [{to: 'http://billing/charge'}]}}
";

fn json_of(folder: &Folder, arguments: &str) -> Json {
    serde_json::from_str(&folder.sarban(&format!("{arguments} -o json")).stdout).unwrap()
}

#[test]
fn explain_shows_the_pause_and_retry_after_in_each_format() {
    let folder = Folder::with(&[("outage.yaml", ROUTES)]);
    let printed = folder.sarban("explain outage.yaml --exception ConnectException").stdout;
    assert!(printed.contains("probes have failed"), "{printed}");
    assert!(include_str!("../../../docs/explain.md").contains(&printed), "{printed}");
    for format in ["text", "mermaid"] {
        let policy = folder.sarban(&format!("explain outage.yaml -o {format}")).stdout;
        assert!(policy.contains("as Retry-After asks, up to 1m0s"), "{policy}");
        assert!(policy.contains("probes at least every 5s, for up to 15m0s"), "{policy}");
        let timeline =
            folder.sarban(&format!("explain outage.yaml -e ConnectException --times 4 -o {format}"));
        assert!(timeline.stdout.contains("resumes after 1.75s"), "{}", timeline.stdout);
    }
    let handler = &json_of(&folder, "explain outage.yaml")["routes"][0]["handler"];
    assert_eq!(handler["pauseOnOutage"]["giveUpAfterMs"], 900_000);
    assert_eq!(handler["retries"]["respectRetryAfter"], true);
    let busy =
        "-e HttpOperationFailedException --detail statusCode=429 --detail responseHeaders.Retry-After=30";
    let explanation = &json_of(&folder, &format!("explain outage.yaml {busy}"))["explanations"][0];
    assert_eq!([&explanation["waitedMs"], &explanation["pausedMs"]], [30_000, 902_750]);
}

#[test]
fn the_manuals_test_of_an_outage_passes() {
    let page = include_str!("../../../docs/testing.md");
    let test = page.split("# outage.test.yaml\n").nth(1).unwrap().split("```").next().unwrap();
    let ran = Folder::with(&[("outage.test.yaml", test)]).sarban("test .");
    assert!(ran.code == 0 && ran.stdout.contains("1 passed"), "{}", ran.stdout);
}

#[test]
fn check_is_quiet_about_a_shared_handler_that_serves_http() {
    let own = ROUTES.replace("file:orders", "platform-http:/orders");
    let warns = |text: &str| {
        let checked = Folder::with(&[("a.yaml", text)]).sarban("check .");
        assert_eq!(checked.code, 0, "{}", checked.stdout);
        checked.stdout.contains("PauseWithoutEffect")
    };
    let resource = |kind, spec| json!({"apiVersion": "sarban.dev/v1alpha1", "kind": kind, "metadata": {"name": "a"}, "spec": spec});
    let handler = resource(
        "ErrorHandler",
        json!({"deadLetterChannel": {"deadLetterUri": "log:a", "pauseOnOutage": {}}}),
    );
    let from = json!({"uri": "platform-http:/orders", "steps": [{"to": "http://billing"}]});
    let route = resource("Route", json!({"errorHandlerRef": "a", "from": from}));
    assert_eq!(
        [warns(&own), warns(&format!("{handler}\n---\n{route}")), warns(ROUTES)],
        [true, false, false]
    );
}

#[test]
fn import_suggests_what_a_dead_letter_channel_lacks_and_still_succeeds() {
    let camels = ROUTES.replace("      pauseOnOutage: {}\n", "");
    let suggested = |text: &str| {
        let folder = Folder::with(&[("a.yaml", text)]);
        let (answer, imported) = (json_of(&folder, "import a.yaml"), folder.sarban("import a.yaml"));
        assert_eq!((imported.code, &answer["todo"]), (0, &json!([])));
        let suggested =
            ["`pauseOnOutage", "`redrive"].map(|it| answer["suggestions"].to_string().contains(it));
        assert_eq!(imported.stderr.contains("Suggestions: "), suggested.contains(&true));
        suggested
    };
    assert_eq!(suggested(&camels), [true, true]);
    assert_eq!(suggested(ROUTES), [false, true]);
    assert_eq!(
        suggested(&camels.replace("file:orders", "timer:a").replace("file:dead", "log:dead")),
        [false; 2]
    );
}
