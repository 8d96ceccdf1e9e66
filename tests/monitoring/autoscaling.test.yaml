# For promtool. `check` makes the rule file from the query in docs/autoscaling.md.
rule_files: [autoscaling.yaml]
tests:
  - name: a shared backlog counts once, and not during a pause of either kind or just after it
    interval: 1m
    input_series:
      - {series: 'sarban_backlog_messages{namespace="shop", route="orders", route_id="a", shared="true", pod="1"}', values: 1000+1000x20}
      - {series: 'sarban_backlog_messages{namespace="shop", route="orders", route_id="a", shared="true", pod="2"}', values: 1000+1000x20}
      - {series: 'sarban_backlog_messages{namespace="shop", route="orders", route_id="b", shared="false", pod="1"}', values: 1x20}
      - {series: 'sarban_backlog_messages{namespace="shop", route="orders", route_id="b", shared="false", pod="2"}', values: 2x20}
      - {series: 'sarban_paused{namespace="shop", route="orders", reason="outage", pod="1"}', values: 0 0 1 1 1 0x15}
      - {series: 'sarban_paused{namespace="shop", route="orders", reason="outage", pod="2"}', values: 0x20}
      - {series: 'sarban_paused{namespace="shop", route="orders", reason="requested", pod="2"}', values: 0x9 1x10}
      - {series: 'sarban_paused{namespace="shop", route="mail", reason="outage", pod="3"}', values: 1x20}
    promql_expr_test:
      - {eval_time: 1m, expr: demand, exp_samples: [{labels: demand, value: 2003}]}
      - {eval_time: 3m, expr: demand, exp_samples: [{labels: demand, value: 0}]}
      - {eval_time: 5m, expr: demand, exp_samples: [{labels: demand, value: 0}]}
      - {eval_time: 8m, expr: demand, exp_samples: [{labels: demand, value: 9003}]}
      - {eval_time: 12m, expr: demand, exp_samples: [{labels: demand, value: 0}]}
