//! Servers that quote the credential that they were sent.

use super::oauth::everything;
use super::redirects::redirect;
use super::*;
use crate::support::Routes;
use crate::wire::{Backend, response};

const TOKEN: &str = "ab/hidden+c==";
const IN_URL: &str = "ab%2Fhidden%2bc%3D%3D";

/// The options of an OAuth2 login and of a fixed one, which both send [`TOKEN`].
async fn logins() -> (Backend, [String; 2]) {
    let tokens =
        Backend::answering(response("200 OK", &[], format!(r#"{{"access_token": "{TOKEN}"}}"#))).await;
    let oauth = format!("oauth2ClientId=a&oauth2ClientSecret=b&oauth2TokenEndpoint={}", tokens.url(""));
    (tokens, [oauth, format!("authBearerToken=RAW({TOKEN})")])
}

#[tokio::test]
async fn a_quoted_token_is_masked_in_each_place_and_spelling() {
    let (routes, (_tokens, logins)) = (Routes::none().await, logins().await);
    let wide = Vec::from_iter(format!("<{TOKEN}>").encode_utf16().flat_map(u16::to_le_bytes));
    let refusal = |body: &str| response("403 No", &[], format!("%zz &#; <{body}> \\/ <{body}> 5%"));
    for answer in [
        refusal(TOKEN),
        refusal(IN_URL),
        refusal(r"ab\/hidden\u002Bc\u003d\u003d"),
        refusal("ab&#x2F;hidden&#43;c&#61;="),
        response("403 No", &["Content-Type: text/plain; charset=UTF-16LE"], wide),
        response(&format!("403 <{TOKEN}>"), &[], ""),
        response("401 No", &[&format!("WWW-Authenticate: Bearer <{IN_URL}>")], ""),
        response("200 OK", &[&format!("Content-Encoding: <{TOKEN}>")], "packed"),
        redirect("302", &format!("ftp://files/<{IN_URL}>")),
    ] {
        let api = Backend::answering(answer).await;
        for login in &logins {
            let sent = routes.send(&api.url(&format!("?followRedirects=true&{login}")), "b", &[]).await;
            let shown = everything(&sent);
            assert!(
                !shown.contains("hidden") && shown.contains("<xxxx") && shown.contains("xxxx>"),
                "{shown}"
            );
        }
    }
}

#[tokio::test]
async fn a_basic_login_is_masked_in_a_refusal_only() {
    let routes = Routes::none().await;
    for (status, shown) in [("401 No", "Basic xxxxxxxxxxxx"), ("200 OK", "Basic dTpzZWNyZXQ=")] {
        let api = Server::start(move |request| {
            response(status, &[&format!("Seen: {}", request.header("authorization").unwrap())], "")
        })
        .await;
        let sent = routes.send(&api.url("?authUsername=u&authPassword=secret"), "b", &[]).await;
        assert!(everything(&sent).contains(shown), "{}", everything(&sent));
    }
}

#[tokio::test]
async fn a_token_in_a_redirect_goes_back_to_its_server_and_to_no_other() {
    let (routes, (_tokens, logins), other) = (Routes::none().await, logins().await, Backend::ok().await);
    let elsewhere = other.url(&format!("/?t={IN_URL}"));
    let api = Server::start(move |request| match path_of(request) {
        "/" => redirect("307", &format!("/next?t={IN_URL}")),
        _ => redirect("307", &elsewhere),
    })
    .await;
    for login in logins {
        let sent = routes.send(&api.url(&format!("/?followRedirects=true&{login}")), "b", &[]).await;
        assert_eq!(result(&sent), "fine");
        assert_eq!(path_of(&api.last()), format!("/next?t={IN_URL}"));
        assert_eq!(path_of(&other.last()), format!("/?t={}", "x".repeat(IN_URL.len())));
    }
}
