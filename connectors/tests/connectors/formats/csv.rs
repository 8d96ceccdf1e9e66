//! CSV from and for spreadsheets.

use sarban_engine::{Message, Value};
use serde_json::json;

use super::{assert_holds, result, route, send, text};

const MAPS: &str = "unmarshal: {csv: {useMaps: true, ignoreEmptyRows: true}}, marshal: {json: {}}";

#[tokio::test]
async fn a_spreadsheets_file_reads_the_same_however_it_was_saved() {
    let file = "id,note\r\n1,\"zwei\r\nZeilen, größer\"\r\n\r\n,\r\n2,\r\n";
    let marked = format!("\u{feff}{file}");
    let bodies: [Value; 5] = [
        marked.as_str().into(),
        marked.as_bytes().to_vec().into(),
        Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes)).into(),
        marked.replace("id,note", "\"id\",\"note\"").into(),
        "sep=;\r\nid;note\r\n1;\"zwei\r\nZeilen, größer\"\r\n;\r\n2;".into(),
    ];
    for body in bodies {
        assert_eq!(
            result(MAPS, body).await,
            r#"[{"id":"1","note":"zwei\r\nZeilen, größer"},{"id":"2","note":""}]"#
        );
    }
}

#[tokio::test]
async fn a_code_page_must_be_named() {
    let mut message = Message::new(b"a\n5 \x80".to_vec());
    let failure = text(&send(&route(MAPS), message.clone()).await);
    assert_holds(
        &failure,
        "byte 5 is not valid UTF-8: name the CSV's charset in the header `CamelCharsetName`",
    );
    message.headers.set("CamelCharsetName", "windows-1252");
    assert_eq!(text(&send(&route(MAPS), message).await), r#"[{"a":"5 €"}]"#);
}

#[tokio::test]
async fn formulas_are_written_as_text_and_numbers_stay_numbers() {
    let rows =
        json!([["=1+1", "+cmd", "-2+3", "@SUM(A1)", " =1", "\t1", "-inf"], [-5, "-1.5", "+49", "a=b"]]);
    let guarded = result("marshal: {csv: {escapeFormulas: true}}", &rows).await;
    assert_eq!(guarded, "'=1+1,'+cmd,'-2+3,'@SUM(A1),' =1,'\t1,'-inf\r\n-5,-1.5,+49,a=b\r\n");
    assert!(result("marshal: {csv: {}}", &rows).await.starts_with("=1+1,"));
}

#[tokio::test]
async fn a_lazy_list_is_checked_first_and_can_be_read_again() {
    let lazy = "unmarshal: {csv: {lazyLoad: true}}";
    assert_holds(&result(lazy, "a\nb\r\n\"c\"d").await, "line 3 of the CSV: text follows a closing quote");
    let twice = format!(
        "{lazy}, split: {{simple: '${{body}}', streaming: true, steps: [to: 'mock:a']}}, marshal: {{yaml: {{}}}}"
    );
    assert_eq!(result(&twice, "a,b\nc,d").await, "- [a, b]\n- [c, d]\n");
    assert_eq!(result(&format!("{lazy}, convertBodyTo: {{type: String}}"), "a,b\nc,d").await, "a,b\nc,d");
    assert_eq!(result(&format!("{lazy}, setBody: {{jq: '.[1][0]'}}"), "a,b\nc,d").await, "c");
}

#[tokio::test]
async fn no_row_is_lost_after_an_empty_one_or_as_a_comment() {
    let trailing = "unmarshal: {csv: {trailingDelimiter: true, ignoreEmptyLines: false}}";
    assert_eq!(result(trailing, "a,\n\nb,\n").await, "[[a], [b]]");
    let both_ways = "marshal: {csv: {commentMarker: '%'}}, unmarshal: {csv: {commentMarker: '%'}}";
    assert_eq!(result(both_ways, &json!([["%a", "b"]])).await, "[[%a, b]]");
}

#[tokio::test]
async fn a_cell_with_no_key_fails_the_message() {
    let maps = |options: &str| format!("unmarshal: {{csv: {{useMaps: true, {options}}}}}");
    for options in ["", "lazyLoad: true", "header: [a, b]"] {
        let failure = result(&maps(options), "a,b\n1,2\n\nDoe, Jo,3\n").await;
        assert_holds(&failure, "line 4 of the CSV: the row has 3 cells, and the header 2");
    }
    assert_eq!(result(&maps(""), "a,b\n1,2,, \n3").await, "[{a=1, b=2}, {a=3}]");
    assert_eq!(result(&maps("ignoreExtraCells: true"), "a,b\n1,2,3").await, "[{a=1, b=2}]");
}

#[tokio::test]
async fn another_delimiter_must_be_named() {
    let maps = |options: &str| format!("unmarshal: {{csv: {{useMaps: true, {options}}}}}");
    for (options, body) in [("", "a;b\n1;2"), ("", "a\tb\n1\t2"), ("", "a|b"), ("header: [a, b]", "1;2")] {
        assert_holds(&result(&maps(options), body).await, "and no comma; set `delimiter`");
    }
    for (options, body, expected) in [
        ("delimiter: ','", "a;b\n1;2", "[{a;b=1;2}]"),
        ("", "\"a;b\"\n1", "[{a;b=1}]"),
        ("", "a\n1;2", "[{a=1;2}]"),
        ("header: a", "1;2", "[{a=1;2}]"),
    ] {
        assert_eq!(result(&maps(options), body).await, expected);
    }
}
