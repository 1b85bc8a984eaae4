//! JSON as benchmark tools write it.

use serde_json::Value;

/// Where the JSON in `text` starts, if it has any. A benchmark may have printed before it.
pub fn start(text: &str) -> Option<usize> {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    // A table may start with `[`, as in `[n],[ms]`, but hardly with these.
    if let (Some('{'), _) | (Some('['), Some('{' | '[' | ']')) = (marks.next(), marks.next()) {
        return Some(0);
    }
    let brace = text.find("\n{")? + 1;
    let is_next = |key: &&str| text[brace + 1..].trim_start().starts_with(key);
    ["\"context\"", "\"results\""]
        .iter()
        .any(is_next)
        .then_some(brace)
}

pub fn parse(text: &str) -> Result<Value, String> {
    serde_json::from_str(&without_non_finite(text)).map_err(|error| match error.is_eof() {
        true => format!("{error}; the file is cut short, so let the benchmark finish"),
        false => format!("{error}; it is not JSON as the tool wrote it"),
    })
}

/// Google Benchmark writes `NaN` and `Infinity`, which JSON lacks. They become `null`.
fn without_non_finite(mut text: &str) -> String {
    let mut json = String::with_capacity(text.len());
    let (mut in_string, mut is_escaped) = (false, false);
    while let Some(next) = text.chars().next() {
        let mut words = ["NaN", "-NaN", "Infinity", "-Infinity"].iter();
        if !in_string && let Some(rest) = words.find_map(|word| text.strip_prefix(word)) {
            json.push_str("null");
            text = rest;
            continue;
        }
        in_string ^= next == '"' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        json.push(next);
        text = &text[next.len_utf8()..];
    }
    json
}
