//! The URI that a `poll` or a `pollEnrich` takes a message from.

use crate::language::Expression;
use crate::runtime::endpoint::EndpointUri;
use crate::runtime::{PollTarget, PolledQueue, TargetResolver};
use crate::steps::PlanContext;
use crate::{Exception, Exchange, Problem};

const FILE_NAME: &str = "fileName";

pub(super) enum Address {
    Fixed {
        uri: EndpointUri,
        /// A `seda:` queue lives only while something holds it, and must keep what is sent before the first poll.
        _queue: Option<Box<dyn PolledQueue>>,
    },
    /// A fixed URI without its `fileName`, which is Simple that reads the polling message.
    WithFileName(EndpointUri, Expression),
    Computed(Expression),
}

impl Address {
    /// Checks as much of the URI as is known at load. `option` is where it was written.
    pub fn plan(cx: PlanContext<'_>, option: &str, uri: Expression, is_strict: bool) -> Option<Self> {
        let Some(text) = uri.as_constant().and_then(|it| it.to_text()).filter(|_| is_strict) else {
            cx.planning.polled.borrow_mut().push(None);
            return Some(Self::Computed(uri));
        };
        let mut uri = EndpointUri::parse(&text).map_or_else(|problem| cx.refuse(option, problem), Some)?;
        cx.planning.polled.borrow_mut().push(Some(uri.address()));
        let endpoints = &cx.planning.endpoints;
        if endpoints.declared.is_unusable(&endpoints.declared.dereference(&uri)) {
            return None;
        }
        let _queue = match endpoints.poll_target(&uri, cx.environment) {
            Ok(PollTarget::Queue(queue)) => Some(queue),
            Ok(_) => None,
            Err(problem) => return cx.refuse(option, problem),
        };
        let reads_message = |value: &str| value.contains("${") && !value.contains("${file:");
        let name = uri.options().iter().rfind(|(name, value)| name == FILE_NAME && reads_message(value));
        let Some((_, name)) = name else { return Some(Self::Fixed { uri, _queue }) };
        let name = cx.template_of(option, name)?;
        uri.remove_options(|name| name == FILE_NAME);
        Some(Self::WithFileName(uri, name))
    }

    /// `None` if the expression gives no URI. The outer error is that of the expression.
    pub fn evaluate(&self, exchange: &Exchange) -> Result<Option<Result<EndpointUri, Problem>>, Exception> {
        Ok(match self {
            Self::Fixed { uri, .. } => Some(Ok(uri.clone())),
            Self::WithFileName(uri, name) => {
                let (mut uri, name) = (uri.clone(), name.evaluate_text(exchange)?.unwrap_or_default());
                uri.push_option(FILE_NAME, name.clone());
                Some(check_text(FILE_NAME, &name).map(|()| uri))
            }
            Self::Computed(uri) => {
                let text = uri.evaluate_text(exchange)?.filter(|text| !text.trim().is_empty());
                let check = |parsed: EndpointUri| {
                    if uri.as_constant().is_some() {
                        return Ok(parsed);
                    }
                    let mut options =
                        parsed.options().iter().filter(|_| !parsed.scheme().starts_with("http"));
                    options.try_for_each(|(name, value)| check_text(name, value))?;
                    Ok(parsed.made_from_message())
                };
                text.map(|text| EndpointUri::parse(&text).and_then(check))
            }
        })
    }
}

/// Checks an option that is made from a message. A consumer reads options such as `fileName` and `move` as Simple, and
/// takes any file if `fileName` is empty.
fn check_text(name: &str, value: &str) -> Result<(), Problem> {
    if value.contains("${") || value.contains("$simple{") {
        Err(Problem::invalid(format!(
            "the option `{name}` is made from the message, and must not hold `${{`"
        )))
    } else if name == FILE_NAME && value.trim().is_empty() {
        Err(Problem::invalid("`fileName` is empty for this message"))
    } else {
        Ok(())
    }
}
