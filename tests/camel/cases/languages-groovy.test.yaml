tests:

- name: groovy 1 + 2 * 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 + 2 * 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '7'}]}

- name: groovy 7 / 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 7 / 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3.5'}]}

- name: groovy 1 / 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 / 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0.3333333333'}]}

- name: groovy 2 / 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2 / 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0.6666666667'}]}

- name: groovy 10 / 5
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 10 / 5}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy 100 / 7
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 100 / 7}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '14.2857142857'}]}

- name: groovy 1 / 0
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 / 0}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArithmeticException}]}

- name: groovy 0 / 0
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 0 / 0}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArithmeticException}]}

- name: groovy 1.0 / 0
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.0 / 0}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArithmeticException}]}

- name: groovy 1.5d / 0
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.5d / 0}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: Infinity}]}

- name: groovy 10.00 / 4
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 10.00 / 4}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2.50'}]}

- name: groovy 1000000 / 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1000000 / 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '333333.3333333333'}]}

- name: groovy 1.10 + 2.205
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.10 + 2.205}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3.305'}]}

- name: groovy 1.10 * 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.10 * 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3.30'}]}

- name: groovy 0.1 + 0.2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 0.1 + 0.2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0.3'}]}

- name: groovy 0.1d + 0.2d
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 0.1d + 0.2d}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0.30000000000000004'}]}

- name: groovy 1.5 - 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.5 - 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-0.5'}]}

- name: groovy 7 % 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 7 % 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1'}]}

- name: groovy -7 % 3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: -7 % 3}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-1'}]}

- name: groovy 7 % 0
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 7 % 0}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArithmeticException}]}

- name: groovy 7.5 % 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 7.5 % 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1.5'}]}

- name: groovy 7.intdiv(2)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 7.intdiv(2)}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3'}]}

- name: groovy 2 ** 10
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2 ** 10}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1024'}]}

- name: groovy 2 ** 31
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2 ** 31}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2147483648'}]}

- name: groovy 2 ** 100
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2 ** 100}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1267650600228229401496703205376'}]}

- name: groovy 2 ** -1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2 ** -1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0.5'}]}

- name: groovy 1.5 ** 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.5 ** 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2.25'}]}

- name: groovy 2147483647 + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2147483647 + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-2147483648'}]}

- name: groovy 2147483647L + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2147483647L + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2147483648'}]}

- name: groovy 2147483648 + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2147483648 + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2147483649'}]}

- name: groovy 9223372036854775807 + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 9223372036854775807 + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-9223372036854775808'}]}

- name: groovy 99999999999999999999 + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 99999999999999999999 + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '100000000000000000000'}]}

- name: groovy 1e3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '1e3'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1E+3'}]}

- name: groovy 1.5e-9
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '1.5e-9'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1.5E-9'}]}

- name: groovy 1e3 * 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1e3 * 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2E+3'}]}

- name: groovy 0xFF + 1_000
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 0xFF + 1_000}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1255'}]}

- name: groovy 010 + 0b11
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 010 + 0b11}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '11'}]}

- name: groovy [1, 1L, 1G, 1.0, 1d, 1 / 1, 1 + 1L, 1 + 1.0, 1.0 + 1d, 3000000000].collect { it.class.simpleName }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[1, 1L, 1G, 1.0, 1d, 1 / 1, 1 + 1L, 1 + 1.0, 1.0 + 1d, 3000000000].collect { it.class.simpleName }'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '[Integer, Long, BigInteger, BigDecimal, Double, BigDecimal, Long, BigDecimal, Double, Long]'}]

- name: groovy [6 & 3, 6 | 3, 6 ^ 3, 1 << 4, 256 >> 2, true & false, true | false, true ^ true]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[6 & 3, 6 | 3, 6 ^ 3, 1 << 4, 256 >> 2, true & false, true | false, true ^ true]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2, 7, 5, 16, 64, false, true, false]'}]}

- name: groovy -(-3) + +2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: -(-3) + +2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '5'}]}

- name: 'groovy [1 == 1.0, 1 == 1L, ''1'' == 1, 1.10 == 1.1, null == null, null == 0, [1, 2] == [1, 2.0], [a: 1] == [a: 1'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[1 == 1.0, 1 == 1L, ''1'' == 1, 1.10 == 1.1, null == null, null == 0, [1, 2] == [1, 2.0], [a: 1] == [a: 1]]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, true, false, true, true, false, true, true]'}]}

- name: groovy [1 < 2.5, 'a' < 'b', null < 1, 2 >= 2L, 'a' <=> 'c', 3 <=> 2, null <=> null]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[1 < 2.5, ''a'' < ''b'', null < 1, 2 >= 2L, ''a'' <=> ''c'', 3 <=> 2, null <=> null]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, true, true, true, -1, 1, 0]'}]}

- name: groovy 'ab' < 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''ab'' < 1'}}]}}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: [java.lang.IllegalArgumentException, java.lang.ClassCastException]}]

- name: groovy [1] < [2]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1] < [2]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IllegalArgumentException}]}

- name: groovy [1.equals(1L), 'a'.equals('a'), [1].equals([1])]
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1.equals(1L), ''a''.equals(''a''), [1].equals([1])]'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[false, true, true]'}]}

- name: groovy [(-3).abs(), (-2.50).abs(), 3.7.intValue(), 3.7.toInteger(), 3.toLong(), 3.toDouble(), 3.toBigDecimal()
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[(-3).abs(), (-2.50).abs(), 3.7.intValue(), 3.7.toInteger(), 3.toLong(), 3.toDouble(), 3.toBigDecimal(), 2.5d.toBigDecimal()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[3, 2.50, 3, 3, 3, 3.0, 3, 2.5]'}]}

- name: groovy [2.5.round(), 2.567.round(2), 2.5d.round(), 2.567d.round(2), (-2.5).round(), (-2.5d).round()]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: '[2.5.round(), 2.567.round(2), 2.5d.round(), 2.567d.round(2), (-2.5).round(), (-2.5d).round()]'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[3, 2.57, 3, 2.57, -3, -2]'}]}

- name: groovy [2.345.setScale(2, java.math.RoundingMode.HALF_UP), 2.345.setScale(2, BigDecimal.ROUND_HALF_EVEN), 2.5.
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[2.345.setScale(2, java.math.RoundingMode.HALF_UP), 2.345.setScale(2, BigDecimal.ROUND_HALF_EVEN), 2.5.setScale(3)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2.35, 2.34, 2.500]'}]}

- name: groovy import java.math.RoundingMode; [RoundingMode.UP, RoundingMode.DOWN, RoundingMode.CEILING, RoundingMode.
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: import java.math.RoundingMode; [RoundingMode.UP, RoundingMode.DOWN, RoundingMode.CEILING, RoundingMode.FLOOR, RoundingMode.HALF_DOWN].collect { (-1.25).setScale(1, it) }
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[-1.3, -1.2, -1.2, -1.3, -1.2]'}]}

- name: groovy 2.345.setScale(2)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 2.345.setScale(2)}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArithmeticException}]}

- name: groovy [1.500.stripTrailingZeros(), 100.0.stripTrailingZeros(), 100.0.stripTrailingZeros().toPlainString(), 1.
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[1.500.stripTrailingZeros(), 100.0.stripTrailingZeros(), 100.0.stripTrailingZeros().toPlainString(), 1.50.scale()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1.5, 1E+2, 100, 2]'}]}

- name: groovy [1.5.add(1.25), 1.5.subtract(1), 1.5.multiply(2), 10.0.divide(3.0, 2, java.math.RoundingMode.HALF_UP),
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[1.5.add(1.25), 1.5.subtract(1), 1.5.multiply(2), 10.0.divide(3.0, 2, java.math.RoundingMode.HALF_UP), 1.0.divide(8.0), 1.5.negate()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2.75, 0.5, 3.0, 3.33, 0.125, -1.5]'}]}

- name: groovy 1.0.divide(3.0)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1.0.divide(3.0)}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArithmeticException}]}

- name: groovy [Math.max(1, 2), Math.min(1L, 2), Math.max(1.5d, 1), Math.abs(-4), Math.abs(-1.5), Math.round(2.5), Mat
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[Math.max(1, 2), Math.min(1L, 2), Math.max(1.5d, 1), Math.abs(-4), Math.abs(-1.5), Math.round(2.5), Math.floor(2.7), Math.ceil(2.1), Math.pow(2, 3), Math.sqrt(16)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2, 1, 1.5, 4, 1.5, 3, 2.0, 3.0, 8.0, 4.0]'}]}

- name: groovy Math.random() < 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: Math.random() < 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy [Integer.parseInt('12'), Integer.valueOf('7'), Long.parseLong('9'), Double.parseDouble('1.5'), Boolean.
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[Integer.parseInt(''12''), Integer.valueOf(''7''), Long.parseLong(''9''), Double.parseDouble(''1.5''), Boolean.parseBoolean(''TRUE''), String.valueOf(5), Integer.MAX_VALUE]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[12, 7, 9, 1.5, true, 5, 2147483647]'}]}

- name: groovy Integer.parseInt('x1')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: Integer.parseInt('x1')}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NumberFormatException}]}

- name: groovy Integer.parseInt(' 1')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: Integer.parseInt(' 1')}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NumberFormatException}]}

- name: groovy [new BigDecimal('1.50') + 1, new BigDecimal(3), new BigInteger('12') * 2, BigDecimal.ZERO, BigDecimal.v
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[new BigDecimal(''1.50'') + 1, new BigDecimal(3), new BigInteger(''12'') * 2, BigDecimal.ZERO, BigDecimal.valueOf(1.5d)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2.50, 3, 24, 0, 1.5]'}]}

- name: groovy ['12' as Integer, '12' as long, '1.5' as BigDecimal, '1.5' as double, 3.9 as int, 5 as String, 'x' as b
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''12'' as Integer, ''12'' as long, ''1.5'' as BigDecimal, ''1.5'' as double, 3.9 as int, 5 as String, ''x'' as boolean, 0 as Boolean, null as String]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[12, 12, 1.5, 1.5, 3, 5, true, false, null]'}]}

- name: groovy 'x' as Integer
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''x'' as Integer'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NumberFormatException}]}

- name: groovy [(int) 3.9, (String) 'a', (long) 5, (double) 1 / 2]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[(int) 3.9, (String) ''a'', (long) 5, (double) 1 / 2]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[3, a, 5, 0.5]'}]}

- name: groovy (Integer) 'abc'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: (Integer) 'abc'}}]}}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: org.codehaus.groovy.runtime.typehandling.GroovyCastException}]

- name: groovy int n = 3.9; long m = 2; double d = 1; String s = 5; BigDecimal b = 2; boolean f = 'x'; [n, m, d, s + 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: int n = 3.9; long m = 2; double d = 1; String s = 5; BigDecimal b = 2; boolean f = 'x'; [n, m, d, s + 1, b, f]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[3, 2, 1.0, 51, 2, true]'}]}

- name: groovy int n = 1; n += 1.5; n
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: int n = 1; n += 1.5; n}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy int n = 'abc'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: int n = 'abc'}}]}}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: org.codehaus.groovy.runtime.typehandling.GroovyCastException}]

- name: groovy int n = null
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: int n = null}}]}}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: org.codehaus.groovy.runtime.typehandling.GroovyCastException}]

- name: groovy int n; String s; boolean b; def x; [n, s, b, x]
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'int n; String s; boolean b; def x; [n, s, b, x]'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[0, null, false, null]'}]}

- name: 'groovy List<String> names = [''a'']; Map<String, List<Integer>> all = [a: [1]]; names + all.a'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'List<String> names = [''a'']; Map<String, List<Integer>> all = [a: [1]]; names + all.a'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a, 1]'}]}

- name: groovy final x = 2; var y = 3; x * y
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: final x = 2; var y = 3; x * y}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '6'}]}

- name: groovy def (a, b) = 'x-y'.split('-'); b + a
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def (a, b) = ''x-y''.split(''-''); b + a'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: yx}]}

- name: groovy total = 5; total + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: total = 5; total + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '6'}]}

- name: groovy def i = 1; def j = i++; def k = ++i; i--; [i, j, k]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def i = 1; def j = i++; def k = ++i; i--; [i, j, k]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2, 1, 3]'}]}

- name: groovy def x = 10; x -= 3; x *= 2; x /= 4; x
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def x = 10; x -= 3; x *= 2; x /= 4; x}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3.5'}]}

- name: groovy def x = null; x ?= 'set'; x ?= 'again'; x
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def x = null; x ?= ''set''; x ?= ''again''; x'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: set}]}

- name: 'groovy [null ?: ''a'', '''' ?: ''b'', 0 ?: ''c'', [] ?: ''d'', [:] ?: ''e'', ''false'' ?: ''f'', 0.0 ?: ''g'', '' '' ?: ''h'']'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[null ?: ''a'', '''' ?: ''b'', 0 ?: ''c'', [] ?: ''d'', [:] ?: ''e'', ''false'' ?: ''f'', 0.0 ?: ''g'', '' '' ?: ''h'']'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a, b, c, d, e, false, g,  ]'}]}

- name: groovy [!null, !'a', 1 && 'a', 0 || [], !!5]
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[!null, !''a'', 1 && ''a'', 0 || [], !!5]'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, false, true, false, true]'}]}

- name: 'groovy true ? false ? 1 : 2 : 3'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'true ? false ? 1 : 2 : 3'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy null + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: null + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NullPointerException}]}

- name: groovy null + 'a'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: null + 'a'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: nulla}]}

- name: 'groovy ''a'' + null + 1 + [1, ''b''] + [k: ''v''] + [:]'
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a'' + null + 1 + [1, ''b''] + [k: ''v''] + [:]'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'anull1[1, b][k:v][:]'}]}

- name: groovy 1 + 'a'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 + 'a'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 1a}]}

- name: groovy 1 + null
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 + null}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.GroovyRuntimeException}]}

- name: groovy true + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: true + 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingMethodException}]}

- name: groovy ['ab' * 3, 'banana' - 'an', 'a1' - ~/\d/]
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '[''ab'' * 3, ''banana'' - ''an'', ''a1'' - ~/\d/]'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[ababab, bana, a]'}]}

- name: groovy 'tab\tq\'\u00e9\\n\$'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '''tab\tq\''\u00e9\\n\$'''
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: "tab\tq'é\\n$"

- name: 'groovy def n = ''Ann''; "Hi $n, ${n.length() + 1} \$5 ${[1, [a: ''b'']]} ${null} $n."'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def n = ''Ann''; "Hi $n, ${n.length() + 1} \$5 ${[1, [a: ''b'']]} ${null} $n."'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'Hi Ann, 4 $5 [1, [a:b]] null Ann.'}]}

- name: 'groovy def m = [a: [b: ''c'']]; "$m.a.b/${m[''a''].b.toUpperCase()}/${m.x ? "y" : "n"}"'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {groovy: 'def m = [a: [b: ''c'']]; "$m.a.b/${m[''a''].b.toUpperCase()}/${m.x ? "y" : "n"}"'}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: c/C/n}]}

- name: groovy def n = 2; """one "two" ${n}""" + ''' $n'''
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def n = 2; """one "two"
              ${n}""" + '''
              $n'''
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: |-
        one "two"
        2
        $n

- name: groovy "a${1}" == 'a1'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '"a${1}" == ''a1'''}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy def d = 'x'; /a\d$d\/b$/
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def d = 'x'; /a\d$d\/b$/}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a\dx/b$}]}

- name: groovy ['Hello'[0], 'Hello'[-1], 'Hello'[1..3], 'Hello'[1..<3], 'Hello'[2..-1], 'Hello'[-3..-2], 'Hello'[3..1]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''Hello''[0], ''Hello''[-1], ''Hello''[1..3], ''Hello''[1..<3], ''Hello''[2..-1], ''Hello''[-3..-2], ''Hello''[3..1], ''Hello''[0..<0]]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[H, o, ell, el, llo, ll, lle, ]'}]}

- name: groovy 'Hello'[9]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''Hello''[9]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.StringIndexOutOfBoundsException}]}

- name: groovy 'Hello'[1..9]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''Hello''[1..9]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.StringIndexOutOfBoundsException}]}

- name: groovy ['Hello'.size(), 'Hello'.length(), ''.isEmpty(), ''.empty, ' '.isBlank(), ' a '.trim(), 'a'.toUpperCase
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''Hello''.size(), ''Hello''.length(), ''''.isEmpty(), ''''.empty, '' ''.isBlank(), '' a ''.trim(), ''a''.toUpperCase(), ''A''.toLowerCase(), ''ab''.capitalize(), ''AB''.uncapitalize(),
              ''abc''.reverse()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[5, 5, true, true, true, a, A, a, Ab, aB, cba]'}]}

- name: groovy ['Hello'.substring(1), 'Hello'.substring(1, 3), 'Hello'.indexOf('l'), 'Hello'.lastIndexOf('l'), 'Hello'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''Hello''.substring(1), ''Hello''.substring(1, 3), ''Hello''.indexOf(''l''), ''Hello''.lastIndexOf(''l''), ''Hello''.charAt(1), ''Hello''.contains(''ell''), ''Hello''.startsWith(''He''),
              ''Hello''.endsWith(''x''), ''a''.equalsIgnoreCase(''A'')]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[ello, el, 2, 3, e, true, true, false, true]'}]}

- name: groovy 'Hello'.substring(9)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''Hello''.substring(9)'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.StringIndexOutOfBoundsException}]}

- name: groovy 'Hello'.contains(5)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''Hello''.contains(5)'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingMethodException}]}

- name: groovy 'Hello'.length
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''Hello''.length'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingPropertyException}]}

- name: groovy ['Hello'.take(2), 'Hello'.take(9), 'Hello'.drop(2), 'Hello'.takeRight(2), 'Hello'.dropRight(2), 'a-b'.t
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''Hello''.take(2), ''Hello''.take(9), ''Hello''.drop(2), ''Hello''.takeRight(2), ''Hello''.dropRight(2), ''a-b''.takeBefore(''-''), ''a-b''.takeAfter(''-''), ''ab''.takeAfter(''-''),
              ''ab''.takeBefore(''-'')]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[He, Hello, llo, lo, Hel, a, b, , ]'}]}

- name: groovy ['7'.padLeft(3, '0'), '7'.padRight(3) + '|', '7'.padLeft(4, 'ab'), 'long'.padLeft(2), 'a'.center(4, '*'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''7''.padLeft(3, ''0''), ''7''.padRight(3) + ''|'', ''7''.padLeft(4, ''ab''), ''long''.padLeft(2), ''a''.center(4, ''*'')]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[007, 7  |, aba7, long, *a**]'}]}

- name: groovy ['a,b,,'.split(',').toList(), 'a b  c'.split().toList(), 'a,b;;c'.tokenize(',;'), ' a b '.tokenize(), '
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''a,b,,''.split('','').toList(), ''a b  c''.split().toList(), ''a,b;;c''.tokenize('',;''), '' a b ''.tokenize(), ''a,b,c''.split('','', 2)[1], ''a.b''.split(/\./).length, ''a\nb\r\nc\n''.readLines()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[a, b], [a, b, c], [a, b, c], [a, b], b,c, 2, [a, b, c]]'}]}

- name: groovy ['a.b'.replace('.', '-'), 'a1b22'.replaceAll(/\d+/, '#'), 'a1b2'.replaceFirst(/\d/, ''), 'ab'.replaceAl
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''a.b''.replace(''.'', ''-''), ''a1b22''.replaceAll(/\d+/, ''#''), ''a1b2''.replaceFirst(/\d/, ''''), ''ab''.replaceAll(/(a)(b)/, ''$2$1''), ''ab''.matches(''a.''), ''banana''.count(''an'')]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a-b, a#b#, ab2, ba, true, 2]'}]}

- name: groovy ['a1b2'.replaceAll(/\d/) { it.toInteger() * 2 }, 'k=v'.replaceAll(/(\w)=(\w)/) { all, k, v -> v + k }]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''a1b2''.replaceAll(/\d/) { it.toInteger() * 2 }, ''k=v''.replaceAll(/(\w)=(\w)/) { all, k, v -> v + k }]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a2b4, vk]'}]}

- name: groovy ['a12b3'.find(/\d+/), 'ab'.find(/\d/), 'a12b3'.findAll(/\d+/)]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[''a12b3''.find(/\d+/), ''ab''.find(/\d/), ''a12b3''.findAll(/\d+/)]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[12, null, [12, 3]]'}]}

- name: groovy ['12'.toInteger(), ' 12 '.toLong(), '1.50'.toBigDecimal(), '1.5'.toDouble(), 'y'.toBoolean(), 'no'.toBo
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''12''.toInteger(), '' 12 ''.toLong(), ''1.50''.toBigDecimal(), ''1.5''.toDouble(), ''y''.toBoolean(), ''no''.toBoolean(), ''12''.isInteger(), ''1.5''.isInteger(), ''1.5''.isNumber(),
              ''x''.isNumber(), ''3000000000''.isLong(), ''1e3''.isDouble()]'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '[12, 12, 1.50, 1.5, true, false, true, false, true, false, true, true]'}]

- name: groovy '1.5'.toInteger()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''1.5''.toInteger()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NumberFormatException}]}

- name: groovy 'x'.toBigDecimal()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''x''.toBigDecimal()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NumberFormatException}]}

- name: groovy ['abc'.toList(), 'abc'.collect { it * 2 }, 'abc'.any { it == 'b' }]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[''abc''.toList(), ''abc''.collect { it * 2 }, ''abc''.any { it == ''b'' }]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[a, b, c], [aa, bb, cc], true]'}]}

- name: groovy ['é'.bytes.length, 'é'.getBytes('ISO-8859-1').size(), new String('é'.bytes, 'UTF-8'), 'hi'.bytes.encode
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''é''.bytes.length, ''é''.getBytes(''ISO-8859-1'').size(), new String(''é''.bytes, ''UTF-8''), ''hi''.bytes.encodeBase64().toString(), new String(''aGk=''.decodeBase64()), ''hi''.bytes.encodeHex().toString()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2, 1, é, aGk=, hi, 6869]'}]}

- name: groovy [Base64.encoder.encodeToString('hi?'.bytes), new String(java.util.Base64.getDecoder().decode('aGk/'))]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[Base64.encoder.encodeToString(''hi?''.bytes), new String(java.util.Base64.getDecoder().decode(''aGk/''))]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[aGk/, hi?]'}]}

- name: groovy Base64.decoder.decode('*')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: Base64.decoder.decode('*')}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IllegalArgumentException}]}

- name: groovy ['a'.md5(), 'a'.sha256()]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[''a''.md5(), ''a''.sha256()]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: '[0cc175b9c0f1b6a831c399e269772661, ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb]'

- name: groovy [URLEncoder.encode('a b&é*~', 'UTF-8'), java.net.URLDecoder.decode('a+b%26%C3%A9', java.nio.charset.Sta
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[URLEncoder.encode(''a b&é*~'', ''UTF-8''), java.net.URLDecoder.decode(''a+b%26%C3%A9'', java.nio.charset.StandardCharsets.UTF_8)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a+b%26%C3%A9*%7E, a b&é]'}]}

- name: groovy '''   a     b   c'''.stripIndent() + '\n |d\n |e'.stripMargin()
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              '''
                a
                  b
                c'''.stripIndent() + '\n |d\n |e'.stripMargin()
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: |2-

        a
          b
        c
        d
        e

- name: groovy String.format('%s is %d, %05d %.2f %5s|%-5s|%x %% %,d %b%n', 'a', 5, 42, 2.345, 'r', 'l', 255, 1234567,
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: String.format('%s is %d, %05d %.2f %5s|%-5s|%x %% %,d %b%n', 'a', 5, 42, 2.345, 'r', 'l', 255, 1234567, null)
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: |
        a is 5, 00042 2.35     r|l    |ff % 1,234,567 false

- name: 'groovy [String.format(''%.1f'', 0.25d), String.format(''%8.3f'', -1.5), String.format(''%s'', [a: 1]), sprintf(''%03d'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[String.format(''%.1f'', 0.25d), String.format(''%8.3f'', -1.5), String.format(''%s'', [a: 1]), sprintf(''%03d'', 7), String.format(''%03d'', -7)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[0.3,   -1.500, {a=1}, 007, -07]'}]}

- name: groovy String.format('%d', 'a')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'String.format(''%d'', ''a'')'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.IllegalFormatConversionException}]}

- name: groovy String.format('%.2f', 5)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'String.format(''%.2f'', 5)'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.IllegalFormatConversionException}]}

- name: groovy String.format('%s %s', 'a')
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'String.format(''%s %s'', ''a'')'}}]}}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.MissingFormatArgumentException}]}

- name: groovy String.join('-', ['a', 'b']) + String.join('+', 'c', 'd')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'String.join(''-'', [''a'', ''b'']) + String.join(''+'', ''c'', ''d'')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a-bc+d}]}

- name: groovy def b = new StringBuilder('a'); b.append(1).append('c'); b << 'd'; b.toString() + b.length()
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: def b = new StringBuilder('a'); b.append(1).append('c'); b << 'd'; b.toString() + b.length()}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a1cd4}]}

- name: 'groovy [''abc'' ==~ /a.c/, ''abcd'' ==~ /a.c/, null ==~ /a/, 12 ==~ /\d+/, (''xabc'' =~ /b/) ? ''y'' : ''n'', (''x'' =~ /b'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''abc'' ==~ /a.c/, ''abcd'' ==~ /a.c/, null ==~ /a/, 12 ==~ /\d+/, (''xabc'' =~ /b/) ? ''y'' : ''n'', (''x'' =~ /b/) ? ''y'' : ''n'']'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, false, false, true, y, n]'}]}

- name: groovy def m = 'a=1, b=2' =~ /(\w)=(\d)/; [m[0], m[1][2], m.count, m.size()]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = ''a=1, b=2'' =~ /(\w)=(\d)/; [m[0], m[1][2], m.count, m.size()]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[a=1, a, 1], 2, 2, 2]'}]}

- name: groovy def m = 'a1 b2' =~ /\w\d/; [m[1], m.collect { it }]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = ''a1 b2'' =~ /\w\d/; [m[1], m.collect { it }]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[b2, [a1, b2]]'}]}

- name: 'groovy def m = ''id-42'' =~ /(\w+)-(\d+)/; m.find() ? m.group(2) + m.group() : ''none'''
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = ''id-42'' =~ /(\w+)-(\d+)/; m.find() ? m.group(2) + m.group() : ''none'''}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 42id-42}]}

- name: groovy def m = 'id-42' =~ /(\w+)-(\d+)/; if (m.matches()) m.group(1)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: def m = 'id-42' =~ /(\w+)-(\d+)/; if (m.matches()) m.group(1)}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: id}]}

- name: groovy def m = 'id-42' =~ /\d+/; if (m) m.group()
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: def m = 'id-42' =~ /\d+/; if (m) m.group()}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '42'}]}

- name: groovy def m = 'a1b2' =~ /\d/; def all = []; while (m.find()) all << m.group(); all
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = ''a1b2'' =~ /\d/; def all = []; while (m.find()) all << m.group(); all'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1, 2]'}]}

- name: groovy ('x' =~ /\d/)[0]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '(''x'' =~ /\d/)[0]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IndexOutOfBoundsException}]}

- name: groovy ('x' =~ /x/).group()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: ('x' =~ /x/).group()}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IllegalStateException}]}

- name: groovy import java.util.regex.Pattern; def m = Pattern.compile('a(?<next>.)').matcher('xab'); m.find() ? m.gro
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'import java.util.regex.Pattern; def m = Pattern.compile(''a(?<next>.)'').matcher(''xab''); m.find() ? m.group(''next'') : '''''
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: b}]}

- name: groovy def p = '('; 'a'.matches(p)
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def p = '('; 'a'.matches(p)}}]}}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.regex.PatternSyntaxException}]}

- name: groovy [[1, 2, 3][0], [1, 2, 3][-1], [1, 2, 3][5], [1, 2, 3][1..2], [1, 2, 3][1..-1], [1, 2, 3][0..<2], [1, 2,
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[1, 2, 3][0], [1, 2, 3][-1], [1, 2, 3][5], [1, 2, 3][1..2], [1, 2, 3][1..-1], [1, 2, 3][0..<2], [1, 2, 3].get(1), [1, 2, 3][0, 2]]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1, 3, null, [2, 3], [2, 3], [1, 2], 2, [1, 3]]'}]}

- name: groovy [1, 2, 3][-4]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1, 2, 3][-4]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.ArrayIndexOutOfBoundsException}]}

- name: groovy [1, 2, 3].get(3)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1, 2, 3].get(3)'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IndexOutOfBoundsException}]}

- name: groovy [1, 2, 3][1..5]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1, 2, 3][1..5]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IndexOutOfBoundsException}]}

- name: groovy def l = [1]; l << 2 << 3; l.add(4); l.add(0, 0); l.addAll([5]); l[7] = 9; l[-1] = 8; l += 6; l
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'def l = [1]; l << 2 << 3; l.add(4); l.add(0, 0); l.addAll([5]); l[7] = 9; l[-1] = 8; l += 6; l'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[0, 1, 2, 3, 4, 5, null, 8, 6]'}]}

- name: groovy def l = ['a', 'b', 'c', 'd']; [l.remove(0), l.remove('c'), l.remove('x'), l.set(0, 'z'), l]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'def l = [''a'', ''b'', ''c'', ''d'']; [l.remove(0), l.remove(''c''), l.remove(''x''), l.set(0, ''z''), l]'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a, true, false, b, [z, d]]'}]}

- name: groovy def l = [1, 2, 3, 4]; l.removeAll { it % 2 }; def k = [1, 2, 3]; k.removeIf { it > 2 }; k.retainAll([2]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def l = [1, 2, 3, 4]; l.removeAll { it % 2 }; def k = [1, 2, 3]; k.removeIf { it > 2 }; k.retainAll([2]); [l, k]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[2, 4], [2]]'}]}

- name: groovy def l = [1, 2, 3]; [l.pop(), l.removeLast(), l.push(7), l]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def l = [1, 2, 3]; [l.pop(), l.removeLast(), l.push(7), l]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1, 3, true, [7, 2]]'}]}

- name: groovy [].pop()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[].pop()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.NoSuchElementException}]}

- name: groovy def a = [1]; def b = a; b << 2; def c = a + 3; [a, b, c]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def a = [1]; def b = a; b << 2; def c = a + 3; [a, b, c]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[1, 2], [1, 2], [1, 2, 3]]'}]}

- name: groovy [[1, 2] + [3], [1, 2, 1] - 1, [1, 2, 3] - [2, 3], [1, 2] * 2, [*[1, 2], 3]]
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[[1, 2] + [3], [1, 2, 1] - 1, [1, 2, 3] - [2, 3], [1, 2] * 2, [*[1, 2], 3]]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[1, 2, 3], [2], [1], [1, 2, 1, 2], [1, 2, 3]]'}]}

- name: groovy [[3, 1].first(), [3, 1].last(), [3, 1].head(), [3, 1, 2].tail(), [3, 1].size(), [].isEmpty(), [3, 1].co
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[3, 1].first(), [3, 1].last(), [3, 1].head(), [3, 1, 2].tail(), [3, 1].size(), [].isEmpty(), [3, 1].contains(1), [3, 1].indexOf(1), [1, 2].containsAll([2]), [1, 2, 3].subList(1, 2)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[3, 1, 3, [1, 2], 2, true, true, 1, true, [2]]'}]}

- name: groovy [].first()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[].first()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.util.NoSuchElementException}]}

- name: groovy [[1, 2, 3].take(2), [1, 2, 3].drop(2), [1, 2, 3].takeRight(2), [1, 2, 3].dropRight(2), [1, 2, 3].revers
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[1, 2, 3].take(2), [1, 2, 3].drop(2), [1, 2, 3].takeRight(2), [1, 2, 3].dropRight(2), [1, 2, 3].reverse(), [1, 2, 3, 4, 5].collate(2), [1, [2, [3]]].flatten(), [1, 2, 3].intersect([2,
              3, 4])]'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '[[1, 2], [3], [2, 3], [1], [3, 2, 1], [[1, 2], [3, 4], [5]], [1, 2, 3], [2, 3]]'}]

- name: groovy [[1, 2, 3].sum(), [].sum(), ['a', 'b'].sum(), [1, 2].sum { it * 1.5 }, [1, 2].sum(10), [1, 5, 3].max(),
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[1, 2, 3].sum(), [].sum(), [''a'', ''b''].sum(), [1, 2].sum { it * 1.5 }, [1, 2].sum(10), [1, 5, 3].max(), [1, 5, 3].min(), [].max(), [''bb'', ''a''].min { it.size() }, [1, 2].average(),
              [1, null, 3].min()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[6, null, ab, 4.5, 13, 5, 1, null, a, 1.5, 1]'}]}

- name: groovy [[1, 2, 3].collect { it * 2 }, [1, 2, 3].findAll { it > 1 }, [1, 2, 3].find { it > 1 }, [1].find { it >
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[1, 2, 3].collect { it * 2 }, [1, 2, 3].findAll { it > 1 }, [1, 2, 3].find { it > 1 }, [1].find { it > 1 }, [0, 1, null, ''a''].findAll(), [0, 2].find(), [1, 2].any { it > 1 }, [1,
              2].every { it > 1 }, [1, 2, 2].count(2), [1, 2].count { it > 0 }, [''a'', ''b''].findIndexOf { it == ''b'' }]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[2, 4, 6], [2, 3], 2, null, [1, a], 2, true, false, 2, 2, 1]'}]}

- name: groovy [[1, 2, 3].inject(0) { a, b -> a + b }, [2, 3].inject { a, b -> a * b }, [1, 2].collectMany { [it, it]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[1, 2, 3].inject(0) { a, b -> a + b }, [2, 3].inject { a, b -> a * b }, [1, 2].collectMany { [it, it] }, [1, 2].findResults { it > 1 ? it * 2 : null }, [1, 2, 3].findResult { it >
              1 ? it * 2 : null }, [1, 2, 1].takeWhile { it < 2 }, [1, 2, 1].dropWhile { it < 2 }]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[6, 6, [1, 1, 2, 2], [4], 4, [1], [2, 1]]'}]}

- name: groovy [['a', 'bb', 'cc'].groupBy { it.size() }, ['a', 'bb', 'cc'].countBy { it.size() }, ['a', 'bb'].collectE
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[''a'', ''bb'', ''cc''].groupBy { it.size() }, [''a'', ''bb'', ''cc''].countBy { it.size() }, [''a'', ''bb''].collectEntries { [it, it.size()] }, [''a''].collectEntries { [(it): 1]
              }, [''a'', ''bb''].groupBy { it.size() }[2]]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{1=[a], 2=[bb, cc]}, {1=1, 2=2}, {a=1, bb=2}, {a=1}, [bb]]'}]}

- name: groovy def l = [3, 1, 2]; def s = l.toSorted(); def before = l.toString(); l.sort(); [s, before, l, ['bb', 'a'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def l = [3, 1, 2]; def s = l.toSorted(); def before = l.toString(); l.sort(); [s, before, l, ['bb', 'a'].sort { it.size() }, [1, 2, 3].sort { a, b -> b <=> a }, [2, null, 1].sort(),
              [2, 1].sort(false)]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '[[1, 2, 3], [3, 1, 2], [1, 2, 3], [a, bb], [3, 2, 1], [null, 1, 2], [1, 2]]'}]

- name: groovy def l = [1, 2, 1, 1.0]; l.unique(); [l, ['a', 'A', 'b'].unique { it.toLowerCase() }, [1, 1].toUnique()]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def l = [1, 2, 1, 1.0]; l.unique(); [l, ['a', 'A', 'b'].unique { it.toLowerCase() }, [1, 1].toUnique()]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[1, 2], [a, b], [1]]'}]}

- name: 'groovy [[1, ''a'', null, [2], [k: 1]].join(''-''), [1, 2].join(), [1, ''a''].toString(), [a: [1], b: [:]].toString()'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[1, ''a'', null, [2], [k: 1]].join(''-''), [1, 2].join(), [1, ''a''].toString(), [a: [1], b: [:]].toString()]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1-a-null-[2]-[k:1], 12, [1, a], [a:[1], b:[:]]]'}]}

- name: groovy def out = []; ['a', 'b'].eachWithIndex { x, i -> out << "$i$x" }; [1, 2].each { out << it }; 2.times {
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def out = []; ['a', 'b'].eachWithIndex { x, i -> out << "$i$x" }; [1, 2].each { out << it }; 2.times { out << it }; [3].forEach { out << it }; out
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[0a, 1b, 1, 2, 0, 1, 3]'}]}

- name: groovy [['a', 'b'].withIndex().collect { x, i -> "$i$x" }, [[1, 2], [3, 4]].collect { a, b -> a + b }]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[''a'', ''b''].withIndex().collect { x, i -> "$i$x" }, [[1, 2], [3, 4]].collect { a, b -> a + b }]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[0a, 1b], [3, 7]]'}]}

- name: 'groovy [[[n: 1], [n: 2], null]*.n, [[n: 1], [n: 2], null].n, [''a'', null]*.toUpperCase(), null*.size()]'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: '[[[n: 1], [n: 2], null]*.n, [[n: 1], [n: 2], null].n, [''a'', null]*.toUpperCase(), null*.size()]'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[1, 2, null], [1, 2], [A, null], null]'}]}

- name: groovy ['a'].size
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[''a''].size'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingPropertyException}]}

- name: 'groovy [2 in [1, 2], 3 !in [1, 2], ''a'' in [a: 1], ''a'' in [a: 0], 5 in 1..9, ''a'' in ''abc'', 1 in null, 1L in [1]'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[2 in [1, 2], 3 !in [1, 2], ''a'' in [a: 1], ''a'' in [a: 0], 5 in 1..9, ''a'' in ''abc'', 1 in null, 1L in [1], 1.5 in 1..2]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, true, true, false, true, false, false, false, false]'}]}

- name: groovy [(1..4).collect { it }, (1..<4).sum(), (3..1).toList(), (1..<1).size(), (1..3).contains(2)]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: '[(1..4).collect { it }, (1..<4).sum(), (3..1).toList(), (1..<1).size(), (1..3).contains(2)]'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[1, 2, 3, 4], 6, [3, 2, 1], 0, true]'}]}

- name: groovy def s = [3, 1, 3] as Set; s << 1; s.add(2); [s, s.size(), s.contains(3), s == ([1, 2, 3] as Set), [1, 1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def s = [3, 1, 3] as Set; s << 1; s.add(2); [s, s.size(), s.contains(3), s == ([1, 2, 3] as Set), [1, 1].toSet().size(), s + [3, 4]]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[[3, 1, 2], 3, true, true, 1, [3, 1, 2, 4]]'}]}

- name: groovy def s = new HashSet(); [s.add('a'), s.add('a'), s.remove('a'), new ArrayList([1]), new LinkedHashMap<St
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def s = new HashSet(); [s.add(''a''), s.add(''a''), s.remove(''a''), new ArrayList([1]), new LinkedHashMap<String, Object>(), new HashMap<>([a: 1])]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, false, true, [1], {}, {a=1}]'}]}

- name: 'groovy def k = ''x''; [a: 1, ''b c'': 2, (k): 3, 4: 5, if: 6, *: [z: 0]]'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def k = ''x''; [a: 1, ''b c'': 2, (k): 3, 4: 5, if: 6, *: [z: 0]]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{a=1, b c=2, x=3, 4=5, if=6, z=0}'}]}

- name: 'groovy def m = [a: 1]; m.b = 2; m[''c''] = 3; m.put(''d'', 4); m << [e: 5]; m.putAll([f: 6]); m.remove(''a''); m.b +'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def m = [a: 1]; m.b = 2; m[''c''] = 3; m.put(''d'', 4); m << [e: 5]; m.putAll([f: 6]); m.remove(''a''); m.b += 10; m.c++; m.putIfAbsent(''d'', 0); m.''g-h'' = 7; m'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{b=12, c=4, d=4, e=5, f=6, g-h=7}'}]}

- name: 'groovy def m = [a: 1, size: 9]; [m.a, m.x, m.size, m.size(), m.empty, m.class, m.get(''a''), m.getOrDefault(''x'','
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def m = [a: 1, size: 9]; [m.a, m.x, m.size, m.size(), m.empty, m.class, m.get(''a''), m.getOrDefault(''x'', 0), m.containsKey(''a''), m.containsValue(9), m.keySet(), m.values(), m.isEmpty()]'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '[1, null, 9, 2, null, null, 1, 0, true, true, [a, size], [1, 9], false]'}]

- name: groovy def m = [:]; m.get('l', []) << 1; m.computeIfAbsent('k') { it + '!' }; m
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = [:]; m.get(''l'', []) << 1; m.computeIfAbsent(''k'') { it + ''!'' }; m'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{l=[1], k=k!}'}]}

- name: 'groovy [[a: 1] + [b: 2, a: 3], [a: 1, b: 2] - [a: 1], [a: 1, b: 2].subMap([''a'', ''z''])]'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[[a: 1] + [b: 2, a: 3], [a: 1, b: 2] - [a: 1], [a: 1, b: 2].subMap([''a'', ''z''])]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{a=3, b=2}, {b=2}, {a=1}]'}]}

- name: 'groovy def m = [a: 1, b: 2]; [m.collect { k, v -> k + v }, m.collect { it.key }, m.findAll { it.value > 1 }, m'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def m = [a: 1, b: 2]; [m.collect { k, v -> k + v }, m.collect { it.key }, m.findAll { it.value > 1 }, m.find { k, v -> v > 1 }, m.any { k, v -> v > 1 }, m.every { it.value > 1 }, m.collectEntries
              { k, v -> [v, k] }, m.count { it.value > 0 }, m.max { it.value }.key, m.groupBy { it.value % 2 }]'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: '[[a1, b2], [a, b], {b=2}, b=2, true, false, {1=a, 2=b}, 2, b, {1={a=1}, 0={b=2}}]'}]

- name: 'groovy def m = [b: 1, a: 2]; [m.sort(), m.sort { -it.value }, m, m.inject(0) { sum, k, v -> sum + v }, m.entry'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def m = [b: 1, a: 2]; [m.sort(), m.sort { -it.value }, m, m.inject(0) { sum, k, v -> sum + v }, m.entrySet()*.key, m.take(1)]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{a=2, b=1}, {a=2, b=1}, {b=1, a=2}, 3, [b, a], {b=1}]'}]}

- name: 'groovy def out = ''''; [a: 1, b: 2].each { k, v -> out += "$k=$v;" }; for (e in [c: 3]) out += e.key + e.value;'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def out = ''''; [a: 1, b: 2].each { k, v -> out += "$k=$v;" }; for (e in [c: 3]) out += e.key + e.value; [d: 4].eachWithIndex { k, v, i -> out += k + v + i }; out'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a=1;b=2;c3d40}]}

- name: 'groovy def m = [a: 1]; m.each { it.value = 5 }; m'
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def m = [a: 1]; m.each { it.value = 5 }; m'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{a=5}'}]}

- name: 'groovy def m = [a: 1, b: 2]; m.removeAll { k, v -> v > 1 }; def c = m.clone(); m.clear(); [m, c]'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'def m = [a: 1, b: 2]; m.removeAll { k, v -> v > 1 }; def c = m.clone(); m.clear(); [m, c]'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{}, {a=1}]'}]}

- name: groovy def m = null; [m?.a, m?.a?.b, m?.size(), m?['a'], m.toString(), m.equals(null), m.each { it }, m.collec
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def m = null; [m?.a, m?.a?.b, m?.size(), m?['a'], m.toString(), m.equals(null), m.each { it }, m.collect { it }, m.findAll { it }, m.find { it }, m.any { it }]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[null, null, null, null, null, true, null, [], [], null, false]'}]}

- name: groovy def m = null; m.a
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def m = null; m.a}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NullPointerException}]}

- name: groovy def m = null; m.size()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def m = null; m.size()}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NullPointerException}]}

- name: groovy def m = null; m['a']
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def m = null; m[''a'']'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NullPointerException}]}

- name: groovy def m = null; m.a = 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def m = null; m.a = 1}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.NullPointerException}]}

- name: groovy 5.trim()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 5.trim()}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingMethodException}]}

- name: groovy 'a'.nothing
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a''.nothing'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingPropertyException}]}

- name: 'groovy [a: 1].trim()'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[a: 1].trim()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingMethodException}]}

- name: groovy ['a' instanceof String, 1 instanceof Number, 1 instanceof Long, [] instanceof List, [:] instanceof Map,
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''a'' instanceof String, 1 instanceof Number, 1 instanceof Long, [] instanceof List, [:] instanceof Map, null instanceof Object, 1.5 instanceof BigDecimal, [] !instanceof Map, true
              instanceof Boolean, [] instanceof Collection]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[true, true, false, true, true, false, true, true, true, true]'}]}

- name: groovy ['a'.class.name, 'a'.getClass().getSimpleName(), [].class.simpleName, [:].getClass().name, 'a'.class ==
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[''a''.class.name, ''a''.getClass().getSimpleName(), [].class.simpleName, [:].getClass().name, ''a''.class == String]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[java.lang.String, String, ArrayList, java.util.LinkedHashMap, true]'}]}

- name: groovy if (1 > 2) 'a' else if (2 > 1) { 'b' } else 'c'
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'if (1 > 2) ''a'' else if (2 > 1) { ''b'' } else ''c'''}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: b}]}

- name: groovy if (false) 'a'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: if (false) 'a'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: groovy def x = 5
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def x = 5}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '5'}]}

- name: groovy def t = 0; for (i in 1..5) { if (i == 2) continue; if (i == 5) break; t += i }; t
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {groovy: 'def t = 0; for (i in 1..5) { if (i == 2) continue; if (i == 5) break; t += i }; t'}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '8'}]}

- name: 'groovy def t = ''''; for (int i = 0; i < 3; i++) t += i; for (String s : [''a'']) t += s; for (def c in ''xy'') t +='
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def t = ''''; for (int i = 0; i < 3; i++) t += i; for (String s : [''a'']) t += s; for (def c in ''xy'') t += c; t'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 012axy}]}

- name: groovy def n = 0; while (n < 3) n++; n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: def n = 0; while (n < 3) n++; n}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3'}]}

- name: groovy for (i in [1, 2]) { if (i == 2) return 'early' }; 'late'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'for (i in [1, 2]) { if (i == 2) return ''early'' }; ''late'''}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: early}]}

- name: groovy for (i in [1]) { i }
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'for (i in [1]) { i }'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null}]}

- name: 'groovy [1, ''b'', 7, ''x1'', 2.5, null, [1]].collect { switch (it) { case 1: return ''one''; case [''a'', ''b'']: return'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[1, ''b'', 7, ''x1'', 2.5, null, [1]].collect { switch (it) { case 1: return ''one''; case [''a'', ''b'']: return ''letter''; case 5..9: return ''range''; case ~/x\d/: return ''pattern'';
              case Number: return ''number''; case null: return ''null''; default: return ''other'' } }'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[one, letter, range, pattern, number, null, other]'}]}

- name: 'groovy def out = ''''; switch (2) { case 1: out += ''a''; case 2: out += ''b''; case 3: out += ''c''; break; default:'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def out = ''''; switch (2) { case 1: out += ''a''; case 2: out += ''b''; case 3: out += ''c''; break; default: out += ''d'' }; out'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: bc}]}

- name: 'groovy switch (''b'') { case ''a'': ''first''; break; case { it == ''b'' }: ''second''; break; default: ''none'' }'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'switch (''b'') { case ''a'': ''first''; break; case { it == ''b'' }: ''second''; break; default: ''none'' }'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: second}]}

- name: groovy def twice = { it * 2 }; def add = { a, b = 10 -> a + b }; def none = { -> 'n' }; [twice(2), twice.call(
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def twice = { it * 2 }; def add = { a, b = 10 -> a + b }; def none = { -> 'n' }; [twice(2), twice.call(3), add(1, 2), add(1), none()]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[4, 6, 3, 11, n]'}]}

- name: groovy def f = { a, b -> a }; f(1)
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def f = { a, b -> a }; f(1)'}}]}}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.lang.MissingMethodException}]}

- name: groovy def all = []; [1, 2].each { n -> all << { n * 10 } }; all*.call()
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def all = []; [1, 2].each { n -> all << { n * 10 } }; all*.call()'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[10, 20]'}]}

- name: groovy def count = 0; def next = { ++count }; next(); next(); count
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def count = 0; def next = { ++count }; next(); next(); count'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy [1, 2].collect(x -> x + 1) + [1, 2].inject(0, (a, b) -> a + b)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[1, 2].collect(x -> x + 1) + [1, 2].inject(0, (a, b) -> a + b)'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2, 3, 3]'}]}

- name: 'groovy def fact(n) { n < 2 ? 1 : n * fact(n - 1) } fact(10)'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def fact(n) { n < 2 ? 1 : n * fact(n - 1) }
              fact(10)
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3628800'}]}

- name: groovy String label(String name, int n = 2) { return name * n } label('ab')
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              String label(String name, int n = 2) { return name * n }
              label('ab')
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: abab}]}

- name: groovy shared = 2 def times(n) { n * shared } times(4)
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              shared = 2
              def times(n) { n * shared }
              times(4)
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '8'}]}

- name: groovy throw new IllegalArgumentException('bad input')
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: throw new IllegalArgumentException('bad input')}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: 'java.lang.IllegalArgumentException: bad input'}]}

- name: groovy throw new java.io.IOException('no disk', new RuntimeException('the cause'))
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'throw new java.io.IOException(''no disk'', new RuntimeException(''the cause''))'}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies: [{body: null, exception: ['java.io.IOException: no disk', 'java.lang.RuntimeException: the cause']}]

- name: groovy throw new Exception("order ${1 + 1}".take(5))
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'throw new Exception("order ${1 + 1}".take(5))'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: 'java.lang.Exception: order'}]}

- name: groovy throw new IllegalStateException()
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: throw new IllegalStateException()}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IllegalStateException}]}

- name: groovy try { 1 / 0 } catch (ArithmeticException e) { 'caught ' + e.class.simpleName }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'try { 1 / 0 } catch (ArithmeticException e) { ''caught '' + e.class.simpleName }'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: caught ArithmeticException}]}

- name: groovy def out = []; try { 'x'.toInteger() } catch (IOException | NumberFormatException e) { out << 'caught' }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def out = []; try { 'x'.toInteger() } catch (IOException | NumberFormatException e) { out << 'caught' } finally { out << 'finally' }; out
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[caught, finally]'}]}

- name: groovy try { throw new IllegalStateException('inner text') } catch (e) { throw new RuntimeException('outer tex
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: try { throw new IllegalStateException('inner text') } catch (e) { throw new RuntimeException('outer text', e) }
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: null
      exception: ['java.lang.RuntimeException: outer text', 'java.lang.IllegalStateException: inner text']

- name: groovy try { throw new IllegalStateException('passes by') } catch (IOException e) { 'no' }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'try { throw new IllegalStateException(''passes by'') } catch (IOException e) { ''no'' }'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: 'java.lang.IllegalStateException: passes by'}]}

- name: groovy try { 'a'.nothing } catch (RuntimeException e) { e.class.name }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'try { ''a''.nothing } catch (RuntimeException e) { e.class.name }'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: groovy.lang.MissingPropertyException}]}

- name: groovy def e = new RuntimeException('a', new IOException('b')); [e.message, e.getCause().getMessage(), e.cause
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def e = new RuntimeException('a', new IOException('b')); [e.message, e.getCause().getMessage(), e.cause.cause, e instanceof Exception, e.toString()]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[a, b, null, true, java.lang.RuntimeException: a]'}]}

- name: groovy assert 1 == 1; 'held'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: assert 1 == 1; 'held'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: held}]}

- name: groovy // a comment /* another one */ def x = 1 +   2 [x, 4]   .collect { it + 1 }   .join(',') // end
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              // a comment
              /* another
              one */ def x = 1 +
                2
              [x, 4]
                .collect { it + 1 }
                .join(',') // end
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '4,5'}]}

- name: 'groovy def x = true   ? ''a''   : ''b'' def y = x == ''a''   && true if (y)   ''yes'' else   ''no'''
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def x = true
                ? 'a'
                : 'b'
              def y = x == 'a'
                && true
              if (y)
                'yes'
              else
                'no'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'yes'}]}

- name: groovy def x = 5 -1
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def x = 5
              -1
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-1'}]}

- name: groovy log.info('seen {} and {}', 1, 2); log.debug "text"; 'logged'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'log.info(''seen {} and {}'', 1, 2); log.debug "text"; ''logged'''}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: logged}]}

- name: 'groovy import groovy.json.JsonSlurper; def o = new JsonSlurper().parseText(''{"b": 10.50, "a": [1, null, 300000'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'import groovy.json.JsonSlurper; def o = new JsonSlurper().parseText(''{"b": 10.50, "a": [1, null, 3000000000], "c": {"d": true}}''); [o, o.b * 2, o.a[2].class.simpleName, o.c.d]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{b=10.50, a=[1, null, 3000000000], c={d=true}}, 21.00, Long, true]'}]}

- name: 'groovy def o = new groovy.json.JsonSlurper().parse(''{"a": "é"}''.bytes); o.b = 2; o'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'def o = new groovy.json.JsonSlurper().parse(''{"a": "é"}''.bytes); o.b = 2; o'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{a=é, b=2}'}]}

- name: 'groovy new groovy.json.JsonSlurper().parseText(''{"a": '')'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'new groovy.json.JsonSlurper().parseText(''{"a": '')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: groovy.json.JsonException}]}

- name: groovy new groovy.json.JsonSlurper().parseText('')
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: new groovy.json.JsonSlurper().parseText('')}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IllegalArgumentException}]}

- name: 'groovy import groovy.json.*; JsonOutput.toJson([a: ''é"\n/'', b: [1, 2.50, null, 1.5d], c: [:], 4: true, d: new'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'import groovy.json.*; JsonOutput.toJson([a: ''é"\n/'', b: [1, 2.50, null, 1.5d], c: [:], 4: true, d: new Date(0)])'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: '{"a":"\u00e9\"\n/","b":[1,2.50,null,1.5],"c":{},"4":true,"d":"1970-01-01T00:00:00+0000"}'

- name: 'groovy import groovy.json.JsonOutput; JsonOutput.prettyPrint(JsonOutput.toJson([a: [1, [b: 2]], c: [], d: [:]]'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'import groovy.json.JsonOutput; JsonOutput.prettyPrint(JsonOutput.toJson([a: [1, [b: 2]], c: [], d: [:]]))'
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: "{\n    \"a\": [\n        1,\n        {\n            \"b\": 2\n        }\n    ],\n    \"c\": [\n        \n    ],\n    \"d\": {\n        \n    }\n}"

- name: 'groovy def b = new groovy.json.JsonBuilder([a: [1]]); b.toString() + b.toPrettyString()'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def b = new groovy.json.JsonBuilder([a: [1]]); b.toString() + b.toPrettyString()'}}]
  send: [{to: 'direct:in'}]
  expect:
    calls: []
    replies:
    - body: |-
        {"a":[1]}{
            "a": [
                1
            ]
        }

- name: groovy groovy.json.JsonOutput.toJson('text') + groovy.json.JsonOutput.toJson(null)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: groovy.json.JsonOutput.toJson('text') + groovy.json.JsonOutput.toJson(null)}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '"text"null'}]}

- name: groovy import java.text.SimpleDateFormat; new SimpleDateFormat("yyyy-MM 'x'").format(new Date(1700000000000))
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: import java.text.SimpleDateFormat; new SimpleDateFormat("yyyy-MM 'x'").format(new Date(1700000000000))
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 2023-11 x}]}

- name: groovy [new Date(5).time, new Date(5) < new Date(6), new Date(5).before(new Date(4)), System.currentTimeMillis
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[new Date(5).time, new Date(5) < new Date(6), new Date(5).before(new Date(4)), System.currentTimeMillis() > 0, new Date() instanceof Date]'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[5, true, false, true, true]'}]}

- name: groovy UUID.randomUUID().toString().length()
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: UUID.randomUUID().toString().length()}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '36'}]}

- name: groovy body.id
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.id}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '7'}]}

- name: groovy body['customer'].name.toUpperCase()
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body[''customer''].name.toUpperCase()'}}]}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: ANN}]}

- name: 'groovy body.customer?.address?.city ?: ''unknown'''
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body.customer?.address?.city ?: ''unknown'''}}]}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: unknown}]}

- name: groovy body.customer.address.city
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.customer.address.city}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=a, price=12.5, count=2}, {sku=b, price=3, count=1, gift=true}]}'
      exception: java.lang.NullPointerException

- name: groovy body.items*.sku
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.items*.sku}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: groovy body.items.sku.join(',')
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body.items.sku.join('','')'}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: 'a,b'}]}

- name: groovy body.items.sum { it.price * it.count }
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body.items.sum { it.price * it.count }'}}]}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '28.0'}]}

- name: 'groovy body.items.findAll { it.count > 1 }.collect { [code: it.sku] }'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'body.items.findAll { it.count > 1 }.collect { [code: it.sku] }'}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '[{code=a}]'}]}

- name: groovy body.items.find { it.containsKey('gift') }?.sku
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body.items.find { it.containsKey(''gift'') }?.sku'}}]}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: b}]}

- name: groovy body.items.price.max() > 10
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.items.price.max() > 10}}]}}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: 'groovy [id: body.id, lines: body.items.size()]'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[id: body.id, lines: body.items.size()]'}}]}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '{id=7, lines=2}'}]}

- name: 'groovy body + [status: ''new'']'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body + [status: ''new'']'}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=a, price=12.5, count=2}, {sku=b, price=3, count=1, gift=true}], status=new}'

- name: groovy body.status = 'new'; body
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.status = 'new'; body}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=a, price=12.5, count=2}, {sku=b, price=3, count=1, gift=true}], status=new}'

- name: groovy body.items.sort { it.price }*.sku
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body.items.sort { it.price }*.sku'}}]}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '[b, a]'}]}

- name: groovy body.items.each { it.remove('price') }; body
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'body.items.each { it.remove(''price'') }; body'}}]}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies: [{body: '{id=7, customer={name=Ann}, items=[{sku=a, count=2}, {sku=b, count=1, gift=true}]}'}]

- name: groovy "Order ${body.id} for $body.customer.name"
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '"Order ${body.id} for $body.customer.name"'}}]}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: Order 7 for Ann}]}

- name: groovy body.toString()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.toString()}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '[id:7, customer:[name:Ann], items:[[sku:a, price:12.5, count:2], [sku:b, price:3, count:1, gift:true]]]'

- name: groovy request.body.id + exchange.in.body.id + exchange.getIn().getBody().id + exchange.message.body.id + exch
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: request.body.id + exchange.in.body.id + exchange.getIn().getBody().id + exchange.message.body.id + exchange.getMessage().getBody(Map).id
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '35'}]}

- name: groovy request.getBody(String.class)
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: request.getBody(String.class)}}]}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=a, price=12.5, count=2}, {sku=b, price=3, count=1, gift=true}]}'

- name: groovy body.reverse()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body.reverse()}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: 71-redro, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy request.body.substring(1, request.body.length() - 1)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'request.body.substring(1, request.body.length() - 1)'}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: rder-1, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy [headers.n + 1, header.name, headers['NAME'], headers.get('name'), headers.none, request.headers.name,
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[headers.n + 1, header.name, headers[''NAME''], headers.get(''name''), headers.none, request.headers.name, request.getHeader(''n''), exchange.in.headers[''n''], headers.size()]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '[6, Ann, Ann, Ann, null, Ann, 5, 5, 3]', headers: {digits: '12', n: '5', name: Ann}}]

- name: groovy [request.getHeader('digits', Integer) + 1, request.getHeader('n', String.class) + 1, request.getHeader(
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[request.getHeader(''digits'', Integer) + 1, request.getHeader(''n'', String.class) + 1, request.getHeader(''none'', ''default''), request.getHeader(''none'', 5, String) + 1, request.getHeader(''none'',
              String)]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '[13, 51, default, 51, null]', headers: {digits: '12', n: '5', name: Ann}}]

- name: groovy request.getHeader('name', Integer)
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'request.getHeader(''name'', Integer)'}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {digits: '12', n: '5', name: Ann}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: groovy request.getBody(Integer)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: request.getBody(Integer)}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {digits: '12', n: '5', name: Ann}
      exception: [org.apache.camel.TypeConversionException, java.lang.NumberFormatException]

- name: groovy [headers.containsKey('Name'), headers.findAll { k, v -> k.startsWith('n') }.size(), headers.keySet().so
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[headers.containsKey(''Name''), headers.findAll { k, v -> k.startsWith(''n'') }.size(), headers.keySet().sort(), ''name'' in headers, headers.getOrDefault(''x'', 1)]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '[true, 2, [digits, n, name], true, 1]', headers: {digits: '12', n: '5', name: Ann}}]

- name: groovy headers.digits + 1
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: headers.digits + 1}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: '121', headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy headers.digits.toInteger() + headers.n
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: headers.digits.toInteger() + headers.n}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: '17', headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy headers.none.trim()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: headers.none.trim()}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {digits: '12', n: '5', name: Ann}
      exception: java.lang.NullPointerException

- name: groovy [exchangeProperty.p, exchangeProperties['p'], exchange.getProperty('p'), exchange.properties.p, exchang
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - setBody:
            groovy: '[exchangeProperty.p, exchangeProperties[''p''], exchange.getProperty(''p''), exchange.properties.p, exchange.getProperty(''none'', 2, String) + 1, exchange.getProperty(''p'', Integer)
              + 1]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '[3, 3, 3, 3, 21, 4]', headers: {digits: '12', n: '5', name: Ann}}]

- name: groovy [variable.v, variables['v'], exchange.getVariable('v'), exchange.getVariable('v', String), exchange.var
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - setBody:
            groovy: '[variable.v, variables[''v''], exchange.getVariable(''v''), exchange.getVariable(''v'', String), exchange.variables.v, variable.none]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '[x, x, x, x, x, null]', headers: {digits: '12', n: '5', name: Ann}}]

- name: groovy [exception, exchange.exception, exchange.exchangeId != null, exchange.getFromRouteId()?.size() > 99, ex
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[exception, exchange.exception, exchange.exchangeId != null, exchange.getFromRouteId()?.size() > 99, exchange.pattern.toString(), exchange.failed]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '[null, null, true, false, InOnly, false]', headers: {digits: '12', n: '5', name: Ann}}]

- name: groovy request.setHeader('made', 1); 'new'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'request.setHeader(''made'', 1); ''new'''}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: new, headers: {digits: '12', made: '1', n: '5', name: Ann}}]

- name: groovy body = 'only a variable'; request.body
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: body = 'only a variable'; request.body}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script exchange.in.body = body.toUpperCase()
  routes:
  - route: {from: {uri: 'direct:in', steps: [{script: {groovy: exchange.in.body = body.toUpperCase()}}]}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: ORDER-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: 'groovy script exchange.getMessage().setBody([a: 1]); request.setHeader(''kind'', request.body.a)'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{script: {groovy: 'exchange.getMessage().setBody([a: 1]); request.setHeader(''kind'', request.body.a)'}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '{a=1}', headers: {digits: '12', kind: '1', n: '5', name: Ann}}]

- name: groovy script request.body = 'new'; request.setHeader('old', body)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{script: {groovy: 'request.body = ''new''; request.setHeader(''old'', body)'}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: new, headers: {digits: '12', n: '5', name: Ann, old: order-17}}]

- name: groovy script body = 'only a variable'
  routes: [{route: {from: {uri: 'direct:in', steps: [{script: {groovy: body = 'only a variable'}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script 'the value is dropped'
  routes: [{route: {from: {uri: 'direct:in', steps: [{script: {groovy: '''the value is dropped'''}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script headers.made = 1; headers['name'] = 'changed'; headers.remove('n'); header.put('put', 2)
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - script: {groovy: 'headers.made = 1; headers[''name''] = ''changed''; headers.remove(''n''); header.put(''put'', 2)'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: order-17, headers: {digits: '12', made: '1', name: changed, put: '2'}}]

- name: 'groovy script request.removeHeader(''name''); request.headers.n += 1; exchange.message.headers.putAll([a: 1])'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - script: {groovy: 'request.removeHeader(''name''); request.headers.n += 1; exchange.message.headers.putAll([a: 1])'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {a: '1', digits: '12', n: '6'}}]}

- name: groovy script request.removeHeaders('d*')
  routes: [{route: {from: {uri: 'direct:in', steps: [{script: {groovy: request.removeHeaders('d*')}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {n: '5', name: Ann}}]}

- name: groovy script request.headers.clear()
  routes: [{route: {from: {uri: 'direct:in', steps: [{script: {groovy: request.headers.clear()}}]}}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17}]}

- name: 'groovy script request.setHeaders([only: 1])'
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{script: {groovy: 'request.setHeaders([only: 1])'}}]}}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {only: '1'}}]}

- name: groovy script import org.apache.camel.Exchange; def m = exchange.getMessage(); m.setHeader(Exchange.HTTP_RESPO
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - script:
            groovy: import org.apache.camel.Exchange; def m = exchange.getMessage(); m.setHeader(Exchange.HTTP_RESPONSE_CODE, 404); m.setHeader Exchange.CONTENT_TYPE, 'text/plain'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {CamelHttpResponseCode: '404', Content-Type: text/plain, digits: '12', n: '5', name: Ann}

- name: groovy script exchange.setProperty('q', 5); exchange.removeProperty('p'); exchange.setVariable('w', 6); variab
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - script:
            groovy: exchange.setProperty('q', 5); exchange.removeProperty('p'); exchange.setVariable('w', 6); variables.x = 7
        - setBody: {simple: '${exchangeProperty.p}|${exchangeProperty.q}|${variable.v}|${variable.w}|${variable.x}'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: '|5|x|6|7', headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script exchange.properties['p'] = 2; exchange.removeVariable('v')
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - {script: {groovy: 'exchange.properties[''p''] = 2; exchange.removeVariable(''v'')'}}
        - setBody: {simple: '${exchangeProperty.p}|${exchangeProperty.q}|${variable.v}|${variable.w}|${variable.x}'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: 2||||, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script def l = []; exchange.setProperty('q', l); l << 1; l << 2
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setProperty: {name: p, constant: '3'}}
        - {setVariable: {name: v, constant: x}}
        - {script: {groovy: 'def l = []; exchange.setProperty(''q'', l); l << 1; l << 2'}}
        - setBody: {simple: '${exchangeProperty.p}|${exchangeProperty.q}|${variable.v}|${variable.w}|${variable.x}'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: '3|[1, 2]|x||', headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script request.setHeader('before', 1); throw new IllegalStateException('after a change')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{script: {groovy: 'request.setHeader(''before'', 1); throw new IllegalStateException(''after a change'')'}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {before: '1', digits: '12', n: '5', name: Ann}
      exception: 'java.lang.IllegalStateException: after a change'

- name: groovy script exchange.setRouteStop(true)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{script: {groovy: exchange.setRouteStop(true)}}, {setBody: {constant: went on}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy script exchange.setException(new IllegalStateException('set, not thrown'))
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {script: {groovy: 'exchange.setException(new IllegalStateException(''set, not thrown''))'}}
        - {setBody: {constant: went on}}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {digits: '12', n: '5', name: Ann}
      exception: 'java.lang.IllegalStateException: set, not thrown'

- name: groovy script request.setBody(5, String); request.setHeader('kind', request.body.class.simpleName)
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - script: {groovy: 'request.setBody(5, String); request.setHeader(''kind'', request.body.class.simpleName)'}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies: [{body: '5', headers: {digits: '12', kind: String, n: '5', name: Ann}}]

- name: groovy script body.level = 'gold'
  routes: [{route: {from: {uri: 'direct:in', steps: [{script: {groovy: body.level = 'gold'}}]}}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=a, price=12.5, count=2}, {sku=b, price=3, count=1, gift=true}], level=gold}'

- name: 'groovy script body.items[0].count += 5; body.items << [sku: ''new'']; body.customer.remove(''name'')'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {script: {groovy: 'body.items[0].count += 5; body.items << [sku: ''new'']; body.customer.remove(''name'')'}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={}, items=[{sku=a, price=12.5, count=7}, {sku=b, price=3, count=1, gift=true}, {sku=new}]}'

- name: groovy script def first = body.items[0]; request.setHeader('first', first); first.count = 0
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{script: {groovy: 'def first = body.items[0]; request.setHeader(''first'', first); first.count = 0'}}]
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=a, price=12.5, count=0}, {sku=b, price=3, count=1, gift=true}]}'
      headers: {first: '{sku=a, price=12.5, count=0}'}

- name: groovy script request.body = body.items.collect { it.sku }
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{script: {groovy: 'request.body = body.items.collect { it.sku }'}}]}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect: {calls: [], replies: [{body: '[a, b]'}]}

- name: groovy script body.items.sort { it.price }
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{script: {groovy: 'body.items.sort { it.price }'}}]}}}
  send:
  - to: direct:in
    body:
      id: 7
      customer: {name: Ann}
      items: [{sku: a, price: 12.5, count: 2}, {sku: b, price: 3, count: 1, gift: true}]
  expect:
    calls: []
    replies:
    - body: '{id=7, customer={name=Ann}, items=[{sku=b, price=3, count=1, gift=true}, {sku=a, price=12.5, count=2}]}'

- name: groovy condition headers.n > 3
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: headers.n > 3, steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition headers.n == 5 && body.startsWith('order')
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - filter: {groovy: headers.n == 5 && body.startsWith('order'), steps: [{setBody: {constant: held}}]}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition headers.none
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: headers.none, steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition 0
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{filter: {groovy: '0', steps: [{setBody: {constant: held}}]}}]}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition ''
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{filter: {groovy: '''''', steps: [{setBody: {constant: held}}]}}]}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition 'false'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: '''false''', steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition 'text'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: '''text''', steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition []
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{filter: {groovy: '[]', steps: [{setBody: {constant: held}}]}}]}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: order-17, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition [:]
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{filter: {groovy: '[:]', steps: [{setBody: {constant: held}}]}}]}
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition body =~ /\d+/
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: body =~ /\d+/, steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition body =~ /none/
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: body =~ /none/, steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: held, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy condition headers.none.size() > 1
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{filter: {groovy: headers.none.size() > 1, steps: [{setBody: {constant: held}}]}}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: order-17
      headers: {digits: '12', n: '5', name: Ann}
      exception: java.lang.NullPointerException

- name: groovy exception.message
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: no disk}}]
            doCatch: [{exception: [java.lang.Exception], steps: [{setBody: {groovy: exception.message}}]}]
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect: {calls: [], replies: [{body: no disk, headers: {digits: '12', n: '5', name: Ann}}]}

- name: groovy [exception.class.name, exception.cause?.message, exception instanceof IOException, exchange.getProperty
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - doTry:
            steps: [{throwException: {exceptionType: java.io.IOException, message: no disk}}]
            doCatch:
            - exception: [java.lang.Exception]
              steps:
              - setBody:
                  groovy: '[exception.class.name, exception.cause?.message, exception instanceof IOException, exchange.getProperty(''CamelExceptionCaught'').message, exchange.getProperty(''CamelExceptionCaught'',
                    Exception).message]'
  send: [{to: 'direct:in', body: order-17, headers: {n: 5, name: Ann, digits: '12'}}]
  expect:
    calls: []
    replies:
    - body: '[java.io.IOException, null, true, no disk, no disk]'
      headers: {digits: '12', n: '5', name: Ann}

- name: groovy [3, 1, 2].sort { -it }.collect { "#$it" }.join(' ')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[3, 1, 2].sort { -it }.collect { "#$it" }.join('' '')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '#3 #2 #1'}]}

- name: 'groovy def rows = ''id,name\n1,Ann\n2,Bo''.readLines()*.split('',''); rows.tail().collect { r -> [id: r[0] as int,'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def rows = ''id,name\n1,Ann\n2,Bo''.readLines()*.split('',''); rows.tail().collect { r -> [id: r[0] as int, name: r[1]] }'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{id=1, name=Ann}, {id=2, name=Bo}]'}]}

- name: 'groovy def total = [[q: 2, p: 9.99], [q: 1, p: 0.02]].sum { it.q * it.p }; (total * 1.19).setScale(2, java.mat'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def total = [[q: 2, p: 9.99], [q: 1, p: 0.02]].sum { it.q * it.p }; (total * 1.19).setScale(2, java.math.RoundingMode.HALF_UP)'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '23.80'}]}

- name: 'groovy def m = [:]; [''a'', ''b'', ''a''].each { m[it] = (m[it] ?: 0) + 1 }; m'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def m = [:]; [''a'', ''b'', ''a''].each { m[it] = (m[it] ?: 0) + 1 }; m'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{a=2, b=1}'}]}

- name: 'groovy def k = ''x''; def m = [x: 1]; m."$k" + m[k] + m["$k"]'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def k = ''x''; def m = [x: 1]; m."$k" + m[k] + m["$k"]'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3'}]}

- name: groovy def s = 'report.final.csv'; s.substring(0, s.lastIndexOf('.')) + '|' + s.tokenize('.')[-1]
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'def s = ''report.final.csv''; s.substring(0, s.lastIndexOf(''.'')) + ''|'' + s.tokenize(''.'')[-1]'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: report.final|csv}]}

- name: 'groovy def s = '' ''; s?.trim() ?: ''blank'''
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def s = '' ''; s?.trim() ?: ''blank'''}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: blank}]}

- name: groovy 'John Ronald Tolkien'.split(' ').collect { it[0] }.join('.')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''John Ronald Tolkien''.split('' '').collect { it[0] }.join(''.'')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: J.R.T}]}

- name: groovy 'a_b_c'.split('_').collect { it.capitalize() }.join('')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''a_b_c''.split(''_'').collect { it.capitalize() }.join('''')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: ABC}]}

- name: 'groovy def n = 7; n % 2 == 0 ? ''even'' : n > 5 ? ''big odd'' : ''odd'''
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def n = 7; n % 2 == 0 ? ''even'' : n > 5 ? ''big odd'' : ''odd'''}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: big odd}]}

- name: groovy def list = [1, 2, 3]; for (int i = list.size() - 1; i >= 0; i--) { if (list[i] == 2) list.remove(i) };
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: def list = [1, 2, 3]; for (int i = list.size() - 1; i >= 0; i--) { if (list[i] == 2) list.remove(i) }; list
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1, 3]'}]}

- name: groovy def x = 5; if (x > 3) { x = x * 2 }; x
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def x = 5; if (x > 3) { x = x * 2 }; x'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '10'}]}

- name: groovy def x = 5 if (x > 3) {   return 'big' } else {   return 'small' }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def x = 5
              if (x > 3) {
                return 'big'
              } else {
                return 'small'
              }
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: big}]}

- name: 'groovy def m = [   a: 1,   b: [     c: 2,   ], ] m.b.c'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def m = [
                a: 1,
                b: [
                  c: 2,
                ],
              ]
              m.b.c
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '2'}]}

- name: groovy def a = [1, 2] a.each {   n ->   a.size() }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def a = [1, 2]
              a.each {
                n ->
                a.size()
              }
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1, 2]'}]}

- name: 'groovy [a: [b: [1, 2, [c: ''deep'']]]].a.b[2].c'
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[a: [b: [1, 2, [c: ''deep'']]]].a.b[2].c'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: deep}]}

- name: groovy '4111111111111111'.replaceAll(/\d(?=\d{4})/, '*')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''4111111111111111''.replaceAll(/\d(?=\d{4})/, ''*'')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '************1111'}]}

- name: groovy 'ab'.toUpperCase().equals('AB') && !'ab'.isEmpty()
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''ab''.toUpperCase().equals(''AB'') && !''ab''.isEmpty()'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy "${1.0}|${1.50}|${1d}|${10 / 4}|${1e2}|${100L}"
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '"${1.0}|${1.50}|${1d}|${10 / 4}|${1e2}|${100L}"'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 1.0|1.50|1.0|2.5|1E+2|100}]}

- name: groovy (5 / 2).intValue() + (5 / 2).round() + Math.floor(5 / 2)
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: (5 / 2).intValue() + (5 / 2).round() + Math.floor(5 / 2)}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '7.0'}]}

- name: groovy -2 ** 2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: -2 ** 2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-4'}]}

- name: groovy 1 - 2 - 3 + 2 * 3 % 4
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 - 2 - 3 + 2 * 3 % 4}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-2'}]}

- name: groovy 100 * 15 / 100
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 100 * 15 / 100}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '15'}]}

- name: groovy 19.99 * 100 as int
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 19.99 * 100 as int}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1999'}]}

- name: groovy (0.1 + 0.7) * 10 as int
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: (0.1 + 0.7) * 10 as int}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '8'}]}

- name: groovy 1234567.891.round(1)
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1234567.891.round(1)}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1234567.9'}]}

- name: groovy 0.000001 / 10
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 0.000001 / 10}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1E-7'}]}

- name: groovy 5.0 / 0.2
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 5.0 / 0.2}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '25'}]}

- name: groovy 1 / 7 * 7
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 1 / 7 * 7}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1.0000000003'}]}

- name: groovy 123456789012 / 7
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 123456789012 / 7}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '17636684144.5714285714'}]}

- name: groovy ['b', 'A', 'c'].sort { it.toLowerCase() }.reverse()
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[''b'', ''A'', ''c''].sort { it.toLowerCase() }.reverse()'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[c, b, A]'}]}

- name: 'groovy [[a: 2, b: 1], [a: 1, b: 2], [a: 1, b: 1]].sort { x, y -> x.a <=> y.a ?: x.b <=> y.b }'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: '[[a: 2, b: 1], [a: 1, b: 2], [a: 1, b: 1]].sort { x, y -> x.a <=> y.a ?: x.b <=> y.b }'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[{a=1, b=1}, {a=1, b=2}, {a=2, b=1}]'}]}

- name: 'groovy [[t: ''x'', v: 1], [t: ''y'', v: 2], [t: ''x'', v: 3]].groupBy { it.t }.collectEntries { t, all -> [t, all*.v'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '[[t: ''x'', v: 1], [t: ''y'', v: 2], [t: ''x'', v: 3]].groupBy { it.t }.collectEntries { t, all -> [t, all*.v.sum()] }'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{x=4, y=2}'}]}

- name: 'groovy [a: 1, b: null].findAll { it.value != null }.collect { k, v -> "$k=$v" }.join(''&'')'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: '[a: 1, b: null].findAll { it.value != null }.collect { k, v -> "$k=$v" }.join(''&'')'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a=1}]}

- name: groovy [1, 2, 3].collect { if (it > 1) it }
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1, 2, 3].collect { if (it > 1) it }'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[null, 2, 3]'}]}

- name: groovy [[1, 2], [3]]*.size()
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[[1, 2], [3]]*.size()'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2, 1]'}]}

- name: groovy ['a', 'b'].contains("${'a'}".toString())
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '[''a'', ''b''].contains("${''a''}".toString())'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy def l = []; l += [1, 2]; l -= 1; l
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def l = []; l += [1, 2]; l -= 1; l'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2]'}]}

- name: groovy def s = ''; 3.times { s += it }; s
  routes:
  - route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def s = ''''; 3.times { s += it }; s'}}]}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '012'}]}

- name: groovy def text = 'k1=v1;k2=v2'; text.split(';').collectEntries { it.split('=') as List }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {groovy: 'def text = ''k1=v1;k2=v2''; text.split('';'').collectEntries { it.split(''='') as List }'}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{k1=v1, k2=v2}'}]}

- name: 'groovy def r = ''Order 42 of 2024'' =~ /(\d+) of (\d+)/; r ? r[0][1] + r[0][2] : ''no'''
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'def r = ''Order 42 of 2024'' =~ /(\d+) of (\d+)/; r ? r[0][1] + r[0][2] : ''no'''}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '422024'}]}

- name: groovy 'a,b'.split(',').size() + 'a,b'.split(',')[1]
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a,b''.split('','').size() + ''a,b''.split('','')[1]'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 2b}]}

- name: 'groovy ''abc''.indexOf(''z'') < 0 ? ''absent'' : ''there'''
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '''abc''.indexOf(''z'') < 0 ? ''absent'' : ''there'''}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: absent}]}

- name: groovy '5' + 5 + 5
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''5'' + 5 + 5'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '555'}]}

- name: groovy 5 + 5 + '5'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: 5 + 5 + '5'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '105'}]}

- name: groovy 'abc'.compareTo('abd') + 'B'.compareToIgnoreCase('a')
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''abc''.compareTo(''abd'') + ''B''.compareToIgnoreCase(''a'')'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: groovy 'é😀'.size() + 'é😀'.reverse()
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''é😀''.size() + ''é😀''.reverse()'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 3😀é}]}

- name: groovy Integer x = '5' as Integer; Long y = x; y.class.simpleName
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: Integer x = '5' as Integer; Long y = x; y.class.simpleName}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: Long}]}

- name: 'groovy Map m = [:]; m.list = []; m.list.add([id: 1]); m.list[0].id++; m'
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: 'Map m = [:]; m.list = []; m.list.add([id: 1]); m.list[0].id++; m'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '{list=[{id=2}]}'}]}

- name: groovy boolean isBig(n) { n > 10 } [5, 50].findAll { isBig(it) }
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              boolean isBig(n) { n > 10 }
              [5, 50].findAll { isBig(it) }
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[50]'}]}

- name: groovy def v; try { v = Integer.parseInt('z') } catch (NumberFormatException ignored) { v = -1 }; v
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody: {groovy: 'def v; try { v = Integer.parseInt(''z'') } catch (NumberFormatException ignored) { v = -1 }; v'}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-1'}]}

- name: groovy def f() { try { return 'a' } finally { 'b' } } f()
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: |-
              def f() { try { return 'a' } finally { 'b' } }
              f()
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a}]}

- name: 'groovy [null, ''a''].collect { it?.toUpperCase() ?: ''-'' }'
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '[null, ''a''].collect { it?.toUpperCase() ?: ''-'' }'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[-, A]'}]}

- name: groovy [1, 2, 3].indexOf(9) + [1, 2, 3].findIndexOf { it > 5 }
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '[1, 2, 3].indexOf(9) + [1, 2, 3].findIndexOf { it > 5 }'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '-2'}]}

- name: 'groovy [].sum() ?: 0'
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[].sum() ?: 0'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '0'}]}

- name: groovy [[1, 2], [2, 3]].flatten().unique().size()
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '[[1, 2], [2, 3]].flatten().unique().size()'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '3'}]}

- name: 'groovy [a: 1].keySet().first() + [a: 1].values().sum()'
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: '[a: 1].keySet().first() + [a: 1].values().sum()'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a1}]}

- name: 'groovy def j = new groovy.json.JsonSlurper().parseText(''[{"a": 1e2}, {"a": -0.50}]''); groovy.json.JsonOutput.t'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: 'def j = new groovy.json.JsonSlurper().parseText(''[{"a": 1e2}, {"a": -0.50}]''); groovy.json.JsonOutput.toJson(j.a)'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[1E+2,-0.50]'}]}

- name: groovy 'a' > 'B' && 'abc' <= 'abd'
  routes:
  - {route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''a'' > ''B'' && ''abc'' <= ''abd'''}}]}}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy !(1 in [2]) && 2 in 1..<3
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '!(1 in [2]) && 2 in 1..<3'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy 'true'.toBoolean() == true && Boolean.valueOf('x') == false
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '''true''.toBoolean() == true && Boolean.valueOf(''x'') == false'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 'true'}]}

- name: groovy def (q, r) = [7.intdiv(2), 7 % 2]; "$q r $r"
  routes:
  - route:
      from: {uri: 'direct:in', steps: [{setBody: {groovy: 'def (q, r) = [7.intdiv(2), 7 % 2]; "$q r $r"'}}]}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: 3 r 1}]}

- name: 'groovy ''line1\nline2''.readLines().withIndex().collect { l, i -> "${i + 1}: $l" }.join(''|'')'
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - setBody:
            groovy: '''line1\nline2''.readLines().withIndex().collect { l, i -> "${i + 1}: $l" }.join(''|'')'
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '1: line1|2: line2'}]}

- name: groovy """a ${[1, 2].collect { "<$it>" }.join()} b"""
  routes:
  - route:
      from:
        uri: direct:in
        steps: [{setBody: {groovy: '"""a ${[1, 2].collect { "<$it>" }.join()} b"""'}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: a <1><2> b}]}

- name: groovy [1, 2, 3][1..<-1]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1, 2, 3][1..<-1]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[2]'}]}

- name: groovy [1][1..-1]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '[1][1..-1]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.IndexOutOfBoundsException}]}

- name: groovy ''[0..-1]
  routes: [{route: {from: {uri: 'direct:in', steps: [{setBody: {groovy: '''''[0..-1]'}}]}}}]
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: null, exception: java.lang.StringIndexOutOfBoundsException}]}

- name: groovy def m = new HashMap(); m.zebra = 1; m.apple = 2; m.mango = 3; m.keySet().toList()
  routes:
  - route:
      from:
        uri: direct:in
        steps:
        - {setBody: {groovy: def m = new HashMap(); m.zebra = 1; m.apple = 2; m.mango = 3; m.keySet().toList()}}
  send: [{to: 'direct:in'}]
  expect: {calls: [], replies: [{body: '[zebra, apple, mango]'}]}
