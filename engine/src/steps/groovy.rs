//! Groovy in `script`, `setBody` and `transform`, where it may change the message.

use super::PlanContext;
use crate::convert::{Charset, JavaType, convert_or_null};
use crate::language::GroovyScript;
use crate::runtime::Action;

fn compile(language: PlanContext<'_>) -> Option<GroovyScript> {
    let (text, _) = language.expression_text()?;
    let script = GroovyScript::new(text.trim(), &language.planning.exceptions, language.properties());
    script.map_err(|problem| language.planning.error(&language.element.place, problem)).ok()
}

pub(super) fn script(language: PlanContext<'_>) -> Option<Action> {
    let script = compile(language)?;
    Some(Action::instant(move |exchange| script.run(exchange)))
}

pub(super) fn set_body(language: PlanContext<'_>) -> Option<Action> {
    let (class, script) = (language.given("resultType").unwrap_or(JavaType::Object), compile(language)?);
    Some(Action::instant(move |exchange| {
        let value = script.evaluate(exchange)?;
        exchange.message.body = convert_or_null(&value, class, Charset::of(exchange))?;
        Ok(())
    }))
}
