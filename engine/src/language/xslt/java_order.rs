//! The order in which Java's hash tables list their keys. It shows in the JDK's namespace declarations and in `xj`'s
//! arrays, so following it gives the same bytes as Camel.

fn hash(key: &str) -> u32 {
    key.encode_utf16().fold(0, |hash: u32, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

/// Sorts entries, which are in the order of their insertion, as a `HashMap` lists them.
pub(super) fn as_hash_map<T>(entries: &mut [T], key: impl Fn(&T) -> &str) {
    let buckets = (entries.len() * 4).div_ceil(3).next_power_of_two().max(16);
    entries.sort_by_cached_key(|entry| {
        let hash = hash(key(entry));
        (hash ^ hash >> 16) as usize % buckets
    });
}

/// The entries, which are in the order of their insertion, as a `Hashtable` lists them.
pub(super) fn as_hashtable<T>(entries: Vec<T>, key: impl Fn(&T) -> &str) -> Vec<T> {
    // The table lists its buckets from the last to the first, and each from its newest entry.
    let list = |entries: &mut Vec<T>, buckets: usize| {
        entries.sort_by_cached_key(|entry| (hash(key(entry)) & 0x7fff_ffff) as usize % buckets);
        entries.reverse();
    };
    let (mut inserted, mut buckets) = (Vec::new(), 11);
    for entry in entries {
        // To grow, it inserts its entries again in the order in which it lists them.
        if inserted.len() >= buckets * 3 / 4 {
            list(&mut inserted, buckets);
            buckets = 2 * buckets + 1;
        }
        inserted.push(entry);
    }
    list(&mut inserted, buckets);
    inserted
}
