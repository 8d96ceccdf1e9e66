//! Tells Camel's files from the rest of a folder: Helm values, patches, a `pom.xml`, sample messages.

use sarban_engine::nearest;
use sarban_engine::syntax::Node;

/// Top-level items that identify a Camel file. Some are unsupported, and are listed so that their files get
/// an error instead of being skipped.
const ITEMS: &str = "route from rest restConfiguration routeConfiguration onException onCompletion errorHandler \
    intercept interceptFrom interceptSendToEndpoint beans routeTemplate templatedRoute dataFormats";

const XML_ROOTS: &str = "route routes routeContext camel camelContext routeConfiguration routeConfigurations \
    routeConfigurationContext rest rests routeTemplate routeTemplates templatedRoutes";

/// Whether the document is a list with a Camel item, or a misspelling of one, among its single-key maps.
pub(super) fn is_camel_yaml(document: &Node, named: bool) -> bool {
    let is_item = |node: &Node| match node.as_map().unwrap_or_default() {
        [(key, _)] => nearest(&key.replace('-', ""), ITEMS.split_whitespace()).is_some(),
        // Options that were not indented below their item.
        [(key, value), ..] => value.is_null() && ITEMS.split_whitespace().any(|item| item == key),
        [] => false,
    };
    match document.as_list() {
        Some(items) => named || items.iter().any(is_item),
        // A route that lacks its leading dash still counts, so that the engine reports the error.
        None => {
            is_item(document) && (named || document.get("from").is_some_and(|it| it.get("steps").is_some()))
        }
    }
}

pub(super) fn is_camel_xml(text: &str) -> bool {
    match xml_root(text) {
        // A Spring or Blueprint file counts only if it mentions Camel.
        Some("beans" | "blueprint") => text.contains("camel"),
        Some(_) if text.contains("camel.apache.org/schema/") => true,
        Some(root) => XML_ROOTS.split_whitespace().any(|known| known == root),
        None => false,
    }
}

/// The name of the first element, without its prefix. The rest need not be well-formed.
pub(super) fn xml_root(mut text: &str) -> Option<&str> {
    loop {
        text = text.split_once('<')?.1;
        if let Some(comment) = text.strip_prefix("!--") {
            text = comment.split_once("-->")?.1;
        } else if !text.starts_with(['?', '!']) {
            return text
                .split(|it: char| it.is_whitespace() || it == '>' || it == '/')
                .next()?
                .rsplit(':')
                .next();
        }
    }
}

/// Whether a file that cannot be parsed was meant for Sarban.
pub(super) fn looks_like_ours(text: &str) -> bool {
    let is_sign = |line: &str| {
        let item = line.strip_prefix("- ").and_then(|rest| Some(rest.split_once(':')?.0));
        line.contains("apiVersion") && (line.contains("sarban.dev/") || line.contains("camel.apache.org/"))
            || item.is_some_and(|item| {
                ITEMS.split_whitespace().any(|it| it.eq_ignore_ascii_case(&item.replace('-', "")))
            })
    };
    text.lines().any(is_sign) || text.trim_start().starts_with('<') && is_camel_xml(text)
}
