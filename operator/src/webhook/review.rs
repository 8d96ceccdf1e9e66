//! What is refused, and what is only warned of.
//!
//! GitOps applies in any order, so an object is refused only for what is wrong with it whatever else
//! is applied. All that another object could mend is a warning.

use sarban_crds::bundle::{Bundle, Kind, Resource, Verdict};
use sarban_engine::{Diagnostic, Engine};
use serde_json::Value;

use crate::judge;

/// How many mistakes, and how many warnings, are spelt out.
const MAX_SHOWN: usize = 10;

pub struct Review {
    pub refusal: Option<String>,
    pub warnings: Vec<String>,
}

/// Whether an update leaves the routes as they are. Even a broken Route must scale and suspend.
pub fn is_same(old: &Value, new: &Value) -> bool {
    let covers = |one: &Value, other: &Value| {
        let mut fields = one.as_object().into_iter().flatten();
        fields.all(|(key, value)| ["replicas", "suspend"].contains(&key.as_str()) || other[key] == *value)
    };
    covers(old, new) && covers(new, old)
}

pub fn of(kind: Kind, name: &str, spec: &Value, policies: &[Resource], engine: &Engine) -> Review {
    let resource = Resource::new(kind, name, spec);
    let check = |policies: &[Resource]| match kind {
        Kind::Route => Bundle::assemble(&resource, policies).check(engine),
        _ => resource.check(policies, engine),
    };
    let verdict = check(policies);
    let mut mistakes = match kind {
        Kind::Route => {
            let (_, mut mistakes) = judge::route_mistakes(name, spec);
            mistakes.extend(judge::name_mistake(name, verdict.outline.listens));
            mistakes
        }
        _ => judge::strangers(kind, name, spec),
    };

    let alone = if verdict.invalid().next().is_some() { check(&[]) } else { Verdict::default() };
    let is_own = |found: &&Diagnostic| {
        // A policy that is yet to come may bring the bean.
        found.problem.subject("bean").is_none()
            && alone.invalid().any(|it| it.place == found.place && it.problem.code == found.problem.code)
    };
    let (own, mendable): (Vec<_>, Vec<_>) = verdict.invalid().partition(is_own);
    mistakes.extend(own.iter().map(ToString::to_string));
    let warnings = mendable.into_iter().chain(verdict.missing()).chain(verdict.warnings());
    Review {
        refusal: (!mistakes.is_empty()).then(|| shown(mistakes).join("\n")),
        warnings: shown(warnings.map(ToString::to_string).collect()),
    }
}

/// The API server drops a warning that has a control character, and a terminal would act on one.
fn shown(findings: Vec<String>) -> Vec<String> {
    let rest = findings.len().saturating_sub(MAX_SHOWN);
    let lines = findings.iter().take(MAX_SHOWN).map(|line| line.replace(char::is_control, " "));
    lines.chain((rest > 0).then(|| format!("and {rest} more; `sarban check` lists them all"))).collect()
}

#[cfg(test)]
mod tests {
    use sarban_connectors::HttpServer;
    use serde_json::json;

    use super::*;

    fn review(steps: Value, mut spec: Value, handler: Option<Value>) -> Review {
        spec["from"] = json!({"uri": "platform-http:/in", "steps": steps});
        let policies = Vec::from_iter(handler.map(|spec| Resource::new(Kind::ErrorHandler, "house", &spec)));
        let engine = Engine::new(sarban_connectors::components(&HttpServer::new()));
        of(Kind::Route, "orders", &spec, &policies, &engine)
    }

    #[test]
    fn what_another_object_could_mend_is_a_warning() {
        let (log, uses) = (json!([{"to": "log:out"}]), json!({"errorHandlerRef": "house"}));
        let broken = json!({"deadLetterChannel": {"deadLetterUri": "lug:dead"}});
        for (review, warning) in [
            (review(log.clone(), uses.clone(), None), "`house`"),
            (review(log.clone(), json!({"routeConfigurationId": "rules"}), None), "`rules`"),
            (review(json!([{"bean": "audit"}]), uses.clone(), None), "`audit`"),
            (review(log, uses, Some(broken)), "ErrorHandler/house"),
        ] {
            assert_eq!(review.refusal, None);
            assert!(review.warnings.iter().any(|it| it.contains(warning)), "{:?}", review.warnings);
        }
    }

    #[test]
    fn a_routes_own_mistake_is_refused_whether_or_not_its_handler_is_there() {
        for handler in [None, Some(json!({"noErrorHandler": {}})), Some(json!({"noErrorHandler": 7}))] {
            for steps in [json!([{"setBodi": {}}]), json!([{"to": "lug:out"}])] {
                let refusal =
                    review(steps, json!({"errorHandlerRef": "house"}), handler.clone()).refusal.unwrap();
                assert!(refusal.starts_with("Route/orders: spec.from.steps[0]"), "{refusal}");
                assert!(refusal.contains("did you mean"), "{refusal}");
            }
        }
    }

    #[test]
    fn findings_are_few_and_hold_no_control_characters() {
        let lines = shown(vec!["a\n\x1b[2Jb".into(); 12]);
        assert_eq!(lines[9..], ["a  [2Jb", "and 2 more; `sarban check` lists them all"]);
    }

    #[test]
    fn scaling_and_suspending_are_no_edit() {
        let old = json!({"from": 1, "replicas": 1});
        assert!(is_same(&old, &json!({"suspend": true, "from": 1})));
        for new in [json!({"from": 2}), json!({"from": 1, "pod": {}}), json!({}), Value::Null] {
            assert!(!is_same(&old, &new), "{new}");
        }
    }
}
