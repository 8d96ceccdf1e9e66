"""The templates that `record.py` renders. They all read `message.json`."""

import random

GAPS = ["", "", " ", "\n", "\n", "\n  ", " \n", "\n\n"]

VELOCITY = r"""
$body.name ${body.n}x $!body.none|$!{missing}|$missing ${body.missing} $body.none.deep
$headers.order $headers.get("content-type") $headers["KIND"] $headers.containsKey("order") $headers $variables.v
$body.list $body.items $body.price $body.yes $body.markup $body.code
$body.list[0] $body.list[-1] $body.items[1].name $body["a.b"] $body.list.get(1)
$body.list[3]
$body.list.get(3)
$body.name.substring(50)
$body.name.length() $body.name.length $body.list.size() $body.list.size $body.list.empty $body.map.isEmpty()
$body.name.toUpperCase() $body.name.substring(0, 3) $body.name.indexOf("L") $body.name.replace("a", "o").trim()
$body.name.replaceAll("(\w+) (\w+)", '$2 $1') $body.name.split(" ")[1] $body.name.matches("A.*") $body.name.charAt(0)
$body.list.contains("b") $body.items[0].keySet() $body.items[0].values() $body.n.toString().length() $body.n.trim()
$ $1 $. $! $$body.n a$body.n. $body.n.5 # #1 #fff #{x} 100% a\b \\ $body.n-1
\$body.n \\$body.n \\\$body.n \$missing \\$missing \$!missing \${body.n}
\#if(true) \#end \#other \\#if(true)x#end
${missing|"default"} ${body.empty|$body.n} ${body.n|1}
#set($a = 1 + 2 * 3)$a #set($a = (1 + 2) * -3)$a #set($a = 7 / 2)$a #set($a = 7 % 4)$a #set($a = 7.0 / 2)$a
#set($a = 1 / 0)$a #set($a = $body.price * 2)$a #set($a = 2147483647 + 1)$a #set($a = $body.n - 1)$a
#set($a = $body.digits * 2)$a #set($a = $body.digits + 1)$a #set($a = "x" + $missing)$a #set($a = $missing + 1)$a
#set($a = 1)#set($a = $missing)$a #set($a = -$body.n)$a #set($a = 1 < 2)$a #set($a = !$missing)$a
#set($a = "n is $body.n, #if($body.yes)yes#end")$a #set($a = 'as $is')$a #set($a = "say ""hi"" 'x'")$a
#set($a = [1, "b", [true], $missing])$a #set($a = {"k": 1, "l": {}})$a #set($a = [3..1])$a #set($a = [1..$body.n])$a
#set($l = [])$l.add(1) $l.addAll([2, 3]) $l.remove(0) #set($l[0] = "x")$l $l.set(1, 5) $l.remove("x") $l
#set($m = {})$m.put("a", 1) $!m.put("a", 2) #set($m.b = 3)#set($m["c"] = 4)$m.remove("b") $m.putAll({"d": 5})$m
#set($headers.added = "x")$!headers.put("KIND", "slow") $headers.remove("order") $headers
#if($body.zero)a#end#if($body.empty)b#end#if($body.nothing)c#end#if($body.map)d#end#if($body.no)e#end#if("false")f#end
#if($body.n == 7)a#end#if($body.n == "7")b#end#if("1.0" == "1")c#end#if($missing == $none)d#end#if(1 == 1.0)e#end
#if($body.n > 5 && $body.n <= 7)a#end#if($missing < 1)b#end#if("a" < "b")c#end#if($body.digits ge 9)d#end
#if(not $body.no and ($missing or true))a#end#if($body.name ne "x")b#end#if($body.yes == "true")c#end
#if($body.no)a#elseif($body.zero)b#elseif($body.n)c#{else}d#end #if (false) a #else b #{end}c
#foreach($i in $body.list)$foreach.index:$foreach.count:$i#if($foreach.hasNext), #end#end $i
#foreach($i in $body.items)#foreach($t in $i.tags)$foreach.parent.count$t$foreach.first$foreach.last #else-#end#end
#foreach($v in $body.items[0])$v;#end #foreach($e in $body.items[0].entrySet())$e.key=$e.getValue();#end
#foreach($i in $missing)a#end#foreach($i in $body.name)b#end#foreach($i in [1..5])#if($i > 2)#break#end$i#end.
#set($i = "outer")#foreach($i in [1, 2])$i$foreach.hasNext()$foreach.getCount()$foreach.isLast()#end$i
a#if(true)b#stop c#end d
a#* gone *#b #[[$body.n #if]]# c## gone\nd
#macro(pair $a $b)$a=$b#end#pair(1 2) #pair("x", $body.n) #pair($missing) $a
#later(1) #macro(later $a, $b = "default")$a$b#end #unknown(1, 2) #unknown #macro(plain)p#end#plain #plain()
#macro(down $n)$n#if($n > 0)#set($m = $n - 1)#down($m)#end#end#down(3)
#macro(endless)#endless()#end#endless()
#macro(sets $a)#set($a = 2)#set($b = 3)#end#sets(1)$a$b
#parse("part.vm")$seen #include("part.vm") #parse("macros.vm")#shout("a")
#parse("absent.vm")
#if(true)a
a#end
#set($a = )
${body.n
#foreach($i $body.list)#end
{\n  "items": [\n  #foreach($i in $body.items)\n    {"id": $i.id}#if(!$foreach.last),#end\n  #end\n  ]\n}\n
a\r\n  #if(true)\r\n  b\r\n  #end\r\n  ## note\r\nc\r\n
"""

MUSTACHE = r"""
{{body.name}} {{ body.n }} {{body.price}} {{body.yes}} [{{body.none}}{{missing}}{{body.missing.deep}}] {{variables.v}}
{{body.markup}} {{{body.markup}}} {{&body.markup}} {{body.code}}
{{headers.order}} {{headers.content-type}} {{{headers}}} {{body.list}} {{body.items}} {{body.a.b}}
{{#body.list}}{{.}},{{/body.list}} {{#body.items}}{{id}}:{{#tags}}{{.}}{{id}}{{/tags}}{{^tags}}-{{/tags}};{{/body.items}}
{{#body}}{{#items}}{{name}};{{/items}}{{headers.kind}}{{/body}}
{{#body}}{{#zero}}a{{/zero}}{{#empty}}b{{/empty}}{{#nothing}}c{{/nothing}}{{#map}}d{{/map}}{{#no}}e{{/no}}{{/body}}
{{#body}}{{^zero}}a{{/zero}}{{^empty}}b{{/empty}}{{^nothing}}c{{/nothing}}{{^map}}d{{/map}}{{^none}}e{{/none}}{{/body}}
{{#body.name}}<{{.}}>{{/body.name}} {{#body.yes}}{{.}}{{/body.yes}} {{#body.list}}{{#body.yes}}{{.}}{{/body.yes}}{{/body.list}}
{{body.list.size}} {{body.name.length}} {{body.name.toUpperCase}} {{body.nothing.isEmpty}} [{{body.map.size}}]
a{{! a comment }}b\n{{! alone }}\nc
{{=<% %>=}}<% body.n %> {{body.n}} <%#body.list%><%.%><%/body.list%>
{{#body.items}}{{> item}}{{/body.items}}
{{#body.items}}\n  {{>item.mustache}}\n{{/body.items}}
{{> absent}}
{{#body.list}}a{{/other}}
{{#body.list}}a
{{body.n
<ul>\n  {{#body.list}}\n  <li>{{.}}</li>\n  {{/body.list}}\n</ul>\n
a\r\n{{#body.list}}\r\n{{.}}\r\n{{/body.list}}\r\nb\r\n
"""


def written(cases: str) -> list[str]:
    return [line.replace("\\n", "\n").replace("\\r", "\r") for line in cases.strip().split("\n")]


def layout(dice: random.Random, leaves: list[str], blocks: list[list[str]], depth: int = 0) -> str:
    """Tags and text with white space of all kinds between them."""
    text = dice.choice(GAPS)
    for _ in range(dice.randint(1, 3 - depth)):
        if depth < 2 and dice.random() < 0.5:
            first, *later = dice.choice(blocks)
            text += first + "".join(layout(dice, leaves, blocks, depth + 1) + tag for tag in later)
        else:
            text += dice.choice(leaves)
        text += dice.choice(GAPS)
    return text


def all_cases(seed: str, count: int) -> list[tuple[str, str]]:
    dice = random.Random(seed)
    velocity_leaves = ["<t>", "${body.n}", "#set($a = 1)", "## c\n", "#* c *#", "#m()", '#include("item.mustache")']
    velocity_blocks = [
        ["#if(true)", "#{end}"],
        ["#if(false)", "#{else}", "#{end}"],
        ["#if(false)", "#elseif(true)", "#{else}", "#{end}"],
        ["#foreach($i in [1..2])", "#{end}"],
    ]
    mustache_leaves = ["<t>", "{{body.n}}", "{{! c }}", "{{{body.n}}}", "{{>item}}"]
    mustache_blocks = [[f"{{{{{sigil}body.{name}}}}}", f"{{{{/body.{name}}}}}"] for sigil, name in ("#n", "^n")]
    mustache_blocks.append(["{{#body.items}}", "{{/body.items}}"])
    velocity = ["#macro(m)M#end\n" + layout(dice, velocity_leaves, velocity_blocks) for _ in range(count)]
    mustache = [layout(dice, mustache_leaves, mustache_blocks) for _ in range(count)]
    by_scheme = {"velocity": written(VELOCITY) + velocity, "mustache": written(MUSTACHE) + mustache}
    return [(scheme, template) for scheme, templates in by_scheme.items() for template in templates]
