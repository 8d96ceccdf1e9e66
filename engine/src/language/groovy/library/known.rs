//! The classes and methods that a script may name. A method is written with the numbers of arguments that it takes.

/// The classes that a value can be converted to.
pub(in crate::language::groovy) const CONVERSIONS: &str = "int long double boolean byte[] java.lang.Object java.lang.String \
    java.lang.CharSequence java.lang.Boolean java.lang.Number java.lang.Integer java.lang.Long java.lang.Double \
    java.math.BigInteger java.math.BigDecimal java.util.Date java.util.Collection java.util.List java.util.ArrayList \
    java.util.Set java.util.HashSet java.util.LinkedHashSet java.util.Map java.util.HashMap java.util.LinkedHashMap";

/// The other classes, apart from exceptions.
pub(in crate::language::groovy) const CLASSES: &str = "void java.lang.Math java.lang.System java.lang.StringBuilder \
    java.lang.StringBuffer java.math.RoundingMode java.net.URLDecoder java.net.URLEncoder \
    java.nio.charset.StandardCharsets java.text.SimpleDateFormat java.util.Base64 java.util.UUID \
    java.util.regex.Matcher java.util.regex.Pattern groovy.json.JsonBuilder groovy.json.JsonOutput \
    groovy.json.JsonSlurper groovy.lang.Closure org.apache.camel.Exchange org.apache.camel.Message";

pub(in crate::language::groovy) const STATICS: &str = "print/1 println/01 sprintf/* ArrayList.new/01 BigDecimal.new/1 \
    BigDecimal.valueOf/1 BigInteger.new/1 Boolean.parseBoolean/1 Boolean.valueOf/1 Date.new/01 Double.parseDouble/1 \
    Double.valueOf/1 HashMap.new/01 HashSet.new/01 Integer.parseInt/1 Integer.valueOf/1 JsonBuilder.new/1 \
    JsonOutput.prettyPrint/1 JsonOutput.toJson/1 JsonSlurper.new/0 LinkedHashMap.new/01 LinkedHashSet.new/01 \
    Long.parseLong/1 Long.valueOf/1 Math.abs/1 Math.ceil/1 Math.floor/1 Math.max/2 Math.min/2 Math.pow/2 Math.random/0 \
    Math.round/1 Math.sqrt/1 Pattern.compile/1 SimpleDateFormat.new/1 String.format/* String.join/* String.new/12 \
    String.valueOf/1 StringBuffer.new/01 StringBuilder.new/01 System.currentTimeMillis/0 URLDecoder.decode/2 \
    URLEncoder.encode/2 UUID.randomUUID/0";

/// The methods of all other objects, apart from getters and setters.
pub(in crate::language::groovy) const METHODS: &str = "abs/0 add/12 addAll/1 after/1 any/01 append/1 average/01 before/1 \
    call/* capitalize/0 center/12 charAt/1 clear/0 clone/0 collate/1 collect/01 collectEntries/01 collectMany/1 \
    compareTo/1 compareToIgnoreCase/1 computeIfAbsent/2 concat/1 contains/1 containsAll/1 containsKey/1 \
    containsValue/1 count/1 countBy/1 debug/* decode/1 decodeBase64/0 divide/13 doubleValue/0 drop/1 dropRight/1 \
    dropWhile/1 each/1 eachWithIndex/1 encodeBase64/0 encodeHex/0 encodeToString/1 endsWith/1 entrySet/0 equals/1 \
    equalsIgnoreCase/1 error/* every/01 find/01 findAll/01 findIndexOf/1 findResult/1 findResults/1 first/0 \
    flatten/0 forEach/1 format/1 get/12 getBytes/01 getOrDefault/2 getText/01 group/01 groupBy/1 head/0 indexOf/12 \
    info/* inject/12 intValue/0 intdiv/1 intersect/1 join/01 keySet/0 last/0 lastIndexOf/12 length/0 longValue/0 \
    matcher/1 matches/01 max/01 md5/0 min/01 minus/1 multiply/1 negate/0 padLeft/12 padRight/12 parse/1 parseText/1 \
    plus/1 pop/0 push/1 put/2 putAll/1 putIfAbsent/2 readLines/0 remove/1 removeAll/1 removeIf/1 removeLast/0 \
    repeat/1 replace/2 replaceAll/2 replaceFirst/2 retainAll/1 reverse/0 round/01 scale/0 set/2 setScale/12 \
    sha256/0 size/0 sort/012 split/012 startsWith/12 strip/0 stripIndent/0 stripLeading/0 stripMargin/0 \
    stripTrailing/0 stripTrailingZeros/0 subList/2 subMap/1 substring/12 subtract/1 sum/012 tail/0 take/1 \
    takeAfter/1 takeBefore/1 takeRight/1 takeWhile/1 times/1 toBigDecimal/0 toBigInteger/0 toBoolean/0 toDouble/0 \
    toInteger/0 toList/0 toLong/0 toLowerCase/0 toPlainString/0 toPrettyString/0 toSet/0 toSorted/01 toString/0 \
    toUnique/01 toUpperCase/0 tokenize/01 trace/* trim/0 uncapitalize/0 unique/01 values/0 warn/* withIndex/0";

pub(in crate::language::groovy) const TAKING_PATTERNS: &str = "matches replaceAll replaceFirst split";

pub(in crate::language::groovy) const OF_EXCHANGE: &str = "getIn/0 getMessage/0 getProperty/123 getProperties/0 \
    setProperty/2 removeProperty/1 getVariable/123 getVariables/0 setVariable/2 removeVariable/1 getException/0 \
    setException/1 isFailed/0 setRouteStop/1 getExchangeId/0 getFromRouteId/0 getPattern/0";

pub(in crate::language::groovy) const OF_MESSAGE: &str = "getBody/01 setBody/12 getHeader/123 getHeaders/0 setHeader/2 \
    setHeaders/1 removeHeader/1 removeHeaders/1 getExchange/0 getMessageId/0";

pub(in crate::language::groovy) const OF_LOG: &str = "trace/* debug/* info/* warn/* error/* isTraceEnabled/0 \
    isDebugEnabled/0 isInfoEnabled/0 isWarnEnabled/0 isErrorEnabled/0";

pub(in crate::language::groovy) const OF_OBJECT: &str = "equals/1 getClass/0 toString/0";

/// The methods of what a constructor makes, for the classes that have only a few of Java's.
pub(in crate::language::groovy) fn of_new(constructor: &str) -> Option<&'static str> {
    Some(match constructor.strip_suffix(".new")? {
        "Date" => "after/1 before/1 compareTo/1 format/1 getTime/0",
        "JsonBuilder" => "toPrettyString/0",
        "JsonSlurper" => "parse/1 parseText/1",
        "SimpleDateFormat" => "format/1",
        "StringBuffer" | "StringBuilder" => {
            "append/1 charAt/1 contains/1 indexOf/12 isEmpty/0 lastIndexOf/12 length/0 plus/1 size/0 substring/12"
        }
        _ => return None,
    })
}

pub(in crate::language::groovy) fn has(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}

/// The numbers of arguments that the method `name` takes, as digits, or `*` for any.
pub(in crate::language::groovy) fn arities<'a>(table: &'a str, name: &str) -> Option<&'a str> {
    table.split_whitespace().find_map(|entry| entry.strip_prefix(name)?.strip_prefix('/'))
}
