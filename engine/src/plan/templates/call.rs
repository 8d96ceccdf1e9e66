//! Reads one use of a Kamelet: `kamelet:NAME/ID?parameter=value`.

use super::uses::{ROUTE_PREFIXES, TEMPLATE_PREFIXES};
use crate::model::{Element, SpannedText};
use crate::{Place, Properties, Text, Unresolved};

pub(super) const SOURCE: &str = "source";
pub(super) const SINK: &str = "sink";

/// Parameters with their unresolved values. A later one wins.
pub(super) type Arguments = Vec<(Text, SpannedText)>;

pub(super) struct Call {
    pub template: Text,
    pub id: Option<Text>,
    pub arguments: Arguments,
    pub place: Place,
}

impl Call {
    /// `uri` is what follows `kamelet:` in `element`.
    ///
    /// The values are split before their placeholders are resolved, so that a hidden one hides nothing else, and a
    /// password may hold `&`. As in Camel, they are not decoded.
    pub fn parse(element: &Element, uri: &SpannedText, properties: &Properties) -> Result<Self, Unresolved> {
        let is_query = |(at, _): &(usize, &str)| !uri.text[..*at].ends_with("{{");
        let start = uri.text.match_indices('?').find(is_query).map_or(uri.text.len(), |(at, _)| at);
        let path = properties.resolve(&uri.text[..start])?;
        let (path, resolved_query) = path.split_once('?').unwrap_or((&path, ""));
        let mut options = split_query(resolved_query);
        for (name, value) in split_query(uri.text.get(start + 1..).unwrap_or_default()) {
            match name.starts_with("{{") && value.is_empty() {
                true => options.extend(split_query(&properties.resolve(&name)?)),
                false => options.push((name, value)),
            }
        }
        let spanned =
            |text: &str, place: &Place| SpannedText { text: without_raw(text).into(), place: place.clone() };
        let mut arguments =
            Vec::from_iter(options.into_iter().map(|(name, it)| (name, spanned(&it, &uri.place))));
        if element.shape.field("parameters").is_some() {
            arguments.extend(
                element.pairs("parameters").map(|(name, it)| (name.clone(), spanned(&it.text, &it.place))),
            );
        }
        let (template, id) = path.split_once('/').map_or((path, None), |(name, id)| (name, Some(id.into())));
        let mut call = Self { template: template.trim().into(), id, arguments, place: uri.place.clone() };
        if let Some(written) = call.take("templateId") {
            call.template = properties.resolve(&written.text)?;
        }
        if let Some(written) = call.take("routeId") {
            call.id = Some(properties.resolve(&written.text)?);
        }
        call.take("location");
        Ok(call)
    }

    /// Whether it is `kamelet:source` or `kamelet:sink`.
    pub fn is_marker(&self) -> bool {
        [SOURCE, SINK].contains(&self.template.as_str())
    }

    /// Removes an option of the endpoint from among the parameters.
    pub fn take(&mut self, option: &str) -> Option<SpannedText> {
        self.arguments.extract_if(.., |(name, _)| name == option).last().map(|(_, value)| value)
    }

    /// Puts the parameters that properties give before those of the URI: first the template's, then the id's.
    pub fn add_configured(&mut self, properties: &Properties) {
        let by_template = format!("camel.kamelet.{}.", self.template);
        let mut prefixes = Vec::from_iter(TEMPLATE_PREFIXES.map(|it| format!("{it}{}].", self.template)));
        prefixes.push(by_template.clone());
        if let Some(id) = &self.id {
            prefixes.push(format!("{by_template}{id}."));
            prefixes.extend(ROUTE_PREFIXES.map(|it| format!("{it}{id}].")));
        }
        let configured = prefixes.iter().flat_map(|prefix| {
            let keys =
                properties.keys().filter_map(move |key| Some((key, key.strip_prefix(prefix.as_str())?)));
            // A name with a dot belongs to one id.
            keys.filter(|(_, name)| !name.contains('.')).map(|(key, name)| (name.into(), reference_to(key)))
        });
        self.arguments.splice(..0, configured);
    }
}

/// A placeholder for the property `key`.
pub(super) fn reference_to(key: &Text) -> SpannedText {
    SpannedText { text: format!("{{{{{key}}}}}").into(), place: Place::new("properties").key(key.clone()) }
}

fn without_raw(value: &str) -> &str {
    let inside = |(open, close)| value.strip_prefix::<&str>(open)?.strip_suffix::<char>(close);
    [("RAW(", ')'), ("RAW{", '}')].into_iter().find_map(inside).unwrap_or(value)
}

/// Splits a query at each `&` outside `RAW(...)`.
fn split_query(mut rest: &str) -> Vec<(Text, Text)> {
    let mut options = Vec::new();
    while !rest.is_empty() {
        let (name, after) = rest.split_at(rest.find(['=', '&']).unwrap_or(rest.len()));
        let after = after.strip_prefix('=').unwrap_or(after);
        let end = match after.get(..4) {
            Some("RAW(") => after.find(")&").map(|at| at + 1),
            Some("RAW{") => after.find("}&").map(|at| at + 1),
            _ => after.find('&'),
        };
        let (value, after) = after.split_at(end.unwrap_or(after.len()));
        options.extend((!name.trim().is_empty()).then(|| (name.trim().into(), value.into())));
        rest = after.get(1..).unwrap_or_default();
    }
    options
}
