//! The methods that go through the items of a collection or the entries of a map, most of them with a closure.

use std::cmp::Ordering;
use std::collections::HashSet;

use super::{Found, known};
use crate::language::groovy::run::{Object, Outcome, Run};

/// The methods that Groovy gives every object, null included.
const OF_ANYTHING: &str = "any collect each eachWithIndex every find findAll findIndexOf findResult inject";
const OF_COLLECTIONS: &str = "average collectEntries collectMany count countBy dropWhile findResults forEach groupBy max min \
    removeAll removeIf retainAll sort sum takeWhile toSorted toUnique unique";

/// An item, and what it is ordered by.
type Keyed = (Object, Object);

impl Run<'_> {
    pub fn filter(
        &mut self,
        items: Vec<Object>,
        mut keeps: impl FnMut(&mut Self, &Object) -> Outcome<bool>,
    ) -> Outcome<Vec<Object>> {
        items
            .into_iter()
            .filter_map(|item| keeps(self, &item).map(|keeps| keeps.then_some(item)).transpose())
            .collect()
    }

    /// What `closure` gives for `item`, or without one the item.
    fn apply(&mut self, closure: Option<&Object>, item: &Object) -> Outcome {
        closure.map_or(Ok(item.clone()), |closure| self.call_closure(closure, std::slice::from_ref(item)))
    }

    fn apply_to_all(&mut self, closure: Option<&Object>, items: &[Object]) -> Outcome<Vec<Object>> {
        let mut results = Vec::with_capacity(items.len());
        for item in items {
            let result = self.apply(closure, item)?;
            self.keep(if closure.is_some() { result.bytes() } else { 0 })?;
            results.push(result);
        }
        Ok(results)
    }

    fn passes(&mut self, closure: Option<&Object>, item: &Object) -> Outcome<bool> {
        self.apply(closure, item).and_then(|result| self.is_true(&result))
    }

    /// The position of the first item for which the closure gives `wanted`.
    fn first(&mut self, closure: Option<&Object>, items: &[Object], wanted: bool) -> Outcome<Option<usize>> {
        for (position, item) in items.iter().enumerate() {
            if self.passes(closure, item)? == wanted {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    pub(super) fn iterate(&mut self, receiver: &Object, name: &str, arguments: &[Object]) -> Found {
        let is_container = receiver.is_collection() || receiver.is_map();
        let is_known = known::has(OF_ANYTHING, name) || (is_container && known::has(OF_COLLECTIONS, name));
        if !is_known {
            return Ok(None);
        }
        let (others, closure) = match arguments {
            [others @ .., closure @ Object::Closure { .. }] => (others, Some(closure)),
            others => (others, None),
        };
        let items = self.items(receiver)?;
        Ok(Some(match (name, others, closure) {
            ("each" | "forEach", [], Some(_)) => {
                items.iter().try_for_each(|item| self.apply(closure, item).map(drop))?;
                if name == "each" { receiver.clone() } else { Object::Null }
            }
            ("eachWithIndex", [], Some(closure)) => {
                for (position, item) in items.into_iter().enumerate() {
                    self.call_closure(closure, &[item, position.into()])?;
                }
                receiver.clone()
            }
            ("collect", [], _) => {
                self.apply_to_all(closure, &items).and_then(|results| self.new_list(results))?
            }
            ("findAll", [], _) => {
                let found = self.filter(items, |run, item| run.passes(closure, item))?;
                self.of_same_kind(receiver, found)?
            }
            ("find", [], _) => self.first(closure, &items, true)?.map(|at| items[at].clone()).into(),
            ("findIndexOf", [], _) => {
                self.first(closure, &items, true)?.map_or(Object::from(-1), Object::from)
            }
            ("any", [], _) => self.first(closure, &items, true)?.is_some().into(),
            ("every", [], _) => self.first(closure, &items, false)?.is_none().into(),
            _ => return self.summarize(receiver, name, items, others, closure),
        }))
    }

    /// The rarer methods. They are kept apart, so that the usual ones take little stack.
    fn summarize(
        &mut self,
        receiver: &Object,
        name: &str,
        items: Vec<Object>,
        others: &[Object],
        closure: Option<&Object>,
    ) -> Found {
        Ok(Some(match (name, others, closure) {
            ("findResult", [], _) => {
                let mut results = items.iter().map(|item| self.apply(closure, item));
                results.find(|result| !matches!(result, Ok(Object::Null))).transpose()?.into()
            }
            ("findResults", [], _) => {
                let results = self.apply_to_all(closure, &items)?;
                self.new_list(results.into_iter().filter(|it| !it.is_null()).collect())?
            }
            ("collectMany", [], _) => {
                let all = self.new_list(Vec::new())?;
                items.iter().try_for_each(|item| {
                    self.apply(closure, item).and_then(|it| self.add_all(&all, &it)).map(drop)
                })?;
                all
            }
            ("collectEntries", [], _) => {
                let map = self.new_map([])?;
                items
                    .iter()
                    .try_for_each(|item| self.apply(closure, item).and_then(|it| self.put_all(&map, &it)))?;
                map
            }
            ("takeWhile" | "dropWhile", [], _) => {
                let (taken, left) =
                    items.split_at(self.first(closure, &items, false)?.unwrap_or(items.len()));
                self.of_same_kind(receiver, if name == "takeWhile" { taken } else { left }.to_vec())?
            }
            ("count", [], Some(_)) => self.filter(items, |run, item| run.passes(closure, item))?.len().into(),
            ("count", [wanted], None) => {
                self.filter(items, |run, item| run.are_equal(item, wanted))?.len().into()
            }
            ("inject", _, Some(closure)) => {
                let mut items = others.iter().cloned().chain(items);
                let empty = || {
                    crate::Exception::new("java.util.NoSuchElementException", "`inject` needs a first value")
                };
                let first = items.next().ok_or_else(empty)?;
                items.try_fold(first, |so_far, item| self.call_closure(closure, &[so_far, item]))?
            }
            ("sum" | "average", ..) => {
                let mut values = others.iter().cloned().chain(self.apply_to_all(closure, &items)?);
                let first = values.next().unwrap_or_default();
                let sum = values.try_fold(first, |sum, value| self.binary("+", &sum, &value))?;
                if name == "sum" { sum } else { self.binary("/", &sum, &items.len().into())? }
            }
            ("groupBy" | "countBy", [], Some(_)) => {
                self.group(receiver, items, closure, name == "countBy")?
            }
            ("removeAll" | "removeIf" | "retainAll", ..) => {
                let (before, keeps) = (items.len(), name == "retainAll");
                let kept = self.filter(items, |run, item| match others {
                    [listed] => Ok(run.contains(listed, item)? == keeps),
                    _ => Ok(run.passes(closure, item)? == keeps),
                })?;
                let has_changed = kept.len() < before;
                self.replace_items(receiver, kept).map(|()| has_changed.into())?
            }
            _ => return self.arrange(receiver, name, items, others, closure),
        }))
    }

    fn group(
        &mut self,
        receiver: &Object,
        items: Vec<Object>,
        closure: Option<&Object>,
        counts: bool,
    ) -> Outcome {
        let groups = self.new_map([])?;
        for item in items {
            let key = self.apply(closure, &item)?;
            let group = match self.get(&groups, &key)? {
                found if counts => self.binary("+", &found.unwrap_or(0.into()), &1.into())?,
                Some(group) => self.binary("<<", &group, &item)?,
                None if receiver.is_map() => self.of_same_kind(receiver, vec![item])?,
                None => self.new_list(vec![item])?,
            };
            self.put(&groups, key, group)?;
        }
        Ok(groups)
    }

    /// The methods that compare items. Their closure gives an item's key, or with two parameters compares two items.
    fn arrange(
        &mut self,
        receiver: &Object,
        name: &str,
        items: Vec<Object>,
        others: &[Object],
        closure: Option<&Object>,
    ) -> Found {
        let comparator = closure.filter(|closure| self.parameter_count(closure) == 2);
        let keys = match closure {
            None if receiver.is_map() => {
                items.iter().map(|entry| self.pair(entry).map(|it| it.0)).collect::<Outcome<_>>()?
            }
            _ => self.apply_to_all(closure.filter(|_| comparator.is_none()), &items)?,
        };
        let keyed = Vec::from_iter(items.into_iter().zip(keys));
        let (arranged, is_in_place) = match (name, others) {
            ("min" | "max", []) => {
                let (wanted, mut best) =
                    (if name == "min" { Ordering::Less } else { Ordering::Greater }, None::<Keyed>);
                for item in keyed.into_iter().filter(|item| closure.is_some() || !item.0.is_null()) {
                    if best.as_ref().map_or(Ok(wanted), |best| self.order(comparator, &item, best))? == wanted
                    {
                        best = Some(item);
                    }
                }
                return Ok(Some(best.map(|best| best.0).into()));
            }
            ("sort", []) => (self.sorted(comparator, keyed)?, true),
            ("sort", [Object::Bool(is_in_place)]) => (self.sorted(comparator, keyed)?, *is_in_place),
            ("toSorted", []) => (self.sorted(comparator, keyed)?, false),
            ("unique" | "toUnique", [] | [Object::Bool(_)]) => (
                self.distinct(comparator, keyed)?,
                name == "unique" && !matches!(others, [Object::Bool(false)]),
            ),
            _ => return Ok(None),
        };
        let arranged = Vec::from_iter(arranged.into_iter().map(|it| it.0));
        Ok(Some(match receiver {
            Object::List(_) if is_in_place => {
                self.replace_items(receiver, arranged).map(|()| receiver.clone())?
            }
            _ if receiver.is_map() => self.of_same_kind(receiver, arranged)?,
            _ => self.new_list(arranged)?,
        }))
    }

    fn order(&mut self, comparator: Option<&Object>, a: &Keyed, b: &Keyed) -> Outcome<Ordering> {
        match comparator {
            Some(comparator) => {
                let difference = self.call_closure(comparator, &[a.0.clone(), b.0.clone()])?;
                self.compare(&difference, &0.into())
            }
            None => self.compare(&a.1, &b.1),
        }
    }

    /// A merge sort. The standard library's takes no comparison that fails, and panics on one that is not consistent.
    fn sorted(&mut self, comparator: Option<&Object>, mut items: Vec<Keyed>) -> Outcome<Vec<Keyed>> {
        if items.len() < 2 {
            return Ok(items);
        }
        let later = items.split_off(items.len() / 2);
        let mut earlier = self.sorted(comparator, items)?.into_iter().peekable();
        let (mut later, mut merged) = (self.sorted(comparator, later)?.into_iter().peekable(), Vec::new());
        while let (Some(a), Some(b)) = (earlier.peek(), later.peek()) {
            merged.extend(if self.order(comparator, b, a)?.is_lt() { later.next() } else { earlier.next() });
        }
        merged.extend(earlier.chain(later));
        Ok(merged)
    }

    fn distinct(&mut self, comparator: Option<&Object>, items: Vec<Keyed>) -> Outcome<Vec<Keyed>> {
        let (mut seen, mut kept) = (HashSet::new(), Vec::new());
        for item in items {
            let is_new = match comparator {
                None => seen.insert(self.equality_key(&item.1)?),
                Some(_) => kept.iter().try_fold(true, |all, it| {
                    self.order(comparator, it, &item).map(|it| all && it.is_ne())
                })?,
            };
            kept.extend(is_new.then_some(item));
        }
        Ok(kept)
    }
}
