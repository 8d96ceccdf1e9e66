//! The order of Java's `Collator` for English, in which `xsl:sort` puts text. It is not Unicode's order: spaces and
//! hyphens count only to break a tie, and all scripts but Latin come last, by code point.

use std::collections::HashMap;
use std::sync::LazyLock;

/// The languages for which Java has no rules of their own.
pub(super) const LANGUAGES: &[&str] = &["", "en", "de", "ga", "id", "it", "ms", "nl", "pt"];

/// The characters that differ at the first level, in order. Capital letters differ from these at the third.
const BASES: &str = "_¯,;:!¡?¿/.´`^¨~·¸'\"«»()[]{}§¶©®@¤฿¢₡₢$₫€₣₤₥₦₧£₨₪₩¥*\\&#%+±÷×<=>¬|¦°µ0123456789¼½¾\
    abcdðefghijklmnopqrstuvwxyz";
/// The characters that differ only at the second level, in order.
const MARKS: &str = " \u{a0}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200a}\r\t\n\u{c}\u{b}\
    \u{301}\u{300}\u{306}\u{302}\u{30c}\u{30a}\u{308}\u{30b}\u{303}\u{307}\u{304}\u{327}\u{328}\u{323}\
    -\u{ad}\u{2010}\u{2011}\u{2012}\u{2013}\u{2014}\u{2015}\u{2212}";
/// For each accent, pairs of a small letter that has it and that letter's base.
const ACCENTED: &[(char, &str)] = &[
    ('\u{301}', "áaéeíióoúuýyćcĺlńnŕrśsźz"),
    ('\u{300}', "àaèeìiòoùu"),
    ('\u{306}', "ăaĕeğgĭiŏoŭu"),
    ('\u{302}', "âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷy"),
    ('\u{30c}', "čcďděeľlňnřršsťtžz"),
    ('\u{30a}', "åaůu"),
    ('\u{308}', "äaëeïiöoüuÿy"),
    ('\u{30b}', "őoűu"),
    ('\u{303}', "ãañnõoĩiũu"),
    ('\u{307}', "ċcėeġgżz"),
    ('\u{304}', "āaēeīiōoūu"),
    ('\u{327}', "çcģgķkļlņnŗrşsţt"),
    ('\u{328}', "ąaęeįiųu"),
];
const LIGATURES: &[(char, [char; 2])] =
    &[('æ', ['a', 'e']), ('œ', ['o', 'e']), ('þ', ['t', 'h']), ('ß', ['s', 's'])];

/// A base, a mark and a case. One of the first two is 0.
type Weights = (u32, u32, u32);

static TABLE: LazyLock<HashMap<char, Vec<Weights>>> = LazyLock::new(|| {
    let mut table = HashMap::<char, Vec<Weights>>::new();
    table.extend(BASES.chars().zip(1..).map(|(it, base)| (it, vec![(base, 0, 0)])));
    table.extend(MARKS.chars().zip(1..).map(|(it, mark)| (it, vec![(0, mark, 0)])));
    for (accent, pairs) in ACCENTED {
        for [letter, base] in Vec::from_iter(pairs.chars()).as_chunks::<2>().0 {
            table.insert(*letter, vec![table[base][0], table[accent][0]]);
        }
    }
    for (ligature, [first, second]) in LIGATURES {
        table.insert(*ligature, vec![(table[first][0].0, 0, 2), (table[second][0].0, 0, 1)]);
    }
    for (small, mut weights) in table.clone() {
        if let [capital] = Vec::from_iter(small.to_uppercase())[..]
            && capital != small
            && small != 'µ'
        {
            weights[0].2 += 1;
            table.insert(capital, weights);
        }
    }
    table
});

/// A key that sorts as Java sorts `text`: by base letters, then by accents, and then by case.
pub(super) fn sort_key(text: &str, upper_first: bool) -> Vec<u32> {
    let mut all = Vec::with_capacity(text.len());
    for character in text.chars() {
        match TABLE.get(&character) {
            Some(weights) => all.extend_from_slice(weights),
            None if character.is_control() || ('\u{200b}'..='\u{200f}').contains(&character) => {}
            None => all.push((0x1000 + u32::from(character), 0, 0)),
        }
    }
    let mut key = Vec::with_capacity(3 * all.len() + 2);
    key.extend(all.iter().map(|(base, ..)| *base).filter(|base| *base != 0).chain([0]));
    key.extend(all.iter().map(|(_, mark, _)| mark + 1).chain([0]));
    key.extend(all.iter().map(|(.., case)| case ^ u32::from(upper_first)));
    key
}
