//! What the output method `html` knows of HTML 4.

use std::collections::HashMap;
use std::sync::LazyLock;

/// A number is the code point of the next name. Each other name follows the one before it.
const ENTITIES: &str = "160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg \
    plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc \
    Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc \
    Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig \
    ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml 8194 ensp emsp 8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash \
    8216 lsquo rsquo sbquo 8220 ldquo rdquo bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime \
    8249 lsaquo rsaquo 8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym \
    8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part exist 8709 empty \
    8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast 8730 radic 8733 prop infin 8736 ang 8743 and \
    or cap cup int 8756 there4 8764 sim 8773 cong 8776 asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube \
    supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz \
    9824 spades 9827 clubs 9829 hearts diams";
/// The elements with no end tag.
const EMPTY: &str = "area base basefont br col frame hr img input isindex link meta param";
/// The elements that start no line when the output is indented.
const INLINE: &str = "a abbr acronym applet b basefont bdo big button cite code del dfn em font i img input ins kbd \
    label legend nobr object optgroup option param q s samp script select small span strike strong sub sup td \
    textarea th tt u var";
/// The attributes, each after its element, that hold an address.
const ADDRESSES: &str = "a@href a@name area@href base@href blockquote@cite del@cite div@src form@action frame@src \
    frame@longdesc head@profile iframe@src iframe@longdesc ilayer@src img@src img@longdesc img@usemap input@src \
    input@usemap ins@cite layer@src link@href object@classid object@codebase object@data object@archive \
    object@usemap q@cite script@src script@for";
/// The attributes that need no value.
const FLAGS: &str = "area@nohref button@disabled dir@compact div@nowrap dl@compact hr@noshade img@ismap \
    input@checked input@disabled input@ismap input@readonly menu@compact object@declare ol@compact \
    optgroup@disabled option@selected option@disabled script@defer select@disabled select@multiple table@nowrap \
    td@nowrap textarea@disabled textarea@readonly th@nowrap tr@nowrap ul@compact";

pub(super) fn entity(character: char) -> Option<&'static str> {
    static NAMES: LazyLock<HashMap<u32, &str>> = LazyLock::new(|| {
        let (mut names, mut code) = (HashMap::new(), 0);
        for word in ENTITIES.split_whitespace() {
            code = word.parse().unwrap_or_else(|_| {
                names.insert(code, word);
                code + 1
            });
        }
        names
    });
    NAMES.get(&character.into()).copied()
}

/// What is special about an element. An unknown one has the default.
#[derive(Default)]
pub(super) struct Element {
    pub is_empty: bool,
    pub is_inline: bool,
    /// Its text is not escaped.
    pub is_raw: bool,
    addresses: Vec<&'static str>,
    flags: Vec<&'static str>,
}

impl Element {
    pub fn called(name: &str) -> &'static Self {
        static KNOWN: LazyLock<HashMap<&str, Element>> = LazyLock::new(|| {
            let mut known = HashMap::<&str, Element>::from([("", Element::default())]);
            let pairs = |list: &'static str| list.split_whitespace().filter_map(|pair| pair.split_once('@'));
            EMPTY.split_whitespace().for_each(|name| known.entry(name).or_default().is_empty = true);
            INLINE.split_whitespace().for_each(|name| known.entry(name).or_default().is_inline = true);
            ["script", "style"].into_iter().for_each(|name| known.entry(name).or_default().is_raw = true);
            pairs(ADDRESSES)
                .for_each(|(name, attribute)| known.entry(name).or_default().addresses.push(attribute));
            pairs(FLAGS).for_each(|(name, attribute)| known.entry(name).or_default().flags.push(attribute));
            known
        });
        KNOWN.get(name.to_ascii_lowercase().as_str()).unwrap_or_else(|| &KNOWN[""])
    }

    pub fn has_address_in(&self, attribute: &str) -> bool {
        self.addresses.iter().any(|known| known.eq_ignore_ascii_case(attribute))
    }

    pub fn has_flag(&self, attribute: &str) -> bool {
        self.flags.iter().any(|known| known.eq_ignore_ascii_case(attribute))
    }
}
