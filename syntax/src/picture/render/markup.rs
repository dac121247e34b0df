//! Text inside SVG and HTML.

use crate::picture::signs::{Token, tokens};

/// `text`, safe between tags and in a quoted attribute.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            // XML has no way to write these.
            _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A formula, with each keyword and turnstile in an element `tag` of its class.
pub(super) fn highlight(formula: &str, tag: &str) -> String {
    let (mut marked, mut previous) = (String::new(), "");
    for (kind, token) in tokens(formula) {
        let class = match kind {
            Token::Keyword => "keyword",
            Token::Turnstile if token.ends_with(['1', '₁']) => "delimited",
            Token::Turnstile => "turnstile",
            Token::Sign if matches!(token, "⟨" | "⟩") => "delimited",
            Token::Name | Token::Sign => "",
        };
        match (class, token) {
            ("", _) => marked += &escape(token),
            // Unicode has no subscript b.
            (_, "⊢b") if tag == "tspan" => {
                marked += r#"<tspan class="turnstile">⊢<tspan class="sub">b</tspan></tspan>"#
            }
            (_, "⊢b") => marked += r#"<span class="turnstile">⊢<sub>b</sub></span>"#,
            // A run of brackets is one element.
            ("delimited", _) if previous == class => marked.insert_str(marked.len() - tag.len() - "</>".len(), token),
            _ => marked += &format!(r#"<{tag} class="{class}">{token}</{tag}>"#),
        }
        previous = class;
    }
    marked
}
