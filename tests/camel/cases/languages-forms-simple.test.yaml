observe: {headers: [r*]}
tests:

- name: simple ${header.m[k]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m[k]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: v, headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.m[o][p][1]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m[o][p][1]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: '2', headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.m['k']}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m[''k'']}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: v, headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.m[${header.key}]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m[${header.key}]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}, key: k}}]
  expect: {calls: [], replies: [{body: v, headers: {key: k, m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.m.k}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m.k}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {m: '{k=v, o={p=[1, 2]}}'}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.m.get('k')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m.get(''k'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: v, headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.m.keySet()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m.keySet()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: '[k, o]', headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.m.values().size()}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.m.values().size()}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: '2', headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${header.l[last-1]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l[last-1]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: a, headers: {l: '[b, a, c]'}}]}

- name: simple ${header.l[5]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l[5]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {l: '[b, a, c]'}
      exception: [org.apache.camel.language.bean.RuntimeBeanExpressionException, java.lang.IndexOutOfBoundsException]

- name: simple ${header.l?.get(1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l?.get(1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: a, headers: {l: '[b, a, c]'}}]}

- name: simple ${header.l.getFirst()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.getFirst()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {l: '[b, a, c]'}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.l.getLast()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.getLast()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {l: '[b, a, c]'}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.l.lastIndexOf('a')}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.lastIndexOf(''a'')}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '1', headers: {l: '[b, a, c]'}}]}

- name: simple ${header.l.containsAll(${header.l})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.l.containsAll(${header.l})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c]'}}]}

- name: simple ${header.s.compareToIgnoreCase('hello')}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.compareToIgnoreCase(''hello'')}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '6', headers: {s: Hello World}}]}

- name: simple ${header.s.codePointAt(1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.codePointAt(1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '101', headers: {s: Hello World}}]}

- name: simple ${header.s.lastIndexOf('o',5)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.lastIndexOf(''o'',5)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '4', headers: {s: Hello World}}]}

- name: simple ${header.s.startsWith('World',6)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.startsWith(''World'',6)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: simple ${header.s.subSequence(0,4)}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.subSequence(0,4)}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hell, headers: {s: Hello World}}]}

- name: simple ${header.s.contentEquals('Hello World')}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.contentEquals(''Hello World'')}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: simple ${header.s.split(' ')[1]}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.split('' '')[1]}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: World, headers: {s: Hello World}}]}

- name: simple ${header.s.split(' ').length}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.split('' '').length}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '2', headers: {s: Hello World}}]}

- name: simple ${header.s.substring(0,${header.n})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.substring(0,${header.n})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World, n: 7}}]
  expect: {calls: [], replies: [{body: Hello W, headers: {n: '7', s: Hello World}}]}

- name: simple ${header.s.replace('o','0').toLowerCase()}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.replace(''o'',''0'').toLowerCase()}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: hell0 w0rld, headers: {s: Hello World}}]}

- name: simple ${header.s.replaceAll('(l+)','<$1>')}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.replaceAll(''(l+)'',''<$1>'')}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: He<ll>o Wor<l>d, headers: {s: Hello World}}]}

- name: simple ${header.s.indexOf('o',5)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.indexOf(''o'',5)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: '7', headers: {s: Hello World}}]}

- name: simple ${header.s.nothing}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s.nothing}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception:
      - org.apache.camel.language.bean.RuntimeBeanExpressionException
      - org.apache.camel.component.bean.MethodNotFoundException

- name: simple ${header.n.compareTo(5)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.n.compareTo(5)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '1', headers: {n: '7'}}]}

- name: simple ${header.n.toString().length()}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.n.toString().length()}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '1', headers: {n: '7'}}]}

- name: simple ${header.d.intValue()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.d.intValue()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: '2', headers: {d: '2.5'}}]}

- name: simple ${header.yes.booleanValue()}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.yes.booleanValue()}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {'yes': true}}]
  expect: {calls: [], replies: [{body: 'true', headers: {'yes': 'true'}}]}

- name: simple ${headerAs(t,Float)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headerAs(t,Float)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect: {calls: [], replies: [{body: '42.0', headers: {t: '42'}}]}

- name: simple ${headerAs(l,String)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headerAs(l,String)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '[b, a, c]', headers: {l: '[b, a, c]'}}]}

- name: simple ${bodyAs(String).length()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bodyAs(String).length()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '8'}]}

- name: simple ${mandatoryBodyAs(Integer)}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${mandatoryBodyAs(Integer)}'}}]}}}
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: order-17
      exception:
      - org.apache.camel.CamelExecutionException
      - org.apache.camel.InvalidPayloadException
      - org.apache.camel.TypeConversionException
      - java.lang.NumberFormatException

- name: simple ${headers.size}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${headers.size}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: simple ${header.none?.length()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.none?.length()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${header.none.length()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.none.length()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${in.headers.s}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${in.headers.s}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hello World, headers: {s: Hello World}}]}

- name: simple ${header:s}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header:s}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hello World, headers: {s: Hello World}}]}

- name: simple ${body} and \${body}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body} and \${body}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order-17 and \order-17}]}

- name: simple $${body}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '$${body}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: $order-17}]}

- name: simple ${body}}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body}}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'order-17}'}]}

- name: simple $simple{body}-$simple{header.n}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '$simple{body}-$simple{header.n}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: order-17-7, headers: {n: '7'}}]}

- name: simple ${replace(o,0)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${replace(o,0)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 0rder-17}]}

- name: simple ${replace('o','0')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${replace(''o'',''0'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 0rder-17}]}

- name: simple ${replace(-,&empty;)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${replace(-,&empty;)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order17}]}

- name: simple ${replace('o','0',${header.s})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${replace(''o'',''0'',${header.s})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: Hell0 W0rld, headers: {s: Hello World}}]}

- name: simple ${substring(2)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substring(2)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: der-17}]}

- name: simple ${substring(-2)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substring(-2)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order-}]}

- name: simple ${substring(1,1,${header.s})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substring(1,1,${header.s})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: ello Worl, headers: {s: Hello World}}]}

- name: simple ${substring(20)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substring(20)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: ''}]}

- name: simple ${substringBefore('-')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substringBefore(''-'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order}]}

- name: simple ${substringAfter(${header.s},' ')}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substringAfter(${header.s},'' '')}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: World, headers: {s: Hello World}}]}

- name: simple ${substringBetween('r','-')}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${substringBetween(''r'',''-'')}'}}]}}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: der}]}

- name: simple ${join(';','id=',${header.l})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${join('';'',''id='',${header.l})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: id=b;id=a;id=c, headers: {l: '[b, a, c]'}}]}

- name: simple ${join()}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${join()}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order-17}]}

- name: simple ${concat(${header.s},${header.n},'/')}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${concat(${header.s},${header.n},''/'')}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World, n: 7}}]
  expect: {calls: [], replies: [{body: Hello World/7, headers: {n: '7', s: Hello World}}]}

- name: simple ${pad(${header.t},-5,'0')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${pad(${header.t},-5,''0'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect: {calls: [], replies: [{body: '00042', headers: {t: '42'}}]}

- name: simple ${capitalize(${body})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${capitalize(${body})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: Order-17}]}

- name: simple ${normalizeWhitespace(${header.pad})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${normalizeWhitespace(${header.pad})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {pad: '  x  '}}]
  expect: {calls: [], replies: [{body: x, headers: {pad: '  x  '}}]}

- name: simple ${trim(${header.pad})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${trim(${header.pad})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {pad: '  x  '}}]
  expect: {calls: [], replies: [{body: x, headers: {pad: '  x  '}}]}

- name: simple ${length(${header.l})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${length(${header.l})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '9', headers: {l: '[b, a, c]'}}]}

- name: simple ${size(${header.m})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${size(${header.m})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: '2', headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${size(${header.none})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${size(${header.none})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: simple ${quote(${header.n})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${quote(${header.n})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '"7"', headers: {n: '7'}}]}

- name: simple ${safeQuote(${header.l})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${safeQuote(${header.l})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '"[b, a, c]"', headers: {l: '[b, a, c]'}}]}

- name: simple ${unquote('"a"')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${unquote(''"a"'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: a}]}

- name: simple ${abs(${header.neg})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${abs(${header.neg})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {neg: -3}}]
  expect: {calls: [], replies: [{body: '3', headers: {neg: '-3'}}]}

- name: simple ${abs(${header.d})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${abs(${header.d})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: '2', headers: {d: '2.5'}}]}

- name: simple ${ceil(${header.d})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${ceil(${header.d})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: '3', headers: {d: '2.5'}}]}

- name: simple ${floor(${header.neg})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${floor(${header.neg})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {neg: -3}}]
  expect: {calls: [], replies: [{body: '-3', headers: {neg: '-3'}}]}

- name: simple ${sum(${header.nums},4)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sum(${header.nums},4)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: '10', headers: {nums: '[3, 1, 2]'}}]}

- name: simple ${sum(${header.d},${header.d})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sum(${header.d},${header.d})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: '4', headers: {d: '2.5'}}]}

- name: simple ${average(${header.nums})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${average(${header.nums})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: '2', headers: {nums: '[3, 1, 2]'}}]}

- name: simple ${min(${header.nums})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${min(${header.nums})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: '1', headers: {nums: '[3, 1, 2]'}}]}

- name: simple ${max(${header.csv})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${max(${header.csv})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {csv: 'a,b,c'}}]
  expect: {calls: [], replies: [{body: null, headers: {csv: 'a,b,c'}}]}

- name: simple ${range(3)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${range(3)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '[1, 2]'}]}

- name: simple ${range(5,2)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${range(5,2)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${random(1,2)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${random(1,2)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: simple ${list(1,${header.n},'x')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${list(1,${header.n},''x'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '[1, 7, x]', headers: {n: '7'}}]}

- name: simple ${map(a,1,b,${header.n})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${map(a,1,b,${header.n})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '{a=1, b=7}', headers: {n: '7'}}]}

- name: simple ${empty(map)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${empty(map)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '{}'}]}

- name: simple ${newEmpty(list)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${newEmpty(list)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '[]'}]}

- name: simple ${distinct(a,b,a)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${distinct(a,b,a)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: simple ${reverse(${header.l})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${reverse(${header.l})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '[c, a, b]', headers: {l: '[b, a, c]'}}]}

- name: simple ${sort(${header.l})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sort(${header.l})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '[order-17]', headers: {l: '[b, a, c]'}}]}

- name: simple ${sort(${header.nums},true)}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sort(${header.nums},true)}'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: '[3, 2, 1]', headers: {nums: '[3, 1, 2]'}}]}

- name: simple ${filter(${header.nums},${body} > 1)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${filter(${header.nums},${body} > 1)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: '[3, 2]', headers: {nums: '[3, 1, 2]'}}]}

- name: simple ${forEach(${header.l},${uppercase()})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${forEach(${header.l},${uppercase()})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: '[B, A, C]', headers: {l: '[b, a, c]'}}]}

- name: simple ${iif(${header.n} > 5,big,small)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${iif(${header.n} > 5,big,small)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: big, headers: {n: '7'}}]}

- name: simple ${iif(${header.n} > 9,'big',${header.s})}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${iif(${header.n} > 9,''big'',${header.s})}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World, n: 7}}]
  expect: {calls: [], replies: [{body: Hello World, headers: {n: '7', s: Hello World}}]}

- name: simple ${not(${header.n} > 5)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${not(${header.n} > 5)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'false', headers: {n: '7'}}]}

- name: simple ${isEmpty(${header.e})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${isEmpty(${header.e})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {e: ''}}]
  expect: {calls: [], replies: [{body: 'true', headers: {e: ''}}]}

- name: simple ${isAlpha(${header.s})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${isAlpha(${header.s})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'false', headers: {s: Hello World}}]}

- name: simple ${isNumeric(${header.d})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${isNumeric(${header.d})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {d: '2.5'}}]}

- name: simple ${kindOfType(${header.m})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${kindOfType(${header.m})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: array, headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: simple ${assert(${header.n} > 9,'too small')}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${assert(${header.n} > 9,''too small'')}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {n: '7'}
      exception: 'org.apache.camel.language.simple.SimpleAssertionException: too small'

- name: simple ${throwException('bad')}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${throwException(''bad'')}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order-17, exception: 'java.lang.IllegalArgumentException: bad'}]}

- name: simple ${convertTo(${header.t},Integer)}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${convertTo(${header.t},Integer)}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect: {calls: [], replies: [{body: '42', headers: {t: '42'}}]}

- name: simple ${val(${header.n})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${val(${header.n})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '7', headers: {n: '7'}}]}

- name: simple ${toJson(${header.m})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${toJson(${header.m})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect:
    calls: []
    replies: [{body: '{"k":"v","o":{"p":[1,2]}}', headers: {m: '{k=v, o={p=[1, 2]}}'}}]

- name: simple ${toPrettyJson(${header.nums})}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${toPrettyJson(${header.nums})}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect:
    calls: []
    replies:
    - body: "[\n\t3,\n\t1,\n\t2\n]\n"
      headers: {nums: '[3, 1, 2]'}

- name: simple ${pretty(${header.j})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${pretty(${header.j})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {j: '{"a":{"b":1}}'}}]
  expect:
    calls: []
    replies:
    - body: "{\n\t\"a\": {\n\t\t\"b\": 1\n\t}\n}\n"
      headers: {j: '{"a":{"b":1}}'}

- name: simple ${pretty(${header.x})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${pretty(${header.x})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {x: <a><b>1</b></a>}}]
  expect:
    calls: []
    replies:
    - body: |-
        <a>
          <b>
            1
          </b>
        </a>
      headers: {x: <a><b>1</b></a>}

- name: simple ${hash(${body})}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${hash(${body})}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 72a90ea3da8b5dd01bde2f27314e02e217f935182ea573a7ff9b5f5060ef996b}]}

- name: simple ${hash(${body},SHA-512)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${hash(${body},SHA-512)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect:
    calls: []
    replies:
    - body: 65179f7bccc08853ce1b47c2b2a020f7146edf594892c830daace6174c80e9e1e5061e563d4b451eceb5d2fd358ba44c9f14b8c2b2b3260b3ed71de5818faebe

- name: simple ${hash(${body},MD5)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${hash(${body},MD5)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 0093144d3954b7c323f4947e903670f3}]}

- name: simple ${hash(${body},SHA-1)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${hash(${body},SHA-1)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: a6ccc1f4cdcfcbb62a2e79dbc38253c2403b584d}]}

- name: simple ${hash(${body},SHA-224)}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${hash(${body},SHA-224)}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 7fd46fbddd71bd0a551fcf45a25a672c69c8ff23010711f760c5e22a}]}

- name: simple ${header.n}++
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.n}++'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: '8', headers: {n: '7'}}]}

- name: simple ${header.t}--
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.t}--'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect: {calls: [], replies: [{body: '41', headers: {t: '42'}}]}

- name: simple ${header.s}++
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.s}++'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {s: Hello World}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: 'simple ${header.none} ?: ''none'''
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.none} ?: ''none'''}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: none}]}

- name: 'simple ${header.e} ?: ${header.n}'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.e} ?: ${header.n}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, e: ''}}]
  expect: {calls: [], replies: [{body: '7', headers: {e: '', n: '7'}}]}

- name: simple ${header.pad} ~> ${trim()} ~> ${uppercase()}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.pad} ~> ${trim()} ~> ${uppercase()}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {pad: '  x  '}}]
  expect: {calls: [], replies: [{body: X, headers: {pad: '  x  '}}]}

- name: simple ${header.none} ?~> ${trim()}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.none} ?~> ${trim()}'}}]}}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'simple ${header.n > 5 ? ''big'' : ''small''}'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${header.n > 5 ? ''big'' : ''small''}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: big, headers: {n: '7'}}]}

- name: 'simple ${header.n > 9 ? ''big'' : ${header.n > 5 ? ''middle'' : ''small''}}'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${header.n > 9 ? ''big'' : ${header.n > 5 ? ''middle'' : ''small''}}'}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: middle, headers: {n: '7'}}]}

- name: simple ${date-with-timezone:header.ms:UTC:yyyy-MM-dd'T'HH:mm:ss.SSSXXX}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${date-with-timezone:header.ms:UTC:yyyy-MM-dd''T''HH:mm:ss.SSSXXX}'}}]
  send: [{to: 'direct:in', body: order-17, headers: {ms: 1700000000000}}]
  expect: {calls: [], replies: [{body: '2023-11-14T22:13:20.000Z', headers: {ms: '1700000000000'}}]}

- name: simple ${date-with-timezone:header.ms:Europe/Paris:EEEE d MMMM yy h:mm a z}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${date-with-timezone:header.ms:Europe/Paris:EEEE d MMMM yy h:mm a z}'}}]
  send: [{to: 'direct:in', body: order-17, headers: {ms: 1700000000000}}]
  expect:
    calls: []
    replies: [{body: 'Tuesday 14 November 23 11:13 PM CET', headers: {ms: '1700000000000'}}]

- name: simple ${date-with-timezone:header.ms:UTC:YYYY-ww-u D}
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {simple: '${date-with-timezone:header.ms:UTC:YYYY-ww-u D}'}}]}
  send: [{to: 'direct:in', body: order-17, headers: {ms: 1700000000000}}]
  expect: {calls: [], replies: [{body: 2023-46-2 318, headers: {ms: '1700000000000'}}]}

- name: simple ${date-with-timezone:header.ms+1h30m:GMT+2:HH:mm Z}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${date-with-timezone:header.ms+1h30m:GMT+2:HH:mm Z}'}}]
  send: [{to: 'direct:in', body: order-17, headers: {ms: 1700000000000}}]
  expect: {calls: [], replies: [{body: '01:43 +0200', headers: {ms: '1700000000000'}}]}

- name: simple ${date-with-timezone:header.ms-24h:UTC:G yyyy F W k K}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: '${date-with-timezone:header.ms-24h:UTC:G yyyy F W k K}'}}]
  send: [{to: 'direct:in', body: order-17, headers: {ms: 1700000000000}}]
  expect: {calls: [], replies: [{body: AD 2023 2 3 22 10, headers: {ms: '1700000000000'}}]}

- name: simple ${date:header.s:yyyy}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${date:header.s:yyyy}'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect:
    calls: []
    replies: [{body: order-17, headers: {s: Hello World}, exception: java.lang.IllegalArgumentException}]

- name: simple ${date:header.none:yyyy}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${date:header.none:yyyy}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order-17, exception: java.lang.IllegalArgumentException}]}

- name: simple ${properties:none:fallback}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${properties:none:fallback}'}}]}}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: fallback}]}

- name: simple ${propertiesExist:none}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${propertiesExist:none}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: simple ${env.SARBAN_NO_SUCH}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${env.SARBAN_NO_SUCH}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${exchange.pattern}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.pattern}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: InOnly}]}

- name: simple ${exchange.isRollbackOnly()}
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.isRollbackOnly()}'}}]}}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: simple ${exchange.transacted}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.transacted}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: simple ${exchange.routeStop}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exchange.routeStop}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: simple ${variable.none}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${variable.none}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${variables.size}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${variables.size}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: simple ${exception}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exception}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${exception.message}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${exception.message}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${bodyType}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bodyType}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: class java.lang.String}]}

- name: simple ${bodyOneLine}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${bodyOneLine}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: order-17}]}

- name: simple ${null}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${null}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${file:name}
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${file:name}'}}]}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: null}]}

- name: simple ${xpath(header:x,/a/b/text())}
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${xpath(header:x,/a/b/text())}'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {x: <a><b>1</b></a>}}]
  expect: {calls: [], replies: [{body: '1', headers: {x: <a><b>1</b></a>}}]}

- name: 'simple ${body[a][0]} on {"a": [1]}'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body[a][0]}'}}]}}}]
  send: [{to: 'direct:in', body: {a: [1]}}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'simple ${body?.get(''z'')?.length()} on {"a": 1}'
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body?.get(''z'')?.length()}'}}]}}}
  send: [{to: 'direct:in', body: {a: 1}}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'simple ${body[''a.b'']} on {"a.b": 1}'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body[''a.b'']}'}}]}}}]
  send: [{to: 'direct:in', body: {a.b: 1}}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: 'simple ${body[0][k]} on [{"k": 1}]'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body[0][k]}'}}]}}}]
  send: [{to: 'direct:in', body: [{k: 1}]}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: simple ${body[0]} on "abc"
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${body[0]}'}}]}}}]
  send: [{to: 'direct:in', body: abc}]
  expect:
    calls: []
    replies:
    - body: abc
      exception: [org.apache.camel.language.bean.RuntimeBeanExpressionException, java.lang.IndexOutOfBoundsException]

- name: simple ${sort()} on [2.5, 1.5]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${sort()}'}}]}}}]
  send: [{to: 'direct:in', body: [2.5, 1.5]}]
  expect: {calls: [], replies: [{body: '[1.5, 2.5]'}]}

- name: simple ${join(-)} on [1, null, 2]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {simple: '${join(-)}'}}]}}}]
  send: [{to: 'direct:in', body: [1, null, 2]}]
  expect: {calls: [], replies: [{body: 1-2}]}

- name: condition ${header.n} == '7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} == ''7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.n} == 7.0
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} == 7.0', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.d} == 2
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.d} == 2', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'true', headers: {d: '2.5'}}]}

- name: condition ${header.d} > 2
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.d} > 2', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'false', headers: {d: '2.5'}}]}

- name: condition ${header.t} > 5.5
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.t} > 5.5', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {t: '42'}}]}

- name: condition ${header.s} > 5
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} > 5', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.none} < 5
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.none} < 5', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: condition ${header.none} >= ${header.none}
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.none} >= ${header.none}', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: condition ${header.none} != null
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.none} != null', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: condition ${header.e} == ''
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.e} == ''''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {e: ''}}]
  expect: {calls: [], replies: [{body: 'true', headers: {e: ''}}]}

- name: condition ${header.s} =~ 'hello world'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} =~ ''hello world''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} !=~ 'hello world'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} !=~ ''hello world''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'false', headers: {s: Hello World}}]}

- name: condition ${header.s} ~~ 'WORLD'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} ~~ ''WORLD''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} !~~ 'WORLD'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} !~~ ''WORLD''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'false', headers: {s: Hello World}}]}

- name: condition ${header.s} not contains 'x'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} not contains ''x''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} starts with 'Hello'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: {expression: '${header.s} starts with ''Hello''', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} !startsWith 'Hello'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: {expression: '${header.s} !startsWith ''Hello''', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'false', headers: {s: Hello World}}]}

- name: condition ${header.s} !endsWith 'x'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} !endsWith ''x''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.l} contains 'a'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.l} contains ''a''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c]'}}]}

- name: condition ${header.nums} contains 1
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.nums} contains 1', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {nums: '[3, 1, 2]'}}]}

- name: condition ${header.nums} contains '1'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.nums} contains ''1''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {nums: [3, 1, 2]}}]
  expect: {calls: [], replies: [{body: 'false', headers: {nums: '[3, 1, 2]'}}]}

- name: condition ${header.m} contains 'k'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.m} contains ''k''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {m: {k: v, o: {p: [1, 2]}}}}]
  expect: {calls: [], replies: [{body: 'false', headers: {m: '{k=v, o={p=[1, 2]}}'}}]}

- name: condition ${header.n} contains 7
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} contains 7', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.n} in '5,6,7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} in ''5,6,7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.n} in '5, 6, 7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} in ''5, 6, 7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {n: '7'}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: condition ${header.key} in 'j, k'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.key} in ''j, k''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {key: k}}]
  expect: {calls: [], replies: [{body: 'false', headers: {key: k}}]}

- name: condition ${header.key} in ${header.l}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.key} in ${header.l}', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c], key: k}}]
  expect: {calls: [], replies: [{body: 'false', headers: {key: k, l: '[b, a, c]'}}]}

- name: condition ${header.none} in 'a,b'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.none} in ''a,b''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: condition ${header.d} in '2.5,3'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.d} in ''2.5,3''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'true', headers: {d: '2.5'}}]}

- name: condition ${header.n} !in '1,2'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} !in ''1,2''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.n} range '1..7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} range ''1..7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.d} range '1..2'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.d} range ''1..2''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {d: 2.5}}]
  expect: {calls: [], replies: [{body: 'true', headers: {d: '2.5'}}]}

- name: condition ${header.t} !range '1..7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.t} !range ''1..7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {t: '42'}}]
  expect: {calls: [], replies: [{body: 'true', headers: {t: '42'}}]}

- name: condition ${header.s} range '1..7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} range ''1..7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'false', headers: {s: Hello World}}]}

- name: condition ${header.none} range '1..7'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.none} range ''1..7''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17}]
  expect: {calls: [], replies: [{body: 'false'}]}

- name: condition ${header.s} regex '\w+ \w+'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} regex ''\w+ \w+''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} regex '(?i)hello.*'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: {expression: '${header.s} regex ''(?i)hello.*''', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} regex '\p{Upper}.*'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.s} regex ''\p{Upper}.*''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.n} regex '\d'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} regex ''\d''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.s} is 'String'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} is ''String''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.n} is 'java.lang.Number'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.n} is ''java.lang.Number''', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.l} is 'java.util.List'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: {expression: '${header.l} is ''java.util.List''', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c]'}}]}

- name: condition ${header.yes} && ${header.n} > 5
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {simple: {expression: '${header.yes} && ${header.n} > 5', resultType: java.lang.Boolean}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, 'yes': true}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7', 'yes': 'true'}}]}

- name: condition ${header.n} > 9 && ${header.yes} || ${header.yes}
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            simple: {expression: '${header.n} > 9 && ${header.yes} || ${header.yes}', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, 'yes': true}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7', 'yes': 'true'}}]}

- name: condition ${header.yes} || ${header.yes} && ${header.n} > 9
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            simple: {expression: '${header.yes} || ${header.yes} && ${header.n} > 9', resultType: java.lang.Boolean}
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, 'yes': true}}]
  expect: {calls: [], replies: [{body: 'false', headers: {n: '7', 'yes': 'true'}}]}

- name: condition ${header.yes} == 'TRUE'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.yes} == ''TRUE''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {'yes': true}}]
  expect: {calls: [], replies: [{body: 'true', headers: {'yes': 'true'}}]}

- name: condition ${header.yes} > false
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.yes} > false', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {'yes': true}}]
  expect: {calls: [], replies: [{body: 'true', headers: {'yes': 'true'}}]}

- name: condition ${header.n}++ == 8
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n}++ == 8', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.n} == ${header.t}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.n} == ${header.t}', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7, t: '42'}}]
  expect: {calls: [], replies: [{body: 'false', headers: {n: '7', t: '42'}}]}

- name: condition '7' == ${header.n}
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '''7'' == ${header.n}', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 7}}]
  expect: {calls: [], replies: [{body: 'true', headers: {n: '7'}}]}

- name: condition ${header.s} == "Hello World"
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {simple: {expression: '${header.s} == "Hello World"', resultType: java.lang.Boolean}}}
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.s} == '${header.s}'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.s} == ''${header.s}''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {s: Hello World}}]
  expect: {calls: [], replies: [{body: 'true', headers: {s: Hello World}}]}

- name: condition ${header.l.size} > 2
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.l.size} > 2', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c]'}}]}

- name: condition ${header.l} == '[b, a, c]'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {simple: {expression: '${header.l} == ''[b, a, c]''', resultType: java.lang.Boolean}}}]
  send: [{to: 'direct:in', body: order-17, headers: {l: [b, a, c]}}]
  expect: {calls: [], replies: [{body: 'true', headers: {l: '[b, a, c]'}}]}
