//! `xsl:sort`.

use std::cmp::Ordering;

use super::functions::Scope;
use super::{Done, Run};
use crate::language::xpath::evaluate::Context;
use crate::language::xpath::value::NodeSet;
use crate::language::xslt::collation::{LANGUAGES, sort_key};
use crate::language::xslt::document::Node;
use crate::language::xslt::stylesheet::Sort;
use crate::language::xslt::{Dialect, failure};
use crate::{Code, Problem};

#[derive(Clone, Copy)]
enum Comparison {
    Number,
    CodePoints,
    Collation { upper_first: bool },
}

pub(in crate::language::xslt) struct SortRule {
    comparison: Comparison,
    descends: bool,
}

/// Reads `data-type`, `order`, `case-order` and `lang`. An empty one has its default.
pub(in crate::language::xslt) fn sort_rule(
    settings: [&str; 4],
    dialect: Dialect,
) -> Result<SortRule, Problem> {
    let [data_type, order, case_order, language] = settings.map(str::trim);
    let base_language = language.split(['-', '_']).next().unwrap_or_default();
    let comparison = if data_type == "number" {
        Comparison::Number
    } else if dialect == Dialect::Saxon && language.is_empty() && case_order.is_empty() {
        Comparison::CodePoints
    } else if LANGUAGES.iter().any(|known| known.eq_ignore_ascii_case(base_language)) {
        Comparison::Collation { upper_first: case_order == "upper-first" }
    } else {
        let problem =
            Problem::new(Code::Unsupported, format!("Sarban lacks the sort order of `{language:.20}`"));
        return Err(problem.help(format!("use one of: {}", LANGUAGES[1..].join(", "))));
    };
    Ok(SortRule { comparison, descends: order == "descending" })
}

#[derive(PartialEq, PartialOrd)]
enum Key {
    Number(f64),
    Text(Vec<u32>),
}

impl<'a> Run<'a> {
    /// The nodes in the order of `sorts`. Those that are equal keep their order.
    #[inline(never)]
    pub(super) fn sorted(
        &self,
        nodes: &[Node<'a>],
        sorts: &'a [Sort],
        outer: &Context<'a, Scope<'a, '_>>,
    ) -> Done<NodeSet<Node<'a>>> {
        let (held, mut columns) = (self.limits.held(), Vec::new());
        for Sort { select, data_type, order, case_order, language } in sorts {
            let settings =
                [outer.text(data_type)?, outer.text(order)?, outer.text(case_order)?, outer.text(language)?];
            let rule = sort_rule(settings.each_ref().map(|it| &**it), self.sheet.dialect);
            let SortRule { comparison, descends } = rule.map_err(|problem| failure(problem.message))?;
            let mut keys = Vec::with_capacity(nodes.len());
            for (position, node) in (1..).zip(nodes) {
                let host = Scope { current: *node, ..outer.host };
                let context = Context { node: Some(*node), position, size: nodes.len(), host };
                self.limits.hold(size_of::<Key>())?;
                if let Comparison::Number = comparison {
                    // What is not a number comes first.
                    keys.push(Key::Number(context.number(select)?.max(f64::NEG_INFINITY)));
                    continue;
                }
                let text = context.text(select)?;
                self.limits.hold(3 * size_of::<u32>() * text.len())?;
                self.limits.spend(1 + text.len() / 8)?;
                keys.push(Key::Text(match comparison {
                    Comparison::Collation { upper_first } => sort_key(&text, upper_first),
                    _ => Vec::from_iter(text.chars().map(u32::from)),
                }));
            }
            columns.push((keys, descends));
        }
        let mut order = Vec::from_iter(0..nodes.len());
        order.sort_by(|a, b| {
            let mut orderings = columns.iter().map(|(keys, descends)| {
                let ordering = keys[*a].partial_cmp(&keys[*b]).unwrap_or(Ordering::Equal);
                if *descends { ordering.reverse() } else { ordering }
            });
            orderings.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
        });
        self.limits.release_to(held);
        Ok(NodeSet::Owned(order.into_iter().map(|index| nodes[index]).collect()))
    }
}
